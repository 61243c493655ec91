//! Writes the built-in lexer for a tool whose rules are ranked, with the priorities that keep their ranks.

use std::ops::Range;

use lr_core::GrammarBuilder;
use lr_core::lexer::{Encoding, Lexer, LexerError, NamedPatterns, Outcome, Rule};

use super::comments::Notes;
use super::patterns;
use super::writer::{Writer, wrap};

#[derive(Clone)]
pub(crate) enum Definition {
    Literal(String),
    /// A name and a pattern.
    Token(String, String),
    Skip(String),
    NamedSkip(String, String),
    /// A piece that the others use.
    Pattern(String, String),
}

#[derive(Clone)]
pub(crate) struct LexerRule {
    pub(crate) notes: Notes,
    pub(crate) attributes: Vec<String>,
    pub(crate) definition: Definition,
    /// Of two matches of equal length, that of lower rank wins.
    pub(crate) rank: usize,
    /// 0 is `main`.
    pub(crate) modes: Vec<usize>,
    /// A literal that only the rules mention needs no line.
    pub(crate) is_implicit: bool,
    pub(crate) origin: Range<usize>,
}

impl LexerRule {
    /// One in `main`, without comments or attributes.
    pub(crate) fn plain(definition: Definition, rank: usize, origin: Range<usize>) -> LexerRule {
        LexerRule {
            notes: Notes::default(),
            attributes: Vec::new(),
            definition,
            rank,
            modes: vec![0],
            is_implicit: false,
            origin,
        }
    }

    fn is_ranked(&self) -> bool {
        !matches!(self.definition, Definition::Literal(_) | Definition::Pattern(..))
    }

    fn is_literal(&self) -> bool {
        matches!(self.definition, Definition::Literal(_))
    }

    /// As a pattern even if it is a literal, so that only its priority ranks it.
    fn compiled(&self, index: usize, priority: usize, named: &NamedPatterns) -> Option<Rule> {
        let source = match &self.definition {
            Definition::Literal(text) => &regex_syntax::escape(text),
            Definition::Token(_, pattern)
            | Definition::Skip(pattern)
            | Definition::NamedSkip(_, pattern)
            | Definition::Pattern(_, pattern) => pattern,
        };
        // Skips that do the same cannot tie.
        let is_plain_skip = matches!(self.definition, Definition::Skip(_)) && self.attributes.is_empty();
        let outcome = if is_plain_skip { Outcome::Skip } else { Outcome::Action(index) };
        let rule = Rule::new(named.regex(source).ok()?, outcome);
        Some(rule.in_modes(self.modes.clone()).with_priority(priority as i32))
    }

    /// Whether it can share a `literal` line with the rule before it.
    fn continues(&self, previous: &LexerRule) -> bool {
        let is_bare = |rule: &LexerRule| rule.is_literal() && rule.attributes.is_empty() && rule.notes.after.is_none();
        is_bare(self) && is_bare(previous) && self.notes.before.is_empty()
    }
}

/// `modes` names those after `main`, and `named` has the pieces that the rules use.
pub(crate) fn write(rules: &[LexerRule], modes: &[String], named: &NamedPatterns, out: &mut Writer) {
    let patterns: Vec<&LexerRule> = rules.iter().filter(|rule| rule.is_ranked()).collect();
    let boundaries = boundaries(&patterns, named);
    let lexer = build(patterns.iter().copied(), named, |rule| priority(rule, &boundaries)).and_then(Result::ok);
    let needs_priority = |rule: &LexerRule| {
        let index = patterns.iter().position(|&pattern| std::ptr::eq(pattern, rule));
        index.is_some_and(|index| lexer.as_ref().is_none_or(|lexer| lexer.is_ranked_by_priority(index)))
    };
    for mode in 0..=modes.len() {
        out.line("");
        if mode > 0 {
            out.open(&format!("mode {}", modes[mode - 1]));
        }
        let written: Vec<&LexerRule> =
            rules.iter().filter(|rule| rule.modes.contains(&mode) && !rule.is_implicit).collect();
        for line in written.chunk_by(|previous, next| next.continues(previous)) {
            let rule = line[0];
            let literals = line.iter().filter_map(|rule| match &rule.definition {
                Definition::Literal(text) => Some(format!("{text:?}")),
                _ => None,
            });
            let code = match &rule.definition {
                Definition::Literal(_) => format!("literal {};", wrap(&literals.collect::<Vec<_>>())),
                Definition::Token(name, pattern) => format!("token {name} = {};", patterns::quoted(pattern)),
                Definition::Skip(pattern) => format!("skip {};", patterns::quoted(pattern)),
                Definition::NamedSkip(name, pattern) => format!("skip {name} = {};", patterns::quoted(pattern)),
                Definition::Pattern(name, pattern) => format!("pattern {name} = {};", patterns::quoted(pattern)),
            };
            let priority = if needs_priority(rule) { priority(rule, &boundaries) } else { 0 };
            let priority = (priority > 0).then(|| format!("#[priority({priority})]"));
            let attributes: Vec<String> = rule.attributes.iter().cloned().chain(priority).collect();
            out.item(&rule.notes, &attributes, &code, rule.origin.clone());
        }
        if mode > 0 {
            out.close();
        }
    }
}

/// The indices of the rules that never match, because those of lower rank hide them.
pub(crate) fn unmatched(rules: &[LexerRule], named: &NamedPatterns) -> Vec<usize> {
    let last = rules.iter().map(|rule| rule.rank).max().unwrap_or(0);
    let Some(Ok(lexer)) = build(rules, named, |rule| last - rule.rank) else { return Vec::new() };
    (0..rules.len()).filter(|&index| lexer.sample(index).is_none()).collect()
}

/// `None` if a pattern is not valid.
fn build<'a>(
    rules: impl IntoIterator<Item = &'a LexerRule>,
    named: &NamedPatterns,
    priority: impl Fn(&LexerRule) -> usize,
) -> Option<Result<Lexer, Vec<LexerError>>> {
    let compiled = rules.into_iter().enumerate().map(|(index, rule)| rule.compiled(index, priority(rule), named));
    Some(Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &compiled.collect::<Option<Vec<_>>>()?))
}

fn priority(rule: &LexerRule, boundaries: &[usize]) -> usize {
    boundaries.iter().filter(|&&boundary| rule.rank <= boundary).count()
}

/// The ranks after which the priority must drop: only those of patterns that would otherwise tie.
fn boundaries(rules: &[&LexerRule], named: &NamedPatterns) -> Vec<usize> {
    let mut boundaries = Vec::new();
    while let Some(Err(errors)) = build(rules.iter().copied(), named, |rule| priority(rule, &boundaries)) {
        let ties = errors.iter().filter_map(|error| match *error {
            LexerError::Tie { first, second, .. } => Some([rules[first].rank, rules[second].rank]),
            _ => None,
        });
        let Some(winner) = ties.filter(|[one, other]| one != other).map(|[one, other]| one.min(other)).max() else {
            break;
        };
        boundaries.push(winner);
    }
    boundaries
}
