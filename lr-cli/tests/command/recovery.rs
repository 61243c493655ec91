//! Recovery in the kinds of grammar that ANTLR's collection is full of: with many keywords, and with long forks.

use serde_json::Value;

use crate::{lr, scratch};

/// The repairs of each error, each as its token and offset.
fn repairs(name: &str, rules: &str, input: &str) -> Vec<String> {
    let grammar = scratch(name, format!(r#"lr_runtime::grammar! {{ {rules} skip r"\s+"; token Name = "[a-z]+"; }}"#));
    let file: Value = serde_json::from_str(&lr("run --json", &grammar, input).out).unwrap();
    let show = |repair: &Value| format!("{} at {}", repair["token"].as_str().unwrap_or("text"), repair["start"]);
    let of_error = |error: &Value| Vec::from_iter(error["repairs"].as_array().unwrap().iter().map(show)).join(", ");
    file["errors"].as_array().unwrap().iter().map(of_error).collect()
}

#[test]
fn indentation_counts_inside_a_fork() {
    let rules = r#"
        #[fork] parser Blocks;
        pub File = Item*;
        Item = Name ";" | Name Block | Early Block "early" | Late Block "late";
        Early = "do";
        Late = "do";
        Block = "{" Item* "}";"#;
    let input = "do {\n  a {\n    b;\n  c;\n  d;\n  e;\n  f;\n} late\n";
    assert_eq!(repairs("long_fork.rs", rules, input), [r#""}" at 17"#]);
}

#[test]
fn a_thousand_keywords_leave_steps_to_end_a_string() {
    let keywords = Vec::from_iter((0..1_000).map(|number| format!("\"k{number}\""))).join(" | ");
    let rules = format!(
        r#"parser Words;
        token Text = "'[^']*'";
        pub File = (Word Value* ";")*;
        Value = Word | Text | "(" Value* ")";
        Word = Name | {keywords};"#
    );
    let input = format!("a (b 'c) d;\n{}", "a (b 'c?') d;\n".repeat(5));
    assert_eq!(repairs("many_keywords.rs", &rules, &input), ["Text at 4, text at 5"]);
}
