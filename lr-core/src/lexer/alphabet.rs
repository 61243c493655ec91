//! Groups the characters, or bytes, that no pattern tells apart.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::syntax::{Encoding, characters};
use crate::support::{Interner, NONE};

const SURROGATES: u32 = 0xD800;

fn end_of(encoding: Encoding) -> u32 {
    if encoding == Encoding::Text { 0x11_0000 } else { 0x100 }
}

/// Classes are numbered with the most readable first, so that samples are made of those.
pub(super) struct Alphabet {
    pub(super) encoding: Encoding,
    /// Where each run of units with one class begins, ascending from 0.
    pub(super) run_starts: Vec<u32>,
    /// By run.
    pub(super) run_classes: Vec<u32>,
    /// By set of the NFA.
    pub(super) classes_in: Vec<Box<[u32]>>,
    /// By class.
    examples: Vec<u32>,
}

impl Alphabet {
    pub(super) fn new(sets: &Interner, encoding: Encoding) -> Self {
        let end = end_of(encoding);
        let all_sets = (0..sets.len() as u32).map(|set| sets.get(set).as_chunks::<2>().0);
        let mut run_starts: Vec<u32> = (0..=0x80).chain([SURROGATES, 0xE000]).collect();
        run_starts.extend(all_sets.clone().flatten().flat_map(|&[first, last]| [first, last + 1]));
        run_starts.retain(|&start| start < end);
        run_starts.sort_unstable();
        run_starts.dedup();
        let run_of = |unit| run_starts.partition_point(|&start| start < unit);
        let runs_in: Vec<Vec<usize>> = all_sets
            .map(|ranges| ranges.iter().flat_map(|&[first, last]| run_of(first)..run_of(last + 1)).collect())
            .collect();

        // Each set moves its part of every class to a new one.
        let mut run_classes = vec![0; run_starts.len()];
        let mut moved_to = vec![0];
        for runs in &runs_in {
            let first_new = moved_to.len() as u32;
            for &run in runs {
                let old = run_classes[run] as usize;
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len() as u32;
                    moved_to.push(0);
                }
                run_classes[run] = moved_to[old];
            }
        }
        // No text holds a surrogate, so those must not make a class of their own.
        if let Ok(run) = run_starts.binary_search(&SURROGATES) {
            run_classes[run] = run_classes[run - 1];
        }

        let (mut numbers, mut examples) = (vec![NONE; moved_to.len()], Vec::new());
        let readable = [0x61..0x7B, 0x30..0x3A, 0x21..0x7F, 0x20..0x21, 0x80..run_starts.len(), 0..0x80];
        for run in readable.into_iter().flatten() {
            let number = &mut numbers[run_classes[run] as usize];
            if *number == NONE {
                *number = examples.len() as u32;
                examples.push(run_starts[run]);
            }
        }
        for class in &mut run_classes {
            *class = numbers[*class as usize];
        }
        let classes_in = runs_in.iter().map(|runs| {
            let runs = runs.iter().filter(|&&run| run_starts[run] != SURROGATES);
            let mut classes: Vec<u32> = runs.map(|&run| run_classes[run]).collect();
            classes.sort_unstable();
            classes.dedup();
            classes.into()
        });
        Alphabet { encoding, classes_in: classes_in.collect(), run_starts, run_classes, examples }
    }

    pub(super) fn len(&self) -> usize {
        self.examples.len()
    }

    pub(super) fn class_of(&self, unit: u32) -> u32 {
        self.run_classes[self.run_starts.partition_point(|&start| start <= unit) - 1]
    }

    /// A pattern for one member of any of these classes.
    pub(super) fn class_pattern(&self, classes: &[u32]) -> String {
        let ends = self.run_starts.iter().skip(1).copied().chain([end_of(self.encoding)]);
        let runs = self.run_starts.iter().zip(ends).zip(&self.run_classes).filter(|(_, class)| classes.contains(class));
        let range = |((&start, end), _)| Some(ClassUnicodeRange::new(char::from_u32(start)?, char::from_u32(end - 1)?));
        let members = ClassUnicode::new(runs.filter_map(range));
        let (mut other_spaces, mut all) = (characters(r"\s"), characters(r"\s"));
        other_spaces.difference(&members);
        all.union(&members);
        let is_bytes = self.encoding == Encoding::Bytes;
        let spell = |character: char| match character {
            '\t' | '\n' | '\r' => character.escape_debug().to_string(),
            ' '..='~' if character != '"' => regex_syntax::escape(&character.to_string()),
            ..='\u{FF}' => format!(r"\x{:02X}", u32::from(character)),
            _ => character.escape_unicode().to_string(),
        };
        let list = |class: &ClassUnicode| -> String {
            let ranges = class.iter().map(|range| match range.len() {
                1 | 2 => (range.start()..=range.end()).map(spell).collect(),
                _ => format!("{}-{}", spell(range.start()), spell(range.end())),
            });
            ranges.collect()
        };
        if !is_bytes && all == characters(r"\s") && other_spaces.ranges().len() < members.ranges().len() {
            format!(r"[^\S{}]", list(&other_spaces))
        } else {
            format!("{}[{}]", if is_bytes && !members.is_ascii() { "(?-u)" } else { "" }, list(&members))
        }
    }

    /// A text with one member of each class, escaped where it is not printable.
    pub(super) fn sample(&self, classes: &[u32]) -> String {
        let units = classes.iter().map(|&class| self.examples[class as usize]);
        let shown = units.map(|unit| match char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER) {
            plain @ ' '..='~' => plain.to_string(),
            _ if self.encoding == Encoding::Bytes => (unit as u8).escape_ascii().to_string(),
            other => other.escape_debug().to_string(),
        });
        shown.collect()
    }
}
