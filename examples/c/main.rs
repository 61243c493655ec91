//! Checks the syntax of preprocessed C11: `cargo run --release --example c -- FILE…`.
//!
//! Comments, line markers and `#pragma` are allowed, and compilers' extensions are not.
//! `scripts/check-c.sh` runs gcc's preprocessor with those defined away, and then this.

#[path = "../support/files.rs"]
mod files;
mod grammar;
#[cfg(test)]
#[path = "../support/made_up.rs"]
mod made_up;
mod scopes;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use grammar::C;
use scopes::Scopes;

fn check(name: &str, source: &[u8]) -> Result<String, String> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = source {
        files::utf8(name, source)?;
    }
    let outcome = C::translation_unit(&mut Scopes::new()).parse_recovering(source);
    files::value_or_errors(name, source, outcome).map(|()| String::new())
}

fn main() -> ExitCode {
    files::check_each("c FILE…", std::env::args_os().skip(1), check)
}
