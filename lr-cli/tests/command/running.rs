//! `lr run`. `scripts/check_run.py` compares it with the compiled parsers of the examples and the manual.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::{Run, lr, run, scratch, textbook_file};

lr_runtime::grammar! {
    parser Script;
    skip " +";
    skip Comment = "#.*";
    token Name = r"\p{L}+";
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
    #[push(quoted)]
    literal "'";
    mode quoted {
        token Text = "[^'\n]+";
        #[pop]
        literal "'";
    }

    pub File = Line*;
    Line = "if" test:Expr ":" Newline Indent Line+ Dedent { _ = test; } | Expr Newline { };
    Expr: usize = name:Name { name.len() } | Name "(" sep<Expr, ","> ")" { 0 } | "'" Text "'" { 0 } | "nil" { 0 };

    mistakes {
        #[code("E1")]
        #[label(word, "it has {} letters, from {start}", word.chars().count(), start = at.start)]
        #[help("drop {word:?} {{or}} {0}", word.to_uppercase())]
        word@at:Name ^ Name if !word.starts_with(['x', 'y']) && (word.len() > 2 || matches!(word, "a" | "é")) => "`{word}` is no type";
    }
}

/// This file holds the grammar.
fn run_script(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let grammar = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/running.rs");
    let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
    command.current_dir(env!("CARGO_TARGET_TMPDIR")).env_remove("CLICOLOR_FORCE");
    run(command.arg("run").arg(grammar).args(arguments.split_whitespace()), input.as_ref())
}

#[test]
fn it_gives_what_the_compiled_parser_does() {
    let valid = "if f(a,\n  'é b'): # c\n  g\nh\n";
    for text in [valid, "int x\né y\nb c\nxint z", "\u{feff}if f(a:\r\n  'b\r\n c ) €\r\n", "if :\n a(,,)", ""] {
        let (tree, errors) = Script::file().tree_recovering(text);
        let run = run_script("--trace --tree", text);
        assert_eq!(run.out, format!("{}\n{tree}\n", Script::file().trace(text)));
        assert_eq!(
            run.errors,
            errors.iter().map(|error| error.render_named("<stdin>", text) + "\n\n").collect::<String>()
        );
        assert_eq!(run.status, i32::from(!errors.is_empty()));
    }
}

#[test]
fn tokens_and_outlines_are_lines() {
    assert_eq!(
        run_script("--tokens", "é (b) # c").out.lines().take(2).collect::<Vec<_>>(),
        ["1:1 Name \"é\"", "1:3 \"(\" \"(\""]
    );
    scratch("good.txt", "é()");
    scratch("bad.txt", "f(");
    let run = run_script("--outline --start Line good.txt bad.txt", "");
    let expected = "file ok good.txt\nrule 0 4 Line\nrule 0 4 Expr\ntoken 0 2 Name\ntoken 2 3 \"(\"\ntoken 3 4 \")\"\n\
                    token 4 4 Newline\nfile error bad.txt\n";
    assert_eq!((run.out.as_str(), run.status), (expected, 1));
    assert!(run.errors.ends_with("errors in 1 of 2 files\n"));
}

#[test]
fn json_has_all_that_is_asked_for() {
    let run = run_script("--json --tree --tokens --trace -", "if a:\n  int b # c\n");
    let file: Value = serde_json::from_str(&run.out).unwrap();
    let error = &file["errors"][0];
    assert_eq!(
        [&file["valid"], &error["code"], &error["line"], &error["column"]],
        [&json!(false), &json!("E1"), &json!(2), &json!(7)]
    );
    assert_eq!(error["notes"][0], json!({ "text": "it has 3 letters, from 8", "start": 8, "end": 11 }));
    assert!(file["tokens"].as_array().unwrap().iter().any(|token| token["text"] == "# c" && token["skipped"] == true));
    assert_eq!([&file["tree"]["children"][0]["children"][1]["field"], &file["trace"][0]], ["test", "shift \"if\""]);
    assert_eq!((run.status, run.errors.as_str()), (1, ""));
}

#[test]
fn deep_input_needs_no_stack() {
    let text = "f(".repeat(20_000) + &")".repeat(20_000);
    assert_eq!(["--json --tree", "--outline"].map(|arguments| run_script(arguments, &text).status), [0, 0]);
}

#[test]
fn errors_can_be_coloured_and_are_limited() {
    let run = run_script("--color always --max-errors 1", "int a\nf(b)\nf(b)\n".repeat(3));
    assert!(run.errors.starts_with("\x1B[1m\x1B[91merror[E1]\x1B[0m"), "{}", run.errors);
    assert!(run.errors.ends_with("and 2 more in <stdin>; `--max-errors` is 1\n"), "{}", run.errors);
}

#[test]
fn unusable_input_is_named() {
    let missing = run_script("absent.txt -", "a");
    assert!(missing.status == 2 && missing.errors.contains("cannot read absent.txt"));
    let unknown = run_script("--start expr", "a");
    assert!(unknown.status == 2 && unknown.errors.contains("did you mean `Expr`?"));
    let utf16 = run_script("--tokens", b"\xFF\xFE\xE9\0");
    assert!(utf16.status == 0 && utf16.out.contains('é') && utf16.errors.contains("not UTF-8"));
}

#[test]
fn a_template_starts_with_its_arguments() {
    let text = r#"grammar! { parser P; pub Start = Expr<true>; Expr<Pairs> = "a" | #[if(Pairs)] "a" "a"; }"#;
    let file = scratch("template.rs", text);
    let start = |rule: &str| lr(&format!("run --start {rule}"), &file, "aa");
    assert_eq!(["Expr<true>", "Expr<false>"].map(|rule| start(rule).status), [0, 1]);
    assert!(start("Expr").errors.contains("as in `--start 'Expr<true>'`"));
    for wrong in ["Expr<", "Expr<maybe>", "Expr<true>Start", "Expr<true>;A=B", "Start<true>", "Expr<true,true>"] {
        assert_eq!(start(wrong).status, 2, "{wrong}");
    }
}

#[test]
fn rust_that_cannot_be_run_is_named() {
    for (items, expected) in [
        (r#"token A; hook(depth: u8) { scan(at) { at.token(token!(A), 1) } }"#, "this `hook(depth)`"),
        (r#"#[finish(ends::raw)] token A = "a";"#, "`A` needs `#[finish(ends::raw)]`"),
        (r#"token B = "b"; token A = B if { true };"#, "`A` needs its guard"),
        ("extern Token { A = Token::A }", "`extern`"),
    ] {
        let run = lr("run", &scratch("in_rust.rs", format!("grammar! {{ parser P; {items} pub S = A; }}")), "a");
        let is_explained = [expected, "in_rust.rs:1:", "`lr-test`"].iter().all(|part| run.errors.contains(part));
        assert!(run.status == 2 && is_explained, "{}", run.errors);
    }
    let text = r#"grammar! { parser P; pub S = "a"; mistakes { "a" ^ "a" if test() => "first"; _ ^ _ => "second"; } }"#;
    let run = lr("run", &scratch("condition.rs", text), "aa");
    assert!(run.errors.contains("does not look for this mistake") && run.errors.contains("error: second"));
}

#[test]
fn translated_formats_run_with_their_lexers() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars");
    let lalrpop = scratch("run.lalrpop", r#"grammar; pub E: () = { E "+" N, N }; N: () = r"[0-9]+";"#);
    for grammar in [folder.join("grmtools/calc.y"), lalrpop] {
        let statuses = ["1 + 2", "1 + + 2"].map(|text| lr("run", &grammar, text).status);
        assert_eq!(statuses, [0, 1], "{}", grammar.display());
    }
    scratch("own/own.l", "%%\na \"A\"\n");
    let grmtools =
        scratch("own/own.y", "%grmtools{yacckind: Original(NoAction)}\n%%\nall: an_item an_item; an_item: \"A\";");
    let run = lr("run --outline --start an_item", &grmtools, "a");
    assert!(run.out.starts_with("file ok <stdin>\nrule 0 1 an_item\n"), "{}{}", run.out, run.errors);
    let yacc = lr("run", &textbook_file("dangling_else"), "");
    assert!(yacc.status == 2 && yacc.errors.contains("has no lexer"), "{}", yacc.errors);
}
