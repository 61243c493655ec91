//! Turns `$1`, `$span` and `$lexer` into variables, and grmtools' types into those of the glue.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use lr_core::{ProductionId, Symbol};

use super::tokens::Tokens;
use crate::formats::translate::code;
use crate::formats::translate::names::{Variables, snake_case};
use crate::formats::translate::writer;
use crate::formats::yacc::Layout;
use crate::remark::Remark;

const CRATES: [&str; 3] = ["cfgrammar", "lrlex", "lrpar"];

/// Takes grmtools' crates out of a file's code.
pub(super) struct Rewriter {
    /// Whether `Span` is theirs, and not a type of the user's.
    has_span: bool,
}

impl Rewriter {
    pub(super) fn new(text: &str, epilogue: &str) -> Self {
        let is_imported =
            code::imports(epilogue, &CRATES).into_iter().any(|line| code::mentions(&epilogue[line], "Span"));
        Rewriter { has_span: is_imported || CRATES.iter().any(|name| text.contains(&format!("{name}::Span"))) }
    }

    pub(super) fn rewrite(&self, text: &str) -> String {
        let text = code::without_imports(text, &CRATES);
        let lifetimes = code::tokens(&text)
            .filter(|token| token.text == "'lexer")
            .map(|token| (token.start..token.end(), "'input"));
        let text = code::replace_type(&code::edited(&text, lifetimes), "DefaultLexeme", "glue::Lexeme");
        let lexer = if text.contains("NonStreamingLexer<'") { "glue::Lexer<'input>" } else { "glue::Lexer<'_>" };
        let text = code::replace_type(&text, "NonStreamingLexer", lexer);
        if self.has_span { code::replace_type(&text, "Span", "glue::Span") } else { text }
    }
}

/// The crates of grmtools, and the names that `epilogue` imports from them, that rewritten code still uses.
pub(super) fn leftovers<'a>(rewritten: &str, epilogue: &'a str) -> BTreeSet<&'a str> {
    let lines = code::imports(epilogue, &CRATES).into_iter().flat_map(|line| code::tokens(&epilogue[line]));
    let types = lines.map(|token| token.text).filter(|word| word.starts_with(char::is_uppercase));
    let words = code::tokens(rewritten).filter(|token| !rewritten[..token.start].ends_with("glue::"));
    let words: BTreeSet<&str> = words.map(|token| token.text).collect();
    types.chain(CRATES).filter(|name| words.contains(name)).collect()
}

/// What the actions of one file share.
pub(super) struct Actions<'a> {
    pub(super) text: &'a str,
    pub(super) layout: &'a Layout<'a>,
    pub(super) tokens: &'a Tokens<'a>,
    pub(super) rewriter: &'a Rewriter,
    /// The parser's argument for `$lexer`.
    pub(super) lexer: &'a str,
    pub(super) parameter: &'a str,
}

impl Actions<'_> {
    /// Gives an alternative the action at `braces`, and binds the symbols that it mentions.
    pub(super) fn add(
        &self,
        id: ProductionId,
        braces: Range<usize>,
        alternative: &mut writer::Alternative,
    ) -> Result<(), Remark> {
        let (start, written) = (braces.start + 1, &self.text[braces.start + 1..braces.end - 1]);
        let rhs = self.layout.file.grammar.production(id).rhs();
        let mut variables = Variables::avoiding([&written.replace("$span", ""), self.lexer, self.parameter]);
        let (mut bound, mut span, mut edits) = (BTreeMap::new(), None, Vec::<(Range<usize>, String)>::new());
        // Variables are numbered in the order of their symbols, not of their uses.
        for index in (0..rhs.len()).filter(|index| code::mentions(written, &format!("${}", index + 1))) {
            bound.insert(index, (variables.fresh(&self.variable_for(rhs[index])), false));
        }
        for (offset, _) in written.match_indices('$') {
            if edits.last().is_some_and(|(range, _)| range.end > offset) {
                continue;
            }
            let rest = &written[offset + 1..];
            let digits = &rest[..rest.len() - rest.trim_start_matches(|digit: char| digit.is_ascii_digit()).len()];
            let (length, replacement) = if rest.starts_with('$') {
                (1, "$".to_owned())
            } else if rest.starts_with("lexer") {
                ("lexer".len(), self.lexer.to_owned())
            } else if rest.starts_with("span") {
                (
                    "span".len(),
                    format!("glue::Span::from({})", span.get_or_insert_with(|| variables.fresh_or("span", "whole"))),
                )
            } else {
                let index = digits.parse::<usize>().unwrap_or(0).wrapping_sub(1);
                let message = "expected `$span`, `$lexer`, `$$` or the number of one of this alternative's symbols";
                let unknown = || Remark::error(start + offset..start + offset + 1 + digits.len(), message);
                let (name, is_changed) = bound.get_mut(&index).ok_or_else(unknown)?;
                *is_changed |= may_change(&written[..offset], &rest[digits.len()..]);
                match rhs[index] {
                    Symbol::Terminal(terminal) => {
                        (digits.len(), format!("glue::lexeme({}, {name})", self.tokens.constant(terminal)))
                    }
                    Symbol::Nonterminal(_) => (digits.len(), name.clone()),
                }
            };
            edits.push((offset..offset + 1 + length, replacement));
        }
        let words = &mut alternative.words;
        words.retain(|word| word != "#[empty]");
        let first = words.len() - rhs.len();
        for (index, (name, is_changed)) in bound {
            let prefix = match rhs[index] {
                Symbol::Terminal(_) => "_@",
                Symbol::Nonterminal(_) if is_changed => "mut ",
                Symbol::Nonterminal(_) => "",
            };
            words[first + index].insert_str(0, &format!("{prefix}{name}:"));
        }
        words.splice(first..first, span.map(|name| format!("@{name}")));
        alternative.action = Some(code::reindent(&self.rewriter.rewrite(&code::edited(written, edits)), ""));
        Ok(())
    }

    fn variable_for(&self, symbol: Symbol) -> String {
        snake_case(match symbol {
            Symbol::Terminal(terminal) => &self.layout.names.variants[terminal.index()],
            Symbol::Nonterminal(_) => self.layout.names.of(symbol),
        })
    }
}

/// In grmtools every value is `mut`. This errs towards yes, given the code on each side of one use.
fn may_change(mut before: &str, mut after: &str) -> bool {
    // Parentheses that are no call's change nothing.
    while let (Some(outer), Some(rest)) = (before.trim_end().strip_suffix('('), after.trim_start().strip_prefix(')')) {
        let is_call = outer.ends_with(|last: char| last.is_alphanumeric() || "_!>".contains(last));
        if is_call && !outer.ends_with("mut") {
            break;
        }
        (before, after) = (outer, rest);
    }
    let is_passed_on = after.trim_start().chars().next().is_none_or(|next| ",;)]}?".contains(next));
    !is_passed_on || before.trim_end().ends_with("mut")
}
