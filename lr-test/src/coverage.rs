//! Which written alternatives some texts use.

use std::fmt;

use crate::grammar::{Alternative, Grammar, Kind, Routes, Shortest, Size};
use crate::parser::{TestParser, open};

/// Which written alternatives the parser uses on some texts. No action runs.
///
/// The texts may be `&str`, `String`, or bytes. Those that the parser rejects count for nothing.
///
/// ```
/// lr_runtime::grammar! {
///     parser Lists;
///     token Name = "[a-z]+";
///     pub Item = Name | "[" Item "]" | "-" Item;
/// }
///
/// let coverage = lr_test::coverage(Lists::item(), ["a", "[b]", "-"]);
/// assert_eq!((coverage.used(), coverage.total(), coverage.rejected()), (2, 3, 1));
/// assert!(coverage.unused().eq([r#"Item = "-" Item"#]));
/// ```
pub fn coverage(parser: impl TestParser, texts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Coverage {
    let (subject, grammar) = open(parser);
    let mut is_reduced = vec![false; grammar.productions.len()];
    let mut rejected = 0;
    for text in texts {
        let reading = subject.read(text.as_ref());
        match reading.failure {
            None => grammar.reduced(&reading.productions).for_each(|production| is_reduced[production] = true),
            Some(_) => rejected += 1,
        }
    }
    let is_used = alternatives_of(&grammar, &is_reduced);
    let is_possible = alternatives_of(&grammar, &possible_productions(&grammar));
    let counted = (0..grammar.alternatives.len()).filter(|&index| is_possible[index] || is_used[index]);
    let (used, unused): (Vec<usize>, Vec<usize>) = counted.partition(|&index| is_used[index]);
    let mut unused: Vec<Alternative> = unused.into_iter().map(|index| grammar.alternatives[index]).collect();
    unused.sort_by_key(|alternative| (alternative.file, alternative.line));
    Coverage { used: used.len(), unused, rejected }
}

/// By production: whether the entry point leads to it without `error`.
fn possible_productions(grammar: &Grammar) -> Vec<bool> {
    let sizes = grammar.terminals.iter().map(|terminal| (terminal.kind != Kind::Error).then_some(Size::NODE));
    let shortest = Shortest::new(grammar, sizes.collect());
    let routes = Routes::new(grammar, &shortest, grammar.start);
    let is_possible = |production: usize| {
        shortest.of_production(production).and(routes.tokens_around(grammar.productions[production].rule)).is_some()
    };
    (0..grammar.productions.len()).map(is_possible).collect()
}

/// By written alternative: whether it is in one of these productions.
fn alternatives_of(grammar: &Grammar, productions: &[bool]) -> Vec<bool> {
    let mut alternatives = vec![false; grammar.alternatives.len()];
    for (production, _) in grammar.productions.iter().zip(productions).filter(|pair| *pair.1) {
        production.alternatives.iter().for_each(|&alternative| alternatives[alternative] = true);
    }
    alternatives
}

/// What [`coverage`] has found. `Display` lists the unused alternatives, with their files and lines.
///
/// An alternative of a template counts once, whichever instance uses it. So does one of an `#[inline]` rule.
#[derive(Clone, Debug)]
pub struct Coverage {
    used: usize,
    unused: Vec<Alternative>,
    rejected: usize,
}

impl Coverage {
    /// How many written alternatives the texts use.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Answers; pub Answer = "yes" | "no"; }
    /// assert_eq!(lr_test::coverage(Answers::answer(), ["yes", "yes"]).used(), 1);
    /// ```
    #[must_use]
    pub fn used(&self) -> usize {
        self.used
    }

    /// How many the entry point leads to. Those that need `error` are left out, as no valid text uses them.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Answers; pub Answer = "yes" | "no"; }
    /// assert_eq!(lr_test::coverage(Answers::answer(), ["yes"]).total(), 2);
    /// ```
    #[must_use]
    pub fn total(&self) -> usize {
        self.used + self.unused.len()
    }

    /// The alternatives that no text uses, as `Rule = symbols`, in the order of their files and lines.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Answers; pub Answer = "yes" | "no"; }
    /// assert!(lr_test::coverage(Answers::answer(), ["yes"]).unused().eq([r#"Answer = "no""#]));
    /// ```
    pub fn unused(&self) -> impl ExactSizeIterator<Item = &str> {
        self.unused.iter().map(|alternative| alternative.text)
    }

    /// How many of the texts the parser rejects.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Answers; pub Answer = "yes" | "no"; }
    /// assert_eq!(lr_test::coverage(Answers::answer(), ["yes", "maybe"]).rejected(), 1);
    /// ```
    #[must_use]
    pub fn rejected(&self) -> usize {
        self.rejected
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} alternatives used", self.used, self.total())?;
        match self.rejected {
            0 => {}
            1 => write!(f, " (1 text was rejected)")?,
            count => write!(f, " ({count} texts were rejected)")?,
        }
        if !self.unused.is_empty() {
            write!(f, "; unused:")?;
        }
        self.unused.iter().try_for_each(|Alternative { file, line, text }| write!(f, "\n{file}:{line}: {text}"))
    }
}
