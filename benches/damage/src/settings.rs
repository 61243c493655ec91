//! The environment variables. Lists have commas between their words.
//!
//! | Variable | Meaning | Default |
//! |---|---|---|
//! | `DAMAGE_LANGUAGES` | Any of the languages that were built | All |
//! | `DAMAGE_KINDS` | Any of `closer opener punctuation keyword cut quote conflict stray three foreign` | All |
//! | `DAMAGE_CASES` | The broken files of each kind | 200 |
//! | `DAMAGE_SEED` | Another seed draws other faults | 0 |
//! | `DAMAGE_ANTLR` | With the feature `antlr`: a list of other languages, in place of those that were built | None |
//! | `DAMAGE_SHOW` | Prints the cases that fail by any of `errors kept help time` | None |

use std::env;
use std::str::FromStr;

use fastrand::Rng;

use crate::faults::Fault;

/// The measurements that can be chosen as if they were kinds of fault.
pub const THREE_FAULTS: &str = "three";
pub const FOREIGN_TEXT: &str = "foreign";

pub struct Settings {
    languages: Option<Vec<String>>,
    kinds: Option<Vec<String>>,
    shown: Vec<String>,
    seed: u64,
    pub cases: usize,
}

impl Settings {
    /// The settings, or a complaint about one of them.
    pub fn from_environment(languages: &[&str]) -> Result<Settings, String> {
        let mut kinds = Fault::ALL.map(Fault::name).to_vec();
        kinds.extend([THREE_FAULTS, FOREIGN_TEXT]);
        Ok(Settings {
            languages: list("DAMAGE_LANGUAGES", languages)?,
            kinds: list("DAMAGE_KINDS", &kinds)?,
            shown: list("DAMAGE_SHOW", &["errors", "kept", "help", "time"])?.unwrap_or_default(),
            seed: number("DAMAGE_SEED")?.unwrap_or(0),
            cases: number("DAMAGE_CASES")?.unwrap_or(200),
        })
    }

    pub fn has_language(&self, name: &str) -> bool {
        self.languages.as_ref().is_none_or(|languages| contains(languages, name))
    }

    pub fn has_kind(&self, name: &str) -> bool {
        self.kinds.as_ref().is_none_or(|kinds| contains(kinds, name))
    }

    pub fn shows(&self, failure: &str) -> bool {
        contains(&self.shown, failure)
    }

    /// Each kind has its own generator, so that it draws the same cases whatever else is chosen.
    pub fn random(&self, kind: &str) -> Rng {
        Rng::with_seed(kind.bytes().fold(self.seed, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into())))
    }
}

fn contains(words: &[impl AsRef<str>], wanted: &str) -> bool {
    words.iter().any(|word| word.as_ref().eq_ignore_ascii_case(wanted))
}

fn list(variable: &str, choices: &[&str]) -> Result<Option<Vec<String>>, String> {
    let Ok(value) = env::var(variable) else { return Ok(None) };
    let words: Vec<String> = value.split(',').map(str::to_owned).collect();
    match words.iter().find(|word| !contains(choices, word)) {
        Some(word) => Err(format!("{variable} has `{word}`, but the choices are: {}", choices.join(", "))),
        None => Ok(Some(words)),
    }
}

fn number<T: FromStr>(variable: &str) -> Result<Option<T>, String> {
    let Ok(value) = env::var(variable) else { return Ok(None) };
    value.parse().map(Some).map_err(|_| format!("{variable} is `{value}`, but must be a whole number"))
}
