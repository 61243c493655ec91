//! Reads ANTLR's literals and sets, and spells characters for a pattern.

const SURROGATES: std::ops::RangeInclusive<u32> = 0xD800..=0xDFFF;

/// The code points of a literal, given with its quotes.
pub(super) fn literal(quoted: &str) -> Result<Vec<u32>, String> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut points: Vec<u32> = Vec::new();
    while !rest.is_empty() {
        match (code_point(&mut rest)?, points.last_mut()) {
            (low @ 0xDC00..=0xDFFF, Some(high @ 0xD800..=0xDBFF)) => {
                *high = 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (point, _) => points.push(point),
        }
    }
    Ok(points)
}

/// A set, given with its brackets, as the inside of a class of a pattern.
pub(super) fn set(bracketed: &str) -> Result<String, String> {
    let mut rest = &bracketed[1..bracketed.len() - 1];
    let mut class = String::new();
    while !rest.is_empty() {
        if let Some(end) = rest.find('}').filter(|_| rest.starts_with("\\p{") || rest.starts_with("\\P{")) {
            let (property, after) = rest.split_at(end + 1);
            regex_syntax::parse(property).map_err(|_| format!("patterns have no Unicode property `{property}`"))?;
            class += property;
            rest = after;
            continue;
        }
        let first = code_point(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            rest = after;
            last = code_point(&mut rest)?;
        }
        class += &range(first, last)?;
    }
    Ok(class)
}

/// As the inside of a class. Text in Rust has no surrogates, so they are left out.
pub(super) fn range(first: u32, last: u32) -> Result<String, String> {
    if first > last {
        return Err("this range is empty, as its end comes before its start".to_owned());
    }
    let first = if SURROGATES.contains(&first) { SURROGATES.end() + 1 } else { first };
    let last = if SURROGATES.contains(&last) { SURROGATES.start() - 1 } else { last };
    Ok(match char::from_u32(first).zip(char::from_u32(last)) {
        Some((first, last)) if first == last => in_class(first),
        Some((first, last)) if first < last => format!("{}-{}", in_class(first), in_class(last)),
        _ => String::new(),
    })
}

pub(super) fn in_class(character: char) -> String {
    escaped(character, "\\[]^-&~")
}

pub(super) fn outside_class(character: char) -> String {
    escaped(character, "\\.+*?()|[]{}^$")
}

fn escaped(character: char, special: &str) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        _ if character == ' ' || character.is_ascii_graphic() || character.is_alphabetic() && character < '\u{530}' => {
            character.to_string()
        }
        _ => format!("\\u{{{:X}}}", u32::from(character)),
    }
}

/// Takes one character or escape off the front.
fn code_point(text: &mut &str) -> Result<u32, String> {
    let mut characters = text.chars();
    let character = match characters.next().unwrap_or_default() {
        '\\' => match characters.next().unwrap_or('\\') {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{C}',
            'u' => return unicode_escape(text).ok_or_else(|| "expected `\\uXXXX` or `\\u{X…}` in this".to_owned()),
            other if other.is_ascii_alphanumeric() => return Err(format!("`\\{other}` is no escape of ANTLR's")),
            other => other,
        },
        plain => plain,
    };
    *text = characters.as_str();
    Ok(character.into())
}

fn unicode_escape(text: &mut &str) -> Option<u32> {
    let digits;
    (digits, *text) = match text[2..].strip_prefix('{') {
        Some(rest) => rest.split_once('}')?,
        None => text[2..].split_at_checked(4)?,
    };
    u32::from_str_radix(digits, 16).ok().filter(|&point| point <= char::MAX.into())
}
