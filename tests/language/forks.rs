//! `#[fork]` and `#[weight]`, with values.

use lr_runtime::__private::steps_in;
use lr_runtime::{ErrorKind, Span, grammar};

use crate::expected;

/// Not `Clone`.
#[derive(Debug, PartialEq)]
pub struct Term(String);

grammar! {
    pub parser Arrows(log: &mut Vec<String>);
    type Error = String;
    skip " +";
    #[placeholder("_")]
    token Name = "[a-z]+";

    pub Expr: Term
        = "(" parameters:sep<Parameter, ","> ")" "=>" body:Expr { Term(format!("fn[{}]{{{}}}", parameters.join(" "), body.0)) }
        | target:Variable "=" value:Expr { Term(format!("{}:={}", target.0, value.0)) }
        | "(" items:sep1<Expr, ","> ")" { Term(format!("[{}]", items.into_iter().map(|item| item.0).collect::<Vec<_>>().join(" "))) }
        | Variable;
    Parameter: String = Binding | name:Binding "=" value:Expr { format!("{name}?{}", value.0) };
    Variable: Term = @span name:Name {
        log.push(format!("use {name} {span:?}"));
        Term(name.to_owned())
    };
    #[fork]
    Binding: String = @span name:Name {
        log.push(format!("bind {name} {span:?}"));
        if name == "this" { return Err("`this` cannot be bound".to_owned()) }
        name.to_owned()
    };
}

fn arrows(input: &str) -> (Result<String, lr_runtime::Error<String>>, Vec<String>) {
    let mut log = Vec::new();
    (Arrows::expr(&mut log).parse(input).map(|term| term.0), log)
}

#[test]
fn actions_run_once_in_order_and_only_for_the_winner() {
    let (value, log) = arrows("(a, b = (c, d)) => (e)");
    assert_eq!(value.unwrap(), "fn[a b?[c d]]{[e]}");
    assert_eq!(log, ["bind a 1..2", "bind b 4..5", "use c 9..10", "use d 12..13", "use e 20..21"]);
    assert_eq!(arrows("(a, b = (c) => d)").0.unwrap(), "[a b:=fn[c]{d}]");
}

#[test]
fn only_the_winner_s_action_can_fail() {
    assert_eq!(arrows("(this, a)").0.unwrap(), "[this a]");
    let (error, log) = arrows("(this, a) => a");
    assert_eq!((error.unwrap_err().span(), log.len()), (Span::new(1, 5), 1));
}

#[test]
fn an_error_is_where_the_last_reading_dies() {
    let error = arrows("(a, b) c").0.unwrap_err();
    assert_eq!((error.span(), expected(&error).as_str()), (Span::new(7, 8), r#""=>" end of input"#));
    let error = arrows("(a, b c").0.unwrap_err();
    assert_eq!((expected(&error).as_str(), error.unclosed()), (r#""," ")" "=""#, Some(Span::new(0, 1))));
    // The brackets of `(b, c)` are closed, although no reading has been chosen.
    assert_eq!(arrows("(a = (b, c) d").0.unwrap_err().unclosed(), Some(Span::new(0, 1)));
    assert_eq!(arrows("(a = (b, c d").0.unwrap_err().unclosed(), Some(Span::new(5, 6)));
    assert_eq!(arrows("(a, #").0.unwrap_err().kind(), ErrorKind::Lexical);
}

#[test]
fn input_that_meets_no_fork_stays_on_the_hot_loop() {
    assert_eq!(steps_in(|| arrows("a = () => b = c").0.unwrap()), ("a:=fn[]{b:=c}".to_owned(), 0));
    let steps = |count| steps_in(|| arrows(&format!("(a) => {}c", "b = ".repeat(count))).0.unwrap()).1;
    assert_eq!(steps(1), steps(100));
}

grammar! {
    parser Nested;
    pub Expr: u32 = "(" depth:Parameter ")" "=>" Expr { depth + 1 } | "(" Expr ")" | Variable "=" Expr | Variable { 0 };
    Parameter: u32 = Binding "=" Expr;
    Variable = "a";
    #[fork]
    Binding = "a";
}

#[test]
fn nested_forks_take_linear_time() {
    let [short, long] = [1_000, 10_000].map(|depth| {
        let input = format!("{}a{}", "(a=".repeat(depth), ")=>a".repeat(depth));
        let (value, steps) = steps_in(|| Nested::expr().parse(&input));
        assert_eq!(value, Ok(depth as u32));
        steps
    });
    assert!(long < 11 * short, "{short} and {long} steps");
    let error = Nested::expr().max_depth(50).parse(&format!("{}a{}", "(a=".repeat(50), ")".repeat(50))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

grammar! {
    parser Declarations;
    skip " +";
    token Name = "[a-z]+";

    pub Block: Vec<&'static str> = (Statement ";")*;
    Statement: &'static str = #[weight(1)] Type Declarator { "declaration" } | Expr { "expression" };
    Declarator = Name | "*" Declarator;
    Expr = Expr "*" Operand | Operand;
    Operand = Name | "1";
    #[fork]
    Type = Name;
}

#[test]
fn the_greater_weight_wins() {
    let kinds = Declarations::block().parse("a * b; a * 1; a * * b; a * b * c;").unwrap();
    assert_eq!(kinds, ["declaration", "expression", "declaration", "expression"]);
}

grammar! {
    #[allow(unused)]
    parser Ties;
    skip " +";
    token Name = "[a-z]";

    pub Block: Vec<String> = (Statement ";")*;
    Statement: String = Expr | "!" Name { "first".into() } | "!" Word { "second".into() } | "<" Run+ ">" { "runs".into() };
    Expr: String = #[fork] l:Expr "-" r:Expr { format!("({l}-{r})") } | name:Name { name.into() };
    #[fork]
    Word = Name;
    #[fork]
    Run = "1" | "1" "1" | "2";
}

#[test]
fn a_tie_is_an_error_that_names_both_readings() {
    let error = |input| Ties::block().parse(input).unwrap_err();
    assert_eq!(
        (error("a; b - c - d - e; !f;").kind(), error("a; b - c - d - e; !f;").span()),
        (ErrorKind::Ambiguous, Span::new(3, 12))
    );
    insta::assert_snapshot!(
        ["a; b - c - d;", "! a;", "<2 2 1 1 2>;"].map(|input| error(input).render(input)).join("\n")
    );
    assert_eq!(Ties::block().tree("a; ! b;").unwrap_err().span(), Span::new(3, 6));
}

#[test]
fn a_syntax_error_anywhere_comes_before_a_tie() {
    let error = Ties::block().parse("a - b - c; d; e e;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, Span::new(16, 17)));
}

#[test]
fn recovery_reports_each_tie_and_takes_the_earlier_alternative() {
    let (value, errors) = Ties::block().parse_recovering("a - b - c; ! d; e f;");
    assert_eq!(value.unwrap()[..2], ["((a-b)-c)", "first"]);
    let kinds: Vec<_> = errors.iter().map(|error| (error.kind(), error.span().start)).collect();
    assert_eq!(kinds, [(ErrorKind::Ambiguous, 0), (ErrorKind::Ambiguous, 11), (ErrorKind::Syntax, 18)]);
}

#[test]
fn a_repair_can_be_in_a_fork() {
    let mut log = Vec::new();
    let (value, errors) = Arrows::expr(&mut log).parse_recovering("(a, b c, d) => e");
    assert_eq!((value.unwrap().0.starts_with("fn[a b"), errors.len()), (true, 1));
    assert!(log[..2] == ["bind a 1..2", "bind b 4..5"] && log.last().unwrap() == "use e 15..16", "{log:?}");
    let (value, errors) = Arrows::expr(&mut log).parse_recovering("(a, (b, c");
    assert_eq!((value.unwrap().0.as_str(), errors.len()), ("[a [b c]]", 1));
}

#[test]
fn a_push_parser_refuses_what_no_reading_takes() {
    let mut log = Vec::new();
    let mut parser = Arrows::expr(&mut log).push_parser();
    parser.push("(a, b)").unwrap();
    assert!(parser.expected().eq([r#""=>""#, "end of input"]));
    assert!(parser.push("=").is_err());
    parser.push("=>").unwrap();
    parser.push("c").unwrap();
    assert_eq!(parser.finish().unwrap().0, "fn[a b]{c}");

    let mut parser = Ties::block().push_parser();
    parser.push("! a; b;").unwrap();
    assert_eq!(parser.finish().unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn a_trace_shows_each_fork_and_why_its_other_choices_lost() {
    let log = &mut Vec::new();
    let traces = [
        Arrows::expr(log).trace("(a) => b"),
        Arrows::expr(log).trace("(a, b) c"),
        Declarations::block().trace("a * b;"),
        Ties::block().trace("! a;"),
    ];
    insta::assert_snapshot!(traces.map(|trace| trace.to_string()).join("\n\n"));
}

grammar! {
    parser Inlined;
    skip " +";

    pub Line: &'static str = kind:Prefix Tail "!" { kind } | Plain Tail "?" { "plain" } | Plain Tail "!" { "light" };
    Prefix: &'static str = Marked;
    #[inline]
    Marked: &'static str = #[fork] #[weight(1)] "a" { "heavy" } | "b" { "other" };
    Plain = "a";
    Tail = "x"+;
}

#[test]
fn an_inlined_alternative_brings_its_mark_and_weight() {
    assert_eq!(
        ["a x x !", "a x ?", "b x !"].map(|input| Inlined::line().parse(input).unwrap()),
        ["heavy", "plain", "other"]
    );
}

grammar! {
    parser Hidden;
    pub List: usize = Mark inner:List "b" { inner + 1 } | "x" { 0 };
    #[fork]
    Mark = #[empty];
}

#[test]
fn hidden_left_recursion() {
    assert_eq!(Hidden::list().parse("xbbb"), Ok(3));
    assert_eq!(expected(&Hidden::list().parse("b").unwrap_err()), r#""x""#);
}

grammar! {
    parser Endings;
    pub Line: &'static str = Open { "open" } | #[weight(1)] Closed end_of_input { "closed" } | Closed "!" { "loud" };
    #[fork]
    Open = "a" | "b";
    Closed = "a";
}

#[test]
fn a_reading_may_take_the_end_of_input_that_another_accepts() {
    assert_eq!(["a", "b", "a!"].map(|input| Endings::line().parse(input).unwrap()), ["closed", "open", "loud"]);
    assert_eq!(Endings::line().parse_recovering("a"), (Some("closed"), Vec::new()));
}
