//! Attributes, and where each may stand.

use lr_core::Method;
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote_spanned;
use syn::{Error, Result};

use super::ast;
use super::conditions::condition;
use super::reader::{Reader, read_all};
use super::tree::{Attributes, ExpectedConflicts, ModeChange, Name};
use crate::diagnostics::Diagnostics;
use crate::rust;
use crate::suggest::suggestion;

/// What an item is called in messages, and its own attributes. All take docs and lint levels.
pub(super) type Site = (&'static str, &'static [&'static str]);

pub(super) const PARSER: Site = (
    "the `parser` line",
    &[
        "method",
        "lookahead",
        "conflicts",
        "max_states",
        "runtime",
        "bytes",
        "ignore_case",
        "fork",
        "ordered",
        "views",
        "ast",
        "transparent",
        "all_errors",
    ],
);
pub(super) const FRAGMENT: Site = ("the `fragment` line", &["runtime", "bytes"]);
pub(super) const RULE: Site = ("a rule", &["inline", "display", "fork", "ordered", "mode", "ast", "transparent"]);
pub(super) const ALTERNATIVE: Site =
    ("an alternative", &["empty", "prec", "prefer_shift", "if", "fork", "weight", "right", "name", "ast"]);
pub(super) const TOKEN: Site =
    ("a token", &["priority", "push", "pop", "switch", "finish", "display", "placeholder", "soft", "contextual"]);
pub(super) const HOOK_TOKEN: Site = ("a token without a pattern", &["push", "pop", "switch", "display", "placeholder"]);
pub(super) const GUARDED_TOKEN: Site = ("a token with a guard", &["display", "placeholder"]);
pub(super) const LAYOUT_TOKEN: Site = ("a token of `layout`", &["display"]);
pub(super) const SKIP: Site = ("`skip`", &["priority", "push", "pop", "switch", "finish"]);
pub(super) const LITERAL: Site =
    ("`literal`", &["ignore_case", "soft", "push", "pop", "switch", "display", "contextual", "name"]);
pub(super) const EXTERN_TOKEN: Site = ("an `extern` token", &["display", "placeholder", "soft", "name"]);
pub(super) const MISTAKE: Site = ("a mistake", &["inside", "code", "label", "help", "insert", "replace"]);
pub(super) const OTHER: Site = ("this item", &[]);

/// `#[…]`, before it is known what it stands on.
pub(super) struct Raw(pub(super) TokenStream, pub(super) Span);

pub(super) fn raw(reader: &Reader<'_>) -> Result<Vec<Raw>> {
    let mut attributes = Vec::new();
    while reader.eat('#') {
        let (tokens, span) = reader.group(Delimiter::Bracket).ok_or_else(|| reader.expected("`[`"))?;
        attributes.push(Raw(tokens, span));
    }
    Ok(attributes)
}

pub(super) fn interpret(raw: Vec<Raw>, site: Site, diagnostics: &mut Diagnostics) -> Attributes {
    let (mut attributes, mut seen) = (Attributes::default(), Vec::new());
    for Raw(tokens, span) in raw {
        let result = read_all(tokens.clone(), span, |reader| {
            let name = reader.identifier("the name of an attribute")?;
            if attributes.forward(&name, reader, span) {
                return Ok(());
            }
            if !site.1.contains(&name.text.as_str()) {
                return Err(misplaced(&name, site));
            }
            if name.text != "prefer_shift" && seen.contains(&name.text) {
                return Err(Error::new(name.span, format!("`#[{}]` is given twice", name.text)));
            }
            seen.push(name.text.clone());
            if name.text == "ast" { attributes.read_ast(reader, site) } else { attributes.read(&name, reader) }
        });
        if let Err(error) = result {
            diagnostics.syntax_error(&error);
        }
    }
    attributes
}

fn misplaced(name: &Name, (place, own): Site) -> Error {
    let home = [ALTERNATIVE, PARSER, RULE, TOKEN, LITERAL, MISTAKE]
        .into_iter()
        .find(|site| site.1.contains(&name.text.as_str()));
    let message = match home {
        _ if name.text == "ast" => format!("`#[ast]` belongs on {}, not on {place}", PARSER.0),
        Some(TOKEN) if [HOOK_TOKEN.0, GUARDED_TOKEN.0, LAYOUT_TOKEN.0].contains(&place) => {
            format!("`#[{}]` does not apply to {place}", name.text)
        }
        Some((home, _)) => format!("`#[{}]` belongs on {home}, not on {place}", name.text),
        None if own.is_empty() => format!("unknown attribute `{}`", name.text),
        None => {
            let guess = suggestion(&name.text, &mut own.iter().copied());
            format!("unknown attribute `{}`{guess}\nnote: {place} takes `{}`", name.text, own.join("`, `"))
        }
    };
    Error::new(name.span, message)
}

impl Attributes {
    /// Keeps a doc comment or a lint level for the generated code.
    fn forward(&mut self, name: &Name, reader: &Reader<'_>, span: Span) -> bool {
        // One `expect` may be copied to several functions, of which only some would fulfil it.
        let level = if name.text == "expect" { "allow" } else { &name.text };
        if !["doc", "allow", "warn", "deny", "forbid"].contains(&level) {
            return false;
        }
        let (ident, rest): (_, TokenStream) =
            (proc_macro2::Ident::new(level, name.span), std::iter::from_fn(|| reader.tree()).collect());
        let silences = |token| {
            ["unused", "dead_code", "deprecated", "warnings"].iter().any(|lint| rust::is_word(Some(&token), lint))
        };
        self.is_silenced |= level == "allow" && rust::flatten(rest.clone()).into_iter().any(silences);
        if level == "doc" { &mut self.docs } else { &mut self.lints }.extend(quote_spanned!(span=> #[#ident #rest]));
        true
    }

    fn read(&mut self, name: &Name, reader: &Reader<'_>) -> Result<()> {
        match name.text.as_str() {
            "bytes" => self.bytes = Some(name.span),
            "ignore_case" => self.ignore_case = Some(name.span),
            "fork" => self.fork = Some(name.span),
            "ordered" => self.ordered = Some(name.span),
            "right" => self.right = Some(name.span),
            "contextual" => self.is_contextual = true,
            "all_errors" => self.reports_all_errors = true,
            "transparent" => self.is_transparent = true,
            "inline" => self.inline = true,
            "empty" => self.empty = Some(name.span),
            "pop" => self.change_mode(name, ModeChange::Pop)?,
            _ => {
                let (tokens, span) =
                    reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("arguments in parentheses"))?;
                read_all(tokens, span, |reader| self.read_arguments(name, reader))?;
            }
        }
        Ok(())
    }

    fn read_ast(&mut self, reader: &Reader<'_>, site: Site) -> Result<()> {
        let (tokens, span) =
            reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("arguments in parentheses"))?;
        read_all(tokens, span, |reader| match site {
            PARSER => ast::options(reader, &mut self.ast, &mut self.for_ast_types),
            _ => ast::type_attributes(reader, &mut self.for_ast_types),
        })
    }

    fn read_arguments(&mut self, name: &Name, reader: &Reader<'_>) -> Result<()> {
        let everything = |wanted| {
            let tokens: TokenStream = std::iter::from_fn(|| reader.tree()).collect();
            if tokens.is_empty() { Err(reader.expected(wanted)) } else { Ok(Some(tokens)) }
        };
        match name.text.as_str() {
            "method" => {
                let method = reader.identifier("a method")?;
                let message = "the methods are `lr` (the default), `lr0`, `slr`, `lalr` and `canonical`";
                self.options = self
                    .options
                    .with_method(Method::from_name(&method.text).ok_or_else(|| Error::new(method.span, message))?);
            }
            "lookahead" => {
                self.options = self.options.with_lookahead(reader.number()?);
                self.lookahead_span = Some(reader.last_span());
            }
            "max_states" => self.options = self.options.with_max_states(reader.number()?),
            "conflicts" => self.conflicts = Some(expected_conflicts(name, reader)?),
            "runtime" => self.runtime = everything("the path of `lr_runtime`")?,
            "display" => self.display = Some(reader.string("a name in quotes")?),
            "prec" if reader.is_empty() => self.prec = Some(None),
            "prec" => self.prec = Some(Some(reader.name("a token or a precedence name")?)),
            "prefer_shift" => loop {
                self.prefer_shift.push(reader.name("a token")?);
                reader.eat(',');
                if reader.is_empty() {
                    break;
                }
            },
            "if" => self.condition = Some(condition(reader)?),
            "weight" => self.weight = Some((reader.number()?, name.span)),
            "priority" => self.priority = reader.number()?,
            "push" => self.change_mode(name, ModeChange::Push(reader.identifier("a mode")?))?,
            "switch" => self.change_mode(name, ModeChange::Switch(reader.identifier("a mode")?))?,
            "views" => self.views = Some(reader.identifier("a name for the module")?),
            "name" => self.name = Some(reader.identifier("a name")?),
            "mode" => self.start_mode = Some(reader.identifier("a mode")?),
            "finish" => self.finish = everything("a function")?,
            "placeholder" => self.placeholder = everything("a value")?,
            _ => self.soft = Some(reader.identifier("the name of a token")?),
        }
        Ok(())
    }

    fn change_mode(&mut self, name: &Name, change: ModeChange) -> Result<()> {
        match self.mode_change.replace(change) {
            Some(_) => Err(Error::new(name.span, "a token can have only one of `push`, `pop` and `switch`")),
            None => Ok(()),
        }
    }
}

fn expected_conflicts(name: &Name, reader: &Reader<'_>) -> Result<ExpectedConflicts> {
    const WANTED: &str = "`shift_reduce` or `reduce_reduce`";
    let mut expected = ExpectedConflicts { shift_reduce: 0, reduce_reduce: 0, span: name.span };
    reader.list(')', &mut || {
        let kind = reader.identifier(WANTED)?;
        let count = match kind.text.as_str() {
            "shift_reduce" => &mut expected.shift_reduce,
            "reduce_reduce" => &mut expected.reduce_reduce,
            other => return Err(Error::new(kind.span, format!("expected {WANTED}, found `{other}`"))),
        };
        reader.expect('=')?;
        *count = reader.number()?;
        Ok(())
    })?;
    Ok(expected)
}
