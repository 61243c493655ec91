//! Three faults far apart in one file should give three errors.

use fastrand::Rng;

use crate::case::TRIES_PER_CASE;
use crate::edit::Edit;
use crate::faults::Fault;
use crate::language::Language;
use crate::settings::{Settings, THREE_FAULTS};
use crate::tokens::Token;
use crate::valid::Valid;

/// A fifth of the file lies between two faults, which is then at least 50 tokens.
const MIN_TOKENS: usize = 250;

pub fn report(language: &Language, files: &[Valid<'_>], settings: &Settings) {
    let mut random = settings.random(THREE_FAULTS);
    let mut long: Vec<&Valid<'_>> = files.iter().filter(|valid| valid.tokens.len() >= MIN_TOKENS).collect();
    random.shuffle(&mut long);
    let tries = long.iter().cycle().take(settings.cases * TRIES_PER_CASE);
    let texts = tries.filter_map(|valid| damaged(language, valid, &mut random)).take(settings.cases);
    let counts: Vec<usize> = texts.map(|text| error_count(language, &text)).collect();
    if !counts.is_empty() {
        let mean = counts.iter().sum::<usize>() as f64 / counts.len() as f64;
        println!("Errors for three far-apart faults, in {} files: {mean:.2} on average", counts.len());
    }
}

/// The file with a fault in its first, its middle and its last fifth.
fn damaged(language: &Language, valid: &Valid<'_>, random: &mut Rng) -> Option<String> {
    let fifth = valid.tokens.len() / 5;
    let mut text = valid.file.text.clone();
    let mut intact = text.len();
    // Going backwards keeps the offsets right.
    for part in [4, 2, 0] {
        let tokens = &valid.tokens[part * fifth..][..fifth];
        let edit = (0..TRIES_PER_CASE).find_map(|_| breaking_edit(language, valid, tokens, random))?;
        if edit.range.end > intact {
            // A long line was cut, and took the later fault with it.
            return None;
        }
        intact = edit.range.start;
        text = edit.applied(&text);
    }
    Some(text)
}

/// A fault that should give one error, and that breaks the file by itself.
fn breaking_edit(language: &Language, valid: &Valid<'_>, tokens: &[Token], random: &mut Rng) -> Option<Edit> {
    let fault = random.choice(Fault::ALL).filter(|fault| fault.allowed_errors() == 1)?;
    fault.draw(valid, tokens, random).filter(|edit| error_count(language, &edit.applied(&valid.file.text)) > 0)
}

fn error_count(language: &Language, text: &str) -> usize {
    (language.tree_recovering)(text.as_bytes()).errors.len()
}
