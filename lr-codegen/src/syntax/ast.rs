//! Parses the arguments of `#[ast(…)]`.

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote_spanned;
use syn::{Error, Result};

use super::reader::Reader;
use super::tree::{AstOptions, Name};
use crate::suggest::suggestion;

/// Low enough to drop, clone or print a tree on a thread of 2 MiB, without optimisation.
const DEFAULT_MAX_DEPTH: u32 = 2_000;

const OPTIONS: [&str; 7] = ["owned", "arena", "visit", "visit_mut", "max_depth", "derive", "attr"];

/// On the `parser` line. What comes before a mistake is kept, so that the module is still there.
pub(super) fn options(reader: &Reader<'_>, slot: &mut Option<AstOptions>, forwarded: &mut TokenStream) -> Result<()> {
    let options = slot.insert(AstOptions {
        module: reader.identifier("a name for the module, as in `#[ast(ast)]`")?,
        owned: None,
        arena: None,
        visit: None,
        visit_mut: None,
        max_depth: DEFAULT_MAX_DEPTH,
    });
    if !reader.is_empty() {
        reader.expect(',')?;
    }
    reader.list(')', &mut || {
        let name = reader.identifier("an option, such as `owned`")?;
        match name.text.as_str() {
            "owned" => options.owned = Some(name.span),
            "visit" => options.visit = Some(name.span),
            "visit_mut" => options.visit_mut = Some(name.span),
            "arena" => {
                reader.expect('=')?;
                options.arena = Some(reader.identifier("the name of one of the parser's arguments")?);
            }
            "max_depth" => {
                reader.expect('=')?;
                options.max_depth = reader.number()?;
            }
            "derive" | "attr" => forwarded.extend(forward(&name, reader)?),
            unknown => {
                let guess = suggestion(unknown, &mut OPTIONS.into_iter());
                let note = format!("note: after its module, `#[ast]` takes `{}`", OPTIONS.join("`, `"));
                return Err(Error::new(name.span, format!("unknown option `{unknown}`{guess}\n{note}")));
            }
        }
        Ok(())
    })
}

/// On a rule or an alternative.
pub(super) fn type_attributes(reader: &Reader<'_>, forwarded: &mut TokenStream) -> Result<()> {
    reader.list(')', &mut || {
        let name = reader.identifier("`derive` or `attr`")?;
        if name.text != "derive" && name.text != "attr" {
            let message = "here `#[ast]` takes `derive(…)` and `attr(…)`; the rest belongs on the `parser` line";
            return Err(Error::new(name.span, message));
        }
        forwarded.extend(forward(&name, reader)?);
        Ok(())
    })
}

/// The Rust attribute that `derive(…)` or `attr(…)` stands for.
fn forward(name: &Name, reader: &Reader<'_>) -> Result<TokenStream> {
    let (tokens, span): (TokenStream, Span) =
        reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("arguments in parentheses"))?;
    match name.text.as_str() {
        "derive" => Ok(quote_spanned!(span=> #[derive(#tokens)])),
        _ if tokens.is_empty() => Err(Error::new(span, "expected an attribute, as in `attr(non_exhaustive)`")),
        _ => Ok(quote_spanned!(span=> #[#tokens])),
    }
}
