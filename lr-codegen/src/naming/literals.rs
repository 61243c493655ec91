//! Spells literals as identifiers.

const SIGNS: [(char, &str); 36] = [
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "LineFeed"),
    ('\r', "CarriageReturn"),
    ('!', "Bang"),
    ('"', "DoubleQuote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "Ampersand"),
    ('\'', "Quote"),
    ('(', "LeftParen"),
    (')', "RightParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semicolon"),
    ('<', "Less"),
    ('=', "Equal"),
    ('>', "Greater"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "LeftBracket"),
    ('\\', "Backslash"),
    (']', "RightBracket"),
    ('^', "Caret"),
    ('_', "Underscore"),
    ('`', "Backtick"),
    ('{', "LeftBrace"),
    ('|', "Bar"),
    ('}', "RightBrace"),
    ('~', "Tilde"),
];

/// `while` gives `WhileKeyword`, `<=` gives `LessEqual`, and `#if` gives `HashIf`.
pub(crate) fn literal_name(literal: &[u8]) -> String {
    spelled(literal, "Keyword")
}

/// The same, but `while` gives `While`: in an enum of a few literals, no rule has that name.
pub(crate) fn literal_words(literal: &[u8]) -> String {
    spelled(literal, "")
}

fn spelled(literal: &[u8], after_keyword: &str) -> String {
    let text = String::from_utf8_lossy(literal);
    let is_in_word = |character: char| character.is_ascii_alphanumeric() || "_- ".contains(character);
    let is_keyword = text.starts_with(|first: char| first.is_ascii_alphabetic()) && text.chars().all(is_in_word);
    let (mut name, mut begins_word) = (String::new(), true);
    for character in text.chars() {
        match SIGNS.iter().find(|sign| sign.0 == character) {
            Some(_) if is_keyword => {}
            Some((_, sign)) => name += sign,
            None if !character.is_ascii_alphanumeric() => name += &format!("U{:04X}", u32::from(character)),
            None if begins_word => name.push(character.to_ascii_uppercase()),
            None => name.push(character.to_ascii_lowercase()),
        }
        begins_word = !character.is_ascii_alphanumeric();
    }
    match name.chars().next() {
        _ if is_keyword => name + after_keyword,
        Some('A'..='Z') => name,
        _ => format!("Literal{name}"),
    }
}
