//! Measures this project against its peers. Every figure is a ratio from one run.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --all-features -- SUITE…`
//!
//! The benchmark of recovery is a program of its own, in `damage/`.

mod builds;
mod checkout;
#[cfg(any(feature = "oxc", feature = "tree-sitter"))]
#[path = "../../examples/javascript/grammar/mod.rs"]
mod javascript;
mod javascript_corpus;
#[path = "../../tests/support/lua.rs"]
mod lua;
#[allow(dead_code, reason = "only the tests damage files with it")]
#[path = "../../tests/support/lua_corpus.rs"]
mod lua_corpus;
mod memory;
mod parsers;
mod ports;
#[cfg(any(feature = "ruff", feature = "tree-sitter"))]
#[allow(dead_code)]
#[path = "../../examples/python/python/mod.rs"]
mod python;
#[cfg(any(feature = "ruff", feature = "tree-sitter"))]
mod python_corpus;
mod tables;
mod timing;
mod toml_example;
#[cfg(feature = "tree-sitter")]
mod trees;

use std::process::ExitCode;

const SUITES: &[(&str, fn())] = &[
    ("parsers", parsers::run),
    ("features", parsers::features::run),
    ("json", parsers::real_json::run),
    ("streams", parsers::streams::run),
    ("toml", parsers::toml::run),
    ("lua", parsers::lua::run),
    #[cfg(feature = "ruff")]
    ("python", parsers::python::run),
    #[cfg(feature = "oxc")]
    ("javascript", parsers::javascript::run),
    #[cfg(feature = "tree-sitter")]
    ("trees", trees::run),
    ("tables", tables::run),
    ("builds", builds::run),
    ("examples", builds::examples::run),
    ("release", builds::release::run),
    ("ports", ports::run),
];

fn main() -> ExitCode {
    let mut names: Vec<String> = std::env::args().skip(1).collect();
    if names.is_empty() {
        names.push("parsers".to_owned());
    }
    for name in names {
        let Some((_, run)) = SUITES.iter().find(|suite| suite.0 == name) else {
            let suites: Vec<_> = SUITES.iter().map(|suite| suite.0).collect();
            eprintln!("the suites are: {}; `--all-features` adds those with slow-building peers", suites.join(", "));
            return ExitCode::from(2);
        };
        run();
    }
    ExitCode::SUCCESS
}
