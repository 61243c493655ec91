//! Runs all the measurements of one language.

use crate::case::{self, Case};
use crate::faults::Fault;
use crate::foreign::{self, Sample};
use crate::language::{Language, timed};
use crate::score::Score;
use crate::settings::{FOREIGN_TEXT, Settings, THREE_FAULTS};
use crate::valid::Valid;
use crate::{show, speed, three_faults};

pub fn run(language: &Language, foreign_texts: &[Sample], settings: &Settings) {
    let files = Valid::all(language);
    let kilobytes = files.iter().map(|valid| valid.file.text.len()).sum::<usize>() / 1000;
    println!("\n{}: {} valid files of {}, {kilobytes} kB", language.name, files.len(), language.files.len());
    if files.is_empty() {
        return;
    }
    let first_pace = speed::valid_seconds_per_byte(language, &files);
    let cases = report_faults(language, &files, settings);
    // Measured twice, because one slow spell would flatter every multiple.
    let valid_seconds_per_byte = first_pace.min(speed::valid_seconds_per_byte(language, &files));
    println!("100 kB of valid text: {:.2} ms", valid_seconds_per_byte * 1e8);
    report_times(language, &cases, valid_seconds_per_byte, settings);
    if settings.has_kind(FOREIGN_TEXT) {
        foreign::report(language, foreign_texts, valid_seconds_per_byte);
    }
    if settings.has_kind(THREE_FAULTS) {
        three_faults::report(language, &files, settings);
    }
}

/// Prints a row for each kind of fault, and returns all the cases.
fn report_faults<'a>(language: &Language, files: &'a [Valid<'a>], settings: &Settings) -> Vec<Case<'a>> {
    let mut cases = Vec::new();
    let mut rows = Vec::new();
    #[cfg(feature = "tree-sitter")]
    let peer_depth = crate::peer::item_depth(language, files);
    for fault in Fault::ALL.into_iter().filter(|fault| settings.has_kind(fault.name())) {
        let mut score = Score::default();
        for (case, recovered) in case::draw(language, files, fault, settings.cases, settings.random(fault.name())) {
            let failures = score.add(&case, &recovered);
            if failures.iter().any(|failure| settings.shows(failure)) {
                show::case(&case, &recovered, &failures.join(", "));
            }
            #[cfg(feature = "tree-sitter")]
            if let Some(is_kept) = crate::peer::keeps_items(language, peer_depth, &case) {
                score.peer_kept.add(is_kept);
            }
            cases.push(case);
        }
        rows.push((fault, score));
    }
    if !rows.is_empty() {
        Score::print_heading();
    }
    for (fault, score) in &rows {
        score.print(fault.name());
    }
    let slips = [Fault::Closer, Fault::Opener, Fault::Punctuation, Fault::Keyword];
    Score::print_help("the first four", rows.iter().filter(|row| slips.contains(&row.0)).map(|row| &row.1));
    cases
}

fn report_times(language: &Language, cases: &[Case<'_>], valid_seconds_per_byte: f64, settings: &Settings) {
    let trees = speed::slowest(&language.tree_recovering, cases, |case| case.seconds, valid_seconds_per_byte);
    let complete = |case: &Case<'_>| timed(&language.expected_at, case.text.as_bytes()).1;
    let completions = speed::slowest(&language.expected_at, cases, complete, valid_seconds_per_byte);
    for (name, slowest) in [("tree_recovering", trees), ("expected_at", completions)] {
        let (Some(worst), Some(percentile)) = (slowest.first(), slowest.last()) else { continue };
        println!("{name}, over that: 99th percentile {:.1}, worst {:.1}", percentile.multiple, worst.multiple);
        if settings.shows("time") {
            for timing in &slowest {
                let recovered = (language.tree_recovering)(timing.case.text.as_bytes());
                show::case(timing.case, &recovered, &format!("{name} takes {:.1}", timing.multiple));
            }
        }
    }
}
