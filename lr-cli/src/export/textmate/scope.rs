//! Guesses what kind of token a rule of the lexer makes, from its name and from what it matches.

use lr_codegen::describe::ModeChange;
use lr_codegen::source::lexical::Rule;

use super::regex::{Place, Regex};

pub(super) const COMMENT: &str = "comment";
pub(super) const STRING: &str = "string.quoted";
const NUMBER: &str = "constant.numeric";
const KEYWORD: &str = "keyword.control";
const QUOTES: &str = "\"'`";

/// The words in names that tell a scope. The first that is found counts.
const NAMED: [(Option<&str>, &[&str]); 6] = [
    (Some(COMMENT), &["comment"]),
    (Some("string.regexp"), &["regex", "regexp", "regular"]),
    (None, &["id", "ident", "identifier", "name"]),
    (Some("constant.other"), &["date", "datetime", "time"]),
    (
        Some(NUMBER),
        &["decimal", "double", "float", "hex", "int", "integer", "num", "number", "numeral", "numeric", "real"],
    ),
    (Some(STRING), &["character", "heredoc", "quoted", "str", "string", "template"]),
];

const CONSTANTS: [&str; 6] = ["true", "false", "nil", "null", "none", "undefined"];

/// Without the language's name. `None` for blanks, names and whatever else has no colour.
pub(super) fn scope(rule: &Rule, branch: &Regex) -> Option<&'static str> {
    let all = branch.characters(Place::Any);
    if all
        .iter()
        .all(|range| (range.start()..=range.end()).all(|own| own.is_whitespace() || "\\\u{FEFF}".contains(own)))
    {
        return None;
    }
    if rule.terminals.is_empty() {
        return Some(COMMENT);
    }
    // A branch such as the `inf` of a float is no keyword.
    if let Some(text) = fixed_text(branch).filter(|_| is_fixed(rule)) {
        return Some(of_fixed_text(&text));
    }
    let is_quoted = branch.may_have(Place::Last, QUOTES) && !branch.may_have(Place::Last, "abc012");
    let is_numeric = branch.may_have(Place::First, "0123456789") && !branch.may_have(Place::First, "gxzGXZ");
    named(rule).unwrap_or(if is_quoted { Some(STRING) } else { is_numeric.then_some(NUMBER) })
}

fn is_fixed(rule: &Rule) -> bool {
    let is_simple = || Regex::new(&rule.pattern).choices().iter().all(|choice| fixed_text(choice).is_some());
    rule.literal.is_some() || !rule.has_finish && is_simple() && !matches!(rule.mode_change, ModeChange::Push(_))
}

/// `None` if the names do not tell.
fn named(rule: &Rule) -> Option<Option<&'static str>> {
    [&rule.display_name, &rule.name].into_iter().flatten().find_map(|name| {
        let words = words(name);
        NAMED.iter().find(|(_, telling)| words.iter().any(|word| telling.contains(&word.as_str()))).map(|own| own.0)
    })
}

/// Those of `a long string`, `LongString` or `LONG_STRING`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut is_after_lower = false;
    for character in name.chars() {
        spaced.extend((is_after_lower && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        is_after_lower = character.is_lowercase();
    }
    spaced.split(|own: char| !own.is_alphabetic()).map(str::to_owned).collect()
}

/// The one text that it matches, in any case.
fn fixed_text(branch: &Regex) -> Option<String> {
    let characters = branch.parts().iter().filter(|part| !matches!(part, Regex::Assertion(_))).map(|part| {
        let Regex::One(class) = part else { return None };
        let mut members = class.iter().flat_map(|range| range.start()..=range.end());
        let first = members.next()?;
        let is_alike = |other: char| {
            other.to_uppercase().eq(first.to_uppercase()) || other.to_lowercase().eq(first.to_lowercase())
        };
        members.all(is_alike).then_some(first)
    });
    characters.collect()
}

fn of_fixed_text(text: &str) -> &'static str {
    match text {
        _ if CONSTANTS.iter().any(|own| own.eq_ignore_ascii_case(text)) => "keyword.other constant.language",
        _ if text.ends_with(|own| QUOTES.contains(own)) => STRING,
        _ if text.contains(char::is_alphabetic) => KEYWORD,
        _ if text.chars().all(|own| own.is_ascii_digit()) => NUMBER,
        _ if text.chars().all(|own| "()[]{},;.:".contains(own)) => "punctuation",
        _ => "keyword.operator",
    }
}
