//! `lr generate`

use super::{files_under, lr, scratch};

const BLOCKS: &str = r#"
    lr_runtime::grammar! {
        parser Blocks;
        skip " +";
        token Name = "[a-zé]+";
        layout { newline Newline; indent Indent; dedent Dedent; }
        pub File = Line+;
        Line = Pair Newline | "if" Name ":" Newline Indent Line+ Dedent;
        Pair = Name "=" Name;
    }
"#;

#[test]
fn lr_run_accepts_the_files() {
    let grammar = scratch("generate/files/blocks.rs", BLOCKS);
    assert_eq!(lr("generate -n 12 --seed 1 --output texts --extension b", &grammar, "").status, 0);
    let files = files_under(&grammar.with_file_name("texts"), &["b"]);
    assert!(files.len() == 12 && files[0].ends_with("01.b"));
    let texts: Vec<String> = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    assert!(texts.iter().all(|text| lr("run", &grammar, text).status == 0));
    assert!(texts.iter().any(|text| text.contains(":\n        ")));

    let lines = lr("generate -n 12 --seed 1 --json", &grammar, "").out;
    assert!(lines.lines().map(|line| serde_json::from_str::<String>(line).unwrap()).eq(texts));
}

#[test]
fn one_text_is_exact_and_several_are_kept_apart() {
    let grammar = scratch("generate/word.rs", r#"lr_runtime::grammar! { parser P; token W = "[a-z]"; pub S = W; }"#);
    assert_eq!(lr("generate --sample W=x", &grammar, "").out, "x");
    assert_eq!(lr("generate --sample W=x -n 2", &grammar, "").out, "x\n\nx\n");
    let run = lr("generate --sample V=x", &grammar, "");
    assert_eq!((run.status, &*run.errors), (2, "error: the grammar has no token `V`\n"));
}

#[test]
fn a_hook_needs_lr_test() {
    let grammar =
        scratch("generate/hook.rs", BLOCKS.replace("pub File", "hook(depth: u8) { took(_token) {} } pub File"));
    let run = lr("generate", &grammar, "");
    assert!(
        run.status == 2 && run.errors.contains("`hook(depth)`") && run.errors.contains("lr-test"),
        "{}",
        run.errors
    );
}
