//! Converts a tree to a lossless one of [rowan](https://docs.rs/rowan), which can be edited and shared.
//!
//! `cargo run --example rowan -- "(define x ; a comment"`

use lr_runtime::{Tree, Visit};
use rowan::{GreenNodeBuilder, Language, SyntaxNode};
use syntax::SyntaxKind;

lr_runtime::grammar! {
    #[views(syntax)]
    parser Lisp;

    skip Blank = r"\s+";
    skip Comment = ";.*";
    token Atom = r"[^\s();]+";

    pub File = Form*;
    Form = Atom | "(" Form* ")";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum LispLanguage {}

impl Language for LispLanguage {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL_KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

fn to_rowan(tree: &Tree<'_>) -> SyntaxNode<LispLanguage> {
    let (mut builder, kind) = (GreenNodeBuilder::new(), |node| LispLanguage::kind_to_raw(SyntaxKind::of(node)));
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => builder.start_node(kind(node)),
            // By rowan's custom, a missing token is left out.
            Visit::Leaf(leaf) if leaf.is_missing() => {}
            Visit::Leaf(leaf) => builder.token(kind(leaf), leaf.text()),
            Visit::Leave(_) => builder.finish_node(),
        }
    }
    SyntaxNode::new_root(builder.finish())
}

fn main() {
    let text =
        std::env::args_os().nth(1).map_or("(define x 1) ; one".into(), |text| text.to_string_lossy().into_owned());
    // Dropping one of rowan's trees recurses.
    let (tree, errors) = Lisp::file().max_depth(1_000).tree_recovering(&text);
    print!("{:#?}", to_rowan(&tree));
    errors.iter().for_each(|error| eprintln!("{}", error.render(&text)));
}

#[test]
fn nothing_is_lost() {
    let text = " (a ; one\n  (b)) c) (d";
    let root = to_rowan(&Lisp::file().tree_recovering(text).0);
    assert_eq!(root.to_string(), text);
    let comment = root.token_at_offset(5.into()).next().unwrap();
    assert_eq!(
        (comment.kind(), comment.parent().unwrap().to_string()),
        (SyntaxKind::Comment, "(a ; one\n  (b))".to_owned())
    );
}
