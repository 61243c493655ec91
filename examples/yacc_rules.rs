//! Yacc's rules, whose semicolons are optional: `cargo run --example yacc_rules -- "a: b c  b: d | e"`.
//!
//! A name may continue a rule or begin the next, and only the token after it tells which. So the
//! grammar is LR(2).

use std::process::ExitCode;

use lr_runtime::grammar;

type Rule<'a> = (&'a str, Vec<Vec<&'a str>>);

grammar! {
    #[lookahead(2)]
    parser Yacc;

    skip r"\s+";
    token Name = r"[A-Za-z_.][A-Za-z0-9_.]*";
    token Character = r"'([^'\\]|\\.)'";

    pub Rules: Vec<Rule<'input>> = Rule+;
    Rule: Rule<'input> = name:Name ":" alternatives:sep1<(Name | Character)*, "|"> ";"? { (name, alternatives) };
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_default();
    match Yacc::rules().parse(&input) {
        Ok(rules) => {
            rules.iter().for_each(|(name, alternatives)| println!("{name}: {alternatives:?}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn a_name_before_a_colon_begins_a_rule() {
    let rules = vec![
        ("a", vec![vec!["b", "'+'", "c"]]),
        ("b", vec![vec![], vec!["d"]]),
        ("c", vec![vec![]]),
        ("d", vec![vec!["e"]]),
    ];
    assert_eq!(Yacc::rules().parse("a: b '+' c  b: | d; c:  d: e"), Ok(rules));
}

#[test]
fn errors_are_exact_while_a_decision_waits() {
    let error = Yacc::rules().parse("a: b c ?").unwrap_err();
    assert_eq!(error.span().start, 7);
    assert_eq!(
        error.expected().collect::<Vec<_>>(),
        ["Name", "Character", r#"":""#, r#""|""#, r#"";""#, "end of input"]
    );
}
