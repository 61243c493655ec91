//! What the examples that check files have in common: reading them, printing, and the exit status.

#![allow(dead_code, reason = "each example uses a part")]

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use lr_runtime::Error;

/// More errors in one file are only counted.
const MAX_SHOWN: usize = 20;

/// Gives `check` each file's name and bytes, and prints its output, or else its complaint.
pub fn check_each(
    usage: &str,
    paths: impl IntoIterator<Item = OsString>,
    mut check: impl FnMut(&str, &[u8]) -> Result<String, String>,
) -> ExitCode {
    let mut status = None;
    for path in paths {
        let name = path.to_string_lossy();
        let source = std::fs::read(&path).map_err(|error| format!("error: cannot read {name}: {error}"));
        // The reader may have closed the pipe.
        match source.and_then(|source| check(&name, &source)) {
            Ok(output) => {
                _ = std::io::stdout().write_all(output.as_bytes());
                status.get_or_insert(ExitCode::SUCCESS);
            }
            Err(complaint) => {
                _ = writeln!(std::io::stderr(), "{complaint}\n");
                status = Some(ExitCode::FAILURE);
            }
        }
    }
    status.unwrap_or_else(|| {
        eprintln!("usage: {usage}");
        ExitCode::from(2)
    })
}

/// A file's text, or a complaint that says where it stops being UTF-8.
pub fn utf8<'a>(name: &str, source: &'a [u8]) -> Result<&'a str, String> {
    std::str::from_utf8(source).map_err(|error| {
        let before = String::from_utf8_lossy(&source[..error.valid_up_to()]);
        let (line, column) = (before.split('\n').count(), before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        let problem = if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = source { "is UTF-16" } else { "is not UTF-8" };
        format!("error: this file {problem}; save it as UTF-8\n --> {name}:{line}:{column}")
    })
}

/// The value that `parse_recovering` gave, or else its errors, each with its line of the source.
pub fn value_or_errors<T, E: std::fmt::Display>(
    name: &str,
    source: &[u8],
    (value, errors): (Option<T>, Vec<Error<E>>),
) -> Result<T, String> {
    value.filter(|_| errors.is_empty()).ok_or_else(|| {
        let shown = errors.iter().take(MAX_SHOWN).map(|error| error.render_named(name, source));
        let rest = (errors.len() > MAX_SHOWN).then(|| format!("{name} has {} more errors", errors.len() - MAX_SHOWN));
        shown.chain(rest).collect::<Vec<_>>().join("\n\n")
    })
}
