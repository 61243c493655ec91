use insta::assert_snapshot;

use crate::{check, counts, lr, scratch};

pub(crate) const FULL: &str = r#"/* Café: a file as projects keep them. */
%{
#include <stdio.h>
const char *end = "%}"; /* %} */
%}
%require "3.2"
%define api.value.type {struct { int n; }}
%define parse.error verbose
%code requires { #define BRACE '}' }
%union value { int n; std::map<int, int> m; }
%name_prefix = "p_"
%parse-param {int a} {int b}
%destructor { free($$); } <*> <> NAME
%left "+" '-'
%token <n> NUM 0x12C "number" NAME _("name")
%token <std::vector<a->b>> PLUS "+", END 0 "end of file";
%precedence NEG
%type <n> expr list.of-items
%expect 0
%start input
%%
list.of-items: %empty | list.of-items item ';' { puts("}"); /* } */ // }
}
input[all]: list.of-items
item: expr[e] '\n' { if (c == '{') { f($e); } }
    | error '\012' ;
    | NAME <n>{ $$ = 1; }[one] '=' { a(); } { b(); } expr
%token LATE;
expr: "number" | expr "+" expr | expr '-' expr
expr : '-' expr %prec NEG { $$ = -$2; } | '\'' | '\x41' LATE ;;
%%
int main() { unbalanced { %% }
"#;

#[test]
fn a_whole_bison_file_is_read() {
    let file = scratch("full.y", FULL);
    let summary = check("", &file);
    assert_eq!(
        ["states", "nonterminals", "rules", "shift_reduce"].map(|field| summary[field].as_u64().unwrap()),
        [26, 7, 15, 0]
    );
    let run = lr("parse", &file, "NUM PLUS - '\\47' '\\n' ; NAME = 'A' LATE ;");
    assert_eq!((run.out.as_str(), run.errors.as_str()), ("accept\n", ""));
}

#[test]
fn how_a_file_is_saved_changes_nothing() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{}", FULL.replace('\n', "\r\n"));
    let latin1 = FULL.chars().map(|character| character as u8).collect();
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(FULL, u16::to_le_bytes),
        latin1,
    ];
    let expected = lr("report", &scratch("saved.y", FULL), "").out;
    for bytes in variants {
        assert_eq!(lr("report", &scratch("saved.y", bytes), "").out, expected);
    }
}

#[test]
fn directives_that_change_the_tables_are_honoured() {
    assert_eq!(counts("", &scratch("no-prec.y", "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n'"))[1], 1);
    let file = scratch(
        "lalr.y",
        "%define lr.type lalr\n%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c'; x: 'k'; y: 'k';",
    );
    assert_eq!((counts("", &file)[2], counts("--method lr", &file)[2]), (2, 0));
    assert_eq!(
        lr("parse", &scratch("end.y", "%token END 0\n%%\ns: 'a' END | 'b' t; t: t END | END"), "a\nb\n")
            .out
            .lines()
            .next(),
        Some("accept")
    );
}

#[test]
fn useless_rules_and_ignored_directives_get_warnings() {
    let run = lr(
        "check",
        &scratch(
            "useless.y",
            "%glr-parser\n%frobnicate 1\n%%\ns: 'a' %dprec 1 | 'b' loop;\nloop: 'c' loop;\nspare: 'd';\n",
        ),
        "",
    );
    assert_eq!(
        (run.status, run.out.as_str()),
        (0, "useless.y: 4 states, 0 shift/reduce and 0 reduce/reduce conflicts\n")
    );
    assert_snapshot!(run.errors);
}

#[test]
fn malformed_files_get_a_snippet() {
    let files = [
        "",
        "%%\n",
        "s: 'a';",
        "%%\ns 'a';",
        "%%\ns: 'a' { f(;\n",
        "%%\ns: \"a;\n",
        "/* é\n%%",
        "%%\ns: 'ab';",
        "%%\ns: é;",
        "%token\n%%\ns:;",
        "%%\ns: t u;",
        "%token s\n%%\ns: 'a';",
        "%%\ns: s 'a';",
        "%start t\n%%\ns:;",
        "%left A\n%right A\n%%\ns: A;",
        "%%\ns: 'a' %empty;",
        "%expect x\n%%",
    ];
    let runs = files.map(|text| lr("check", &scratch("bad.y", text), ""));
    assert!(runs.iter().all(|run| run.status == 2 && run.errors.contains("bad.y:")));
    assert_snapshot!(runs.map(|run| run.errors).join("\n"));
}

#[test]
fn a_second_alias_and_an_unknown_precedence_get_warnings() {
    let file = scratch("doubtful.y", "%token A \"a\"\n%token A \"b\"\n%%\ns: \"a\" | \"b\" %prec TYPO;");
    let run = lr("check", &file, "");
    assert_eq!(run.out, "doubtful.y: 5 states, 0 shift/reduce and 0 reduce/reduce conflicts\n");
    assert!(run.errors.contains("\"b\" is no alias of `A`") && run.errors.contains("`TYPO` is not declared"));
}
