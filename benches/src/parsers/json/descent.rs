//! Recursive descent, and a lexer tuned by hand.

use super::language::{Token, Value};
use crate::parsers::contestant::Peeked;

pub fn value<'a>(tokens: &mut Peeked<Token<'a>, impl Iterator<Item = Result<Token<'a>, ()>>>) -> Option<Value<'a>> {
    Some(match tokens.take()? {
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Number(number) => Value::Number(number),
        Token::Text(text) => Value::Text(text),
        Token::LeftBracket if matches!(tokens.token, Some(Token::RightBracket)) => {
            tokens.take().map(|_| Value::Array(Vec::new()))?
        }
        Token::LeftBrace if matches!(tokens.token, Some(Token::RightBrace)) => {
            tokens.take().map(|_| Value::Object(Vec::new()))?
        }
        Token::LeftBracket => {
            let mut items = Vec::with_capacity(4);
            loop {
                items.push(value(tokens)?);
                match tokens.take()? {
                    Token::Comma => {}
                    Token::RightBracket => break Value::Array(items),
                    _ => return None,
                }
            }
        }
        Token::LeftBrace => {
            let mut members = Vec::with_capacity(4);
            loop {
                let (Token::Text(key), Token::Colon) = (tokens.take()?, tokens.take()?) else { return None };
                members.push((key, value(tokens)?));
                match tokens.take()? {
                    Token::Comma => {}
                    Token::RightBrace => break Value::Object(members),
                    _ => return None,
                }
            }
        }
        _ => return None,
    })
}

pub struct Lexer<'a> {
    pub input: &'a str,
    pub position: usize,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Result<Token<'a>, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let bytes = self.input.as_bytes();
        let mut start = self.position;
        while matches!(bytes.get(start)?, b' ' | b'\t' | b'\r' | b'\n') {
            start += 1;
        }
        let word =
            |word: &str, token| bytes[start..].starts_with(word.as_bytes()).then_some((token, start + word.len()));
        let scanned = match bytes[start] {
            b'[' => Some((Token::LeftBracket, start + 1)),
            b']' => Some((Token::RightBracket, start + 1)),
            b'{' => Some((Token::LeftBrace, start + 1)),
            b'}' => Some((Token::RightBrace, start + 1)),
            b',' => Some((Token::Comma, start + 1)),
            b':' => Some((Token::Colon, start + 1)),
            b'n' => word("null", Token::Null),
            b't' => word("true", Token::True),
            b'f' => word("false", Token::False),
            b'"' => string_end(bytes, start + 1).map(|end| (Token::Text(&self.input[start..end]), end)),
            _ => number_end(bytes, start).map(|end| (Token::Number(&self.input[start..end]), end)),
        };
        Some(scanned.ok_or(()).map(|(token, end)| {
            self.position = end;
            token
        }))
    }
}

#[inline(always)]
fn number_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    let digits = |from: usize| {
        Some(from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count()).filter(|&end| end > from)
    };
    at += usize::from(bytes[at] == b'-');
    at = if bytes.get(at) == Some(&b'0') { at + 1 } else { digits(at)? };
    if bytes.get(at) == Some(&b'.') {
        at = digits(at + 1)?;
    }
    if matches!(bytes.get(at), Some(b'e' | b'E')) {
        at = digits(at + 1 + usize::from(matches!(bytes.get(at + 1), Some(b'+' | b'-'))))?;
    }
    Some(at)
}

#[inline(always)]
fn string_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    loop {
        while let Some(&chunk) = bytes[at..].first_chunk() {
            let word = u64::from_le_bytes(chunk);
            let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES * 0x80);
            let special = below(word, 0x20) | below(word ^ (ONES * 0x22), 1) | below(word ^ (ONES * 0x5C), 1);
            at += special.trailing_zeros() as usize / 8;
            if special != 0 {
                break;
            }
        }
        at += match bytes[at..] {
            [b'"', ..] => return Some(at + 1),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'u', a, b, c, d, ..] if [a, b, c, d].iter().all(u8::is_ascii_hexdigit) => 6,
            [] | [b'\\' | 0..=0x1F, ..] => return None,
            _ => 1,
        };
    }
}
