//! What a parser has read, as far as an error keeps it.

use alloc::vec::Vec;

use super::beginnings::Beginnings;
use super::chart::{Chart, MAX_STEPS, Position};
use super::rules::Rules;
use crate::machine::{Probe, Simulator};
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// Rules that began further back than this are not reported.
pub(crate) const MAX_SYMBOLS: usize = 256;

/// The top of a stack, and the tokens that wait over it.
#[derive(Clone, Default)]
pub struct Prefix {
    /// `None` if nothing is known.
    rules: Option<&'static Rules>,
    entry: usize,
    /// Latest first. A rule is numbered after the terminals.
    pub(crate) symbols: Vec<(usize, Span)>,
    /// How many of the latest are tokens that a peek or a fork has left unshifted.
    pub(crate) waiting: usize,
}

impl Prefix {
    #[inline]
    pub(crate) fn new<'t>(rules: &'static Rules, simulator: &Simulator<'_, impl TableRef<'t>>, probe: &Probe) -> Self {
        let mut symbols = Vec::new();
        for (symbol, bounds) in simulator.symbols(probe) {
            if symbols.len() > MAX_SYMBOLS {
                break;
            }
            symbols.push((symbol, bounds.span()));
        }
        Prefix { rules: Some(rules), entry: simulator.entry(), symbols, waiting: probe.waiting_count() }
    }

    /// The written rules that are certainly begun and unfinished, innermost first, with their text so far.
    pub(crate) fn inside(&self) -> Vec<(&'static str, Span)> {
        self.inside_with_steps().0
    }

    /// Also gives the number of steps taken.
    #[inline(never)]
    pub(crate) fn inside_with_steps(&self) -> (Vec<(&'static str, Span)>, usize) {
        let mut inside = Vec::new();
        let Some(mut chart) = self.chart() else { return (inside, MAX_STEPS) };
        chart.each_open_rule(&mut |name, origin| {
            let mut span = Span::default();
            for &(_, part) in self.symbols.iter().take(self.length() - origin).filter(|(_, part)| !part.is_empty()) {
                span = Span::new(part.start, span.end.max(part.end));
            }
            let may_begin_earlier = origin == 0 && self.is_cut();
            if !span.is_empty() && !may_begin_earlier {
                inside.push((name, span));
            }
        });
        (inside, chart.steps)
    }

    /// Adds the rules and bindings that can begin next with one of `terminals`.
    pub(crate) fn add_beginnings(&self, terminals: &[Terminal], beginnings: &mut Beginnings) {
        if let Some(chart) = self.chart() {
            beginnings.add(&chart, self.length(), terminals);
        }
    }

    pub(crate) fn has_symbols_of(&self, other: &Prefix) -> bool {
        self.symbols == other.symbols
    }

    fn is_cut(&self) -> bool {
        self.symbols.len() > MAX_SYMBOLS
    }

    fn length(&self) -> usize {
        self.symbols.len()
    }

    /// `None` if it takes too many steps.
    #[inline(always)]
    fn chart(&self) -> Option<Chart> {
        let mut chart = Chart::new(self.rules?, self.entry);
        let mut symbols = self.symbols.iter().rev();
        for index in 0..=self.length() {
            chart.close(Position {
                index,
                next: symbols.next().map(|&(symbol, _)| symbol),
                is_after_unknown: index == 0 && self.is_cut(),
                is_reduced: symbols.len() >= self.waiting && index < self.length(),
            })?;
        }
        Some(chart)
    }
}

/// Two tables for one grammar can leave different symbols for the same text.
impl PartialEq for Prefix {
    fn eq(&self, other: &Self) -> bool {
        self.inside() == other.inside()
    }
}

impl Eq for Prefix {}
