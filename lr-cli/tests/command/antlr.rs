//! ANTLR's `.g4` files. The `.outline` files in tests/grammars/antlr are ANTLR's own answers, from
//! scripts/antlr/Outlines.java.

use std::path::{Path, PathBuf};

use insta::assert_snapshot;

use crate::{counts, lr, scratch};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars/antlr").join(name)
}

/// The tokens of a text as `NAME:text`, with brackets around each rule but the first. `None` if it is rejected.
fn shape(name: &str, rules: &str, text: &str) -> Option<String> {
    let run = lr("run --outline", &scratch(&format!("antlr/{name}.g4"), format!("grammar {name};\n{rules}")), text);
    assert!(run.status < 2, "{rules}\n{}", run.errors);
    let mut shape = String::new();
    let mut ends = Vec::new();
    for line in run.out.lines().skip(2) {
        let [kind, start, end, name] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let range = start.parse::<usize>().unwrap()..end.parse().unwrap();
        if kind == "rule" {
            shape += &format!("{name}(");
            ends.push(range.end);
            continue;
        }
        shape += &if name.starts_with('\'') { name.to_owned() } else { format!("{name}:{}", &text[range.clone()]) };
        while ends.pop_if(|end| *end == range.end).is_some() {
            shape.push(')');
        }
        shape.push(' ');
    }
    (run.status == 0).then(|| shape.trim_end().to_owned())
}

#[test]
fn outlines_are_antlr_s() {
    for (grammar, name) in [("Script.g4", "script"), ("PageParser.g4", "page")] {
        let run = lr(&format!("run --outline {grammar}"), &fixture(&format!("{name}.txt")), "");
        assert_eq!(run.out, std::fs::read_to_string(fixture(&format!("{name}.outline"))).unwrap(), "{}", run.errors);
    }
}

#[test]
fn the_import_keeps_comments_and_names_what_it_leaves() {
    for name in ["Script", "PageParser"] {
        let import = lr("import", &fixture(&format!("{name}.g4")), "");
        assert_snapshot!(name.to_lowercase(), format!("{}\n{}", import.errors, import.out));
    }
}

#[test]
fn the_lexer_chooses_as_antlr_does() {
    for (rules, text, expected) in [
        ("A: [a-z]+; B: 'if'; C: [a-z0-9]+; S: ' ' -> skip;", "if i1", "A:if C:i1"),
        ("A: [A-Z]+; B: [iI] [fF]; S: ' ' -> skip;", "IF if iF", "A:IF B:if B:iF"),
        ("A: '<' .*? '>'; B: '(' .+? ')';", "<a><>())", "A:<a> A:<> B:())"),
        ("A: '(' (A | 'x')* ')';", "(x(()))()", "A:(x(())) A:()"),
        ("A: 'a' ('\\n' | EOF)+; B: 'b' END 'b'?; fragment END: ';' | EOF;", "a\n\nb;bb", "A:a\n\n B:b;b B:b"),
        (
            "A: [\\]\\-^&]+; B: '\\uD83D\\uDE00' | '\\u{1F601}'; C: [\\p{Greek}\\uD800-\\uDFFF];",
            "]-^&😀😁α",
            "A:]-^& B:😀 B:😁 C:α",
        ),
        ("A: 'a'*; B: ~('a' | 'c'..'z' | [0-9]);", "aab", "A:aa B:b"),
        ("P: '+' -> more; A: 'a'; B: 'b' -> type(A);", "++a+bb", "A:++a A:+b A:b"),
        ("A: 'a'; B: 'b' -> Skip;", "ab", "A:a"),
        (
            "O: '<' [a-z]+ -> more, pushMode(M); X: '<x '; T: [a>]; mode M; P: '>' -> popMode; I: . -> more;",
            "<x a><xy a>",
            "X:<x  T:a T:> P:<xy a>",
        ),
    ] {
        assert_eq!(shape("Lexing", &format!("all: .* EOF; {rules}"), text).as_deref(), Some(expected), "{rules}");
    }
}

#[test]
fn the_parser_chooses_as_antlr_does() {
    for (rules, text, expected) in [
        ("s: a*? b* EOF; a: 'x'; b: 'x';", "xx", "b('x') b('x')"),
        ("s: a+? b* EOF; a: 'x'; b: 'x';", "xx", "a('x') b('x')"),
        ("s: a?? a? b? EOF; a: 'x'; b: 'x';", "xx", "a('x') b('x')"),
        ("s: ( | a) b? EOF; a: 'x'; b: 'x';", "x", "b('x')"),
        ("s: b | a | b; a: 'x'; b: 'x';", "x", "b('x')"),
        ("s: e; e: ('-' e) | e '+' e | 'x';", "-x+x", "e('-' e(e('x') '+' e('x')))"),
        ("s: e; e: e '<' '<' e | e '<' e | 'x';", "x<x<<x", "e(e('x') '<' e(e('x') '<' '<' e('x')))"),
        (
            "s: loop | error | sep1 (',' sep1)*; loop: 'x' loop; error: 'y'; sep1: 'x';",
            "x,x",
            "sep1('x') ',' sep1('x')",
        ),
        ("s: A? MISSING? 'x'; A: 'a' -> skip;", "ax", "'x'"),
    ] {
        assert_eq!(shape("Parsing", rules, text).as_deref(), Some(expected), "{rules}");
    }
    assert_eq!(shape("Parsing", "s: ~'a' 'a'?; B: 'b';", "a"), None);
}

#[test]
fn only_the_rules_that_need_it_are_ordered() {
    let import = |rules: &str| lr("import", &scratch("antlr/Marks.g4", format!("grammar Marks; {rules}")), "").out;
    let plain = import("s: list EOF; list: list 'x' | 'x';");
    assert!(plain.contains("pub s = list;") && !plain.contains("#[ordered]"), "{plain}");
    let forking = import("s: a b EOF; a: 'a'; b: 'if' b ('else' b)? | 'x';");
    assert!(forking.contains("#[ordered]\n    b") && forking.matches("#[ordered]").count() == 1, "{forking}");
}

#[test]
fn every_command_reads_them() {
    let file = fixture("PageParser.g4");
    assert_eq!(counts("", &file)[1..], [0, 0]);
    assert_eq!(lr("parse", &file, "TEXT < NAME >\n>").out, "accept\nreject 0: \"<\" TEXT end of input\n");
    for command in ["classify", "report", "export --format ebnf", "import PageParser.g4"] {
        let run =
            lr(command, &fixture(if command.starts_with("import") { "PageLexer.g4" } else { "PageParser.g4" }), "");
        assert_eq!(run.status, 0, "{command}: {}", run.errors);
    }
    assert_eq!(lr("run --start tag", &file, "<b>").status, 0);
}

#[test]
fn what_is_not_carried_over_is_named_with_its_line() {
    for (rules, message) in [
        ("s: 'a' { print(\"}\"); };", "this code"),
        ("s: {ok()}? 'a';", "this predicate"),
        ("s returns [int[] v]: 'a';", "this code"),
        ("s: t[1]; t: 'a';", "this code"),
        ("s: 'a'; catch [E e] {}", "this code"),
        ("@lexer::members {} s: 'a';", "this code"),
        ("options { superClass = a.Base; } s: 'a';", "this class"),
        ("s: A; A: 'a' {ok()}?;", "this predicate"),
        ("s: A; A: 'a' -> popMode, popMode;", "only once"),
        ("s: A; A: 'a'; B: 'b' -> more, popMode;", "`more` is followed only"),
        ("s: INDENT;", "no lexer rule gives `INDENT`"),
    ] {
        let run = lr("check", &scratch("antlr/Left.g4", format!("grammar Left;\n{rules}")), "");
        let is_named = run.errors.contains(message) && run.errors.contains("Left.g4:2:");
        assert!(run.status == 0 && is_named, "{rules}\n{}", run.errors);
    }
}

#[test]
fn a_malformed_file_gets_a_located_error() {
    let deep = format!("s: {}", "(".repeat(10_000));
    let levels = |body: &str| {
        let rules = (0..500).map(|level| format!("A{level}: {};", body.replace('#', &(level + 1).to_string())));
        format!("s: A0; {} A500: [a-z];", String::from_iter(rules))
    };
    scratch("antlr/Broken.g4", "grammar Broken;\nt: other;");
    for (rules, message) in [
        ("s: 'a'", "found the end of the file"),
        ("s: 'a;", "never closed"),
        ("s: 'a' {;", "never closed"),
        ("s: other;", "no rule or token `other`"),
        ("import Broken; s: t;", "Broken.g4:2:"),
        ("import Absent; s: 'a';", "cannot read"),
        ("s: A; A: B;", "no lexer rule `B`"),
        ("s: A; A: '\\q';", "no escape"),
        ("s: A; A: [z-a];", "range is empty"),
        ("s: A; A: ~'ab';", "single characters"),
        ("s: A; A: 'a' -> pushMode(M);", "no mode `M`"),
        ("s: 'a' | 'b'..'c';", "only be in a lexer rule"),
        (&deep, "limit of 50"),
        (&levels("'a' A#"), "limit of 200"),
        (&levels("A# A#").replace("A40: A41 A41", "A40: [a-z]"), "100000"),
    ] {
        let run = lr("import", &scratch("antlr/Bad.g4", format!("grammar Bad;\n{rules}")), "");
        let is_located = run.errors.contains(message) && run.errors.contains(".g4:2:");
        assert!(run.status == 2 && run.out.is_empty() && is_located, "{rules:.80}\n{:.400}", run.errors);
    }
    assert!(lr("check", &fixture("PageLexer.g4"), "").errors.contains("give the parser grammar"));
}
