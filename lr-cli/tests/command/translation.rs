//! LALRPOP and grmtools files. The grammars in tests/grammars have each construct of those tools' manuals.

use std::path::{Path, PathBuf};
use std::process::Command;

use insta::assert_snapshot;

use crate::import::build;
use crate::{check, counts, lr, run, scratch};

const GRAMMARS: [&str; 14] = [
    "lalrpop/values.lalrpop",
    "lalrpop/input.lalrpop",
    "lalrpop/macros.lalrpop",
    "lalrpop/lexer.lalrpop",
    "lalrpop/tokens.lalrpop",
    "lalrpop/offsets.lalrpop",
    "lalrpop/recovery.lalrpop",
    "lalrpop/names.lalrpop",
    "lalrpop/removed.lalrpop",
    "lalrpop/unusual.lalrpop",
    "grmtools/stack.y",
    "grmtools/calc.y",
    "grmtools/original.y",
    "grmtools/states.y",
];

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars").join(name)
}

/// A crate with the shapes of those types of lalrpop-util that imports can name.
fn lalrpop_util() -> PathBuf {
    let types = "#[derive(Debug, PartialEq)]
        pub enum ParseError<L, T, E> { InvalidToken { location: L }, ExtraToken { token: (L, T, L) }, User { error: E } }
        pub struct ErrorRecovery<L, T, E> { pub error: ParseError<L, T, E>, pub dropped_tokens: Vec<(L, T, L)> }
        pub mod lexer { #[derive(Debug, PartialEq)] pub struct Token<'input>(pub usize, pub &'input str); }";
    scratch("translated/util/src/lib.rs", types);
    scratch("translated/util/Cargo.toml", "[package]\nname = \"lalrpop-util\"\nedition = \"2021\"").with_file_name("")
}

#[test]
fn the_imports_compile_and_do_what_the_originals_do() {
    for file in GRAMMARS.map(fixture) {
        let import = lr("import", &file, "");
        assert_eq!(import.status, 0, "{}", import.errors);
        scratch(&format!("translated/src/{}.rs", file.file_stem().unwrap().display()), import.out);
    }
    for (grammar, module) in [("antlr/Script.g4", "script"), ("antlr/PageParser.g4", "page")] {
        let import = lr("import", &fixture(grammar), "").out;
        scratch(&format!("translated/src/{module}.rs"), import.replace("pub parser", "#[ast(ast)] pub parser"));
    }
    scratch("translated/src/main.rs", include_str!("../grammars/translated.rs.in"));
    let program =
        run(&mut Command::new(build("translated", &format!("lalrpop-util.path = {:?}", lalrpop_util()))), b"");
    assert_eq!(program.status, 0, "{}", program.errors);
}

#[test]
fn the_output_keeps_comments_and_names_what_it_leaves() {
    for name in ["lalrpop/lexer.lalrpop", "lalrpop/tokens.lalrpop", "grmtools/calc.y"] {
        let import = lr("import", &fixture(name), "");
        let before_glue = import.out.split("/// The number of each token").next().unwrap();
        assert_snapshot!(name.replace(['/', '.'], "_"), format!("{}\n{before_glue}", import.errors));
    }
}

#[test]
fn what_is_not_carried_over_is_named_with_its_line() {
    for (name, text, message) in [
        ("a.lalrpop", "\n#[recursive_ascent] grammar; pub S = \"a\";", "`#[recursive_ascent]` is not carried over"),
        ("a.lalrpop", "grammar;\npub S = <@L>; pub T = \"a\";", "the end of the token before"),
        ("a.lalrpop", "grammar; Rest = \"b\"*;\npub S = \"a\" Rest <@R>;", "the end of the token before"),
        ("a.lalrpop", "grammar; match { r\"[a-z]+\" } else { _ }\npub S = \"if\";", "a pattern outranks \"if\""),
        (
            "a.lalrpop",
            "grammar;\npub S: () = \"a\" =>? Err(lalrpop_util::ParseError::InvalidToken { location: 0 });",
            "still needs the crate lalrpop-util",
        ),
        ("a.lalrpop", "grammar;\npub S = { S \"+\" S => (), \"a\" => () };", "conflict"),
        ("a.lalrpop", "grammar;\npub S = B; #[cfg(feature = \"b\")] B = \"b\";", "`B`"),
        ("a.y", "%start S\n%implicit_tokens 'w'\n%%\nS -> (): 'a' {};", "`%implicit_tokens` is not carried over"),
        ("a.y", "%epp A 'a' %%\nS: 'a' { f() };", "as its rule has no type"),
        (
            "a.y",
            "%% S -> (): 'a' {}; %% use cfgrammar::{NewlineCache, Span};\nfn f(_: NewlineCache) {}",
            "needs `NewlineCache`",
        ),
        ("a.y", "%%\nS -> (): 'a' { lrpar::other() };", "still needs `lrpar`"),
    ] {
        let import = lr("import", &scratch(&format!("left/{name}"), text), "");
        let is_named = import.errors.contains(message) && import.errors.contains(&format!("{name}:2:"));
        assert!(import.status == 0 && is_named, "{text}\n{}", import.errors);
    }
}

#[test]
fn every_command_reads_them() {
    let sums = scratch("sums.lalrpop", "grammar;\npub E: () = {\n    E \"+\" E,\n    r\"[0-9]\",\n};");
    let explanation = &check("", &sums)["explanations"][0];
    assert_eq!((explanation["cause"].as_str(), explanation["line"].as_u64()), (Some("ambiguous"), Some(3)));
    assert!(lr("check", &sums, "").out.contains("3 |     E \"+\" E,\n  |     ^^^^^^^"));
    assert_eq!(lr("parse", &sums, "EToken + EToken\n+").out, "accept\nreject 0: EToken\n");
    assert_eq!(["classify", "report"].map(|command| lr(command, &fixture(GRAMMARS[0]), "").status), [0, 0]);

    let calc = fixture("grmtools/calc.y");
    assert_eq!(lr("parse", &calc, "NUMBER + 'NUMBER' '*' ( NUMBER )\n").out, "accept\n");
    assert_eq!(counts("", &fixture("grmtools/original.y"))[1..], [1, 0]);
}

#[test]
fn the_only_lexer_beside_the_only_grammar_is_its_own() {
    scratch("alone/tokens.l", "%%\n[0-9]+ \"N\"\n");
    assert!(lr("import", &scratch("alone/rules.y", "%%\nS: 'N';"), "").out.contains("token N = r\"[0-9]+\";"));
}

#[test]
fn the_flags_of_the_build_script_apply() {
    scratch("flags/Cargo.toml", "");
    scratch("flags/build.rs", "fn main() { CTLexerBuilder::new().case_insensitive(true).swap_greed(is_odd()); }");
    scratch("flags/a.l", "%%\nif \"IF\"\n");
    let import = lr("import", &scratch("flags/a.y", "%%\nS: 'IF';"), "");
    assert!(
        import.out.contains("(?i)if") && import.errors.contains("`.swap_greed(…)` in build.rs is not carried over")
    );
}

#[test]
fn cfg_chooses_the_rules() {
    let file = scratch("cfg.lalrpop", "grammar; pub S = { \"a\", #[cfg(feature = \"b\")] \"b\" };");
    assert_eq!(
        ["parse", "parse --cfg feature=b"].map(|command| lr(command, &file, "b").out),
        ["reject 0: \"a\"\n", "accept\n"]
    );
}

#[test]
fn a_malformed_file_gets_a_located_error() {
    let deep = format!("grammar;\nS = {}", "(".repeat(10_000));
    let doubling = (0..40)
        .fold("grammar;\n".to_owned(), |text, level| text + &format!("A{level} = A{0} A{0}; ", level + 1))
        + "A40 = \"a\";";
    for (name, text, message) in [
        ("a.lalrpop", "\npub S = \"a\";", "expected"),
        ("a.lalrpop", "grammar;\npub S = \"a\" => f(;", "never ends"),
        ("a.lalrpop", "grammar;\npub S: () = \"a\" => ;", "expected code"),
        ("a.lalrpop", "grammar;\npub S: () = Other;", "there is no rule or token `Other`"),
        ("a.lalrpop", "grammar;\npub S = \"a\" => 1;", "needs a type"),
        ("a.lalrpop", "grammar;\npub S = r\"(\";", "unclosed"),
        ("a.lalrpop", "grammar;\npub S = \"\\q\";", "not a valid string"),
        ("a.lalrpop", "grammar;\npub S: () = { Other, #[cfg(feature = \"b\")] \"b\" };", "no rule or token `Other`"),
        ("a.lalrpop", "grammar;\npub S = {};", "no alternatives"),
        ("a.lalrpop", "grammar;\nmatch { \"a\" => A B }", "after `=>`"),
        ("a.lalrpop", "grammar;\npub S = { #[precedence(level = \"x\")] \"a\" };", "expected a level"),
        (
            "a.lalrpop",
            "grammar;\npub S = { #[precedence(level = \"0\")] #[assoc(side = \"left\")] \"a\" };",
            "first level",
        ),
        ("a.lalrpop", &deep, "100"),
        ("a.lalrpop", &doubling, "limit of 10000"),
        ("a.y", "%%\nS -> u8: 'a' { 1 ", "no closing `}`"),
        ("a.y", "%%\nS -> u8: 'a' { 1 } 'b';", "expected `|` or `;`"),
        ("a.y", "%%\nS -> u8: 'a' { $2 };", "the number of one"),
        ("a.y", "%%\nS -> u8: T { 1 };", "has no rules"),
        ("a.y", "\n%strat S\n%%\nS -> u8: 'a' { 1 };", "did you mean `%start`?"),
        ("lexer.l", "%%\n[0-9]+", "expected a pattern"),
        ("lexer.l", "%%\n<OTHER>a 'a'", "no start state `OTHER`"),
        ("lexer.l", "%%\n(a 'a'", "unclosed"),
    ] {
        let file = scratch(&format!("malformed/{name}"), text);
        let import = match name {
            "lexer.l" => lr("import b.y", &scratch("malformed/b.y", "%%\nS -> (): 'a' {};").with_file_name(name), ""),
            _ => lr("import", &file, ""),
        };
        let is_located = import.errors.contains(message) && import.errors.contains(&format!("{name}:2:"));
        assert!(import.status == 2 && import.out.is_empty() && is_located, "{text}\n{}", import.errors);
    }
}

#[test]
fn how_a_file_is_saved_changes_nothing() {
    for names in [
        &["lalrpop/values.lalrpop"][..],
        &["grmtools/calc.y", "grmtools/calc.l"],
        &["antlr/Script.g4", "antlr/Values.g4"],
    ] {
        let expected = lr("import", &fixture(names[0]), "").out;
        let encodings: [fn(String) -> Vec<u8>; 3] = [
            |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes(),
            |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| text.replace('\n', "\r").into_bytes(),
        ];
        for encode in encodings {
            let save = |name: &&str| {
                scratch(&format!("saved/{name}"), encode(std::fs::read_to_string(fixture(name)).unwrap()))
            };
            assert_eq!(lr("import", &names.iter().map(save).collect::<Vec<_>>()[0], "").out, expected);
        }
    }
}

#[test]
#[ignore = "needs the published lalrpop crate"]
fn lalrpop_s_own_grammars_import_without_conflict() {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("../benches/Cargo.toml");
    let metadata =
        run(Command::new(env!("CARGO")).args(["metadata", "--format-version=1", "--manifest-path"]).arg(manifest), b"");
    let metadata: serde_json::Value = serde_json::from_str(&metadata.out).expect(&metadata.errors);
    let package = metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == "lalrpop").unwrap();
    let files =
        crate::files_under(&Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src"), &["lalrpop"]);
    assert!(files.iter().any(|file| file.ends_with("lrgrammar.lalrpop")));
    for file in files {
        let import = lr("import", &file, "");
        assert_eq!((import.status, import.errors.as_str()), (0, ""), "{}", file.display());
        assert_eq!(counts("", &scratch("published.rs", import.out))[1..], [0, 0], "{}", file.display());
    }
}
