//! How long recovery takes, as a multiple of valid text. On a noisy machine, the best of a few runs counts.

use crate::case::Case;
use crate::language::{Call, Language, timed};
use crate::valid::Valid;

const RUNS: usize = 3;
/// The times of broken files are multiples of the time for so much valid text.
const UNIT_BYTES: f64 = 100_000.0;

pub fn best_seconds<T>(call: &Call<T>, text: &[u8]) -> f64 {
    (0..RUNS).map(|_| timed(call, text).1).fold(f64::INFINITY, f64::min)
}

/// The seconds that `tree_recovering` takes for a byte of valid text.
pub fn valid_seconds_per_byte(language: &Language, files: &[Valid<'_>]) -> f64 {
    let texts = || files.iter().map(|valid| valid.file.text.as_bytes());
    let seconds: f64 = texts().map(|text| best_seconds(&language.tree_recovering, text)).sum();
    seconds / texts().map(<[u8]>::len).sum::<usize>() as f64
}

pub struct Timing<'a> {
    pub case: &'a Case<'a>,
    /// Of the time for 100 kB of valid text.
    pub multiple: f64,
}

/// The slowest hundredth of the cases, from the worst down to the 99th percentile.
///
/// `first_run` gives a case's seconds in one run. More runs can only lower a time, so only the cases that would
/// otherwise be in the result are run again.
pub fn slowest<'a, T>(
    call: &Call<T>,
    cases: &'a [Case<'a>],
    first_run: impl Fn(&Case<'_>) -> f64,
    valid_seconds_per_byte: f64,
) -> Vec<Timing<'a>> {
    let unit = valid_seconds_per_byte * UNIT_BYTES;
    let slowest_first = |one: &Timing<'_>, other: &Timing<'_>| other.multiple.total_cmp(&one.multiple);
    let mut candidates: Vec<_> = cases.iter().map(|case| Timing { case, multiple: first_run(case) / unit }).collect();
    candidates.sort_by(slowest_first);

    let count = cases.len() / 100 + 1;
    let mut slowest: Vec<Timing<'a>> = Vec::new();
    for Timing { case, multiple } in candidates {
        if slowest.get(count - 1).is_some_and(|last| last.multiple >= multiple) {
            break;
        }
        slowest.push(Timing { case, multiple: multiple.min(best_seconds(call, case.text.as_bytes()) / unit) });
        slowest.sort_by(slowest_first);
        slowest.truncate(count);
    }
    slowest
}
