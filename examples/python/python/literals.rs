//! The values of Python's numbers and strings.

use std::borrow::Cow;

use super::ast::{Arena, Constant, ExprKind, StringPart};

#[rustfmt::skip]
const SIMPLE_ESCAPES: [(u8, char); 10] = [
    (b'n', '\n'), (b't', '\t'), (b'r', '\r'), (b'\\', '\\'), (b'\'', '\''), (b'"', '"'),
    (b'a', '\x07'), (b'b', '\x08'), (b'f', '\x0C'), (b'v', '\x0B'),
];

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}

pub fn integer(text: &str) -> Constant<'_> {
    let (radix, digits) = match text.as_bytes().get(1).map(u8::to_ascii_lowercase) {
        Some(b'b') => (2, &text[2..]),
        Some(b'o') => (8, &text[2..]),
        Some(b'x') => (16, &text[2..]),
        _ => (10, text),
    };
    u64::from_str_radix(&without_underscores(digits), radix).map_or(Constant::LongInteger(text), Constant::Integer)
}

pub fn float(text: &str) -> f64 {
    without_underscores(text.trim_end_matches(['j', 'J'])).parse().expect("the token's pattern is within Rust's syntax")
}

/// One of several adjacent literals.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    Formatted(&'a [StringPart<'a>]),
}

/// A whole literal, with its prefix and quotes.
pub fn string<'a>(arena: &'a Arena, literal: &'a str) -> Result<Piece<'a>, &'static str> {
    let (prefix, quoted) = literal.split_at(literal.bytes().take_while(u8::is_ascii_alphabetic).count());
    let has = |letter: u8| prefix.bytes().any(|own| own.eq_ignore_ascii_case(&letter));
    let quotes = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
    let text = &quoted[quotes..quoted.len() - quotes];
    if !has(b'b') {
        return Ok(Piece::Text(if has(b'r') { text } else { unescaped(arena, text)? }));
    }
    if !text.is_ascii() {
        return Err("a bytes literal can only have ASCII characters");
    }
    if has(b'r') || !text.contains('\\') {
        return Ok(Piece::Bytes(text.as_bytes()));
    }
    Ok(Piece::Bytes(arena.list(&decode(text, true)?.chars().map(|byte| byte as u8).collect::<Vec<_>>())))
}

pub fn unescaped<'a>(arena: &'a Arena, text: &'a str) -> Result<&'a str, &'static str> {
    Ok(if text.contains('\\') { arena.text(&decode(text, false)?) } else { text })
}

/// `\N{NAME}` stays as it is written, and a surrogate becomes U+FFFD.
fn decode(mut text: &str, is_bytes: bool) -> Result<String, &'static str> {
    let mut value = String::with_capacity(text.len());
    while let Some((plain, escape)) = text.split_once('\\') {
        value += plain;
        let (character, length) = match escape.as_bytes() {
            [b'\r', b'\n', ..] => (None, 2),
            [b'\r' | b'\n', ..] => (None, 1),
            [b'0'..=b'7', ..] => {
                let length = escape.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                (Some(code(escape, length, 8)?), length)
            }
            [b'x', ..] => (Some(code(&escape[1..], 2, 16)?), 3),
            [b'u', ..] if !is_bytes => (Some(code(&escape[1..], 4, 16)?), 5),
            [b'U', ..] if !is_bytes => (Some(code(&escape[1..], 8, 16)?), 9),
            [b'N', rest @ ..] if !(is_bytes || rest.starts_with(b"{") && rest.contains(&b'}')) => {
                return Err("`\\N` needs a character's name in braces");
            }
            rest => match SIMPLE_ESCAPES.iter().find(|(letter, _)| rest.first() == Some(letter)) {
                Some(&(_, character)) => (Some(character), 1),
                None => (Some('\\'), 0),
            },
        };
        value.extend(character);
        text = &escape[length..];
    }
    Ok(value + text)
}

/// The character whose number is the first `length` digits.
fn code(text: &str, length: usize, radix: u32) -> Result<char, &'static str> {
    let digits = text.get(..length).filter(|digits| !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, radix).ok()) {
        Some(number @ ..=0x10FFFF) => Ok(char::from_u32(number).unwrap_or(char::REPLACEMENT_CHARACTER)),
        Some(_) => Err("this escape is beyond Unicode"),
        None => Err("this escape has too few hexadecimal digits"),
    }
}

/// The one value that adjacent literals make.
pub fn concatenated<'a>(arena: &'a Arena, first: Piece<'a>, rest: &[Piece<'a>]) -> Result<ExprKind<'a>, &'static str> {
    let whole = if rest.is_empty() { first } else { joined(arena, &[&[first], rest].concat())? };
    Ok(match whole {
        Piece::Text(text) => ExprKind::Constant(Constant::String(text)),
        Piece::Bytes(bytes) => ExprKind::Constant(Constant::Bytes(bytes)),
        Piece::Formatted(parts) => ExprKind::JoinedStr(parts),
    })
}

fn joined<'a>(arena: &'a Arena, pieces: &[Piece<'a>]) -> Result<Piece<'a>, &'static str> {
    let (mut texts, mut bytes, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for piece in pieces {
        match *piece {
            Piece::Text(text) => {
                texts.push(text);
                parts.push(StringPart::Text(text));
            }
            Piece::Bytes(own) => bytes.push(own),
            Piece::Formatted(own) => parts.extend(own),
        }
    }
    match bytes.len() {
        0 if texts.len() == pieces.len() => Ok(Piece::Text(arena.text(&texts.concat()))),
        0 => Ok(Piece::Formatted(arena.list(&parts))),
        count if count == pieces.len() => Ok(Piece::Bytes(arena.flattened(&bytes))),
        _ => Err("bytes cannot be joined to text"),
    }
}
