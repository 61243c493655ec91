//! The shortest ways to finish what each state has begun. lr-core's `pack::completions` finds them.

use super::action::{Rule, Terminal};
use crate::cells::{Cells, Reader};

#[derive(Clone, Copy)]
pub(crate) struct Completions<'a> {
    /// By state number: where its row of `finishes` begins.
    rows: Cells<'a>,
    finishes: Cells<'a>,
    endings: Cells<'a>,
    /// By state number.
    constructs: Cells<'a>,
}

/// What a state says of the production that its symbol is in.
#[derive(Clone, Copy)]
pub(crate) struct Construct {
    /// How many of the top symbols are certainly part of it.
    pub(crate) begun: usize,
    /// Whether the symbol is a token that another must follow, as `then` needs an `end`.
    pub(crate) is_opener: bool,
}

/// Reads an ending, pops some symbols, and goes to a rule.
#[derive(Clone, Copy)]
pub(crate) struct Finish {
    pub(crate) cost: usize,
    /// None, if it finishes the input.
    pub(crate) pops: usize,
    pub(crate) rule: Rule,
    ending: usize,
}

impl<'a> Completions<'a> {
    pub(super) const NONE: Self =
        Completions { rows: Cells::EMPTY, finishes: Cells::EMPTY, endings: Cells::EMPTY, constructs: Cells::EMPTY };

    pub(super) const fn new(bytes: &'a [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Completions {
            rows: reader.array(),
            finishes: reader.array(),
            endings: reader.array(),
            constructs: reader.array(),
        }
    }

    #[inline(always)]
    pub(super) fn finishes(&self, state_number: usize) -> impl Iterator<Item = Finish> {
        let row = self.rows.get(state_number);
        (0..self.finishes.get(row)).map(move |index| {
            let [cost, pops, rule, ending] = [1, 2, 3, 4].map(|cell| self.finishes.get(row + 4 * index + cell));
            Finish { cost, pops, rule: Rule(rule), ending }
        })
    }

    #[inline(always)]
    pub(super) fn construct(&self, state_number: usize) -> Construct {
        let cell = self.constructs.get(state_number);
        Construct { begun: cell / 2, is_opener: cell % 2 == 1 }
    }

    #[inline(always)]
    pub(super) fn ending(&self, finish: Finish) -> impl DoubleEndedIterator<Item = Terminal> {
        (0..self.endings.get(finish.ending)).map(move |index| Terminal(self.endings.get(finish.ending + 1 + index)))
    }
}
