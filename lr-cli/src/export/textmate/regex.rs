//! Regular expressions over characters, and their spelling for Oniguruma, which TextMate grammars use.

use std::fmt;
use std::sync::LazyLock;

use lr_core::lexer::Pattern;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

pub(super) type Class = ClassUnicode;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Regex {
    One(Class),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Repeat),
    /// What reads nothing, in Oniguruma's syntax.
    Assertion(String),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Repeat {
    pub(super) body: Box<Regex>,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    pub(super) is_greedy: bool,
}

/// Written out, each of these has hundreds of ranges. A larger one comes before those that it includes.
static PROPERTIES: LazyLock<Vec<(String, Class)>> = LazyLock::new(|| {
    let names = ["ID_Continue", "XID_Continue", "Alphabetic", "ID_Start", "XID_Start", "L", "Ll", "Lu", "M", "N", "Nd"];
    let properties = names.into_iter().filter_map(|name| {
        let spelling = format!(r"\p{{{name}}}");
        let Regex::One(class) = Regex::from_hir(&regex_syntax::parse(&spelling).ok()?) else { return None };
        Some((spelling, class))
    });
    properties.collect()
});

pub(super) fn class_of(characters: &str) -> Class {
    Class::new(characters.chars().map(|own| ClassUnicodeRange::new(own, own)))
}

pub(super) fn intersects(one: &Class, other: &Class) -> bool {
    one.ranges().iter().any(|range| {
        let next = other.ranges().partition_point(|own| own.end() < range.start());
        other.ranges().get(next).is_some_and(|own| own.start() <= range.end())
    })
}

impl Regex {
    pub(super) fn new(pattern: &Pattern) -> Regex {
        let anchor = pattern.is_anchored().then(|| Regex::Assertion(r"\A".to_owned()));
        Regex::sequence(anchor.into_iter().chain([Regex::from_hir(pattern.expression())]))
    }

    fn from_hir(hir: &Hir) -> Regex {
        if let Some((body, is_negated)) = Pattern::lookahead(hir) {
            return Regex::ahead(&Regex::from_hir(body), is_negated);
        }
        match hir.kind() {
            HirKind::Empty => Regex::Sequence(Vec::new()),
            HirKind::Literal(hir::Literal(bytes)) => Regex::literal(&String::from_utf8_lossy(bytes)),
            HirKind::Class(hir::Class::Unicode(class)) => Regex::One(class.clone()),
            // An editor sees characters, so any byte beyond ASCII stands for all of those.
            HirKind::Class(hir::Class::Bytes(class)) => Regex::One(Class::new(class.iter().map(|range| {
                let end = if range.end().is_ascii() { range.end().into() } else { char::MAX };
                ClassUnicodeRange::new(range.start().min(0x80).into(), end)
            }))),
            HirKind::Look(Look::WordAscii | Look::WordUnicode) => Regex::Assertion(r"\b".to_owned()),
            HirKind::Look(_) => Regex::Assertion("$".to_owned()),
            HirKind::Capture(capture) => Regex::from_hir(&capture.sub),
            HirKind::Concat(parts) => Regex::sequence(parts.iter().map(Regex::from_hir)),
            HirKind::Alternation(choices) => Regex::choice(choices.iter().map(Regex::from_hir)),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let body = Regex::from_hir(sub);
                let body = if max.is_none() && *min <= 1 && *greedy { body.once() } else { body };
                Regex::Repeat(Repeat { body: Box::new(body), min: *min, max: *max, is_greedy: *greedy })
            }
        }
    }

    /// For the body of a loop, where `a+|b` does no more than `a|b`, and makes a failing match take exponential time.
    fn once(self) -> Regex {
        match self {
            Regex::Repeat(Repeat { body, min: 1, is_greedy: true, .. }) => *body,
            Regex::Choice(choices) => Regex::choice(choices.into_iter().map(Regex::once)),
            other => other,
        }
    }

    pub(super) fn literal(text: &str) -> Regex {
        Regex::sequence(text.chars().map(|own| Regex::One(class_of(own.encode_utf8(&mut [0; 4])))))
    }

    pub(super) fn ahead(body: &Regex, is_negated: bool) -> Regex {
        Regex::Assertion(format!("(?{}{body})", if is_negated { '!' } else { '=' }))
    }

    pub(super) fn sequence(parts: impl IntoIterator<Item = Regex>) -> Regex {
        let mut parts: Vec<Regex> = parts.into_iter().flat_map(|part| part.parts().to_vec()).collect();
        if parts.len() == 1 { parts.remove(0) } else { Regex::Sequence(parts) }
    }

    pub(super) fn choice(choices: impl IntoIterator<Item = Regex>) -> Regex {
        let mut choices: Vec<Regex> = choices.into_iter().flat_map(|own| own.choices().to_vec()).collect();
        if choices.len() == 1 { choices.remove(0) } else { Regex::Choice(choices) }
    }

    pub(super) fn parts(&self) -> &[Regex] {
        if let Regex::Sequence(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    pub(super) fn choices(&self) -> &[Regex] {
        if let Regex::Choice(choices) = self { choices } else { std::slice::from_ref(self) }
    }

    pub(super) fn as_character(&self) -> Option<char> {
        let Regex::One(class) = self else { return None };
        if let [only] = class.ranges() { Some(only.start()).filter(|&own| own == only.end()) } else { None }
    }

    pub(super) fn may_be_empty(&self) -> bool {
        match self {
            Regex::One(_) => false,
            Regex::Sequence(parts) => parts.iter().all(Regex::may_be_empty),
            Regex::Choice(choices) => choices.iter().any(Regex::may_be_empty),
            Regex::Repeat(repeat) => repeat.min == 0 || repeat.body.may_be_empty(),
            Regex::Assertion(_) => true,
        }
    }

    /// The characters that a match can have at some place.
    pub(super) fn characters(&self, place: Place) -> Class {
        let mut inner: Vec<&Regex> = match self {
            Regex::One(class) => return class.clone(),
            Regex::Sequence(inner) | Regex::Choice(inner) => inner.iter().collect(),
            Regex::Repeat(repeat) => vec![&repeat.body],
            Regex::Assertion(_) => Vec::new(),
        };
        if place == Place::Last {
            inner.reverse();
        }
        if place != Place::Any && matches!(self, Regex::Sequence(_)) {
            inner.truncate(inner.iter().take_while(|part| part.may_be_empty()).count() + 1);
        }
        Class::new(inner.into_iter().flat_map(|own| own.characters(place).ranges().to_vec()))
    }

    pub(super) fn may_have(&self, place: Place, characters: &str) -> bool {
        intersects(&self.characters(place), &class_of(characters))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    First,
    Last,
    Any,
}

/// It makes no captures.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Regex::One(class) => match self.as_character() {
                Some(character) => f.write_str(&escaped(character, r"\.+*?()|[]{}^$")),
                None => f.write_str(&bracketed(class)),
            },
            Regex::Assertion(text) => f.write_str(text),
            Regex::Sequence(parts) => parts.iter().try_for_each(|part| match part {
                Regex::Choice(_) => write!(f, "(?:{part})"),
                _ => write!(f, "{part}"),
            }),
            Regex::Choice(choices) if choices.is_empty() => f.write_str("(?!)"),
            Regex::Choice(choices) => f.write_str(&choices.iter().map(Regex::to_string).collect::<Vec<_>>().join("|")),
            // Oniguruma refuses to repeat an assertion, and takes `{n}?` to mean that all is optional.
            Regex::Repeat(Repeat { body, min: 0, .. }) if matches!(**body, Regex::Assertion(_)) => Ok(()),
            Regex::Repeat(Repeat { body, min, max, is_greedy }) => {
                if matches!(**body, Regex::One(_)) { write!(f, "{body}") } else { write!(f, "(?:{body})") }?;
                match (min, max) {
                    (0, Some(1)) => f.write_str("?"),
                    (0, None) => f.write_str("*"),
                    (1, None) => f.write_str("+"),
                    (_, None) => write!(f, "{{{min},}}"),
                    (_, Some(max)) if min == max => return write!(f, "{{{min}}}"),
                    (_, Some(max)) => write!(f, "{{{min},{max}}}"),
                }?;
                f.write_str(if *is_greedy { "" } else { "?" })
            }
        }
    }
}

fn bracketed(class: &Class) -> String {
    let mut rest = class.clone();
    let is_negated = rest.ranges().last().is_some_and(|last| last.end() == char::MAX);
    if is_negated {
        rest.negate();
    }
    if rest.ranges().is_empty() {
        return if is_negated { r"[\s\S]" } else { r"[^\s\S]" }.to_owned();
    }
    let whole = rest.clone();
    let mut text = if is_negated { "[^" } else { "[" }.to_owned();
    for (spelling, property) in PROPERTIES.iter().filter(|_| whole.ranges().len() > 50) {
        let mut outside = property.clone();
        outside.difference(&whole);
        if outside.ranges().is_empty() && intersects(property, &rest) {
            rest.difference(property);
            text += spelling;
        }
    }
    for range in rest.iter() {
        let [start, end] = [range.start(), range.end()].map(|own| escaped(own, r"\[]^-&"));
        text += &match range.len() {
            1 => start,
            2 => start + &end,
            _ => format!("{start}-{end}"),
        };
    }
    text + "]"
}

fn escaped(character: char, special: &str) -> String {
    match character {
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    }
}
