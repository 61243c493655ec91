//! What holds for every tree, checked by the slowest and plainest means.

use lr_runtime::{Node, Span, Tree, Visit};

fn covers(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn preorder<'t>(node: Node<'t>, all: &mut Vec<Node<'t>>) {
    all.push(node);
    node.children().for_each(|child| preorder(child, all));
}

#[track_caller]
pub fn check(tree: &Tree<'_>, input: &str) {
    let (root, leaves): (_, Vec<Node<'_>>) = (tree.root(), tree.leaves().collect());
    let mut end = 0;
    for (index, &leaf) in leaves.iter().enumerate() {
        assert_eq!(leaf.span().start, end, "{input:?}: {leaves:?}");
        end = leaf.span().end;
        assert_eq!(leaf.text(), &input[leaf.span().range()]);
        assert_eq!([leaf.is_token(), leaf.is_trivia(), leaf.is_error()].iter().filter(|&&is| is).count(), 1);
        assert!(!leaf.is_missing() || leaf.is_token() && leaf.span().is_empty());
        assert!(!leaf.is_trivia() || !leaf.span().is_empty());
        assert_eq!(leaf.previous_leaf(), index.checked_sub(1).map(|before| leaves[before]), "{input:?}");
        leaf.span().range().for_each(|offset| assert_eq!(tree.leaf_at(offset), Some(leaf), "{input:?}"));
    }
    assert_eq!((end, tree.leaf_at(end)), (input.len(), None), "{input:?}: {leaves:?}");

    let mut nodes = Vec::new();
    preorder(root, &mut nodes);
    assert!(root.descendants().eq(nodes[1..].iter().copied()));
    assert!(
        nodes
            .iter()
            .filter(|node| node.is_token() || node.is_error())
            .eq(leaves.iter().filter(|leaf| !leaf.is_trivia()))
    );
    assert_eq!((root.parent(), root.next_sibling(), root.previous_sibling()), (None, None, None));
    for &node in &nodes {
        let children: Vec<_> = node.children().collect();
        let backwards = std::iter::successors(node.last_child(), |child| child.previous_sibling());
        assert!(backwards.eq(children.iter().rev().copied()), "{input:?}");
        for child in children {
            assert_eq!(child.parent(), Some(node));
            assert!(child.span().is_empty() || covers(node.span(), child.span()), "{input:?}\n{tree}");
            assert!(child.field_name().is_none_or(|name| node.fields(name).any(|field| field == child)));
        }
    }
    let lowest = |span| nodes.iter().rfind(|node| covers(node.span(), span)).copied().unwrap_or(root);
    for leaf in leaves.iter().filter(|leaf| leaf.is_trivia()) {
        let parent = lowest(leaf.span());
        assert_eq!(leaf.parent(), Some(parent), "{input:?}: {leaf:?}\n{tree}");
        assert!(
            leaf.next_sibling().is_none_or(|next| next.parent() == Some(parent) && next.span().end >= leaf.span().end)
        );
    }
    for node in nodes.iter().filter(|node| !node.span().is_empty() && node.first_child().is_some()) {
        let found = tree.covering(node.span());
        assert!(found == lowest(node.span()) || found.is_trivia(), "{input:?}: {node:?}\n{tree}");
    }

    let (mut open, mut text, mut walked) = (Vec::new(), String::new(), Vec::new());
    for visit in root.walk() {
        match visit {
            Visit::Enter(node) => {
                walked.push(node);
                open.push(node);
            }
            Visit::Leaf(leaf) => {
                assert_eq!(leaf.parent().as_ref(), open.last(), "{input:?}: {leaf:?}\n{tree}");
                assert!(leaves.contains(&leaf), "{input:?}: {leaf:?}");
                walked.extend((!leaf.is_trivia()).then_some(leaf));
                text += leaf.text();
            }
            Visit::Leave(node) => assert_eq!(open.pop(), Some(node)),
        }
    }
    assert_eq!((walked, text.as_str(), open.len()), (nodes, input, 0));
}
