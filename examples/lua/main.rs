//! Checks the syntax of Lua 5.4 files: `cargo run --release --example lua -- FILE…`.
//! With `--tokens` it lists their tokens and comments instead, each with its byte range.
//!
//! It accepts what `luac -p` does, apart from the checks that luac makes beyond syntax:
//!
//! - `break` must be in a loop, and `...` in a variadic function.
//! - A `goto` needs a visible label, and cannot jump into the scope of a local. Labels must differ.
//! - An attribute must be `const` or `close`, with at most one `close` in a statement, and such a
//!   variable cannot be assigned to.
//! - There are limits on locals, upvalues, registers and nesting.

mod ast;
#[cfg(test)]
mod generated;
mod grammar;
mod strings;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::process::ExitCode;

use grammar::{Lua, MAX_DEPTH};

/// More errors in one file are only counted.
const MAX_SHOWN: usize = 20;

/// A message for each error in a file.
fn check(path: &std::path::Path) -> Vec<String> {
    let name = path.display().to_string();
    match std::fs::read(path) {
        Ok(source) => check_source(&name, &source),
        Err(error) => vec![format!("error: cannot read {name}: {error}")],
    }
}

fn check_source(name: &str, source: &[u8]) -> Vec<String> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = source {
        return vec![format!("error: Lua cannot read UTF-16; save the file as UTF-8\n --> {name}:1:1")];
    }
    let parser = Lua::chunk().max_depth(MAX_DEPTH);
    // Most files are valid, and `parse` is the faster way to find that out.
    if parser.parse(source).is_ok() {
        return Vec::new();
    }
    let (_, errors) = parser.parse_recovering(source);
    let shown = errors.iter().take(MAX_SHOWN).map(|error| error.render_named(name, source));
    shown
        .chain((errors.len() > MAX_SHOWN).then(|| format!("{name} has {} more errors", errors.len() - MAX_SHOWN)))
        .collect()
}

/// A line for the file, and if it is valid, one for each token and comment.
fn tokens(path: &std::path::Path) -> String {
    let tree = std::fs::read(path).ok().and_then(|source| Lua::chunk().tree(&source).ok());
    let leaves = tree.iter().flat_map(|tree| tree.leaves()).filter(|leaf| leaf.name() != "skip");
    let lines = leaves.map(|leaf| format!("token {} {} {}\n", leaf.span().start, leaf.span().end, leaf.name()));
    format!("file {} {}\n{}", if tree.is_some() { "ok" } else { "error" }, path.display(), lines.collect::<String>())
}

fn main() -> ExitCode {
    if std::env::args_os().len() == 1 {
        eprintln!("usage: lua [--tokens] FILE…");
        return ExitCode::from(2);
    }
    if std::env::args_os().nth(1).is_some_and(|first| first == "--tokens") {
        for path in std::env::args_os().skip(2) {
            let _ = std::io::stdout().write_all(tokens(path.as_ref()).as_bytes());
        }
        return ExitCode::SUCCESS;
    }
    let mut status = ExitCode::SUCCESS;
    for message in std::env::args_os().skip(1).flat_map(|path| check(path.as_ref())) {
        // The reader may have closed the pipe.
        let _ = writeln!(std::io::stderr(), "{message}\n");
        status = ExitCode::FAILURE;
    }
    status
}
