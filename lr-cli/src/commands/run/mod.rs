//! `lr run`

mod json;
mod parsed;
mod text;

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use parsed::Parsed;

use super::load;
use crate::arguments::Run;
use crate::colour::{self, coloured};
use crate::decode::{decode, is_utf8};
use crate::outcome::{Failure, Status};
use crate::output::{Output, tell};
use crate::progress::Progress;

pub(crate) fn run(arguments: &Run, out: &mut BufWriter<Output>) -> Result<Status, Failure> {
    let progress = Progress::start();
    let runner = load::runner(&arguments.grammar, &progress)?;
    let standard_input = [PathBuf::from("-")];
    let paths = if arguments.inputs.is_empty() { &standard_input } else { &arguments.inputs[..] };
    let mut statuses = Vec::new();
    for (index, path) in paths.iter().enumerate() {
        let name = if *path == standard_input[0] { "<stdin>".to_owned() } else { path.display().to_string() };
        let Some(text) = read(path, &name, runner.reads_bytes(), &progress) else {
            statuses.push(Status::BadInput);
            continue;
        };
        progress.show(&format!("{}/{} {name}", index + 1, paths.len()));
        let (tree, errors) = runner.parser().tree_recovering(&text);
        let trace = arguments.trace.then(|| runner.parser().trace(&text));
        let parsed = Parsed { runner: &runner, name: &name, text: &text, tree, errors, trace };
        statuses.push(if parsed.errors.is_empty() { Status::Fine } else { Status::Negative });
        let is_printing = arguments.tree || arguments.tokens || arguments.trace || arguments.json || arguments.outline;
        if is_printing || !parsed.errors.is_empty() {
            progress.hide();
            print(arguments, &parsed, out)?;
        }
    }
    progress.hide();
    let failures = statuses.iter().filter(|&&status| status != Status::Fine).count();
    if paths.len() > 1 && failures > 0 && !arguments.json {
        tell(&format!("errors in {failures} of {} files", paths.len()));
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Fine))
}

/// A file's own bytes, as a compiled parser would get them, unless they must be UTF-8 and are not.
fn read(path: &Path, name: &str, reads_bytes: bool, progress: &Progress) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let outcome = if path == Path::new("-") {
        progress.hide();
        io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    if let Err(error) = outcome {
        progress.hide();
        tell(&format!("error: cannot read {name}: {error}"));
        return None;
    }
    if reads_bytes || is_utf8(&bytes) {
        return Some(bytes);
    }
    progress.hide();
    tell(&format!("warning: {name} is not UTF-8, so it is converted, and offsets count in the result"));
    Some(decode(&bytes).into_bytes())
}

fn print(arguments: &Run, parsed: &Parsed<'_>, out: &mut impl Write) -> io::Result<()> {
    if arguments.json {
        json::write(arguments, parsed, out)?;
        return out.flush();
    }
    text::write(arguments, parsed, out)?;
    out.flush()?;
    let has_colour = colour::is_wanted(arguments.color);
    for error in parsed.errors.iter().take(arguments.max_errors) {
        let rendered = error.render_named(parsed.name, parsed.text);
        tell(&(if has_colour { coloured(&rendered) } else { rendered } + "\n"));
    }
    if parsed.errors.len() > arguments.max_errors {
        let (more, limit) = (parsed.errors.len() - arguments.max_errors, arguments.max_errors);
        tell(&format!("and {more} more in {}; `--max-errors` is {limit}", parsed.name));
    }
    Ok(())
}
