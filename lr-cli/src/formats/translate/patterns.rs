//! Regular expressions from other tools, as patterns of `grammar!`.

use lr_core::GrammarBuilder;
use lr_core::lexer::{Encoding, Lexer, Outcome, Pattern, Rule};
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// A raw string literal.
pub(crate) fn quoted(pattern: &str) -> String {
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}

/// The one text that a pattern matches, if it is just a text.
pub(crate) fn literal(pattern: &str) -> Option<String> {
    let HirKind::Literal(bytes) = regex_syntax::parse(pattern).ok()?.into_kind() else { return None };
    String::from_utf8(bytes.0.into()).ok()
}

/// A spelling of the pattern that takes the match that the `regex` crate prefers, if that is not
/// always the longest: `=|==` matches only `=` there.
pub(crate) fn with_preferred_match(pattern: &str) -> Option<String> {
    // A lazy repetition, even of nothing, asks for that match.
    let preferred = format!("(?:)??(?:{pattern})");
    let rule = |source: &str, index: usize| {
        let rule = Rule::new(Pattern::regex(source, Encoding::Text).ok()?, Outcome::Action(index));
        Some(rule.in_modes(vec![0]).with_priority(index as i32))
    };
    let rules = [rule(pattern, 0)?, rule(&preferred, 1)?];
    // The longest match loses every tie, so it wins only where it is longer.
    Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &rules).ok()?.sample(0).map(|_| preferred)
}

/// The pattern without its empty match, which other tools pass over and `grammar!` refuses.
pub(crate) fn without_empty(pattern: &str) -> String {
    let Some(hir) = regex_syntax::parse(pattern).ok().filter(is_nullable) else { return pattern.to_owned() };
    let wanted = non_empty(&hir);
    // The usual case keeps its spelling.
    let with_plus = pattern.strip_suffix('*').map(|repeated| format!("{repeated}+"));
    with_plus
        .filter(|with_plus| regex_syntax::parse(with_plus).is_ok_and(|hir| hir == wanted))
        .unwrap_or_else(|| printed(&wanted))
}

fn printed(hir: &Hir) -> String {
    let escape = |character: char| match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        ' '..='~' => character.to_string(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    };
    hir.to_string().chars().map(escape).collect()
}

fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

fn non_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !is_nullable(hir) => hir.clone(),
        HirKind::Capture(group) => non_empty(&group.sub),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(non_empty).collect()),
        HirKind::Repetition(repetition) => {
            let sub = if is_nullable(&repetition.sub) {
                Box::new(non_empty(&repetition.sub))
            } else {
                repetition.sub.clone()
            };
            Hir::repetition(Repetition { min: 1, sub, ..*repetition })
        }
        // Some part is the first that is not empty.
        HirKind::Concat(parts) => {
            let from = |first: usize| Hir::concat([&[non_empty(&parts[first])], &parts[first + 1..]].concat());
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        _ => Hir::fail(),
    }
}
