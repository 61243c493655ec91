//! Parses and checks one token pattern.

use std::fmt;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// A `str`.
    Text,
    /// Any bytes. As in `regex::bytes`, a class matches UTF-8 unless `(?-u)` is in force.
    Bytes,
}

/// In ascending order of who wins at equal length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Regex,
    FoldedLiteral,
    Literal,
    Anchored,
}

/// A set of non-empty strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) hir: Hir,
    pub(super) kind: Kind,
}

/// Why a pattern cannot be a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(String);

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PatternError {}

impl Pattern {
    /// Parses the syntax of the `regex` crate. Lazy repetitions are refused, and so are all
    /// assertions but a leading `\A`, which means the start of the input.
    pub fn regex(source: &str, encoding: Encoding) -> Result<Pattern, PatternError> {
        let mut parser = regex_syntax::ParserBuilder::new().utf8(encoding == Encoding::Text).build();
        let hir = parser.parse(source).map_err(|error| syntax_error(source, &error))?;
        let pattern = match hir.kind() {
            HirKind::Concat(parts) if source.contains(r"\A") && parts[0] == Hir::look(Look::Start) => {
                Pattern { hir: Hir::concat(parts[1..].to_vec()), kind: Kind::Anchored }
            }
            _ => Pattern { hir, kind: Kind::Regex },
        };
        let problem = if !pattern.hir.properties().look_set().is_empty() {
            "a token pattern cannot use `^`, `$`, `\\b` or other assertions, apart from a leading `\\A`\n\
             help: the longest match wins, so a keyword needs no word boundary"
        } else if has_lazy_repetition(&pattern.hir) {
            "a token pattern cannot use a lazy repetition such as `*?`, as the longest match always wins\n\
             help: exclude the terminator, as in `\"[^\"]*\"`, or find the token's end with `#[finish(function)]`"
        } else if matches_empty(&pattern.hir) {
            "this pattern matches the empty string\nhelp: a token needs at least one character; try `+` in place of `*`"
        } else {
            return Ok(pattern);
        };
        Err(PatternError(problem.to_owned()))
    }

    /// Exactly these bytes, which for [`Encoding::Text`] must be UTF-8. With `ignore_case`, UTF-8
    /// also matches in any simple case folding, and other bytes in either ASCII case.
    pub fn literal(bytes: &[u8], ignore_case: bool, encoding: Encoding) -> Result<Pattern, PatternError> {
        let text = std::str::from_utf8(bytes);
        if bytes.is_empty() {
            return Err(PatternError("a literal cannot be empty".to_owned()));
        }
        if text.is_err() && encoding == Encoding::Text {
            return Err(PatternError("this literal is not UTF-8, so the parser needs `#[bytes]`".to_owned()));
        }
        if !ignore_case {
            return Ok(Pattern { hir: Hir::literal(bytes), kind: Kind::Literal });
        }
        let parts = match text {
            Ok(text) => text.chars().map(fold_char).collect(),
            Err(_) => bytes.iter().copied().map(fold_byte).collect(),
        };
        Ok(Pattern { hir: Hir::concat(parts), kind: Kind::FoldedLiteral })
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal | Kind::FoldedLiteral)
    }
}

fn fold_char(letter: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn fold_byte(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

fn syntax_error(source: &str, error: &regex_syntax::Error) -> PatternError {
    let (problem, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        other => return PatternError(format!("invalid pattern: {other}")),
    };
    let column = source[..span.start.offset].chars().count() + 1;
    let part = &source[span.start.offset..span.end.offset];
    let quoted = if part.is_empty() { String::new() } else { format!("`{part}`, ") };
    PatternError(format!("invalid pattern: {problem} ({quoted}at character {column})"))
}

// The parser limits nesting, so these recursions are shallow.
fn has_lazy_repetition(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy && repetition.max != Some(repetition.min))
        || hir.kind().subs().iter().any(has_lazy_repetition)
}

fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
        sequence => sequence.subs().iter().all(matches_empty),
    }
}
