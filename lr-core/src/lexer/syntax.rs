//! Parses the `regex` crate's syntax, with `(?=…)`, `(?!…)` and `(?&Name)` added.
//!
//! regex-syntax refuses each of those, and says where it is. It is then respelt as `(?:…)`, which
//! moves nothing, and once all parses that group becomes a capture with a number of its own.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::error::PatternError;

/// In bytes, with the named patterns written out.
const MAX_EXPANDED_LENGTH: usize = 100_000;
const MAX_DEPTH: usize = 250;
const MAX_EXTENSIONS: usize = 1000;

// The numbers of the captures. Those of the named patterns count down from the last.
const LOOKAHEAD: u32 = u32::MAX;
const NEGATED_LOOKAHEAD: u32 = u32::MAX - 1;
const FIRST_NAMED: u32 = u32::MAX - 2;

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// A `str`.
    Text,
    /// Any bytes. As in `regex::bytes`, a class matches UTF-8 unless `(?-u)` is in force.
    Bytes,
}

/// A regular expression, with the named patterns that it uses written out.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    pub(super) hir: Hir,
    /// It has a `\A`, which in `hir` looks like `^`.
    pub(super) has_input_anchor: bool,
    length: usize,
}

/// `(?=body)` or `(?!body)`.
#[derive(Clone, Copy)]
pub(super) struct Lookahead<'a> {
    pub(super) body: &'a Hir,
    pub(super) is_negated: bool,
}

impl<'a> Lookahead<'a> {
    pub(super) fn of(hir: &'a Hir) -> Option<Self> {
        let HirKind::Capture(Capture { index, sub, .. }) = hir.kind() else { return None };
        (*index > FIRST_NAMED).then_some(Lookahead { body: sub, is_negated: *index == NEGATED_LOOKAHEAD })
    }
}

/// The groups that regex-syntax does not know.
#[derive(Default)]
struct Extensions<'a> {
    /// Where each begins, and the number of its capture.
    groups: Vec<(usize, u32)>,
    names: Vec<&'a str>,
}

pub(super) fn names_in(source: &str) -> Vec<&str> {
    let mut extensions = Extensions::default();
    // The error is reported when the pattern is parsed in earnest.
    let _ = extensions.parse(source);
    extensions.names
}

pub(super) fn parse(
    source: &str,
    encoding: Encoding,
    named: &[(String, Expression)],
) -> Result<Expression, PatternError> {
    let mut extensions = Extensions::default();
    let mut ast = extensions.parse(source)?;
    extensions.number_groups(&mut ast);
    let mut translator = hir::translate::TranslatorBuilder::new().utf8(encoding == Encoding::Text).build();
    let mut hir = translator.translate(source, &ast).map_err(|error| invalid(source, error.kind(), error.span()))?;

    let find = |name: &&str| match named.iter().find(|(known, _)| known == name) {
        Some((_, expression)) => Ok(expression),
        None => Err(PatternError(format!("there is no pattern named `{name}`"))),
    };
    let used: Vec<&Expression> = extensions.names.iter().map(find).collect::<Result<_, _>>()?;
    let length = source.len() + used.iter().map(|piece| piece.length).sum::<usize>();
    if !used.is_empty() {
        let too_large = PatternError(format!(
            "with its named patterns written out, this one is over the limit of {MAX_EXPANDED_LENGTH} bytes, \
             or of {MAX_DEPTH} levels of nesting"
        ));
        if length > MAX_EXPANDED_LENGTH {
            return Err(too_large);
        }
        hir = substitute(hir, &used);
        if depth(&hir) > MAX_DEPTH {
            return Err(too_large);
        }
    }
    let has_input_anchor = has_input_anchor(&ast) || used.iter().any(|piece| piece.has_input_anchor);
    Ok(Expression { hir, has_input_anchor, length })
}

impl<'a> Extensions<'a> {
    fn parse(&mut self, source: &'a str) -> Result<Ast, PatternError> {
        let mut respelt = source.to_owned();
        while self.groups.len() <= MAX_EXTENSIONS {
            let error = match ast::parse::Parser::new().parse(&respelt) {
                Ok(ast) => return Ok(ast),
                Err(error) => error,
            };
            let (start, end) = (error.span().start.offset, error.span().end.offset);
            let (group, number) = match (error.kind(), &source[start..end]) {
                (ast::ErrorKind::UnsupportedLookAround, "(?=") => (start, LOOKAHEAD),
                (ast::ErrorKind::UnsupportedLookAround, "(?!") => (start, NEGATED_LOOKAHEAD),
                (ast::ErrorKind::UnsupportedLookAround, "(?<=" | "(?<!") => {
                    return Err(invalid(source, "a pattern cannot look at the text before it", error.span()));
                }
                (ast::ErrorKind::FlagUnrecognized, "&") if source[..start].ends_with("(?") => {
                    let name = source[end..].split_once(')').map_or("", |(name, _)| name);
                    if name.is_empty() || !name.chars().all(regex_syntax::is_word_character) {
                        return Err(invalid(source, "a named pattern is used as `(?&Name)`", error.span()));
                    }
                    respelt.replace_range(end..end + name.len(), &"n".repeat(name.len()));
                    self.names.push(name);
                    (start - "(?".len(), FIRST_NAMED - (self.names.len() as u32 - 1))
                }
                (problem, _) => return Err(invalid(source, problem, error.span())),
            };
            respelt.replace_range(group..group + "(?:".len(), "(?:");
            self.groups.push((group, number));
        }
        Err(PatternError(format!("this pattern is over the limit of {MAX_EXTENSIONS} lookaheads and named patterns")))
    }

    fn number_groups(&self, ast: &mut Ast) {
        match ast {
            Ast::Group(group) => {
                if let Some(&(_, number)) = self.groups.iter().find(|(start, _)| *start == group.span.start.offset) {
                    group.kind = ast::GroupKind::CaptureIndex(number);
                }
                self.number_groups(&mut group.ast);
            }
            Ast::Repetition(repetition) => self.number_groups(&mut repetition.ast),
            Ast::Alternation(choices) => choices.asts.iter_mut().for_each(|choice| self.number_groups(choice)),
            Ast::Concat(parts) => parts.asts.iter_mut().for_each(|part| self.number_groups(part)),
            _ => {}
        }
    }
}

fn has_input_anchor(ast: &Ast) -> bool {
    match ast {
        Ast::Assertion(assertion) => assertion.kind == ast::AssertionKind::StartText,
        Ast::Group(group) => has_input_anchor(&group.ast),
        Ast::Repetition(repetition) => has_input_anchor(&repetition.ast),
        Ast::Alternation(choices) => choices.asts.iter().any(has_input_anchor),
        Ast::Concat(parts) => parts.asts.iter().any(has_input_anchor),
        _ => false,
    }
}

fn substitute(hir: Hir, used: &[&Expression]) -> Hir {
    let inside = |sub: Box<Hir>| Box::new(substitute(*sub, used));
    let each = |parts: Vec<Hir>| parts.into_iter().map(|part| substitute(part, used)).collect();
    match hir.into_kind() {
        HirKind::Capture(capture) => match FIRST_NAMED.checked_sub(capture.index).and_then(|n| used.get(n as usize)) {
            Some(piece) => piece.hir.clone(),
            None => Hir::capture(Capture { sub: inside(capture.sub), ..capture }),
        },
        HirKind::Repetition(repetition) => {
            Hir::repetition(hir::Repetition { sub: inside(repetition.sub), ..repetition })
        }
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Hir::alternation(each(choices)),
        HirKind::Literal(literal) => Hir::literal(literal.0),
        HirKind::Class(class) => Hir::class(class),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Empty => Hir::empty(),
    }
}

fn depth(hir: &Hir) -> usize {
    1 + hir.kind().subs().iter().map(depth).max().unwrap_or(0)
}

fn invalid(source: &str, problem: impl std::fmt::Display, span: &ast::Span) -> PatternError {
    let column = source[..span.start.offset].chars().count() + 1;
    let part = &source[span.start.offset..span.end.offset];
    let quoted = if part.is_empty() { String::new() } else { format!("`{part}`, ") };
    PatternError(format!("invalid pattern: {problem} ({quoted}at character {column})"))
}

/// The members of a class that this crate has written.
pub(super) fn characters(class: &str) -> ClassUnicode {
    match regex_syntax::parse(class).expect("the class is valid").into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        // A class of one character is parsed as a literal.
        HirKind::Literal(one) => ClassUnicode::new([ClassUnicodeRange::new(one.0[0].into(), one.0[0].into())]),
        _ => unreachable!("`{class}` is a class"),
    }
}
