//! Parses Python 3.13 to a tree with spans: `cargo run --release --example python -- [--outline] FILE…`.
//!
//! `--outline` prints each statement and expression as `Kind start end`, in bytes, as CPython's
//! `ast` has them. The example accepts what `ast.parse` does, and leaves these unchecked:
//!
//! - Whether `\N{NAME}` names a character, and a file's `coding` line. Files must be UTF-8.
//! - That a keyword is apart from a number before it, as in `1as x`.
//! - In an f-string, that a format has none of the string's own quotes or line breaks, and that no
//!   blank follows a `!`.
//! - That `_` does not begin a class or value pattern.
//! - CPython's limits on nesting, and on the digits of an integer.
//!
//! Like `ast.parse`, it knows nothing of scopes: `return` outside a function is fine.

#[path = "../support/files.rs"]
mod files;
#[cfg(test)]
#[path = "../support/made_up.rs"]
mod made_up;
mod outline;
mod python;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use python::ast::Arena;
use python::grammar::Python;

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--outline");
    files::check_each("python [--outline] FILE…", paths, |name, source| check(name, source, !flags.is_empty()))
}

fn check(name: &str, source: &[u8], wants_outline: bool) -> Result<String, String> {
    let (arena, text) = (Arena::default(), files::utf8(name, source)?);
    let module = files::value_or_errors(name, source, Python::module(&arena).parse_recovering(text))?;
    Ok(if wants_outline { outline::outline(module) } else { String::new() })
}
