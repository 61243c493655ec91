//! Whether an error's repairs give back the valid file's tokens.
//!
//! The repairs are applied to tokens and not to text, since an inserted name has no spelling. So an inserted token
//! need only be of the right kind, while the others must have the right text. Layout tokens are left out: they
//! follow from the blanks, and from the brackets that are open.

use lr_runtime::{Repair, RepairKind, Span, Tree};

use crate::tokens::is_visible;
use crate::valid::Valid;

enum Repaired<'a> {
    Read(&'a [u8]),
    Inserted(Option<&'a str>),
}

/// `tree` is the damaged text's. It only tells where that text's tokens are.
pub fn gives_back(valid: &Valid<'_>, tree: &Tree<'_>, repairs: &[Repair]) -> bool {
    let (insertions, removals): (Vec<&Repair>, Vec<&Repair>) =
        repairs.iter().partition(|repair| repair.kind() == RepairKind::Insert);
    let is_layout = |kind: &str| valid.layout_kinds.contains(kind);

    let insertions = insertions.iter().filter(|repair| !repair.token().is_some_and(is_layout));
    let inserted = insertions.map(|repair| (repair.span().start, Repaired::Inserted(repair.token())));
    let leaves = tree.leaves().filter(|&leaf| is_visible(leaf) && !is_removed(leaf.span(), &removals));
    let read = leaves.map(|leaf| (leaf.span().start, Repaired::Read(leaf.bytes())));
    let mut tokens: Vec<_> = inserted.chain(read).collect();
    // The sort is stable, so insertions keep their order, and come before a token that starts at their place.
    tokens.sort_by_key(|&(start, _)| start);

    tokens.len() == valid.tokens.len()
        && tokens.iter().zip(&valid.tokens).all(|((_, token), original)| match *token {
            Repaired::Read(text) => text == valid.text_of(original).as_bytes(),
            Repaired::Inserted(kind) => kind == Some(&original.kind),
        })
}

/// One error leaf may cover several deletions, and the blanks between them.
fn is_removed(leaf: Span, removals: &[&Repair]) -> bool {
    let is_covered = |offset| removals.iter().any(|removal| removal.span().range().contains(&offset));
    is_covered(leaf.start) && is_covered(leaf.end - 1)
}
