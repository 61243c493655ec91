//! Copies the examples whose parsers are private, so that a module can `include!` them and reach those.

use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (example, copy) in [("../../examples/json.rs", "json.rs"), ("../../examples/toml/grammar.rs", "toml.rs")] {
        println!("cargo::rerun-if-changed={example}");
        let source = fs::read_to_string(example)?;
        // An included file cannot have inner doc comments, and an example's tests are not ours to run.
        let lines = source.lines().filter(|line| !line.starts_with("//!")).take_while(|&line| line != "#[cfg(test)]");
        fs::write(out.join(copy), lines.collect::<Vec<_>>().join("\n"))?;
    }
    Ok(())
}
