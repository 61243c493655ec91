//! Checks the syntax of ECMAScript 2022 files: `cargo run --release --example javascript -- FILE…`.
//!
//! `.mjs` and `*.module.js` are modules, and so is a `.js` file whose nearest `package.json` has
//! `"type": "module"`. The rest are scripts, with the web's additions of Annex B.
//!
//! It leaves unchecked the early errors, which need more than a grammar:
//!
//! - The rules of strict mode, which modules and classes are in: octal numbers and escapes, `with`,
//!   `delete x`, assigning to `eval` or `arguments`, a function after a label or an `if`, an initializer
//!   in `for … in`, and further reserved words, `await` in a module's functions among them.
//! - Names: those that are declared or exported twice, or not at all; a string or a reserved word that is
//!   exported without `from`; `let` as a lexical one; and escapes that spell a reserved word, or a
//!   character that no name can have.
//! - Where `break`, `continue`, `super`, `new.target` and `import.meta` may stand, and `yield` and
//!   `await` in parameters and static blocks. A labelled function as the body of a loop or an `if`.
//! - What is between the slashes of a regular expression, and the escapes in a template without a tag.
//! - The special members `constructor`, `prototype` and `__proto__`, and that a private one is not deleted.
//! - That the target of `for … of` cannot begin with `let`, or be `async`.
//!
//! With `--outline` before the files, it prints each statement and expression of their generated ASTs,
//! under ESTree's names. `scripts/check-javascript.mjs` compares that with acorn. A tree of more than
//! 2,000 levels is refused. Apart from names, the shape differs from ESTree's in these ways:
//!
//! - Names, literals and the pieces of a template are their text, with escapes and delimiters. The name of a
//!   property, an import or an export is no `Identifier`, and a string there is no `Literal`.
//! - `a?.b.c` is one node with a list of links, and not members inside a `ChainExpression`.
//! - A method has its parameters and body, and no `FunctionExpression`. A static block holds a `Block`.
//! - An array, a pattern and a parameter list keep an item without a comma after it apart, as `last`. A
//!   sequence keeps `first` apart, and a `switch` the clauses from `default` on.
//! - Spreads, rests and defaults are fields, and not nodes. Directives are plain statements.
//! - All `for` loops are one variant, and so are `break` and `continue`. Prefix and postfix updates are
//!   two, as are plain and compound assignments, and `#a in b` has its own.

mod grammar;
#[cfg(test)]
#[path = "../support/made_up.rs"]
mod made_up;
mod outline;
mod source;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use bumpalo::Bump;
use grammar::JavaScript;
use grammar::ast::Statement;
use source::Goal;

/// More errors in one file are only counted.
const MAX_SHOWN: usize = 20;

type Errors = Vec<lr_runtime::Error<&'static str>>;

fn parse<'a>(arena: &'a Bump, source: &'a str, goal: Goal) -> (Option<&'a [Statement<'a>]>, Errors) {
    match goal {
        Goal::Script => {
            let (script, errors) = JavaScript::script(arena).parse_recovering(source);
            (script.map(|script| script.statements), errors)
        }
        Goal::Module => {
            let (module, errors) = JavaScript::module(arena).parse_recovering(source);
            (module.map(|module| module.statements), errors)
        }
    }
}

/// A message for each error in a file. If there are none, `on_valid` gets its statements.
fn check(path: &Path, on_valid: impl FnOnce(&[Statement<'_>])) -> Vec<String> {
    let name = path.display().to_string();
    let source = match source::read(path) {
        Ok(source) => source,
        Err(error) => return vec![format!("error: cannot read {name}: {error}")],
    };
    let arena = Bump::new();
    let (statements, errors) = parse(&arena, &source, Goal::of(path));
    if let Some(statements) = statements.filter(|_| errors.is_empty()) {
        on_valid(statements);
    }
    let shown = errors.iter().take(MAX_SHOWN).map(|error| error.render_named(&name, &source));
    let rest = errors.len().saturating_sub(MAX_SHOWN);
    shown.chain((rest > 0).then(|| format!("{name} has {rest} more errors"))).collect()
}

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let wants_outline = arguments.next_if(|first| first == "--outline").is_some();
    if arguments.peek().is_none() {
        eprintln!("usage: javascript [--outline] FILE…");
        return ExitCode::from(2);
    }
    // The reader may have closed either pipe.
    let show = |statements: &[Statement<'_>]| {
        if wants_outline {
            _ = std::io::stdout().write_all(outline::outline(statements).as_bytes());
        }
    };
    let messages = arguments.flat_map(|path| check(path.as_ref(), show));
    let count = messages.inspect(|message| _ = writeln!(std::io::stderr(), "{message}\n")).count();
    ExitCode::from(u8::from(count > 0))
}
