//! The parts of Lua's strings and comments that a regular expression cannot do.

use std::borrow::Cow;

/// Finishes a long string, whose opening bracket, such as `[==[`, has been matched.
pub fn long_bracket(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = &opening[1..opening.len() - 1];
    let closes = |after: &[u8]| after.strip_prefix(level).is_some_and(|after| after.starts_with(b"]"));
    (0..rest.len()).find(|&at| rest[at] == b']' && closes(&rest[at + 1..])).map(|at| at + opening.len())
}

/// Finishes a comment, whose `--` has been matched.
pub fn comment(_: &[u8], rest: &[u8]) -> Option<usize> {
    if let Some(after) = rest.strip_prefix(b"[") {
        let level = after.iter().take_while(|&&byte| byte == b'=').count();
        if after.get(level) == Some(&b'[') {
            let (opening, rest) = rest.split_at(level + 2);
            return Some(opening.len() + long_bracket(opening, rest)?);
        }
    }
    Some(rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len()))
}

/// What follows a line break, which is `\n`, `\r` or both in either order.
fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\n' | b'\r', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// The value of a long string: no first line break, and `\n` for the others.
pub fn long_value(token: &[u8]) -> Cow<'_, [u8]> {
    let bracket = 2 + token[1..].iter().take_while(|&&byte| byte == b'=').count();
    let body = &token[bracket..token.len() - bracket];
    let mut rest = after_line_break(body).unwrap_or(body);
    if !rest.contains(&b'\r') {
        return rest.into();
    }
    let mut value = Vec::new();
    while let [byte, others @ ..] = rest {
        value.push(if *byte == b'\r' { b'\n' } else { *byte });
        rest = after_line_break(rest).unwrap_or(others);
    }
    value.into()
}

/// The value of a quoted string. The token's pattern has checked the form of its escapes.
pub fn short_value(token: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(rest.into());
    }
    let mut value = Vec::new();
    while let [byte, others @ ..] = rest {
        rest = others;
        if *byte == b'\\' {
            unescape(&mut rest, &mut value)?;
        } else {
            value.push(*byte);
        }
    }
    Ok(value.into())
}

fn unescape(rest: &mut &[u8], value: &mut Vec<u8>) -> Result<(), &'static str> {
    if let Some(after) = after_line_break(rest) {
        *rest = after;
        value.push(b'\n');
        return Ok(());
    }
    let kind = rest[0];
    *rest = &rest[usize::from(!kind.is_ascii_digit())..];
    match kind {
        b'0'..=b'9' | b'x' => {
            let code = if kind == b'x' { number(rest, 16, 2) } else { number(rest, 10, 3) };
            value.push(code.try_into().map_err(|_| "a decimal escape can be at most 255")?);
        }
        b'u' => {
            *rest = &rest[1..];
            let code =
                i32::try_from(number(rest, 16, usize::MAX)).map_err(|_| "a `\\u` escape can be at most 7FFFFFFF")?;
            *rest = &rest[1..];
            push_utf8(code, value);
        }
        b'z' => *rest = &rest[rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count()..],
        _ => value.push(b"abtnvfr".iter().zip(7..).find(|entry| *entry.0 == kind).map_or(kind, |entry| entry.1)),
    }
    Ok(())
}

/// Reads up to `most` digits.
fn number(rest: &mut &[u8], radix: u32, most: usize) -> u32 {
    let digits = rest.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    *rest = &rest[digits.clone().count()..];
    digits.fold(0u32, |number, digit| number.saturating_mul(radix).saturating_add(digit))
}

/// Lua takes the original UTF-8, which has up to six bytes.
fn push_utf8(code: i32, value: &mut Vec<u8>) {
    let more = [0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000].iter().filter(|&&limit| code >= limit).count();
    let marker = if more == 0 { 0 } else { 0xFF << (7 - more) };
    value.push(marker | (code >> (6 * more)) as u8);
    value.extend((0..more).rev().map(|place| 0x80 | (code >> (6 * place) & 0x3F) as u8));
}
