use lr_runtime::{Node, Span, Tree, grammar};

grammar! {
    parser Calls;
    skip r"\s+";
    skip "#.*";
    #[finish(|_: &str, rest: &str| Some(rest.find("*/")? + 2))]
    skip Comment = r"/\*";
    token Name = "[a-z]+";
    pub File = calls:Call*;
    Call = r#type:("new" | "old")? callee:Name "(" mut arguments:sep<Value, ","> ")" label:("as" Name)? ";";
    Value = inner:Operand;
    Operand = name:Name;
}

fn leaves(tree: &Tree<'_>) -> Vec<String> {
    let show = |leaf: Node<'_>| {
        format!("{}{} {:?}", if leaf.is_missing() { "missing " } else { "" }, leaf.name(), leaf.text())
    };
    tree.leaves().map(show).collect()
}

#[test]
fn trivia_is_kept_piece_by_piece_under_the_lowest_node_that_covers_it() {
    let tree = Calls::file().tree("\u{feff} # one\nf(/* two */);\n").unwrap();
    let trivia = tree.leaves().filter(|leaf| leaf.is_trivia());
    let trivia: Vec<_> = trivia.map(|leaf| (leaf.name(), leaf.text(), leaf.parent().unwrap().name())).collect();
    let outside = |text| ("skip", text, "File");
    let inside = ("Comment", "/* two */", "Call");
    assert_eq!(trivia, [outside("\u{feff}"), outside(" "), outside("# one"), outside("\n"), inside, outside("\n")]);
    assert_eq!(Calls::file().tree("f(/* a */);"), Calls::file().tree("f(/* b */);"));
    assert_ne!(Calls::file().tree("f();"), Calls::file().tree("g();"));
}

#[test]
fn fields_leave_out_separators_and_punctuation() {
    let tree = Calls::file().tree("new f(a, b) as c; g();").unwrap();
    let [first, second] = tree.root().fields("calls").collect::<Vec<_>>()[..] else { panic!() };
    let texts = |call: Node<'_>, name| call.fields(name).map(Node::text).collect::<Vec<_>>().join(" ");
    assert_eq!(
        ["type", "callee", "arguments", "label", "name", "other"].map(|name| texts(first, name)),
        ["new", "f", "a b", "c", "", ""]
    );
    assert_eq!((second.field("type"), second.field("callee").map(Node::text)), (None, Some("g")));
    let name = first.field("arguments").and_then(|value| value.field("inner")?.field("name")).unwrap();
    let path: Vec<_> = name.ancestors().map(|node| (node.name(), node.field_name())).collect();
    assert_eq!(
        path,
        [("Operand", Some("inner")), ("Value", Some("arguments")), ("Call", Some("calls")), ("File", None)]
    );
    assert_eq!(
        [tree.covering(6..7), tree.covering(6..6), tree.covering(6..10), tree.covering(0..99)],
        [name, name, first, tree.root()]
    );
    assert_eq!(second.leaves().map(Node::text).collect::<String>(), "g();");
}

#[test]
fn broken_input_has_missing_tokens_and_errors() {
    let (tree, errors) = Calls::file().tree_recovering("f(a § ; g(b);");
    assert_eq!(errors.len(), 1);
    let expected = [r#"Name "f""#, r#""(" "(""#, r#"Name "a""#, r#"missing ")" """#, r#"skip " ""#, r#"error "§""#];
    assert_eq!(leaves(&tree)[..6], expected);
    assert!(
        tree.to_string().contains("\n    missing \")\" 3..3\n    error `§` 4..6\n    \";\" 7..8\n  Call 9..14"),
        "{tree}"
    );
}

#[test]
fn at_a_limit_the_rest_is_one_error() {
    let (tree, errors) = Calls::file().max_depth(5).tree_recovering("f(); g(a, b); h();");
    assert_eq!((errors.len(), tree.root().name(), tree.root().span()), (1, "File", Span::new(0, 18)));
    assert_eq!(leaves(&tree).last().unwrap(), r#"error "b); h();""#);
}

#[test]
fn extern_tokens_may_have_any_spans() {
    grammar! {
        parser Digits;
        extern char { "(" = '(', ")" = ')', Digit = '0'..='9' }
        pub Group = "(" Digit* ")";
    }
    let far = usize::MAX - 100;
    let tokens =
        |text: &'static str| text.char_indices().map(move |(at, token)| (token, far + 2 * at..far + 2 * at + 1));
    let (tree, errors) = Digits::group().tree_recovering(tokens("(1x234"));
    assert_eq!((errors.len(), tree.root().span(), tree.root().text()), (2, Span::new(far, far + 11), ""));
    let names: Vec<_> = tree.leaves().map(Node::name).collect();
    assert_eq!(names, ["\"(\"", "Digit", "error", "Digit", "Digit", "Digit", "\")\""]);
    assert_eq!((tree.leaf_at(far + 1), tree.leaf_at(far + 2).map(Node::name)), (None, Some("Digit")));
    assert!(Digits::group().expected_at(tokens("(1)"), far + 3).eq(["\")\"", "Digit"]));
    let rest = Digits::group().max_depth(1).tree_recovering(tokens("(123)")).0;
    assert_eq!(
        rest.leaves().last().map(|leaf| (leaf.is_error(), leaf.span())),
        Some((true, Span::new(far + 2, far + 9)))
    );
}

#[test]
fn bytes_need_not_be_text() {
    grammar! {
        #[bytes]
        parser Raw;
        token Word = r"(?-u)[a\xFF]+";
        pub One = Word;
    }
    let tree = Raw::one().tree(b"aa\xFFa").unwrap();
    assert_eq!((tree.root().bytes(), tree.root().text()), (&b"aa\xFFa"[..], "aa"));
}

#[test]
fn deep_and_wide_trees_are_walked_in_every_direction() {
    grammar! {
        parser Chains;
        skip " ";
        pub All = Left Right Wide*;
        Left = Left "l" | "l";
        Right = "r" Right | "r";
        Wide = "w";
    }
    fn is_shared<T: Send + Sync>(_: &T) {}
    let count = 30_000;
    let tree = Chains::all().tree(&["l ", "r ", "w "].map(|text| text.repeat(count)).concat()).unwrap();
    is_shared(&(&tree, tree.root()));
    assert_eq!(tree.leaves().filter_map(Node::parent).count(), 6 * count);
    assert_eq!(std::iter::successors(tree.leaves().last(), |leaf| leaf.previous_leaf()).count(), 6 * count);
    assert_eq!(tree.root().descendants().filter_map(Node::previous_sibling).count(), 3 * count - 1);
    assert_eq!((tree.root().walk().count(), tree.leaf_at(0).unwrap().ancestors().count()), (12 * count + 2, count + 1));
}

grammar! {
    parser Spines;
    skip " ";
    pub All = Left Right;
    Left = Left "l" | "l";
    Right = "r" Right | "r";
}

fn spines(depth: usize) -> Tree<'static> {
    Spines::all().tree(&["l ", "r "].map(|text| text.repeat(depth)).concat()).unwrap()
}

#[test]
fn no_step_takes_time_for_the_depth_of_a_chain() {
    let depth = 50_000;
    let tree = spines(depth);
    let right = tree.root().last_child().unwrap();
    let most_steps = |work: &dyn Fn(usize)| {
        let steps = (0..depth).step_by(499).map(|at| lr_runtime::__private::steps_in(|| work(at)).1).max().unwrap();
        assert!((1..depth / 10).contains(&steps), "{steps} steps");
    };
    most_steps(&|at| assert_eq!(tree.leaf_at(2 * at).unwrap().span().start, 2 * at));
    most_steps(&|at| assert_eq!(tree.covering(0..2 * at + 3).span().range(), 0..2 * at + 3));
    most_steps(&|at| assert_eq!(tree.covering(2 * (depth + at)..4 * depth - 1).span().start, 2 * (depth + at)));
    most_steps(&|_| assert_eq!(right.last_child().unwrap().span().start, 2 * depth + 2));
    most_steps(&|_| assert_eq!(tree.leaf_at(2 * depth - 1).unwrap().next_sibling(), Some(right)));
}

#[test]
fn searches_agree_with_climbing_in_a_tree_with_several_levels_of_summaries() {
    let depth = 700;
    let tree = spines(depth);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let start = random.usize(..4 * depth - 1);
        let end = random.usize(start + 1..4 * depth);
        let mut upwards = std::iter::successors(tree.leaf_at(start), |node| node.parent());
        let lowest = upwards.find(|node| node.span().start <= start && end <= node.span().end);
        assert_eq!(Some(tree.covering(start..end)), lowest);
    }
    assert!(tree.root().descendants().all(|node| node.last_child() == node.children().last()));
}
