//! Yacc files that are easy to misread. Where Bison is installed, it is asked too.

use crate::bison::bison_accepts;
use crate::{check, lr, scratch};

/// Each with a part of its error.
const REFUSED: &[(&str, &str)] = &[
    ("%token N NEG\n%%\ne: N | '-' e %perc NEG | e '+' e | '(' e ')';", "did you mean `%prec`?"),
    ("%%\ne: 'n' | %emtpy;", "did you mean `%empty`?"),
    ("%%\ne: 'n' %frobnicate 'm';", "`%frobnicate` is not a directive"),
    ("%%\ne: 'n' %debug 'm';", "`%debug` cannot be inside a rule"),
    ("%%\ne: 'n' %type <t> e | 'm';", "found `|`"),
    ("%%\ne: 'n'; %frobnicate | 'm';", "found `|`"),
    ("%%\ne: 'n'; %code { } 'f': 'm';", "found `:`"),
    ("%tokne A\n%%\ne: A;", "did you mean `%token`?"),
    ("%tokne A\n%%\ne A;", "did you mean `%token`?"),
    ("%tokne A\n%%\ne: A { f(", "did you mean `%token`?"),
    ("%token PLUS 43\n%%\ne: PLUS | 'n' '+';", "`'+'` and `PLUS` both have the number 43"),
    ("%token A 300 B 0x12C\n%%\ne: A B;", "both have the number 300"),
    ("%token A 0\n%left B 0\n%%\ne: A B;", "both have the number 0"),
    ("%token A 300\n%token A 301\n%%\ne: A;", "already has the number 300"),
    ("%token '+' 50\n%%\ne: '+';", "already has the number 43"),
];

/// Each with its number of rules.
const READ: &[(&str, u64)] = &[
    ("%%\ne: 'a' { open('http://example.org/a'); } | 'b';", 2),
    ("%%\ne: 'a' { say('a long text with } and \" and /* in it'); } | 'b';", 2),
    ("%{ char *s = 'a long text with %} in it'; %}\n%%\ne: 'a' | 'b';", 2),
    ("%%\ne: 'a' { /\\\n* } *\\\n/ } | 'b' { // \\\n } \n } | 'c';", 3),
    ("%%\ne: 'a' { x <<% 2; } | 'b' { <% } } | 'c';", 3),
    ("%token PLUS 43 '-' 45\n%%\ne: PLUS | '-';", 2),
    ("%start e\n%type <n> e\n%%\ne: | e 'a' { f($1); };", 2),
];

#[test]
fn nothing_is_dropped_in_silence() {
    for (text, message) in REFUSED {
        let run = lr("check", &scratch("refused.y", text), "");
        assert!(
            run.status == 2 && run.errors.contains(message) && run.errors.contains("error"),
            "{text}\n{}",
            run.errors
        );
    }
}

#[test]
fn code_ends_where_it_should() {
    // Bison refuses or misreads these.
    let lone_apostrophes = [
        ("%%\ne: 'a' { f::<'a>(long_argument) } | 'b' { g::<'a>() };", 2),
        ("%token B\n%%\ne: 'a' { f::<'a>() } | B { g::<'a>() };", 2),
        ("%%\ne: 'a' { n = 1'000; } | 'b' { open('http://example.org/a'); };", 2),
    ];
    for (text, rules) in READ.iter().chain(&lone_apostrophes) {
        assert_eq!(check("", &scratch("read.y", text))["rules"], *rules, "{text}");
    }
}

#[test]
#[ignore = "needs Bison"]
fn bison_reads_and_refuses_the_same_files() {
    for (text, _) in REFUSED {
        assert!(!bison_accepts(&scratch("refused-bison.y", text)), "{text}");
    }
    for (text, _) in READ {
        let file = scratch("read-bison.y", text);
        assert!(bison_accepts(&file), "{text}");
        crate::bison::agrees_with_bison(&file);
    }
    for (text, _) in EXPECTING {
        assert!(bison_accepts(&scratch("expect-bison.y", text)), "{text}");
    }
    let advised =
        format!("%define lr.keep-unreachable-state true\n{}", EXPECTING[1].0.replace("%expect 0", "%expect 1"));
    assert!(bison_accepts(&scratch("expect-bison.y", advised)));
}

#[test]
fn bison_s_own_tokens_take_no_alias() {
    for name in ["error", "YYerror", "YYUNDEF"] {
        let file = scratch("oops.y", format!("%token {name} \"oops\"\n%%\ns: \"oops\" 'a' | {name} 'b';"));
        let run = lr("parse", &file, "oops a\noops b\n");
        assert_eq!(run.out, "accept\nreject 1: 'a'\n");
        assert!(run.errors.contains("\"oops\" is no alias"), "{}", run.errors);
    }
}

/// Files whose `%expect` suits Bison, each with parts of the help.
const EXPECTING: [(&str, &[&str]); 3] = [
    (
        "%glr-parser\n%expect-rr 2\n%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c'; x: 'k'; y: 'k';",
        &["fits LALR(1)", "`--method lalr`"],
    ),
    (
        "%expect 0\n%left 'a'\n%%\ns: x 'a' | 'a' 'a' e; x: 'a'; e: e '+' e | 'n';",
        &["fits the reachable states", "help: write `%expect 1`"],
    ),
    (
        "%glr-parser\n%expect-rr 2\n%left 'z'\n%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' | z 'z' | 'z' 'z' e;
         x: 'k'; y: 'k'; z: 'z'; e: e '+' e | 'n';",
        &["`--method lalr`", "write `%expect 1` and `%expect-rr 2`"],
    ),
];

#[test]
fn an_expectation_that_suits_bison_gets_help() {
    for (text, parts) in EXPECTING {
        let file = scratch("expecting.y", text);
        let (plain, json) = (lr("check", &file, ""), lr("check --json", &file, ""));
        assert_eq!((plain.status, json.status), (1, 1));
        assert!(parts.iter().all(|part| plain.out.contains(part) && json.errors.contains(part)), "{}", plain.out);
    }
    assert_eq!(lr("check --method lalr", &scratch("expecting.y", EXPECTING[0].0), "").status, 0);
    let wrong = lr("check --no-examples", &scratch("expecting.y", "%expect 7\n%%\ne: e e | 'n';"), "");
    assert!(!wrong.out.contains("help"), "{}", wrong.out);
}

#[test]
fn other_dialects_are_named() {
    let ocaml = "%token <int> INT\n%token PLUS\n%start main\n%type <int> main\n%%\n";
    for (name, text, dialect) in [
        (
            "a.y",
            "%include { #include <a.h> }\n%left PLUS.\nsum(A) ::= sum(B) PLUS N(C). { A = B + C; }".to_owned(),
            "a Lemon",
        ),
        ("a.y", "list ::= .\nlist ::= list ITEM.".to_owned(), "a Lemon"),
        ("a.y", format!("{ocaml}main:\n  | INT {{ $1 }}\n  | main PLUS INT {{ $1 + $3 }}\n;"), "an ocamlyacc"),
        ("a.y", format!("(* It's a sum. *)\n{ocaml}main: INT {{ $1 }};"), "an ocamlyacc"),
        ("a.mly", format!("{ocaml}main: INT {{ $1 }};"), "an ocamlyacc"),
        ("a.y", format!("{ocaml}main: n = INT {{ n }}"), "a Menhir"),
        ("a.y", format!("{ocaml}main: list(INT) {{ 0 }}"), "a Menhir"),
        ("a.y", "%token A\n%start <unit> main\n%%\nmain: | A { () }".to_owned(), "a Menhir"),
        ("a.mly", format!("{ocaml}main: one {{ 1 }}\n%inline one: INT {{ () }}"), "a Menhir"),
    ] {
        let run = lr("check", &scratch(&format!("dialect/{name}"), &text), "");
        let is_named =
            run.errors.starts_with(&format!("error: this is {dialect}")) && run.errors.contains("is not read");
        assert!(run.status == 2 && is_named, "{text}\n{}", run.errors);
    }
}
