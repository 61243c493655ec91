//! `lr generate`

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use lr_test::Sentences;

use super::load;
use crate::arguments::Generate;
use crate::outcome::{Failure, Status};
use crate::output::Output;
use crate::progress::Progress;

pub(crate) fn generate(arguments: &Generate, out: &mut BufWriter<Output>) -> Result<Status, Failure> {
    let progress = Progress::start();
    let runner = load::runner(&arguments.grammar, &progress)?;
    let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let sentences = lr_test::sentences(runner.parser(), seed).with_size(arguments.size.into());
    let mut sentences = with_samples(sentences, &arguments.sample).map_err(bad_input)?;
    let count = arguments.count;
    for number in 1..=count {
        progress.show(&format!("{number}/{count}"));
        let text = sentences.try_next().map_err(bad_input)?;
        if let Some(folder) = &arguments.output {
            let width = count.to_string().len();
            write_file(folder, &format!("{number:0width$}.{}", arguments.extension.trim_start_matches('.')), &text)?;
            continue;
        }
        progress.hide();
        if arguments.json {
            writeln!(out, "{}", serde_json::Value::from(text))?;
        } else if count == 1 && !io::stdout().is_terminal() {
            // The grammar may allow no line break at the end.
            write!(out, "{text}")?;
        } else {
            let separator = if number > 1 { "\n" } else { "" };
            writeln!(out, "{separator}{}", text.strip_suffix('\n').unwrap_or(&text))?;
        }
        out.flush()?;
        if out.get_ref().is_closed {
            break;
        }
    }
    Ok(Status::Fine)
}

fn with_samples<'p>(sentences: Sentences<'p>, samples: &[(String, String)]) -> Result<Sentences<'p>, lr_test::Error> {
    samples.iter().try_fold(sentences, |sentences, (token, _)| {
        sentences.with_samples(token, samples.iter().filter(|sample| sample.0 == *token).map(|sample| &sample.1))
    })
}

fn write_file(folder: &Path, name: &str, text: &str) -> Result<(), Failure> {
    let path = folder.join(name);
    let outcome = fs::create_dir_all(folder).and_then(|()| fs::write(&path, text));
    outcome.map_err(|error| Failure::BadInput(format!("error: cannot write {}: {error}", path.display())))
}

fn bad_input(error: lr_test::Error) -> Failure {
    Failure::BadInput(format!("error: {error}"))
}
