//! What generated typed views ask of a node.

use super::node::{Node, Place};

/// The label of its token or rule. After those come the skip without a name, and the named ones.
#[inline]
pub fn kind_number(node: Node<'_>) -> usize {
    let outline = &node.store.outline;
    match node.place {
        Place::Record(label) => outline.kind(label).index(),
        Place::Trivia(trivia) => {
            outline.terminals.len() + outline.rules.len() + trivia.name.map_or(0, |name| usize::from(name) + 1)
        }
    }
}

/// The children in a field, without missing tokens.
#[inline]
pub fn present_fields(node: Node<'_>, field: u32) -> impl Iterator<Item = Node<'_>> + Clone {
    node.fields_numbered(field).filter(|child| !child.is_missing())
}

/// The kind that has a name. The grammar's own names come last, and win over `skip` and `error`.
pub fn kind_named<K: Copy>(name: &str, names: &[&str], kinds: &[K]) -> Option<K> {
    kinds.get(names.iter().rposition(|own| *own == name)?).copied()
}
