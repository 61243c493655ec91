use lr_runtime::{Span, grammar};

grammar! {
    parser Spans;
    skip " +";

    pub Inside: Span = "(" P ")";
    P: Span = @span "a"? "foo" "b"? { span };

    pub ThroughRules: Span = "(" Q ")";
    Q: Span = @span Maybe<"a"> "foo" Maybe<"b"> { span };
    Maybe<T> = T?;

    pub Parts: Vec<Span> = _@one:"a" _@none:Maybe<"b"> many@all:"c"* inner:Inner _@last:"e" { assert!(many.len() < 9); vec![one, none, all, inner, last] };
    #[inline] Inner: Span = @span "d"? { span };

    pub Empty: Span = @span { span };
}

#[test]
fn empty_parts_do_not_widen_a_span() {
    assert_eq!(Spans::inside().parse("( foo )"), Ok(Span::new(2, 5)));
    assert_eq!(Spans::through_rules().parse("( foo )"), Ok(Span::new(2, 5)));
    assert_eq!(Spans::through_rules().parse("( a foo b )"), Ok(Span::new(2, 9)));
}

#[test]
fn each_symbol_has_a_span_and_an_empty_one_follows_the_token_before_it() {
    assert_eq!(format!("{:?}", Spans::parts().parse(" a  c c  d e ").unwrap()), "[1..2, 2..2, 4..7, 9..10, 11..12]");
    assert_eq!(format!("{:?}", Spans::parts().parse("a b e").unwrap()), "[0..1, 2..3, 3..3, 3..3, 4..5]");
    assert_eq!(Spans::empty().parse("  "), Ok(Span::new(0, 0)));
}
