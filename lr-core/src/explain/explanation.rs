//! What is known of one group of conflicts.

use super::Fix;
use crate::{Conflict, Method, ProductionId, Terminal};

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The [sentence](Explanation::sentence) has two parse trees.
    Ambiguous,
    /// This stronger method has no such conflict.
    Method(Method),
    /// This many tokens of lookahead settle it.
    Lookahead(usize),
    /// No other cause was established within the budget.
    Unknown,
    /// Nor was it here, but these conflicts of several kinds all go with one more token in one place.
    MissingToken,
    /// No lookahead is enough, as both choices can go on with the same tokens for any length.
    SharedStretch {
        /// For each choice, a token after the stretch that only it can take.
        deciders: [Terminal; 2],
    },
}

/// A group of conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(super) conflicts: Vec<Conflict>,
    pub(super) productions: Vec<ProductionId>,
    pub(super) example_productions: Vec<ProductionId>,
    pub(super) cause: Cause,
    pub(super) sentence: Option<Vec<Terminal>>,
    pub(super) fixes: Vec<Fix>,
    pub(super) remedies: Vec<Fix>,
    pub(super) title: String,
    pub(super) message: String,
}

impl Explanation {
    /// The conflicts. The first is the one that is explained.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.conflicts()[0].terminal(), plus);
    /// ```
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// One production of each alternative involved. The first is the one that would be reduced,
    /// and its rival in the example comes next. Any that cause those two to conflict come before them,
    /// except one that lacks a separator: it comes after them, and stands for all the others.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.productions(), [addition]);
    /// ```
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// The first few of those: the two sides of the example, and what is to blame for them.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.example_productions(), [addition]);
    /// ```
    pub fn example_productions(&self) -> &[ProductionId] {
        &self.example_productions
    }

    /// Why they are there.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.cause(), Cause::Ambiguous);
    /// ```
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// A whole input that meets the first conflict. Only a grammar whose shortest sentences are
    /// enormous has none.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.sentence().unwrap(), [n, plus, n, plus, n]);
    /// ```
    pub fn sentence(&self) -> Option<&[Terminal]> {
        self.sentence.as_deref()
    }

    /// Changes with which the tables were rebuilt, and no longer had these conflicts. The best come
    /// first: those that were not seen to reject anything, then a fork, then the rest.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.remedies()[0].conflicts_left(), (0, 0));
    /// ```
    pub fn remedies(&self) -> &[Fix] {
        &self.remedies
    }

    /// Those [remedies](Self::remedies) that need only the kinds of [`Change`](super::Change) up to
    /// `Separate`. One that mends a fault in the rules comes first.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.fixes()[0].conflicts_left(), (0, 0));
    /// ```
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The conflict's kind and token, such as `shift/reduce conflict on "else"`.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.title(), "shift/reduce conflict on +");
    /// ```
    pub fn title(&self) -> &str {
        &self.title
    }

    /// All of it in words. The first line stands alone.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert!(explanation.message().contains("ambiguous"));
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }
}
