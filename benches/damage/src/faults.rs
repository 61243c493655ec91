//! The kinds of damage. Their places come from a valid file's tree and text, so they suit any language.

use std::ops::Range;

use fastrand::Rng;

use crate::edit::Edit;
use crate::tokens::Token;
use crate::valid::Valid;

const PUNCTUATION: [&str; 7] = ["(", ")", "[", "]", ",", ";", ":"];
const QUOTES: [char; 3] = ['"', '\'', '`'];

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// A `}`, or a closing word such as `end`, is deleted.
    Closer,
    /// A `{` is deleted.
    Opener,
    /// One of `PUNCTUATION` is deleted.
    Punctuation,
    /// Two neighbouring letters of a keyword are swapped.
    Keyword,
    /// A line is cut short.
    Cut,
    /// A closing quote is deleted.
    Quote,
    /// One to three lines become a merge conflict.
    Conflict,
    /// A token of the file is put between two others.
    Stray,
}

impl Fault {
    pub const ALL: [Fault; 8] = [
        Fault::Closer,
        Fault::Opener,
        Fault::Punctuation,
        Fault::Keyword,
        Fault::Cut,
        Fault::Quote,
        Fault::Conflict,
        Fault::Stray,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Fault::Closer => "closer",
            Fault::Opener => "opener",
            Fault::Punctuation => "punctuation",
            Fault::Keyword => "keyword",
            Fault::Cut => "cut",
            Fault::Quote => "quote",
            Fault::Conflict => "conflict",
            Fault::Stray => "stray",
        }
    }

    /// A merge conflict may have an error for each marker.
    pub fn allowed_errors(self) -> usize {
        if self == Fault::Conflict { 3 } else { 1 }
    }

    /// Damage at one of `tokens`, or `None` if this try found no place. The text may still parse.
    pub fn draw(self, valid: &Valid<'_>, tokens: &[Token], random: &mut Rng) -> Option<Edit> {
        let places: Vec<&Token> = tokens.iter().filter(|token| self.suits(valid, token)).collect();
        let token = random.choice(places)?;
        match self {
            Fault::Closer | Fault::Opener | Fault::Punctuation => Some(Edit::deleting(token.range.clone())),
            Fault::Keyword => Some(swap_letters(valid, token, random)),
            Fault::Cut => cut_line(&valid.file.text, token.range.start, random),
            Fault::Quote => Some(Edit::deleting(token.range.end - 1..token.range.end)),
            Fault::Conflict => merge_conflict(valid, token.range.start, random),
            Fault::Stray => stray_token(valid, token, random),
        }
    }

    fn suits(self, valid: &Valid<'_>, token: &Token) -> bool {
        let text = valid.text_of(token);
        let is_keyword = token.is_literal && text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_alphabetic());
        match self {
            Fault::Closer => text == "}" || is_keyword && token.ends_construct,
            Fault::Opener => text == "{",
            Fault::Punctuation => token.is_literal && PUNCTUATION.contains(&text),
            Fault::Keyword => is_keyword,
            Fault::Cut | Fault::Conflict => begins_line(&valid.file.text, token.range.start),
            Fault::Quote => QUOTES.iter().any(|&quote| {
                // A string is one token, or else a construct whose quotes are literals.
                let Some(before) = text.strip_suffix(quote) else { return false };
                if token.is_literal { token.ends_construct } else { before.contains(quote) }
            }),
            Fault::Stray => true,
        }
    }
}

fn swap_letters(valid: &Valid<'_>, keyword: &Token, random: &mut Rng) -> Edit {
    let mut letters: Vec<char> = valid.text_of(keyword).chars().collect();
    let second = random.usize(1..letters.len());
    letters.swap(second - 1, second);
    Edit { range: keyword.range.clone(), text: letters.into_iter().collect() }
}

/// Keeps at least the character at `start`.
fn cut_line(text: &str, start: usize, random: &mut Rng) -> Option<Edit> {
    let line = text[start..].lines().next()?;
    let cuts: Vec<usize> = line.char_indices().skip(1).map(|(offset, _)| start + offset).collect();
    Some(Edit::deleting(random.choice(cuts)?..start + line.len()))
}

fn merge_conflict(valid: &Valid<'_>, offset: usize, random: &mut Rng) -> Option<Edit> {
    let text = &valid.file.text;
    let start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
    let lines = text[start..].split_inclusive('\n').take(random.usize(1..=3));
    let range = start..start + lines.map(str::len).sum::<usize>();
    let ours = Some(&text[range.clone()]).filter(|ours| ours.ends_with('\n'))?;
    let theirs = slightly_changed(valid, range.clone(), random)?;
    Some(Edit { range, text: format!("<<<<<<< HEAD\n{ours}=======\n{theirs}>>>>>>> feature\n") })
}

/// The text of `lines`, with one name, number or string changed at its last letter or digit.
fn slightly_changed(valid: &Valid<'_>, lines: Range<usize>, random: &mut Rng) -> Option<String> {
    let places = valid.tokens.iter().filter(|token| !token.is_literal).filter_map(|token| {
        let last = valid.text_of(token).rfind(|character: char| character.is_ascii_alphanumeric())?;
        Some(token.range.start + last).filter(|offset| lines.contains(offset))
    });
    let place = random.choice(places.collect::<Vec<_>>())? - lines.start;
    let mut changed = valid.file.text[lines].to_owned();
    match changed.as_bytes()[place] {
        b'1' => changed.replace_range(place..=place, "2"),
        b'0'..=b'9' => changed.replace_range(place..=place, "1"),
        letter => changed.insert(place, letter.into()),
    }
    Some(changed)
}

/// Blanks keep the stray token apart from its neighbours, but never change a line's indentation.
fn stray_token(valid: &Valid<'_>, neighbour: &Token, random: &mut Rng) -> Option<Edit> {
    let stray = valid.text_of(random.choice(&valid.tokens)?);
    let offset = if random.bool() { neighbour.range.start } else { neighbour.range.end };
    let is_between_tokens = valid.tokens.first()?.range.start < offset && offset < valid.tokens.last()?.range.end;
    let (before, after) = valid.file.text.split_at(offset);
    let left = if before.ends_with(char::is_whitespace) { "" } else { " " };
    let right = if after.starts_with(char::is_whitespace) { "" } else { " " };
    is_between_tokens.then(|| Edit { range: offset..offset, text: [left, stray, right].concat() })
}

fn begins_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}
