use std::fs;
use std::path::Path;

use lr_core::ParseTable;

use super::{Definition, Diagnostic, Location, find};

fn read(text: &str) -> Definition {
    let is_set = |name: &str, value: Option<&str>| (name, value) == ("feature", Some("on"));
    find(Path::new("/nowhere/grammar.rs"), text).unwrap()[0].read(&is_set)
}

fn quote(definition: &Definition, location: Location) -> &str {
    &definition.files()[location.file()].text()[location.range()]
}

fn messages<'a>(definition: &'a Definition, diagnostics: &'a [Diagnostic]) -> Vec<(&'a str, &'a str)> {
    diagnostics.iter().map(|diagnostic| (quote(definition, diagnostic.location()), diagnostic.message())).collect()
}

fn productions(definition: &Definition) -> Vec<&str> {
    let grammar = definition.grammar().unwrap_or_else(|| panic!("{:?}", definition.diagnostics()));
    grammar.productions().map(|id| quote(definition, definition.production_location(id))).collect()
}

#[test]
fn every_parser_is_found_and_no_fragment() {
    let text = "mod a { fn f() { lr::grammar! { parser First; } } } grammar!(fragment F;);
        // grammar! { parser Comment; }
        macro_rules! m { () => { grammar! { parser Written; } } } grammar! { parser Second; }";
    let found = find(Path::new("a.rs"), text).unwrap();
    assert!(found.iter().map(|invocation| invocation.name().unwrap()).eq(["First", "Second"]));
    assert_eq!(find(Path::new("a.rs"), "fn f() { ) }").unwrap_err().location().range().start, 9);
}

#[test]
fn locations_count_bytes() {
    let definition = read("\u{feff}// é€\r\ngrammar! { parser P; pub S = \"é\" Nmae | \"b\"; Name = \"c\"; }");
    let expected = ("Nmae", "there is no rule or token `Nmae`; did you mean `Name`?");
    assert_eq!(messages(&definition, definition.diagnostics()), [expected]);
    assert!(definition.grammar().is_none());
}

#[test]
fn the_caller_decides_cfgs_and_builds_the_table() {
    let definition = read(
        r#"grammar! { parser P; Spare = "s";
        pub S = #[cfg(all(feature = "on", not(test)))] "a" | #[cfg(any(test, false))] "b" | #[cfg(true)] "c"; }"#,
    );
    assert_eq!(productions(&definition), [r#""s""#, r#""a""#, r#""c""#, "P"]);
    let warnings = definition.check(&ParseTable::build(definition.grammar().unwrap(), definition.options()).unwrap());
    assert_eq!((warnings.len(), warnings[0].is_error(), messages(&definition, &warnings)[0].0), (1, false, "Spare"));

    let definition = read(r#"grammar! { parser P; pub S = #[cfg(nor(a))] "a"; }"#);
    assert_eq!(messages(&definition, definition.diagnostics())[0].0, "nor(a)");
    let definition = read(&format!("grammar! {{ parser P; pub S = {}{}; }}", "{".repeat(9999), "}".repeat(9999)));
    assert!(definition.diagnostics()[0].message().contains("limit of 256"));
}

#[test]
fn includes_are_followed_into_other_files() {
    let package = std::env::temp_dir().join(format!("lr-codegen-fragments-{}", std::process::id()));
    let fragment =
        |letter| format!("grammar! {{ pub(crate) fragment Atoms; include crate::Own; Atom = \"{letter}\"; }}");
    fs::create_dir_all(package.join("src/new")).unwrap();
    fs::write(package.join("Cargo.toml"), "").unwrap();
    fs::write(package.join("src/old.rs"), fragment("old")).unwrap();
    fs::write(package.join("src/new/mod.rs"), fragment("new")).unwrap();
    let including = |line: &str, path: &str| {
        let text =
            format!("{line} grammar! {{ fragment Own; pub S = Atom; }} grammar! {{ parser P; include {path}; }}");
        find(&package.join("src/main.rs"), &text).unwrap()[0].read(&|_, _| false)
    };
    let definitions = [
        including("", "old::Atoms"),
        including("use crate::{new::Atoms as Fresh};", "Fresh"),
        including("", "Atoms"),
        including("", "old::Missing"),
    ];
    fs::remove_dir_all(&package).unwrap();

    let [old, new, ambiguous, missing] = &definitions;
    assert_eq!((productions(old), productions(new)), (vec!["Atom", r#""old""#, "P"], vec!["Atom", r#""new""#, "P"]));
    assert!(new.files().len() == 2 && new.files()[1].path().ends_with("src/new/mod.rs"));
    assert!(ambiguous.diagnostics()[0].message().ends_with("name its module in the path"));
    let expected = ("old::Missing", "there is no `fragment Missing;` in this file's workspace");
    assert_eq!(messages(missing, missing.diagnostics()), [expected]);
}
