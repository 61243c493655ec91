//! `lr export`. `scripts/check-textmate.mjs` runs the highlighting grammars.

use std::path::Path;

use serde_json::Value;

use crate::{files_under, lr, scratch, textbook_file};

const GRAMMAR: &str = r##"
grammar! {
    /// Lists, with <b>"marks"</b> & a */ in `<code>`.
    parser Lists;
    skip r"\s+";
    skip Comment = r"(?s)/\*.*?\*/";
    pattern Digit = "[0-9]";
    /// Decimal.
    token Number = "(?&Digit)+";
    token Word = "[a-z]+";
    #[priority(1)]
    token Real = r"(?&Digit)+\.(?&Digit)*(?!\.)";
    precedence { left "<" "<="; }

    /// A whole file.
    ///
    /// It may be empty.
    pub File = items:sep_trailing<Item<true>, ","> ("if" | "'\"\n")? { };
    Item<Nested>
        = Value+
        | /// In brackets.
          #[if(Nested)] "</svg>" Pair<Item<false>> "]"
        | #[empty]
        ;
    Pair<T> = T ":" T;
    Value = Number | Real | Word | Value ("<" | "<=") Value | error;
}"##;

#[test]
fn the_ebnf_has_the_rules_as_written() {
    insta::assert_snapshot!(lr("export --format ebnf", &scratch("ebnf.rs", GRAMMAR), "").out);
}

#[test]
fn the_diagrams_link_to_each_other_and_text_stays_text() {
    let page = lr("export --format railroad --name <i>", &scratch("railroad.rs", GRAMMAR), "").out;
    let targets: Vec<&str> = page.split("href=\"#").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert!(targets.iter().all(|target| page.matches(&format!(" id=\"{target}\"")).count() == 1));
    let item = page.split("<section id=\"Item\">").nth(1).unwrap().split("</section>").next().unwrap();
    let (diagram, below) = item.split_once("</svg>").unwrap();
    assert!(diagram.contains("href=\"#Value\"") && diagram.contains("href=\"#Pair\"") && diagram.contains("if Nested"));
    assert!(below.contains("In brackets.") && below.contains("Used by <a href=\"#File\">"));
    assert_eq!([page.matches("<svg").count(), page.matches("</svg>").count()], [4, 4]);
    assert!(!page.contains("<b>") && !page.contains("<i>") && page.contains("<code>&lt;code&gt;</code>"));
}

#[test]
fn the_layout_is_told() {
    let text = r#"grammar! {
        parser Lines;
        layout {
            newline ";" after "a" ">" before ">";
            indent Open after "do"; dedent Close; brackets "<" ">"; join "&";
        }
        pub All = ("a" ";" | "<" "do" Open All Close ">")*;
    }"#;
    let file = scratch("layout.rs", text);
    let expected = r#"
/* The end of a line is a ";".
   That only holds after: "a" ">"
   A ";" may be left out before: ">"
   An indented block lies between Open and Close.
   A block also begins at the next token's column after: "do"
   Lines do not count inside: "<" ">"
   A line goes on in the next if it ends in: & */
"#;
    let ebnf = lr("export --format ebnf", &file, "").out;
    assert!(ebnf.contains(expected), "{ebnf}");
    assert!(lr("export --format railroad", &file, "").out.contains("ends in: &amp;</p>"));
}

#[test]
fn textmate_tries_the_longer_match_first() {
    let grammar: Value =
        serde_json::from_str(&lr("export --format textmate", &scratch("tm.rs", GRAMMAR), "").out).unwrap();
    assert_eq!(grammar["scopeName"], "source.lists");
    let patterns = grammar["repository"]["main"]["patterns"].as_array().unwrap();
    insta::assert_snapshot!(patterns.iter().map(|pattern| format!("{pattern}\n")).collect::<String>());
}

#[test]
fn every_format_is_exported() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars");
    let yacc = scratch("sums.y", "%token NUM\n%%\nsum: sum '+' NUM | NUM;");
    assert!(lr("export", &yacc, "").out.contains(r#"sum ::= sum "+" NUM | NUM"#));
    assert!(lr("export --format textmate", &yacc, "").errors.contains("has no lexer"));
    let mut files = files_under(&folder.join("lalrpop"), &["lalrpop"]);
    files.extend([folder.join("grmtools/calc.y"), textbook_file("dangling_else")]);
    for file in files {
        let run = lr("export --format railroad", &file, "");
        assert!(run.status == 0 && run.out.contains("<svg"), "{}", run.errors);
    }
    assert!(lr("export --format textmate", &folder.join("grmtools/calc.y"), "").out.contains("constant.numeric.calc"));
}

#[test]
fn nested_lists_take_little_space() {
    let nested =
        (0..14).fold(r#""a""#.to_owned(), |inner, level| format!("sep_trailing<\"{level}\", ({inner} \";\")>"));
    let file = scratch("nested.rs", format!("grammar! {{ parser P; pub S = {nested}; }}"));
    for format in ["ebnf", "railroad"] {
        let run = lr(&format!("export --format {format}"), &file, "");
        assert!(run.status == 0 && run.out.len() < 100_000, "{}", run.errors);
    }
}
