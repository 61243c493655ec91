//! Ordered choice through the macro. lr-cli's tests compare it with a backtracking parser.

use lr_runtime::{ErrorKind, grammar};

grammar! {
    #[ordered]
    parser Script;
    skip " +";
    token Name = "[a-z]";

    pub Statement: String
        = "if" then:Statement otherwise:("else" Statement)? { format!("if({then}, {otherwise:?})") }
        | ty:Name "*" name:Name { format!("pointer {ty} {name}") }
        | #[weight(1)] "+" Name "!" { "weighed".to_owned() }
        | Expr;
    Expr: String
        = #[right] l:Expr "^" r:Expr { format!("({l}^{r})") }
        | "+" e:Expr { format!("(+{e})") }
        | l:Expr op:("*" | "/") r:Expr { format!("({l}{op}{r})") }
        | l:Expr "-" r:Expr { format!("({l}-{r})") }
        | e:Expr "!" { format!("({e}!)") }
        | "~" e:Expr { format!("(~{e})") }
        | name:Name { name.to_owned() };
    pub Split: (usize, usize) = first:Name* second:Name+ { (first.len(), second.len()) };
}

#[test]
fn the_earlier_alternative_and_the_longer_repetition_win() {
    let parse = |text| Script::statement().parse(text).unwrap();
    assert_eq!(parse("a * b"), "pointer a b");
    assert_eq!(parse("a * b * c"), "((a*b)*c)");
    assert_eq!(parse("if if a else b"), r#"if(if(a, Some("b")), None)"#);
    assert_eq!(parse("+ a !"), "weighed");
    assert_eq!(Script::split().parse("a b c d"), Ok((3, 1)));
}

#[test]
fn earlier_operators_bind_more_tightly() {
    let parse = |text| Script::statement().parse(text).unwrap();
    assert_eq!(parse("a - b / c ^ d ^ e - f"), "((a-(b/(c^(d^e))))-f)");
    assert_eq!(parse("+ a ^ b / c"), "((+(a^b))/c)");
    assert_eq!(parse("a / ~ b - c"), "(a/(~(b-c)))");
    assert_eq!(parse("a - b ! / c"), "(((a-b)!)/c)");
}

#[test]
fn a_long_expression_stays_within_the_limits_on_forks() {
    let text = "a - b / ".repeat(5_000) + "c";
    assert!(Script::statement().tree(&text).is_ok());
}

grammar! {
    #[allow(unused)]
    parser Mixed;
    token Name = "[a-z]";

    pub Line: u8 = "1" Settled | "2" Tied;
    #[ordered]
    Settled: u8 = One | Two;
    Tied: u8 = One | Two;
    One: u8 = #[fork] Name { 1 };
    Two: u8 = #[fork] Name { 2 };
}

#[test]
fn a_rule_settles_only_its_own_ties() {
    assert_eq!(Mixed::line().parse("1a"), Ok(1));
    assert_eq!(Mixed::line().parse("2a").unwrap_err().kind(), ErrorKind::Ambiguous);
}
