//! How well and how quickly any grammar recovers from damage to real files.
//!
//! `cargo run --release --manifest-path benches/damage/Cargo.toml --features tree-sitter`
//!
//! Each language is a default feature, so `--no-default-features --features lua,json` builds only those two.
//! `settings` lists the environment variables that narrow a run, or print its failures.

#[cfg(feature = "antlr")]
mod antlr;
mod case;
mod corpus;
mod edit;
mod faults;
mod foreign;
mod items;
mod language;
mod languages;
#[cfg(feature = "tree-sitter")]
mod peer;
mod restoration;
mod score;
mod settings;
mod show;
mod speed;
mod suite;
mod three_faults;
mod tokens;
mod valid;

// The Python example expects to be here.
#[cfg(feature = "python")]
#[allow(dead_code, reason = "no action runs")]
#[path = "../../../examples/python/python/mod.rs"]
mod python;

use std::process::ExitCode;

use corpus::Corpora;
use settings::Settings;

fn main() -> ExitCode {
    let Err(complaint) = run() else { return ExitCode::SUCCESS };
    eprintln!("{complaint}");
    ExitCode::from(2)
}

fn run() -> Result<(), String> {
    #[cfg(feature = "antlr")]
    if let Ok(path) = std::env::var("DAMAGE_ANTLR") {
        let list = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
        antlr::run(&list, &Settings::from_environment(&Vec::from_iter(list.lines().map(antlr::name)))?);
        return Ok(());
    }
    let corpora = Corpora::read();
    let languages = languages::all(&corpora);
    let names: Vec<&str> = languages.iter().map(|language| language.name.as_str()).collect();
    let settings = Settings::from_environment(&names)?;
    let foreign_texts = foreign::samples(&corpora);
    for language in languages.iter().filter(|language| settings.has_language(&language.name)) {
        suite::run(language, &foreign_texts, &settings);
    }
    Ok(())
}
