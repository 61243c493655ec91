//! What explanations say, on grammars that once misled them.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::{check, lr, scratch};

fn rust_file(name: &str, body: &str) -> PathBuf {
    let text = format!("lr_runtime::grammar! {{ parser P; skip \" +\"; token Name = \"[a-z]+\"; {body} }}");
    scratch(&format!("explanations/{name}.rs"), text)
}

fn explanations(file: &std::path::Path) -> Vec<Value> {
    check("", file)["explanations"].as_array().unwrap().clone()
}

#[test]
fn a_shared_list_is_a_cause_with_the_token_that_decides() {
    let rules =
        r#"pub Expr = "(" sep1<Parameter, ","> ")" "=>" Expr | "(" sep1<Expr, ","> ")" | Name; Parameter = Name;"#;
    let all = explanations(&rust_file("arrows", rules));
    let shared = all.iter().find(|explanation| explanation["token"] == r#"",""#).unwrap();
    assert_eq!(shared["cause"], "shared_stretch");
    assert_eq!(shared["deciding_tokens"], json!(["end of input", r#""=>""#]));
    assert!(all.iter().all(|explanation| !explanation["message"].as_str().unwrap().contains("budget")));
}

#[test]
fn a_stretch_is_claimed_only_if_it_can_have_any_length() {
    let twenty = "x ".repeat(20);
    for (name, rules, deciders) in [
        ("right", "s: p r a | q t b; r: x | x r; t: x | x t;", json!(["a", "b"])),
        ("nested", "s: p r a | q t b; r: x | '(' r ')'; t: x | '(' t ')';", json!(["a", "b"])),
        ("pairs", "s: p r a | q t b; r: x x | r x x; t: x x x | t x x x;", json!(["a", "b"])),
        ("closing", "s: r a | t b; r: p | '(' r ')'; t: q | '(' t ')';", json!(["a", "b"])),
        ("fixed", &format!("s: p {twenty} a | q {twenty} b;"), Value::Null),
        ("one_side", &format!("s: p {twenty} a | q t b; t: x | t x;"), Value::Null),
        ("apart", "s: p x x x x x r a | q x x x x x t b; r: k | r k; t: a | t a;", Value::Null),
    ] {
        let file = scratch(&format!("explanations/{name}.y"), format!("%token a b k x\n%%\n{rules} p: k; q: k;"));
        let all = explanations(&file);
        let last = all.iter().find(|explanation| explanation["cause"] != "lookahead").unwrap();
        assert_eq!(last["deciding_tokens"], deciders, "{}", last["message"]);
        assert_eq!(last["cause"], if deciders.is_null() { "unknown" } else { "shared_stretch" });
    }
}

#[test]
fn a_fix_does_not_overrule_precedence_in_silence() {
    let rules = r#"token Num = "[0-9]"; precedence { left "+"; left "*"; }
                   pub E = Num | E (Name "!")* "+" E | E (Name "!")* "*" E;"#;
    let all = explanations(&rust_file("tagged", rules));
    let remedies = all.iter().flat_map(|explanation| explanation["remedies"].as_array().unwrap());
    let texts: Vec<&str> = remedies.map(|remedy| remedy["text"].as_str().unwrap()).collect();
    let [text] = texts[..] else { panic!("{texts:?}") };
    assert!(text.starts_with("put `#[prefer_shift(Name)]`"), "{text}");
    assert!(text.ends_with("but then `0 + 0 a ! + 0` is grouped against its operators' precedence"), "{text}");
}

#[test]
fn examples_lex_as_their_tokens() {
    for (name, rules, input) in [
        ("joined", r#"token Joined = ">(?=>)"; pub E = Name | E Joined ">" E;"#, "a >> a • >> a"),
        ("call", r#"token Callee = r"[A-Z](?=\()"; pub E = Name | Callee "(" E | E "+" E;"#, "A( a • + a"),
        (
            "modes",
            r#"#[push(tag)] literal "<"; mode tag { token Word = "[a-z]+"; #[pop] literal ">"; }
               pub E = "<" Word ">" | E "+" E;"#,
            "<a> + <a> • + <a>",
        ),
    ] {
        let file = rust_file(name, rules);
        let all = explanations(&file);
        let message = all[0]["message"].as_str().unwrap();
        assert!(message.contains(&format!("as input: {input}\n")), "{message}");
    }
}

#[test]
fn the_report_calls_a_list_what_its_alternative_does() {
    let file = rust_file("lists", r#"pub S = "[" sep_trailing<Name, ","> "]" | "(" sep1<Name, ","> ")";"#);
    for format in ["text", "dot"] {
        let report = lr(&format!("report --format {format}"), &file, "").out.replace('\\', "");
        assert!(report.contains(r#"S = "(" • sep1<Name, ","> ")""#), "{report}");
        assert!(report.contains(r#"S = "[" • sep_trailing<Name, ","> "]""#), "{report}");
    }
    let page = lr("report --format html", &file, "").out.replace("&quot;", "\"").replace("&lt;", "<");
    assert!(page.contains(r#"S = "(" sep1<Name, ","&gt; ")""#));
}
