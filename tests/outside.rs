//! Crates outside the workspace, built as users build them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// Every feature, so that all of the generated code is there to be linted.
const LIBRARY: &str = r##"
//! A library.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, unreachable_pub, rust_2018_idioms, clippy::pedantic, clippy::nursery)]

extern crate alloc;
use alloc::{boxed::Box, string::String, vec::Vec};

/// A token.
#[derive(Debug)]
pub enum Token { /** Plus. */ Plus, /** A word. */ Word(String) }

const fn none(_: &str, _: &str) -> Option<usize> { None }

lr_runtime::grammar! {
    pub parser Text<T: Copy>(unit: T, count: &mut usize, log: &mut Vec<u8>, name: String, flag: &bool);
    type Error = core::num::ParseIntError;
    skip " +";
    #[placeholder("0")] token Num = "[0-9]+";
    #[finish(none)] #[push(main)] token Odd = "~";
    #[soft(Num)] literal "0";
    precedence { left "+"; }
    pub Sum: (u32, T) = l:Sum "+" r:Sum { *count += 1; (l.0 + r.0, l.1) } | n:Num { (n.parse()?, unit) } | "(" Sum ")" | "[" n:Many "]" { (n, unit) };
    Many: u32 = @span a:"a"? "b"? "c"? "d"? "e"? f:Flag? all:sep<Sum, ","> { u32::from(a.is_some() && f.is_some() && all.is_empty() && span.is_empty()) } | error { 0 };
    #[inline] Flag: bool = "f" { true } | Odd "0" { log.push(0); *flag && name.is_empty() } | "!" { return Err("".parse::<u8>().unwrap_err()) }
        | "?" a:Num b:Num c:Num d:Num e:Num f:Num { [a, b, c, d, e].contains(&f) } | "@" same:Flags { same } | "#" { unreachable!() };
    Flags: bool = unit:Unit list:Flag+ "." { let () = unit; list[0] };
    Unit = "u" {};
}

lr_runtime::grammar! {
    pub parser Own;
    extern Token { "+" = Token::Plus, Word: String = Token::Word(_) }
    pub Words: usize = first:Boxed rest:Rest { first.len() + rest.len() };
    Boxed: Box<str> = word:Word { word.into() };
    Rest: Vec<String> = ("+" Word)*;
}

lr_runtime::grammar! {
    /// Digits.
    pub fragment Digits;
    use crate::Token;
    #[cfg(not(any()))] token Digit = "[0-9]";
    pub Digits: Token = digit:Digit { Token::Word(digit.into()) };
}

lr_runtime::grammar! { fragment Dots; include Digits; pub Dots: usize = all:"."* { all.len() }; }
lr_runtime::grammar! { pub parser Composed; include Dots; }

lr_runtime::grammar! {
    pub fragment Sums;
    token Name = "[a-z]";
    pub Sum = #[name(Add)] left:Sum sign:Sign right:Term | Term;
    Term: Sum = #[name(Call)] name:Name is_macro:"!"? arguments:Arguments | "```";
    Arguments = "(" sep<(Name "=" Sum), ","> ")";
    Sign = "+" | "-";
}

/// Stands for an arena.
#[derive(Debug)]
pub struct Leak;

#[allow(clippy::mut_from_ref, clippy::unused_self)]
impl Leak {
    fn alloc<'a, T>(&self, value: T) -> &'a mut T { Box::leak(Box::new(value)) }
    fn alloc_slice_copy<'a, T: Copy>(&self, items: &[T]) -> &'a mut [T] { items.to_vec().leak() }
}

lr_runtime::grammar! { #[ast(borrowed, visit, visit_mut)] #[transparent] pub parser Borrowed; include Sums; }
lr_runtime::grammar! { #[ast(owned, owned, visit, visit_mut)] pub parser Owned; include Sums; }
lr_runtime::grammar! { #[ast(pooled, arena = leak, visit, visit_mut)] pub parser Pooled(leak: &'input Leak); include Sums; }

#[test]
fn runs() {
    let source = "f(a=```)+g!()";
    let spans = [Borrowed::sum().parse(source).unwrap().span(), Owned::sum().parse(source).unwrap().span()];
    assert_eq!(spans, [Pooled::sum(&Leak).parse(source).unwrap().span(); 2]);
    assert_eq!(Composed::dots().parse(".."), Ok(2));
    assert_eq!(Text::sum((), &mut 0, &mut Vec::new(), String::new(), &true).parse("1 + (0 + 2)"), Ok((3, ())));
    assert_eq!(Own::words().parse([(Token::Word("ab".into()), 0..2)]), Ok(2));
}
"##;

struct Project(PathBuf);

impl Project {
    fn new(name: &str, edition: u32, file: &str, code: &str) -> Project {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let runtime = Path::new(CHECKOUT).join("lr-runtime");
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"{edition}\"\n[workspace]\n[dependencies]\nlr-runtime.path = {runtime:?}"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        fs::write(folder.join("src").join(file), code).unwrap();
        Project(folder)
    }

    /// Whether it succeeded, and all that it printed.
    fn cargo(&self, arguments: &[&str], report: &str) -> (bool, String) {
        let mut command = Command::new(env!("CARGO"));
        command
            .args(arguments)
            .arg("--offline")
            .current_dir(&self.0)
            .envs([("CARGO_INCREMENTAL", "0"), ("CARGO_PROFILE_DEV_DEBUG", "0")])
            .env("CARGO_TARGET_DIR", self.0.with_file_name("target"));
        let output = command.env("LR_REPORT", report).output().unwrap();
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }
}

#[test]
fn every_edition_works_without_std() {
    for edition in [2018, 2021, 2024] {
        let (passed, output) =
            Project::new(&format!("edition{edition}"), edition, "lib.rs", LIBRARY).cargo(&["test", "--lib"], "");
        assert!(passed && output.contains("1 passed"), "{output}");
    }
}

#[test]
#[ignore = "needs clippy"]
fn clippy_sees_the_actions_and_nothing_else() {
    let (passed, output) = Project::new("pedantic", 2024, "lib.rs", LIBRARY).cargo(&["clippy"], "");
    assert!(passed, "{output}");
    let (passed, output) =
        Project::new("pedantic", 2024, "lib.rs", &LIBRARY.replace("all.is_empty()", "all.len() == 0"))
            .cargo(&["clippy"], "");
    assert!(!passed && output.contains("clippy::len_zero"), "{output}");
}

#[test]
fn the_report_is_written_only_on_request_even_with_conflicts() {
    let code = "lr_runtime::grammar! { parser Sums; pub E = E \"+\" E | \"</script>\"; }\nfn main() {}";
    let project = Project::new("reported", 2024, "main.rs", code);
    let _ = fs::remove_dir_all(project.0.join("out"));
    let (passed, output) = project.cargo(&["check"], "");
    assert!(!passed && output.matches("LR_REPORT").count() == 1 && !project.0.join("out").exists(), "{output}");
    project.cargo(&["check"], "out");
    assert!(fs::read_to_string(project.0.join("out/reported.Sums.html")).unwrap().contains("the grammar is ambiguous"));

    // Setting the variable is enough to expand a finished crate again.
    let project = Project::new("reported", 2024, "main.rs", &code.replace("E \"+\" E", "E \"+\""));
    assert!(project.cargo(&["check"], "").0 && project.cargo(&["check"], "out").0);
    assert!(fs::read_to_string(project.0.join("out/reported.Sums.html")).unwrap().contains("There are none."));
    assert!(project.cargo(&["check"], "Cargo.toml/below").1.contains("cannot write the report"));
}

#[test]
fn the_error_for_a_renamed_runtime_names_the_attribute() {
    let check = |attribute: &str| {
        let code = format!("parsing::grammar! {{ {attribute} parser P; pub S = \"a\"; }}\nfn main() {{}}");
        let project = Project::new("renamed", 2024, "main.rs", &code);
        let manifest = project.0.join("Cargo.toml");
        let renamed = "parsing.package = \"lr-runtime\"\nparsing.path";
        fs::write(&manifest, fs::read_to_string(&manifest).unwrap().replace("lr-runtime.path", renamed)).unwrap();
        project.cargo(&["check"], "")
    };
    let (passed, output) = check("");
    assert!(!passed && output.contains("put `#[runtime(its::path)]` on the `parser` line"), "{output}");
    let (passed, output) = check("#[runtime(parsing)]");
    assert!(passed, "{output}");
}

#[test]
fn a_fragment_keeps_its_own_crate_s_paths_and_cfgs() {
    let library = r#"
        pub struct Depth(pub u8);
        pub mod rules {
            lr_runtime::grammar! { pub fragment Leaf; Leaf = #[cfg(not(test))] "library" | #[cfg(test)] "test"; }
            lr_runtime::grammar! {
                pub fragment Nested;
                use crate::Depth;
                include crate::rules::Leaf;
                pub(crate) Nested: crate::Depth = Leaf { Depth(0) } | "(" inner:Nested ")" { Depth(inner.0 + 1) };
            }
        }"#;
    let user = r#"
        lr_runtime::grammar! { parser P; include fragments::rules::Nested; }
        #[test] fn runs() { assert_eq!(P::nested().parse("((library))").unwrap().0, 2); }
        fn main() {}"#;
    Project::new("fragments", 2024, "main.rs", user);
    let (passed, output) = Project::new("fragments", 2024, "lib.rs", library).cargo(&["test", "--bins"], "");
    assert!(passed && output.contains("1 passed"), "{output}");
}
