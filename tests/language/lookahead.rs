use lr_runtime::{Span, grammar};

use crate::expected;

grammar! {
    #[lookahead(3)]
    parser Deep;
    skip " ";
    pub All: Vec<(char, Span)> = (Item ";")* | error "." { Vec::new() };
    Item: (char, Span) = item:A "x" "x" "a" { item } | item:B "x" "x" "b" { item } | item:B "y" { item };
    A: (char, Span) = @span "c" { ('A', span) };
    B: (char, Span) = @span "c" { ('B', span) };
}

#[test]
fn decisions_wait_for_as_many_tokens_as_they_need() {
    assert_eq!(
        format!("{:?}", Deep::all().parse("c x x b ; c y ; c x x a ;").unwrap()),
        "[('B', 0..1), ('B', 10..11), ('A', 16..17)]"
    );
}

#[test]
fn errors_fall_on_the_first_token_that_cannot_continue() {
    for (input, start, names) in
        [("c c", 2, r#""x" "y""#), ("c x y", 4, r#""x""#), ("c x x", 5, r#""a" "b""#), ("c x x a a", 8, r#"";""#)]
    {
        let error = Deep::all().parse(input).unwrap_err();
        assert_eq!((error.span().start, expected(&error).as_str()), (start, names), "{input}");
    }
}

#[test]
fn the_push_parser_knows_what_may_come_while_it_waits() {
    let mut parser = Deep::all().push_parser();
    parser.push("c x x").unwrap();
    assert!(parser.push("y").is_err());
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["\"a\"", "\"b\""]);
    parser.push("a;").unwrap();
    assert_eq!(parser.finish().unwrap()[0].0, 'A');
}

#[test]
fn recovery_works_while_it_waits() {
    assert_eq!(Deep::all().parse_recovering("c x y .").0, Some(Vec::new()));
    let (items, errors) = Deep::all().parse_recovering("c x x");
    assert_eq!((items.unwrap().len(), errors[0].repairs().len()), (1, 2));
}

#[test]
fn a_long_right_recursive_list_takes_linear_time() {
    grammar! { #[lookahead(2)] parser Right; pub S = List "," "."; List = "a" | "a" "," List; }
    crate::assert_linear(1_000, |size| assert_eq!(Right::s().parse(&("a,".repeat(size) + ".")), Ok(())));
}
