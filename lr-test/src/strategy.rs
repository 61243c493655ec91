//! Texts for proptest.

use std::fmt;
use std::rc::Rc;

use fastrand::Rng;
use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::derivation::Derivation;
use crate::deriver::Language;
use crate::parser::TestParser;
use crate::sentences::{Sentences, sentences};
use crate::shrink::Shrinker;

/// A proptest strategy for texts that [`Parser::tree`](lr_runtime::Parser::tree) accepts. A text that fails
/// shrinks to a small one that is still valid.
///
/// ```
/// use proptest::test_runner::{TestError, TestRunner};
///
/// lr_runtime::grammar! {
///     parser Calc;
///     skip " +";
///     token Name = "[a-z]+";
///     pub Sum = Term | Sum ("+" | "-") Term;
///     Term = Name | "(" Sum ")";
/// }
///
/// let outcome = TestRunner::default().run(&lr_test::strategy(Calc::sum()), |text| {
///     proptest::prop_assert!(!text.contains('-'));
///     Ok(())
/// });
/// assert!(matches!(outcome, Err(TestError::Fail(_, text)) if text == "a - a"));
/// ```
pub fn strategy<'p>(parser: impl TestParser + 'p) -> TextStrategy<'p> {
    sentences(parser, 0).into_strategy()
}

impl<'p> Sentences<'p> {
    /// A [`strategy`] that has this size and these samples.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Rows; pub Row = "x"+; }
    /// proptest::proptest!(|(text in lr_test::sentences(Rows::row(), 0).with_size(5).into_strategy())| {
    ///     assert!(text.len() <= 6);
    /// });
    /// ```
    pub fn into_strategy(self) -> TextStrategy<'p> {
        TextStrategy { language: self.language, size: self.size }
    }
}

/// The strategy that [`strategy`] gives.
#[derive(Clone)]
#[must_use = "strategies do nothing unless used"]
pub struct TextStrategy<'p> {
    language: Rc<Language<'p>>,
    size: usize,
}

impl<'p> Strategy for TextStrategy<'p> {
    type Tree = TextTree<'p>;
    type Value = String;

    /// A case depends on no earlier one, so that proptest can repeat it from its seed. Each aims at a random production.
    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let rng = Rng::with_seed(any::<u64>().new_tree(runner)?.current());
        let mut sentences = Sentences::new(Rc::clone(&self.language), self.size, rng);
        let (nodes, best) = sentences.next_derivation().map_err(|error| error.to_string())?;
        Ok(TextTree { language: sentences.language, shrinker: Shrinker::new(nodes), best, attempt: None })
    }
}

/// One text of a [`TextStrategy`], with the ways to shrink it.
pub struct TextTree<'p> {
    language: Rc<Language<'p>>,
    shrinker: Shrinker,
    /// The smallest text that is known to fail, and a smaller one that is being tested.
    best: String,
    attempt: Option<(Derivation, String)>,
}

impl ValueTree for TextTree<'_> {
    type Value = String;

    fn current(&self) -> String {
        self.attempt.as_ref().map_or(&self.best, |attempt| &attempt.1).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some((nodes, text)) = self.attempt.take() {
            self.shrinker.keep(nodes);
            self.best = text;
        }
        self.attempt = self.shrinker.next(&self.language);
        self.attempt.is_some()
    }

    /// Goes on to another smaller text, and after the last goes back to the one that failed.
    fn complicate(&mut self) -> bool {
        let is_trying = self.attempt.is_some();
        if is_trying {
            self.attempt = self.shrinker.next(&self.language);
        }
        is_trying
    }
}

impl fmt::Debug for TextStrategy<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextStrategy").field("size", &self.size).finish_non_exhaustive()
    }
}

impl fmt::Debug for TextTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextTree").field(&self.current()).finish()
    }
}
