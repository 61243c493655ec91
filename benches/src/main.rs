//! Measures this project against its peers. Every figure is a ratio from one run.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml -- [parsers] [lua] [recovery] [tables] [builds] [ports]`

mod builds;
mod checkout;
#[path = "../../tests/support/lua.rs"]
mod lua;
#[path = "../../tests/support/lua_corpus.rs"]
mod lua_corpus;
mod parsers;
mod ports;
mod recovery;
mod tables;
mod timing;

use std::process::ExitCode;

const SUITES: [(&str, fn()); 7] = [
    ("parsers", parsers::run),
    ("lua", parsers::lua::run),
    ("recovery", recovery::run),
    ("tables", tables::run),
    ("builds", builds::run),
    ("examples", builds::examples::run),
    ("ports", ports::run),
];

fn main() -> ExitCode {
    let mut names: Vec<String> = std::env::args().skip(1).collect();
    if names.is_empty() {
        names.push("parsers".to_owned());
    }
    for name in names {
        let Some((_, run)) = SUITES.iter().find(|suite| suite.0 == name) else {
            eprintln!("the suites are: {}", SUITES.map(|suite| suite.0).join(", "));
            return ExitCode::from(2);
        };
        run();
    }
    ExitCode::SUCCESS
}
