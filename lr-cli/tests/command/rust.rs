//! A `grammar!` in a Rust file.

use crate::{check, counts, lr, scratch};

const TWO_PARSERS: &str = r#"
lr_runtime::grammar! {
    parser Sums;
    token Number = "[0-9]+";
    pub Sum: u8 = l:Sum "+" r:Sum { l + r } | Number { 1 };
}

fn main() {
    grammar! {
        #[lookahead(2)]
        parser Deep;
        pub S = A "x" "y" | B "x" "z" | #[cfg(feature = "more")] "\"";
        A = "a";
        B = "a";
        Spare = "b";
    }
}
"#;

#[test]
fn one_of_several_parsers_must_be_chosen() {
    let file = scratch("two.rs", TWO_PARSERS);
    for (arguments, message) in [
        ("check", "several parsers: `Sums`, `Deep`"),
        ("check --parser Sum", "no parser `Sum`"),
        ("import", "Rust already"),
    ] {
        let run = lr(arguments, &file, "");
        assert!(run.status == 2 && run.errors.contains(message), "{}", run.errors);
    }
    assert!(lr("check", &scratch("none.rs", "fn main() {}"), "").errors.contains("no `grammar!`"));
}

#[test]
fn every_command_reads_it_with_its_options() {
    let file = scratch("commands.rs", TWO_PARSERS);
    let explanation = &check("--parser Sums", &file)["explanations"][0];
    assert_eq!((explanation["cause"].as_str(), explanation["line"].as_u64()), (Some("ambiguous"), Some(5)));
    assert_eq!([counts("--parser Deep", &file)[2], counts("--parser Deep --lookahead 1", &file)[2]], [0, 1]);
    let run = lr("check --parser Deep", &file, "");
    assert!(
        run.status == 0 && run.errors.contains("`Spare`") && run.errors.contains("commands.rs:15:"),
        "{}",
        run.errors
    );
    assert_eq!(
        lr("parse --parser Deep --cfg feature=more", &file, "a x \"z\"\n\"\na x\n").out,
        "accept\naccept\nreject 2: \"y\" \"z\"\n"
    );
    assert_eq!(["classify", "report"].map(|command| lr(&format!("{command} --parser Deep"), &file, "").status), [0, 0]);
}

#[test]
fn messages_point_into_the_file_of_a_fragment() {
    scratch("split/Cargo.toml", "");
    scratch("split/src/parts.rs", "grammar! {\r\n    pub fragment Parts;\r\n    Other = \"a\";\r\n}");
    let file = scratch(
        "split/src/main.rs",
        "mod parts;\ngrammar! { parser P; include crate::parts::Parts;\npub S = \"a\" | Other; }",
    );
    let run = lr("check", &file, "");
    assert!(
        run.status == 1 && run.out.contains("main.rs:3:9") && run.out.contains("parts.rs:3:13"),
        "{}{}",
        run.out,
        run.errors
    );

    scratch("split/src/parts.rs", "grammar! {\n    pub fragment Parts;\n    Other = Absent;\n}");
    let run = lr("check", &file, "");
    assert!(run.status == 2 && run.errors.contains("parts.rs:3:13"), "{}", run.errors);
}

#[test]
fn parse_starts_at_the_first_public_rule_or_the_one_that_is_named() {
    let file = scratch("entries.rs", r#"grammar! { parser P; pub A = "a"; C = "c"; pub B = "b" C; }"#);
    let answers = ["parse", "parse --start B"].map(|command| lr(command, &file, "b c").out);
    assert_eq!(answers, ["reject 0: \"a\"\n", "accept\n"]);
    let run = lr("parse --start C", &file, "c");
    assert!(run.status == 2 && run.errors.contains("it can at `A`, `B`"), "{}", run.errors);
}

/// The one word that `lr` takes the file's parser to accept, or else its error.
fn word_of(name: &str, text: &str, arguments: &str) -> String {
    let run = lr(format!("export {arguments}").trim(), &scratch(name, text), "");
    run.out.split('"').nth(1).map_or(run.errors, str::to_owned)
}

#[test]
fn a_cfg_on_the_call_or_around_it_counts() {
    let text = r#"
        #[cfg(feature = "x")] lr_runtime::grammar!(parser P; include F; pub S = "on";);
        #[cfg(not(feature = "x"))] #[allow(unused)] lr_runtime::grammar! { parser P; pub S = "off"; }
        #[cfg(unix)] grammar! { fragment F; }
        #[cfg(not(unix))] grammar! { fragment F; }
        #[cfg(test)] mod tests { fn f() { grammar! { parser T; pub S = "test"; } } }
        mod inner { #![cfg(r#foo)] grammar! { parser I; pub S = "inner"; } }"#;
    for (arguments, expected) in [
        ("", "off"),
        ("--cfg feature=x", "on"),
        ("--parser T", "a `#[cfg]` leaves the parser out"),
        ("--parser T --cfg test", "test"),
        ("--parser I", "a `#[cfg]` leaves the parser out"),
        ("--parser I --cfg foo", "inner"),
        ("--parser I --cfg r#foo", "inner"),
    ] {
        let found = word_of("cfg/calls.rs", text, arguments);
        assert!(found == expected || expected.contains(' ') && found.contains(expected), "{arguments}: {found}");
    }
}

#[test]
fn a_cfg_has_one_predicate() {
    for text in [r#"grammar! { parser P; pub S = #[cfg(a, b)] "a" | "b"; }"#, r#"#[cfg(a, b)] grammar! { parser P; }"#]
    {
        assert!(word_of("predicates.rs", text, "").contains("expected one predicate"));
    }
    assert_eq!(word_of("predicates.rs", r#"grammar! { parser P; pub S = #[cfg(r#a,)] "a" | "b"; }"#, "--cfg a"), "a");
}

#[test]
fn the_macro_is_known_by_its_path() {
    for text in [
        "use lr_runtime::grammar as g; g! { OURS }",
        "use lr_runtime::{self as rt, Span}; fn f() { use rt::{grammar as g}; g!(OURS); } g! { THEIRS }",
        "extern crate lr_runtime as rt; ::rt::grammar! { OURS } other::grammar! { THEIRS }",
        "use other::grammar; grammar! { THEIRS } mod a { use lr_runtime::grammar; grammar! { OURS } }",
        "use lr_runtime::*; grammar! { OURS } peg::grammar! { rule a() = \"a\" }",
        "macro_rules! grammar { ($($all:tt)*) => {} } grammar! { THEIRS } lr_runtime::grammar! { OURS }",
        "renamed::grammar! { #[runtime(renamed)] OURS } lr_runtime::grammar! { fragment F; }",
        "use crate::prelude::grammar; grammar! { OURS }",
    ] {
        let text =
            text.replace("OURS", r#"parser P; pub S = "ours";"#).replace("THEIRS", r#"parser Q; pub S = "theirs";"#);
        assert_eq!(word_of("paths.rs", &text, ""), "ours", "{text}");
    }
}

#[test]
fn fragments_are_not_looked_for_in_build_folders() {
    let fragment = r#"lr_runtime::grammar! { pub fragment Copied; Word = "a"; }"#;
    scratch("built/Cargo.toml", "");
    let main = scratch("built/src/lib.rs", "lr_runtime::grammar! { parser P; include copy::Copied; pub All = Word; }");
    scratch("built/target/copy.rs", fragment);
    scratch("built/node_modules/copy.rs", fragment);
    assert!(lr("check", &main, "").errors.contains("there is no `fragment Copied;`"));
    let source = scratch("built/src/target/copy.rs", fragment);
    let status = lr("check", &main, "").status;
    std::fs::remove_file(source).unwrap();
    assert_eq!(status, 0);
}
