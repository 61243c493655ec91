//! Which comments belong to a node.

use lr_runtime::{Node, Tree, grammar};

grammar! {
    parser Braces;
    skip r"\s+";
    skip "#[^\r\n]*";
    skip r"/\*[^*]*\*/";
    token Name = "[a-z]+";
    pub File = Item*;
    Item = Name ";" | Name "(" arguments:sep<Name, ","> ")" ";" | "{" Item* "}";
}

grammar! {
    parser Indented;
    skip " +";
    skip "#.*";
    token Name = "[a-z]+";
    layout { newline Newline; indent Indent; dedent Dedent; }
    pub File = Item*;
    Item = Name Newline | "if" Name Newline Indent Item+ Dedent;
}

/// For each node that passes the test: its leading comments, `|`, and its trailing ones.
fn comments(tree: &Tree<'_>, is_wanted: fn(&Node<'_>) -> bool) -> Vec<String> {
    let show = |node: Node<'_>| {
        let (leading, trailing) = (node.leading_comments().map(Node::text), node.trailing_comments().map(Node::text));
        format!("{}|{}", leading.collect::<String>(), trailing.collect::<String>())
    };
    tree.root().descendants().filter(is_wanted).map(show).collect()
}

fn is_item(node: &Node<'_>) -> bool {
    node.name() == "Item"
}

#[test]
fn above_an_item_and_after_it_on_its_line() {
    let source = "\u{feff}#0\n\n#1\n#2\na; #3\n#4\nb; /*5*/ c;\n\n#6\n\n{ #7\n  d;\n  #8\n} #9";
    for source in [source.to_owned(), source.replace('\n', "\r\n"), source.replace('\n', "\r")] {
        let tree = Braces::file().tree(&source).unwrap();
        assert_eq!(comments(&tree, is_item), ["#1#2|#3", "#4|", "/*5*/|", "|#9", "|"]);
    }
    let tree = Braces::file().tree(source).unwrap();
    assert_eq!(&source[tree.root().first_child().unwrap().span_with_comments().range()], "#1\n#2\na; #3");
}

#[test]
fn in_a_list_the_separator_may_come_first() {
    let tree = Braces::file().tree("f(\n  a, #1\n  #2\n  b, /*3*/ c /*4*/);").unwrap();
    assert_eq!(comments(&tree, |node| node.field_name().is_some()), ["|#1", "#2|", "/*3*/|/*4*/"]);
}

#[test]
fn indented_at_the_end_of_a_block() {
    let source = "#1\nif a\n  if b\n    c #2\n    #3\n  #4\n#5\nd\nif e\n  f\n  #6\n";
    let tree = Indented::file().tree(source).unwrap();
    assert_eq!(comments(&tree, is_item), ["#1|#2#3#4", "|#2#3", "|#2", "#5|", "|#6", "|"]);
    let first = tree.root().first_child().unwrap();
    assert_eq!(&source[first.span_with_comments().range()], "#1\nif a\n  if b\n    c #2\n    #3\n  #4");
}

#[test]
fn extern_tokens_have_none() {
    grammar! { parser Bare; extern char { "a" = 'a' } pub All = "a"*; }
    let tree = Bare::all().tree([('a', 5..6), ('a', 9..10)]).unwrap();
    assert_eq!(tree.root().span_with_comments(), tree.root().span());
}
