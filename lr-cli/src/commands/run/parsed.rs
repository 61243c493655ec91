//! What came of one file.

use lr_runtime::{Error, Node, Trace, Tree};

use crate::runner::Runner;

pub(super) struct Parsed<'a> {
    pub(super) runner: &'a Runner,
    pub(super) name: &'a str,
    pub(super) text: &'a [u8],
    pub(super) tree: Tree<'static>,
    pub(super) errors: Vec<Error>,
    pub(super) trace: Option<Trace<'static>>,
}

impl Parsed<'_> {
    /// The tokens that are in the input, the skips that have names, and what recovery passed over.
    pub(super) fn tokens(&self) -> impl Iterator<Item = Node<'_>> {
        let is_unnamed_skip = |leaf: &Node<'_>| leaf.is_trivia() && leaf.name() == "skip";
        self.tree.leaves().filter(move |leaf| !leaf.is_missing() && !is_unnamed_skip(leaf))
    }
}
