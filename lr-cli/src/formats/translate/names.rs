//! Valid, distinct Rust names.

use std::collections::HashSet;

use super::code;

/// The names of a grammar's rules and tokens.
#[derive(Default)]
pub(crate) struct Namespace {
    /// In lower case: entry functions are in snake case, so case alone must not tell names apart.
    taken: HashSet<String>,
}

impl Namespace {
    pub(crate) fn without<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Namespace { taken: taken.into_iter().map(str::to_ascii_lowercase).collect() }
    }

    /// `wanted`, or if that is invalid or taken, something like it with `kind` or a number added.
    pub(crate) fn fresh(&mut self, wanted: &str, kind: &str) -> String {
        let base = if wanted.starts_with(char::is_alphabetic) { wanted.to_owned() } else { format!("{kind}{wanted}") };
        let mut candidates = [base.clone(), format!("{base}{kind}")]
            .into_iter()
            .chain((2..).map(|number| format!("{base}{kind}{number}")));
        candidates.find(|name| name != "Self" && self.taken.insert(name.to_ascii_lowercase())).unwrap_or_default()
    }
}

/// The variables of one action.
pub(crate) struct Variables {
    taken: HashSet<String>,
}

impl Variables {
    /// No new variable will be like any word of this code.
    pub(crate) fn avoiding<'a>(code: impl IntoIterator<Item = &'a str>) -> Self {
        let words = code
            .into_iter()
            .flat_map(|code| code.split(|character: char| !character.is_alphanumeric() && character != '_'));
        Variables { taken: words.map(str::to_owned).collect() }
    }

    /// `wanted`, or if that is taken, something like `fallback`.
    pub(crate) fn fresh_or(&mut self, wanted: &str, fallback: &str) -> String {
        self.fresh(if self.taken.contains(wanted) { fallback } else { wanted })
    }

    pub(crate) fn fresh(&mut self, wanted: &str) -> String {
        let base = match syn::parse_str::<syn::Ident>(wanted) {
            Ok(_) if wanted != "gen" => wanted.to_owned(),
            _ if wanted.chars().all(|letter| letter.is_ascii_alphabetic()) && !wanted.is_empty() => {
                format!("{wanted}_")
            }
            _ => "value".to_owned(),
        };
        let mut candidates = [base.clone()].into_iter().chain((2..).map(|number| format!("{base}{number}")));
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

/// `Parser`, unless the file's code has a use for that name.
pub(crate) fn parser_name(code: &str) -> String {
    Variables::avoiding(code::tokens(code).map(|token| token.text).filter(|text| !text.starts_with('"')))
        .fresh_or("Parser", "ImportedParser")
}

/// `OptWithClause` and `OPT_WITH_CLAUSE` give `opt_with_clause`.
pub(crate) fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for character in camel_case(name).chars() {
        snake.extend((character.is_ascii_uppercase() && !snake.is_empty()).then_some('_'));
        snake.push(character.to_ascii_lowercase());
    }
    snake
}

/// `opt_with_clause`, `OPT_WITH_CLAUSE` and `opt.withClause` all give `OptWithClause`.
pub(crate) fn camel_case(name: &str) -> String {
    let words = name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let capitalised = words.map(|word| {
        let is_shouted = !word.contains(|character: char| character.is_ascii_lowercase());
        word[..1].to_ascii_uppercase() + &if is_shouted { word[1..].to_ascii_lowercase() } else { word[1..].to_owned() }
    });
    capitalised.collect()
}

/// A name for a token that is only known by its text.
pub(crate) fn describe(text: &str) -> String {
    const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\n\t\r";
    const WORDS: &str = "Bang Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus Comma Minus Dot Slash \
        Colon Semicolon Less Equals Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick LeftBrace Bar \
        RightBrace Tilde Newline Tab Return";
    let words =
        text.chars().map(|character| match PUNCTUATION.find(character).and_then(|index| WORDS.split(' ').nth(index)) {
            Some(word) => format!(" {word} "),
            None if text == " " => "Space".to_owned(),
            None if character.is_ascii_alphanumeric() || character == ' ' => character.to_string(),
            None => format!(" U{:x} ", u32::from(character)),
        });
    camel_case(&words.collect::<String>())
}
