//! Reports the places where the lexer's choice between two tokens can lose a valid input.

use std::cell::LazyCell;

use lr_core::explain::tokens::{Surroundings, TokenExamples};
use lr_core::{ParseTable, Terminal};

use crate::diagnostics::Diagnostics;
use crate::lexer::{Lexer, report_tie, tie_help};
use crate::resolve::Scope;
use crate::syntax::{File, Name};
use crate::tables::Samples;

/// A tie with a contextual token is an error only where the parser can take both.
pub(crate) fn contextual_ties(scope: &Scope, lexer: &Lexer<'_>, table: &ParseTable, diagnostics: &mut Diagnostics) {
    let examples = LazyCell::new(|| TokenExamples::new(table));
    for tie in lexer.built.contextual_ties() {
        let (first, second) = (&lexer.sources[tie.first], &lexer.sources[tie.second]);
        let mut pairs = first.readings(scope).flat_map(|one| second.readings(scope).map(move |other| (one, other)));
        if let Some(before) = pairs.find_map(|(one, other)| examples.before_either(one, other)) {
            let place = match Samples::new(scope, Some(lexer)).spell(&before) {
                text if text.is_empty() => "at the start of the input".to_owned(),
                text => format!("after `{text}`"),
            };
            let more = format!(", and the parser can take either {place}\nhelp: {}", tie_help(second));
            report_tie(first, second, &tie.sample, &more, diagnostics);
        }
    }
}

/// Warns of a contextual token that one reading can take, while another needs its text in parts.
pub(super) fn lost_readings(scope: &Scope, lexer: &Lexer<'_>, table: &ParseTable, diagnostics: &mut Diagnostics) {
    if table.forks().is_empty() && table.options().lookahead() == 1 {
        return;
    }
    let examples = LazyCell::new(|| TokenExamples::new(table));
    for (rule, source) in lexer.sources.iter().enumerate().filter(|(_, source)| !source.is_silenced()) {
        let Some(token) = source.terminal else { continue };
        let mut splits = lexer.built.splits(rule).iter().filter(|parts| !parts.is_empty());
        if let Some((before, parts)) =
            splits.find_map(|parts| examples.before_lost_reading(token, parts).zip(Some(parts)))
        {
            let names: Vec<&str> = parts.iter().map(|&part| table.grammar().name(part)).collect();
            let message = format!(
                "after `{}` the parser has several readings, and one can take {}, so the lexer makes that token; \
                 this ends the reading that needs `{}` there\n\
                 help: {}",
                Samples::new(scope, Some(lexer)).spell(&before),
                source.describe(),
                names.join(" "),
                joining_help(scope, parts)
            );
            diagnostics.warn(source.span, "contextual_token_ends_reading", message);
        }
    }
}

fn joining_help(scope: &Scope, parts: &[Terminal]) -> String {
    let names: Vec<_> = parts.iter().map(|part| &scope.terminals[part.index()].name).collect();
    let escaped = |name: &Name| Some(regex_syntax::escape(str::from_utf8(name.literal.as_ref()?).ok()?));
    if let [first, second] = names[..]
        && let (Some(start), Some(end)) = (escaped(first), escaped(second))
    {
        let raw = if start.contains('\\') || end.contains('\\') { "r" } else { "" };
        return format!(
            "declare `token Joined = {raw}\"{start}(?={end})\";`, write `Joined {}` in place of this token, \
             and let `Joined` stand wherever `{}` can",
            second.text, first.text
        );
    }
    "let the rules put its parts together, or tell the readings apart before it".to_owned()
}

/// Warns of a soft keyword that is read as the keyword where the input means it as a name.
pub(super) fn lost_names(
    file: &File,
    scope: &Scope,
    lexer: Option<&Lexer<'_>>,
    table: &ParseTable,
    diagnostics: &mut Diagnostics,
) {
    let examples = LazyCell::new(|| TokenExamples::new(table));
    let keywords = || scope.terminals.iter().filter_map(|info| Some((info, info.fallback?)));
    let soft: Vec<Terminal> = keywords().map(|(info, _)| info.terminal).collect();
    for (info, name) in keywords() {
        let mut declarations = info.declarations.iter().map(|&token| &file.tokens[token]);
        if let Some(token) = declarations.find(|token| token.attributes.soft.is_some())
            && !token.attributes.is_silenced
            && let Some(Surroundings { before, after }) = examples.around_lost_name(info.terminal, name, &soft)
        {
            let (keyword, name) = (&info.name.text, table.grammar().name(name));
            let message = format!(
                "`{}` is rejected: where both fit, `{keyword}` is read as the keyword and never as `{name}`\n\
                 help: to let later tokens decide, add the rule `Word = {name} | {keyword};` and use it there in place \
                 of `{name}`; or mark the keyword `#[allow(unused)]`",
                Samples::new(scope, lexer).spell(&[&before[..], &[info.terminal], &after].concat())
            );
            diagnostics.warn(token.span, "soft_keyword_hides_name", message);
        }
    }
}
