//! Table construction against Bison, in the command and in the macro.
//!
//! It needs Bison, and the real grammars in the folder `grammars/real` of `LR_CORPUS`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::builds::project::{Project, measure, scratch, succeed};
use crate::checkout::checkout;
use crate::timing::race;

const ROUNDS: usize = 5;
/// Bison needs longer than this to explain awk's conflicts.
const BISON_TIMEOUT: &str = "80";
const MAIN: &str = "\nfn main() {
    let tokens = std::env::args().filter_map(|name| Token::NAMES.iter().find(|entry| entry.0 == name)).map(|entry| (entry.1, 0..0));
    println!(\"{}\", Parser::whole().parse(tokens).is_ok());
}";

struct Bench {
    grammars: PathBuf,
    lr: PathBuf,
}

pub fn run() {
    let corpus = PathBuf::from(std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set"));
    succeed(checkout(), "cargo", &["build", "--release", "-p", "lr-cli"]);
    let bench = Bench {
        grammars: fs::canonicalize(corpus.join("grammars/real")).unwrap(),
        lr: checkout().join("target/release/lr"),
    };
    bench.command();
    bench.macro_builds();
    bench.explanations();
}

impl Bench {
    fn lr(&self, arguments: &[&str]) -> f64 {
        let (cost, output) = measure(&self.grammars, &self.lr, arguments);
        assert!(matches!(output.status.code(), Some(0 | 1)), "{}", String::from_utf8_lossy(&output.stderr));
        cost.seconds
    }

    fn bison(&self, method: &str, file: &str) -> f64 {
        let (option, output) = (format!("-Dlr.type={method}"), scratch("bison.c"));
        succeed(&self.grammars, "bison", &[&option, "-o", output.to_str().unwrap(), file]).0.seconds
    }

    fn command(&self) {
        println!("\nThe command, against Bison");
        for (file, ours, theirs) in [
            ("postgres.y", "lr", "ielr"),
            ("go14.y", "canonical", "canonical-lr"),
            ("jq.y", "canonical", "canonical-lr"),
        ] {
            let check = ["check", "--no-examples", "--method", ours, file];
            let times = race(2, ROUNDS, |index| if index == 0 { self.lr(&check) } else { self.bison(theirs, file) });
            let megabytes = measure(&self.grammars, &self.lr, &check).0.megabytes;
            println!(
                "{file}, {ours}: {:.3} s in {megabytes:.0} MB, {:.3} of Bison's time",
                times[0],
                times[0] / times[1]
            );
        }
        let (cost, output) = measure(&self.grammars, &self.lr, &["check", "--method", "canonical", "postgres.y"]);
        assert!(String::from_utf8_lossy(&output.stderr).contains("max_states"));
        println!("postgres.y, canonical: refused after {:.2} s in {:.0} MB", cost.seconds, cost.megabytes);

        let files = [1, 10].map(|count| scratch(&format!("java{count}.y")));
        for (file, count) in files.iter().zip([1, 10]) {
            fs::write(file, renamed_copies(&fs::read_to_string(self.grammars.join("java.y")).unwrap(), count)).unwrap();
        }
        let times = race(2, 3 * ROUNDS, |index| self.lr(&["check", "--no-examples", files[index].to_str().unwrap()]));
        println!("Ten renamed copies of java.y take {:.1} times as long as one.", times[1] / times[0]);
    }

    fn macro_builds(&self) {
        let imported = succeed(&self.grammars, &self.lr, &["import", "postgres.y"]).1;
        let (before, after) = imported.split_once("\n\n    pub ").unwrap();
        let start = after.split_whitespace().next().unwrap();
        let with_start = |rules: &str| format!("{before}\n\n    pub Whole = {start} {rules};\n\n    {after}{MAIN}");
        let deeper = |source: &str| source.replace("pub parser", "#[lookahead(2)] pub parser");
        let plain = with_start("");
        let ambiguous =
            plain.replacen("\n    AExpr\n        = ", "\n    AExpr\n        = AExpr DotDot AExpr\n        | ", 1);
        let needs_two = deeper(&with_start(
            "| \"]\" Earlier \"]\" Ident | \"]\" Later \"]\" Iconst; Earlier = AExpr; Later = AExpr",
        ));
        assert_ne!(ambiguous.len(), plain.len());

        let project = Project::with_runtime("postgres");
        let times = race(5, 5 * ROUNDS, |index| match index {
            0 => self.bison("ielr", "postgres.y"),
            1 => project.check(&plain),
            2 => project.check(&deeper(&plain)),
            3 => project.check(&needs_two),
            _ => {
                let (seconds, errors) = project.compile(&ambiguous, &["check"]);
                assert!(errors.is_some_and(|errors| errors.contains("is ambiguous")), "the conflict was missed");
                seconds
            }
        });
        println!("\nPostgreSQL in the macro, with cargo's default profiles");
        println!("`cargo check`: {:.2} s, {:.2} times Bison's time", times[1], times[1] / times[0]);
        for (change, time) in ["`#[lookahead(2)]`", "that and a conflict that needs it", "an ambiguity to explain"]
            .iter()
            .zip(&times[2..])
        {
            println!("  with {change}: {:.2} times as long", time / times[1]);
        }
        let (seconds, errors) = project.compile(&with_actions(&plain), &["build", "--release"]);
        assert_eq!(errors, None);
        println!(
            "A release build with an action on every production: {seconds:.1} s, {:.1} times Bison's time",
            seconds / times[0]
        );

        let sizes = [&plain, &deeper(&plain)].map(|source| {
            project.write("src/main.rs", source);
            project.cargo(&["build", "--release"]);
            data_size(&project.folder.join("target/release/app"), &|name| name.contains("__LR_"))
        });
        succeed(&scratch(""), "cc", &["-w", "-c", "bison.c"]);
        let theirs = data_size(&scratch("bison.o"), &|name| name.starts_with("yy") && name != "yytranslate");
        println!(
            "Tables: {:.0} kB, {:.2} of Bison's; {:.2} times that with `#[lookahead(2)]`",
            sizes[0] / 1e3,
            sizes[0] / theirs,
            sizes[1] / sizes[0]
        );
    }

    fn explanations(&self) {
        let output = scratch("awk.c");
        let theirs = measure(
            &self.grammars,
            "timeout",
            &[BISON_TIMEOUT, "bison", "-Wcounterexamples", "-o", output.to_str().unwrap(), "awk.y"],
        )
        .0
        .seconds;
        let ours = race(1, ROUNDS, |_| self.lr(&["check", "awk.y"]))[0];
        println!(
            "\nExplaining awk.y: {ours:.2} s, {:.4} of Bison's {theirs:.0} s (stopped at {BISON_TIMEOUT})",
            ours / theirs
        );
    }
}

/// The bytes of the read-only symbols of an object file that are `wanted`.
fn data_size(file: &Path, wanted: &dyn Fn(&str) -> bool) -> f64 {
    let (_, listing) = succeed(checkout(), "nm", &["--print-size", "--radix=d", file.to_str().unwrap()]);
    let sizes = listing.lines().filter_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
        [_, size, "r" | "R", name] if wanted(name) => size.parse::<f64>().ok(),
        _ => None,
    });
    Some(sizes.sum()).filter(|&size| size > 0.0).expect("no table was found")
}

/// Copies of a bare grammar, each with tokens and rules of its own, under one start symbol.
fn renamed_copies(grammar: &str, count: usize) -> String {
    let (declarations, rules) = grammar.split_once("*/").unwrap().1.split_once("%%").unwrap();
    let (declarations, start) = declarations.split_once("%start").unwrap();
    let copies = |text: &str, joint: &str| {
        let rename = |word: &str, copy| {
            if word.starts_with(char::is_alphabetic) { format!("{word}_{copy} ") } else { format!("{word} ") }
        };
        (0..count)
            .map(|copy| text.split_whitespace().map(|word| rename(word, copy)).collect::<String>())
            .collect::<Vec<_>>()
            .join(joint)
    };
    format!("{}\n%%\nall: {};\n{}", copies(declarations, "\n"), copies(start, "|"), copies(rules, "\n"))
}

/// Gives every rule a tree as its type, and every alternative an action that builds it.
fn with_actions(source: &str) -> String {
    let (head, rest) = source.split_once("\n    pub Whole").unwrap();
    let (rules, main) = rest.split_once("\n}\n").unwrap();
    let rules: Vec<_> = rules.split(";\n").filter_map(|rule| rule.split_once("= ")).collect();
    let names: std::collections::HashSet<_> = rules.iter().map(|rule| rule.0.trim()).collect();
    let (mut text, mut number) = (format!("{head}\n    pub Whole"), 0);
    for (name, body) in &rules {
        let alternatives = body.trim_end_matches(';').split("\n        | ").map(|alternative| {
            let words = alternative.split_whitespace().enumerate();
            let bound =
                words.clone().map(
                    |(index, word)| if names.contains(word) { format!("v{index}:{word} ") } else { format!("{word} ") },
                );
            let children = words.filter(|word| names.contains(word.1)).map(|(index, _)| format!("v{index},"));
            number += 1;
            format!("{} {{ Node({number}, vec![{}]) }}", bound.collect::<String>(), children.collect::<String>())
        });
        text += &format!("{}: Node = {};\n", name.trim(), alternatives.collect::<Vec<_>>().join("\n | "));
    }
    format!(
        "{text}}}\n#[derive(Debug)]\n#[allow(dead_code)]\npub struct Node(u32, Vec<Node>);\n{}",
        main.replace("{}", "{:?}").replace(".is_ok()", "")
    )
}
