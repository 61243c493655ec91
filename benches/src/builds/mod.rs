//! What using the macro costs a small application.

pub mod examples;
pub mod project;
pub mod release;

use project::Project;

use crate::checkout::checkout;
use crate::timing::race;

const CALCULATOR: &str = include_str!("../../../examples/calculator.rs");
const TWIN_MAIN: &str = r#"
lalrpop_util::lalrpop_mod!(calculator);

fn main() {
    let input = std::env::args().nth(1).unwrap_or_default();
    match calculator::ExprParser::new().parse(&input) {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{error}"),
    }
}
"#;

pub fn run() {
    let (by_path, twin) = (Project::with_runtime("calculator"), lalrpop_twin());
    // Cargo builds a path dependency incrementally, which a cold build only pays for.
    let ours = Project::new("calculator-git", &format!("lr-runtime.git = \"file://{}\"", checkout().display()));
    ours.cargo(&["update"]);
    ours.write("src/main.rs", CALCULATOR);
    by_path.write("src/main.rs", CALCULATOR);
    for project in [&ours, &by_path, &twin] {
        assert_eq!(project.cargo(&["run", "--", "1 + 2 * 3"]).1, "7\n");
    }
    let syn = Project::new("syn", r#"syn = "3""#);
    let costs = race(4, 3, |index| match index {
        0 => ours.cold_build().cpu_seconds,
        1 => twin.cold_build().cpu_seconds,
        3 => by_path.cold_build().cpu_seconds,
        _ => {
            syn.cargo(&["build"]);
            syn.cargo(&["clean", "-p", "syn"]);
            syn.cargo(&["build", "-p", "syn"]).0.cpu_seconds
        }
    });
    println!("\nA cold `cargo build` of the calculator, with the application counted as a crate");
    println!(
        "lr:      {:5.1} CPU seconds, {} crates, {:.2} of LALRPOP's time",
        costs[0],
        ours.crate_count(),
        costs[0] / costs[1]
    );
    println!(
        "As a path dependency and not the last commit by git: {:.1} CPU seconds, {:.2}",
        costs[3],
        costs[3] / costs[1]
    );
    println!("LALRPOP: {:5.1} CPU seconds, {} crates", costs[1], twin.crate_count());
    let (size, empty) = (ours.stripped_size(), Project::new("empty", "").stripped_size());
    println!("The stripped release binary is {:.1} kB larger than an empty program's.", (size - empty) as f64 / 1e3);

    let sources = [keyword_grammar(500), keyword_grammar(0)];
    let times = race(2, 5, |index| ours.check(&sources[index]));
    let added = times[0] - times[1];
    println!(
        "Unicode names and 500 case-insensitive keywords add {added:.2} s to `cargo check`, {:.2} of compiling syn.",
        added / costs[2]
    );
}

fn lalrpop_twin() -> Project {
    let dependencies = "lalrpop-util = { version = \"0.23\", features = [\"lexer\", \"unicode\"] }\n[build-dependencies]\nlalrpop = \"0.23\"";
    let twin = Project::new("twin", dependencies);
    let rules = include_str!("../../grammars/tiers.lalrpop").replace("number(<>)", "<>.parse().unwrap()");
    twin.write("src/calculator.lalrpop", &format!("grammar;\nNumber = <r\"[0-9]+\">;\n{rules}"));
    twin.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }");
    twin.write("src/main.rs", TWIN_MAIN);
    twin
}

/// Without keywords, names are ASCII too.
fn keyword_grammar(count: usize) -> String {
    let (mut random, mut keywords) = (fastrand::Rng::with_seed(6), std::collections::BTreeSet::new());
    while keywords.len() < count {
        keywords.insert(format!(" | \"{}\"", (0..random.usize(3..14)).map(|_| random.lowercase()).collect::<String>()));
    }
    let name = if count == 0 { "[a-z]+" } else { r"[\p{XID_Start}_]\p{XID_Continue}*" };
    let keywords: String = keywords.into_iter().collect();
    format!(
        "lr_runtime::grammar! {{ #[ignore_case] parser Words; skip r\"\\s+\"; token Name = r\"{name}\"; pub Words = Word*; Word = Name {keywords}; }}
        fn main() {{ Words::words().parse(\"a b\").unwrap(); }}"
    )
}
