//! The Lua example against Lua's own compiler, on real files and on mutations of them.

#[path = "support/lua.rs"]
mod lua;
#[path = "support/lua_corpus.rs"]
mod lua_corpus;
#[path = "../examples/support/made_up.rs"]
mod made_up;

use std::io::Write;
use std::process::{Command, Stdio};

use lua::grammar::Lua;

/// What luac says when it makes a check beyond syntax. It stops there, so such a file may have a
/// syntax error too.
const BEYOND_SYNTAX: [&str; 8] = [
    "break outside loop",
    "outside a vararg function",
    "no visible label",
    "jumps into the scope",
    "already defined",
    "unknown attribute",
    "assign to const variable",
    "multiple to-be-closed",
];

fn luac(source: &[u8]) -> Result<(), String> {
    let mut child = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 is not installed");
    // It stops reading at the first error.
    let _ = child.stdin.take().unwrap().write_all(source);
    let output = child.wait_with_output().unwrap();
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
}

/// Says whether the source is valid.
fn compare(source: &[u8], label: &str) -> bool {
    let ours = Lua::chunk().parse(source).map(drop);
    match luac(source) {
        Err(message) if BEYOND_SYNTAX.iter().any(|check| message.contains(check)) => {}
        theirs => assert_eq!(ours.is_ok(), theirs.is_ok(), "{label}: {ours:?} {theirs:?}"),
    }
    ours.is_ok()
}

#[test]
#[ignore = "needs luac5.4 and scripts/unpack-debian.sh"]
fn real_files_and_their_mutations() {
    let (mut random, mut valid, mut invalid) = (fastrand::Rng::with_seed(1), 0, 0);
    for file in lua_corpus::files(env!("CARGO_MANIFEST_DIR").as_ref()) {
        let label = file.path.display().to_string();
        assert!(compare(&file.source, &label));
        let tokens = lua_corpus::tokens(&file.source).unwrap();
        for _ in 0..tokens.len().min(15) {
            let place = tokens[random.usize(..tokens.len())];
            let is_valid =
                compare(&lua_corpus::damage(&file.source, place, &mut random), &format!("{label} at {place:?}"));
            *if is_valid { &mut valid } else { &mut invalid } += 1;
        }
    }
    assert!(valid > 200 && invalid > 3_000, "{valid} valid and {invalid} invalid");
}

#[test]
#[ignore = "needs luac5.4"]
fn numerals_strings_and_comments_in_every_odd_form() {
    let mut random = fastrand::Rng::with_seed(2);
    let alphabets =
        ["0 1 9 . .. e E p x 0x f + - _ or", r#"" " ' \ \ x u { } z 2 5 6 f n 7FFFFFFF"#, "[ [ ] ] = -- - a # [[ ]]"];
    for round in 0..4_500 {
        let pieces: Vec<&str> = alphabets[round % 3].split(' ').chain([" ", "\n", "\r"]).collect();
        let text: String = (0..random.usize(1..8)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let source = if round % 3 == 1 { format!("x = \"{text}\"") } else { format!("x = {text}") };
        compare(source.as_bytes(), &format!("{source:?}"));
    }
}

#[test]
#[ignore = "needs luac5.4"]
fn made_up_texts() {
    let sentences = lr_test::sentences(Lua::chunk(), made_up::seed());
    let texts = made_up::covering(sentences, |texts| lr_test::coverage(Lua::chunk(), texts));
    let complaints: Vec<_> = texts.iter().map(|text| luac(text.as_bytes()).err()).collect();
    made_up::compare(&texts, |text| Lua::chunk().parse(text).is_ok(), &complaints, &BEYOND_SYNTAX);
}
