//! The alphabet as the scanner's hot loop sees it: a byte at a time.

use super::alphabet::Alphabet;
use super::syntax::Encoding;
use crate::support::NONE;

pub(super) struct ByteClasses {
    /// By byte: its class, or `NONE` if it is part of a character.
    pub(super) classes: Vec<u32>,
    /// The classes that have characters above ASCII, ascending.
    pub(super) high_classes: Vec<u32>,
}

impl ByteClasses {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let is_text = alphabet.encoding == Encoding::Text;
        let mut high_classes = if is_text { alphabet.run_classes[0x80..].to_vec() } else { Vec::new() };
        high_classes.sort_unstable();
        high_classes.dedup();
        let classes = (0..256).map(|byte| if is_text && byte > 0x7F { NONE } else { alphabet.class_of(byte) });
        ByteClasses { classes: classes.collect(), high_classes }
    }

    /// Where all the characters above ASCII lead, if they agree.
    pub(super) fn high_target(&self, targets: &[u32]) -> Option<u32> {
        let mut high = self.high_classes.iter().map(|&class| targets[class as usize]);
        let first = high.next().unwrap_or(NONE);
        high.all(|target| target == first).then_some(first)
    }

    /// Where each run of characters above ASCII begins, and its column in `decoded`.
    pub(super) fn high_runs(&self, alphabet: &Alphabet) -> (Vec<u32>, Vec<u32>) {
        let (mut starts, mut columns) = (Vec::new(), Vec::new());
        for (&start, class) in alphabet.run_starts.iter().zip(&alphabet.run_classes).skip(0x80) {
            let column = self.high_classes.partition_point(|other| other < class) as u32;
            if columns.last() != Some(&column) {
                starts.push(start);
                columns.push(column);
            }
        }
        (starts, columns)
    }
}
