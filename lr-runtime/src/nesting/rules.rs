//! Reads the written rules. lr-codegen's `describe::rules` describes the encoding.

use core::ops::Range;

const SYMBOL_BITS: u32 = 21;
const END_OF_ALTERNATIVE: usize = (1 << SYMBOL_BITS) - 1;
const INHERITED_FIELD: usize = (1 << (u32::BITS - SYMBOL_BITS)) - 1;
const HEADER_CELLS: usize = 4;
const ENTRY_CELLS: usize = 3;

/// A grammar's rules, with those that are `#[inline]` as rules of their own.
pub struct Rules {
    /// How many terminals there are. As symbols, rules are numbered after them.
    pub terminals: usize,
    /// By rule.
    pub headers: &'static [u8],
    /// All the alternatives, end to end. A *dot* is an index into these.
    pub alternatives: &'static [u8],
    /// All the names, end to end.
    pub names: &'static str,
}

/// The binding of a symbol.
#[derive(Clone, Copy)]
pub(super) enum Field {
    None,
    /// With an index into the outline's fields.
    Named(usize),
    /// That of the repetition or group that it is in.
    Inherited,
}

impl Rules {
    pub(super) fn rule_count(&self) -> usize {
        self.headers.len() / (4 * HEADER_CELLS)
    }

    pub(super) fn dot_count(&self) -> usize {
        self.alternatives.len() / 4
    }

    /// The dot before an entry point's rule, which the end of input follows.
    pub(super) fn start(&self, entry: usize) -> usize {
        ENTRY_CELLS * entry
    }

    /// The dots of all a rule's alternatives.
    pub(super) fn dots(&self, rule: usize) -> Range<usize> {
        self.header(rule, 0)..self.header(rule + 1, 0)
    }

    /// It is empty for a helper.
    #[inline(never)]
    pub(crate) fn name(&self, rule: usize) -> &'static str {
        self.names.get(self.header(rule, 1)..self.header(rule, 2)).unwrap_or_default()
    }

    pub(super) fn is_inlined(&self, rule: usize) -> bool {
        self.header(rule, 3) != 0
    }

    /// `None` at the end of an alternative.
    pub(super) fn symbol_after(&self, dot: usize) -> Option<usize> {
        Some(cell(self.alternatives, dot) & END_OF_ALTERNATIVE).filter(|&symbol| symbol != END_OF_ALTERNATIVE)
    }

    pub(super) fn field_after(&self, dot: usize) -> Field {
        match cell(self.alternatives, dot) >> SYMBOL_BITS {
            0 => Field::None,
            INHERITED_FIELD => Field::Inherited,
            number => Field::Named(number - 1),
        }
    }

    fn header(&self, rule: usize, index: usize) -> usize {
        cell(self.headers, HEADER_CELLS * rule + index)
    }
}

fn cell(bytes: &[u8], index: usize) -> usize {
    bytes.as_chunks().0.get(index).map_or(0, |&cell| u32::from_le_bytes(cell) as usize)
}
