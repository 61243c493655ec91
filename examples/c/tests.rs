use std::path::PathBuf;

use super::{C, Scopes, check, made_up};

/// Checks a function's body, where `T` and `U` are types.
fn body(statements: &str) -> Result<String, String> {
    check("a.c", format!("typedef int T, U;\nvoid f(int x) {{ {statements} }}").as_bytes())
}

#[test]
fn a_name_is_a_type_for_exactly_its_scope() {
    let valid = [
        "T * y; x * y;",
        "T T; T = 1;",
        "{ long T; T++; } T y;",
        "unsigned T = sizeof T;",
        "const T; T y;",
        "int typedef V, *W; V v; W w;",
        "for (int T;;) if (T) ; T y;",
        "if (sizeof(enum { T })) x = T; else x = T; T y;",
        "do x = sizeof(enum { T }); while ((T) x);",
        "int g(int T, int a[T]); T y;",
        "int g(int (T), T y), h(int (*T), int a[T]);",
        "struct T { T T; const U : 1; } s; T: s.T = (T) 1; goto T;",
    ];
    valid.into_iter().for_each(|statements| assert_eq!(body(statements), Ok(String::new())));
    let invalid = [
        "x = T;",
        "int T; T y;",
        "{ typedef int V; } V v;",
        "for (int T;;) if (x) ; else { T y; }",
        "enum { T, V = (T) 1 };",
        "int g(int T, T y);",
        "int g(int (T), int a[T]);",
    ];
    invalid.into_iter().for_each(|statements| assert!(body(statements).is_err(), "{statements}"));
}

#[test]
fn a_body_sees_the_parameters_of_the_function_itself() {
    let unit = |text: &str| check("a.c", format!("typedef int T, U; {text}").as_bytes()).is_ok();
    assert!(unit("int (*f(int T))(int U) { U u = T; } T t;"));
    assert!(unit("int f(a, b) T a; char *b; { return a; }"));
    assert!(!unit("int f(int T) { T t; }"));
}

#[test]
fn tokens() {
    let valid =
        ["x = 0x1.p-2f + 1e3L + .5 + 017uLL + L'\\x41'", "u8\"a\" \"\\u00e9\"<:0:>", "_Atomic /**/ (T) \\u00e9"];
    valid.into_iter().for_each(|statement| assert_eq!(body(&format!("{statement};")), Ok(String::new())));
    for statement in ["08", "1lul", "0xE+1", "1..2", "''", "\"\\q\"", "int _Atomic (y)", "/* x", "\n#define X\n"] {
        assert!(body(&format!("{statement};")).is_err(), "{statement}");
    }
    assert!(check("a.c", b"# 1 \"a.c\"\r\n#pragma once\r\nchar *s = \"Zo\xEB\"; // \\\r\n?").is_ok());
}

#[test]
fn every_error_is_reported() {
    let complaint = body("T y = ;\nx++; x++; return T;\nx++; x++; x = (y;").unwrap_err();
    let messages: Vec<&str> = complaint.lines().filter_map(|line| line.strip_prefix("error: ")).collect();
    let first = "expected an expression or `{`, found `;`";
    let second = "expected an expression or `;`, found a type's name `T`";
    assert_eq!(messages, [first, second, "`)` is missing before `;`"]);
}

#[test]
#[ignore = "needs Jourdan and Pottier's tests in the folder `c` of LR_CORPUS"]
fn agrees_with_jourdan_and_pottier() {
    let corpus = PathBuf::from(std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set")).join("c");
    for (folder, is_valid, least) in [("valid", true, 25), ("invalid", false, 1)] {
        let paths: Vec<_> = corpus.join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        assert!(paths.len() >= least, "only {} files", paths.len());
        for path in paths {
            let outcome = check(&path.to_string_lossy(), &std::fs::read(&path).unwrap());
            assert_eq!(outcome.is_ok(), is_valid, "{path:?}: {outcome:?}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn made_up_texts_use_nearly_all_the_alternatives() {
    let scopes = &mut Scopes::new();
    let sentences = lr_test::sentences(C::translation_unit(scopes), made_up::seed());
    made_up::covering(sentences, |texts| lr_test::coverage(C::translation_unit(&mut Scopes::new()), texts));
}

#[test]
fn made_up_texts_have_typedef_names_once_those_are_known() {
    let scopes = &mut Scopes::new();
    let sentences = lr_test::sentences(C::translation_unit(scopes), 1);
    let texts = sentences.with_samples("TypedefName", ["__builtin_va_list"]).unwrap().take(100);
    let coverage = lr_test::coverage(C::translation_unit(&mut Scopes::new()), texts);
    assert_eq!((coverage.used(), coverage.rejected()), (coverage.total(), 0), "{coverage}");
}
