//! C's character literals.

/// The value of what stands between the quotes of a C character literal.
pub(super) fn unescape(body: &str) -> Option<char> {
    let number = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let Some(escape) = body.strip_prefix('\\') else { return body.parse().ok() };
    match escape {
        "a" => Some('\x07'),
        "b" => Some('\x08'),
        "f" => Some('\x0C'),
        "n" => Some('\n'),
        "r" => Some('\r'),
        "t" => Some('\t'),
        "v" => Some('\x0B'),
        "\\" | "'" | "\"" | "?" => escape.parse().ok(),
        _ => escape.strip_prefix(['x', 'u', 'U']).map_or_else(|| number(escape, 8), |digits| number(digits, 16)),
    }
}

/// The one name for all spellings of a character, such as `'\n'` for `'\012'`.
pub(crate) fn character_name(value: char) -> String {
    match value {
        '\'' | '\\' | '\n' | '\r' | '\t' => format!("'{}'", value.escape_default()),
        _ if value.is_control() => format!("'\\{:03o}'", u32::from(value)),
        _ => format!("'{value}'"),
    }
}

/// The name and value of a character literal.
pub(super) fn canonical_character(spelling: &str) -> Option<(String, char)> {
    let value = unescape(spelling.strip_prefix('\'')?.strip_suffix('\'')?)?;
    Some((character_name(value), value))
}
