//! Checks the syntax of ECMAScript 2022 files: `cargo run --release --example javascript -- FILE…`.
//!
//! `.mjs` and `*.module.js` are modules, and so is a `.js` file whose nearest `package.json` has
//! `"type": "module"`. The rest are scripts, with the web's additions of Annex B.
//!
//! It leaves unchecked the early errors, which need more than a grammar:
//!
//! - The rules of strict mode, which modules and classes are in: octal numbers and escapes, `with`,
//!   `delete x`, assigning to `eval` or `arguments`, and further reserved words, `await` in a module's
//!   functions among them.
//! - Names: those that are declared or exported twice, or not at all; `let` as a lexical one; and
//!   escapes that spell a reserved word, or a character that no name can have.
//! - Where `break`, `continue`, `super`, `new.target` and `import.meta` may stand, and `yield` and
//!   `await` in parameters. A labelled function as the body of a loop or an `if`.
//! - What is between the slashes of a regular expression, and the escapes in a template without a tag.
//! - The special members `constructor`, `prototype` and `__proto__`.
//! - That the target of `for … of` cannot begin with `let`, or be `async`.

mod grammar;
mod source;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use grammar::JavaScript;
use source::Goal;

/// More errors in one file are only counted.
const MAX_SHOWN: usize = 20;

fn errors(source: &str, goal: Goal) -> Vec<lr_runtime::Error<&'static str>> {
    match goal {
        Goal::Script => JavaScript::script().parse_recovering(source).1,
        Goal::Module => JavaScript::module().parse_recovering(source).1,
    }
}

/// A message for each error in a file.
fn check(path: &Path) -> Vec<String> {
    let name = path.display().to_string();
    let source = match source::read(path) {
        Ok(source) => source,
        Err(error) => return vec![format!("error: cannot read {name}: {error}")],
    };
    let errors = errors(&source, Goal::of(path));
    let shown = errors.iter().take(MAX_SHOWN).map(|error| error.render_named(&name, &source));
    let rest = errors.len().saturating_sub(MAX_SHOWN);
    shown.chain((rest > 0).then(|| format!("{name} has {rest} more errors"))).collect()
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: javascript FILE…");
        return ExitCode::from(2);
    }
    // The reader may have closed the pipe.
    let messages = paths.iter().flat_map(|path| check(path.as_ref()));
    let count = messages.inspect(|message| _ = writeln!(std::io::stderr(), "{message}\n")).count();
    ExitCode::from(u8::from(count > 0))
}
