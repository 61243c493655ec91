//! Text that is not in the language at all.

use fastrand::Rng;

use crate::corpus::{Corpora, File, MAX_BYTES};
use crate::language::Language;
use crate::speed::best_seconds;

pub struct Sample {
    name: &'static str,
    bytes: Vec<u8>,
}

/// 60 kB of each corpus, whether or not its grammar was built, and of random bytes.
pub fn samples(corpora: &Corpora) -> Vec<Sample> {
    let mut random = Rng::with_seed(0);
    vec![
        Sample { name: "Lua", bytes: joined(&corpora.lua) },
        Sample { name: "Python", bytes: joined(&corpora.python) },
        Sample { name: "JavaScript", bytes: joined(&corpora.javascript) },
        Sample { name: "TOML", bytes: joined(&corpora.toml) },
        Sample { name: "JSON", bytes: joined(&corpora.json) },
        Sample { name: "random bytes", bytes: (0..MAX_BYTES).map(|_| random.u8(..)).collect() },
    ]
}

fn joined(files: &[File]) -> Vec<u8> {
    let mut texts: Vec<&str> = files.iter().map(|file| file.text.as_str()).collect();
    Rng::with_seed(0).shuffle(&mut texts);
    let text = texts.join("\n");
    let end = (0..=MAX_BYTES).rfind(|&end| text.is_char_boundary(end)).unwrap();
    text[..end].into()
}

pub fn report(language: &Language, samples: &[Sample], valid_seconds_per_byte: f64) {
    println!("Time for a byte of other text, over valid text's:");
    for sample in samples.iter().filter(|sample| sample.name != language.name) {
        let lossy = String::from_utf8_lossy(&sample.bytes);
        let text = if language.reads_bytes { &sample.bytes } else { lossy.as_bytes() };
        let multiple = best_seconds(&language.tree_recovering, text) / text.len() as f64 / valid_seconds_per_byte;
        // A parse that gives up early is quick, so the time means little without these.
        let errors = (language.tree_recovering)(text).errors;
        let reached = errors.last().map_or(0, |error| 100 * error.span().start / text.len());
        println!("  {:<14}{multiple:>9.1}   ({} errors, the last {reached}% of the way)", sample.name, errors.len());
    }
}
