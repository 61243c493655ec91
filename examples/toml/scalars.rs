//! The values of strings and numbers, from text that their patterns have matched.

use std::borrow::Cow;

/// The inside of a multi-line string, without a first line break, and with LF for each CRLF.
pub fn lines(string: &str) -> Cow<'_, str> {
    let text = &string[3..string.len() - 3];
    let text = text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n")).unwrap_or(text);
    if text.contains('\r') { text.replace("\r\n", "\n").into() } else { text.into() }
}

/// The value of a multi-line basic string.
pub fn unescape_lines(string: &str) -> Result<Cow<'_, str>, String> {
    match lines(string) {
        Cow::Borrowed(text) => unescape(text),
        Cow::Owned(text) => Ok(unescape(&text)?.into_owned().into()),
    }
}

/// The inside of a basic string.
pub fn unescape(mut text: &str) -> Result<Cow<'_, str>, String> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let mut value = String::with_capacity(text.len());
    while let Some((plain, escape)) = text.split_once('\\') {
        value.push_str(plain);
        if escape.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']) {
            text = escape.trim_start_matches([' ', '\t', '\r', '\n']);
        } else {
            let (character, length) = escaped(escape)?;
            value.push(character);
            text = &escape[length..];
        }
    }
    Ok((value + text).into())
}

/// What the text after a backslash begins with, and the length of that.
fn escaped(text: &str) -> Result<(char, usize), String> {
    let letter = text.chars().next().unwrap_or_default();
    let digit_count = match letter {
        'b' => return Ok(('\u{8}', 1)),
        't' => return Ok(('\t', 1)),
        'n' => return Ok(('\n', 1)),
        'f' => return Ok(('\u{C}', 1)),
        'r' => return Ok(('\r', 1)),
        'e' => return Ok(('\u{1B}', 1)),
        '"' | '\\' => return Ok((letter, 1)),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return Err(format!("`\\{}` is no escape; in 'single quotes', `\\` is just text", letter.escape_debug())),
    };
    let digits = text.get(1..=digit_count).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
    let digits = digits.ok_or_else(|| format!("`\\{letter}` needs {digit_count} hexadecimal digits"))?;
    let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    Ok((character.ok_or_else(|| format!("`\\{letter}{digits}` is no Unicode scalar value"))?, 1 + digit_count))
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}

pub fn integer(text: &str) -> Result<i64, String> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    };
    i64::from_str_radix(&without_underscores(digits), radix).map_err(|_| "this integer does not fit in 64 bits".into())
}

pub fn float(text: &str) -> Result<f64, String> {
    let value = without_underscores(text).parse::<f64>().ok();
    value
        .filter(|value| !value.is_infinite() || text.ends_with("inf"))
        .ok_or_else(|| "this float does not fit in 64 bits".into())
}
