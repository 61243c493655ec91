//! Prints a case briefly, for whoever works on recovery.

use crate::case::Case;
use crate::language::Recovered;

const CONTEXT_LINES: usize = 2;
const MAX_ERRORS: usize = 5;
const MAX_REPAIRS: usize = 12;
const MAX_CHARACTERS: usize = 140;

/// The damaged lines are marked with `>`. All line numbers are those of the damaged text.
pub fn case(case: &Case<'_>, recovered: &Recovered, reason: &str) {
    let line_of = |offset: usize| case.text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1;
    let edit = &case.edit;
    let first = line_of(edit.range.start);
    let last = line_of(edit.range.start + edit.text.trim_end().len());

    println!("\n--- {} ({reason}) {}:{first}", case.fault.name(), case.valid.file.path.display());
    if first == last {
        let column = case.text[..edit.range.start].chars().rev().take_while(|&character| character != '\n').count() + 1;
        let old = &case.valid.file.text[edit.range.clone()];
        println!("column {column}: {:?} became {:?}", clipped(old), clipped(&edit.text));
    }
    let around = first.saturating_sub(CONTEXT_LINES)..=last + CONTEXT_LINES;
    for (line, number) in case.text.lines().zip(1..).filter(|(_, number)| around.contains(number)) {
        let mark = if (first..=last).contains(&number) { '>' } else { ' ' };
        println!("{mark}{number:>5} | {}", clipped(line));
    }

    for error in recovered.errors.iter().take(MAX_ERRORS) {
        println!("error at {}: {}", line_of(error.span().start), clipped(&error.message()));
        let repairs = error.repairs().iter().take(MAX_REPAIRS);
        let repairs =
            repairs.map(|repair| format!("{} @{}", clipped(&repair.to_string()), line_of(repair.span().start)));
        println!("    {}{}", repairs.collect::<Vec<_>>().join(", "), rest(error.repairs().len(), MAX_REPAIRS));
    }
    if recovered.errors.len() > MAX_ERRORS {
        println!("{} errors in all", recovered.errors.len());
    }
}

fn rest(count: usize, shown: usize) -> String {
    if count > shown { format!(", and {} more", count - shown) } else { String::new() }
}

fn clipped(text: &str) -> String {
    text.chars().take(MAX_CHARACTERS).collect()
}
