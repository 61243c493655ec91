//! Parses the Rust code that takes part in lexing: hooks, and the guards of tokens.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::Parser;
use super::reader::{Reader, punct, read_all, word};
use super::tree::{Guard, Hook, HookFunction, Name};
use crate::rust;

impl Parser<'_> {
    pub(super) fn hook(&mut self, reader: &Reader<'_>, raw: Vec<Raw>) -> Result<()> {
        let (span, attributes) = (reader.last_span(), self.attributes(raw, attributes::OTHER));
        let state = reader.group(Delimiter::Parenthesis).map(|(tokens, span)| {
            read_all(tokens, span, |reader| {
                let name = reader.ident().ok_or_else(|| reader.expected("a name for the hook's state"))?;
                reader.expect(':')?;
                Ok((name, reader.rust("a type", &|reader| reader.is_at(','))?))
            })
        });
        let (tokens, braces) = reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`{`"))?;
        let mut hook = Hook { attributes, state: None, scan: None, took: None, span };
        let result = read_all(tokens.clone(), braces, |reader| {
            hook.state = state.transpose()?;
            self.hook_function(reader, &mut hook)?;
            while !reader.is_empty() {
                self.hook_function(reader, &mut hook)?;
            }
            Ok(())
        });
        // The block has ended, so there is nothing to skip.
        if let Err(error) = result {
            self.diagnostics.syntax_error(&error);
            self.file.skipped.extend(rust::flatten(tokens).iter().map(ToString::to_string));
        }
        self.file.hooks.push(hook);
        Ok(())
    }

    fn hook_function(&mut self, reader: &Reader<'_>, hook: &mut Hook) -> Result<()> {
        const WANTED: &str = "`scan(at) { … }` or `took(token) { … }`";
        let name = reader.identifier(WANTED)?;
        let slot = match name.text.as_str() {
            "scan" => &mut hook.scan,
            "took" => &mut hook.took,
            other => return Err(Error::new(name.span, format!("expected {WANTED}, found `{other}`"))),
        };
        let (tokens, span) = reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("`(`"))?;
        let parameter = read_all(tokens, span, |reader| reader.ident().ok_or_else(|| reader.expected("a name")))?;
        let body = reader.block().ok_or_else(|| reader.expected("`{`"))?;
        let kinds = self.token_kinds(body.stream());
        match slot.replace(HookFunction { parameter, body, kinds }) {
            Some(_) => Err(Error::new(name.span, format!("this hook already has a `{}`", name.text))),
            None => Ok(()),
        }
    }

    /// The names in each `token!(A | "b")` of some code.
    fn token_kinds(&mut self, code: TokenStream) -> Vec<(Name, TokenTree)> {
        let (mut kinds, mut pending) = (Vec::new(), vec![code]);
        while let Some(code) = pending.pop() {
            let trees: Vec<TokenTree> = code.into_iter().collect();
            for (index, tree) in trees.iter().enumerate() {
                let TokenTree::Group(group) = tree else { continue };
                let before = |distance| index.checked_sub(distance).map(|index| &trees[index]);
                if !rust::is_word(before(2), "token") || !rust::is_punct(before(1), '!') {
                    pending.push(group.stream());
                } else if let Err(error) = read_all(group.stream(), group.span(), |reader| choices(reader, &mut kinds))
                {
                    self.diagnostics.syntax_error(&error);
                }
            }
        }
        kinds
    }
}

fn choices(reader: &Reader<'_>, kinds: &mut Vec<(Name, TokenTree)>) -> Result<()> {
    loop {
        let spelling = reader.cursor().token_tree().map(|(tree, _)| tree);
        kinds.extend(Some(reader.name("a token")?).zip(spelling));
        if !reader.eat('|') {
            return Ok(());
        }
    }
}

/// Whether what follows a token's `=` is `text:Name if …` or `Name if …`, and not a pattern.
pub(super) fn is_at_guard(reader: &Reader<'_>) -> bool {
    let second = reader.cursor().token_tree().map(|(_, rest)| rest);
    second.is_some_and(|rest| punct(rest, ':').or(word(rest, "if")).is_some())
}

pub(super) fn guard(reader: &Reader<'_>) -> Result<Guard> {
    let is_bound = reader.cursor().ident().is_some_and(|(_, rest)| punct(rest, ':').is_some());
    let binding = is_bound.then(|| reader.ident().filter(|_| reader.eat(':'))).flatten();
    let base = reader.name("a token")?;
    if base.literal.is_some() && !is_bound {
        let message = "a guard picks out some matches of another token, and cannot follow a pattern\n\
                       help: declare that token, and then `token Special = text:Name if { … };`";
        return Err(Error::new(base.span, message));
    }
    word(reader.cursor(), "if").and_then(|_| reader.ident()).ok_or_else(|| reader.expected("`if`"))?;
    let condition = reader.block().ok_or_else(|| reader.expected("a condition in braces"))?;
    Ok(Guard { binding, base, condition })
}
