//! No input makes a tree that overflows the stack.

use std::rc::Rc;

use lr_runtime::{ErrorKind, grammar};

grammar! {
    #[ast(ast, visit)]
    parser Deep(alive: &Rc<()>);
    type Error = &'static str;
    precedence { left "+"; right "-" "^"; left "!" "?" "@" "%"; }

    pub Expr
        = #[name(Binary)] left:Expr op:Op right:Expr
        | #[name(Negation)] "-" operand:Expr
        | #[name(List)] "[" items:sep<Item, ","> "]"
        | #[name(Many)] "<" a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? inner:Expr ">"
        | #[name(Checked)] operand:Expr check:Check
        | #[name(Hidden)] hidden:Hidden
        | @span operand:Expr "!" { ast::Expr::Negation(Box::new(ast::ExprNegation { operand, span })) }
        | "(" Expr ")"
        | #[name(Leaf)] witness:Witness;
    #[inline] Op = "+" | "^";
    #[inline] Item = value:Expr;
    #[inline] Check: bool = "?" { true } | "@" { return Err("no") };
    Hidden: std::rc::Rc<Expr> = inner:Expr "%" { Rc::new(inner) };
    Witness: Rc<()> = "1" { Rc::clone(alive) };
}

const WAYS_TO_NEST: [(&str, &str); 8] =
    [("", "+1"), ("1^", ""), ("-", ""), ("[", "]"), ("<ace", ">"), ("", "?"), ("", "!"), ("", "%")];

fn nested((before, after): (&str, &str), depth: usize) -> String {
    format!("{}1{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn a_chain_of_a_million_operators_is_refused_and_dropped() {
    let alive = Rc::new(());
    let error = Deep::expr(&alive).parse(&nested(("", "+1"), 1_000_000)).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::TooDeep, 0..4003));
    assert_eq!(error.message(), "the syntax tree is deeper than the limit, the `max_depth` of `#[ast]` = 2000");
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn every_way_to_nest_is_limited_under_every_way_to_parse() {
    let alive = Rc::new(());
    for way in WAYS_TO_NEST {
        let text = nested(way, 2_001);
        assert_eq!(Deep::expr(&alive).parse(&text).unwrap_err().kind(), ErrorKind::TooDeep, "{way:?}");
        let (value, errors) = Deep::expr(&alive).parse_recovering(&text);
        assert!(value.is_none() && errors.iter().map(|error| error.kind()).eq([ErrorKind::TooDeep]), "{way:?}");
        assert!(Deep::expr(&alive).parse_recovering(&format!("{}))", nested(way, 5_000))).0.is_none());
        let mut pushed = Deep::expr(&alive).push_parser();
        pushed.push(&text).unwrap();
        assert_eq!(pushed.finish().unwrap_err().kind(), ErrorKind::TooDeep);
        assert!(Deep::expr(&alive).tree(&text).is_ok());
    }
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn the_deepest_trees_can_be_cloned_compared_printed_and_visited_on_a_small_thread() {
    struct Nothing;
    impl ast::Visit<'_> for Nothing {}

    let check = || {
        for way in WAYS_TO_NEST {
            // A list and its item are two levels.
            let text = nested(way, if way.0 == "[" { 1_000 } else { 2_000 });
            let tree = Deep::expr(&Rc::new(())).parse(&text).unwrap();
            assert!(tree.clone() == tree && format!("{tree:?}").len() > text.len());
            ast::walk_expr(&mut Nothing, &tree);
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn long_lists_and_parentheses_add_no_depth() {
    let alive = Rc::new(());
    assert!(Deep::expr(&alive).parse(&format!("[{}1]", "[-1],".repeat(10_000))).is_ok());
    assert!(Deep::expr(&alive).parse(&nested(("(", ")"), 10_000)).is_ok());
}

#[test]
fn the_limit_can_be_chosen() {
    grammar! {
        #[ast(small, max_depth = 3)]
        parser Small;
        pub Chain = before:Chain? "x";
    }
    assert!(Small::chain().parse("xxxx").is_ok());
    assert!(Small::chain().parse("xxxxx").unwrap_err().message().ends_with("= 3"));
}
