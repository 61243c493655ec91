//! Remembers the tokens that a probe has taken, so that the latest can be read again.

use alloc::vec::Vec;

use crate::machine::{Probe, Simulator, Verdict};
use crate::source::{Lexeme, Source};
use crate::span::Bounds;
use crate::tables::{TableRef, Terminal};

/// The most tokens before an error that are read again.
pub(super) const MAX_WINDOW: usize = 2_048;
/// A probe is kept before every so many tokens.
const SPACING: usize = 16;
/// The limit on a fork counts the symbols of all earlier ones that are kept. Beyond so many, a trail begins anew.
const MAX_FORK_SYMBOLS: usize = 500_000;

/// Gives the terminal that a guarded token is read as.
pub(super) type Guard<'a, V> = &'a dyn Fn(Terminal, &V) -> Terminal;

/// Each token comes with a place of type `P`, to which the trail can go back.
#[derive(Default)]
pub(crate) struct Trail<P> {
    tokens: Vec<(Terminal, Bounds)>,
    places: Vec<P>,
    probes: Vec<Probe>,
}

/// All that the parser has read, in order. A rule is numbered after the terminals.
#[derive(Default)]
pub(super) struct Past<'a> {
    pub(super) entry: usize,
    /// A stack's symbols, and then the tokens after those.
    pub(super) symbols: Vec<(usize, Bounds)>,
    pub(super) stack_depth: usize,
    /// The latest tokens that the stack's symbols are made of, as far back as any window reaches.
    pub(super) earlier: &'a [(Terminal, Bounds)],
}

impl<P: Ord> Trail<P> {
    #[inline]
    pub(crate) fn push(&mut self, before: &Probe, terminal: Terminal, bounds: Bounds, place: P) {
        if self.tokens.len().is_multiple_of(SPACING) {
            self.probes.push(*before);
        }
        self.tokens.push((terminal, bounds));
        self.places.push(place);
    }

    /// Forgets the tokens from a place on.
    pub(crate) fn go_back(&mut self, place: P) {
        self.places.truncate(self.places.partition_point(|own| *own < place));
        self.tokens.truncate(self.places.len());
        self.probes.truncate(self.tokens.len().div_ceil(SPACING));
    }

    /// The past with its latest `window` tokens as tokens, or with all that the trail has. It ends at `present`.
    pub(super) fn recall<'t>(
        &self,
        simulator: &mut Simulator<'_, impl TableRef<'t>>,
        present: Probe,
        window: usize,
    ) -> Past<'_> {
        let size = simulator.size();
        let first = self.tokens.len().saturating_sub(window);
        let mut probe = self.probes.get(first / SPACING).copied().unwrap_or(present);
        for &(terminal, bounds) in &self.tokens[first - first % SPACING..first] {
            simulator.allow_for_token();
            simulator.feed(&mut probe, terminal, bounds);
        }
        let mut symbols: Vec<_> = simulator.symbols(&probe).collect();
        symbols.reverse();
        symbols.extend(self.tokens[first..].iter().map(|&(terminal, bounds)| (terminal.0, bounds)));
        let bottom = simulator.frames.popped(probe.stack, probe.stack.depth).unwrap_or_default();
        simulator.shrink_to(size);
        Past {
            entry: simulator.tables.number(bottom.state),
            symbols,
            stack_depth: probe.stack.depth,
            earlier: &self.tokens[self.tokens.len().saturating_sub(MAX_WINDOW)..first],
        }
    }
}

/// Reads a source on a probe up to the first lexeme that is rejected, and gives that with the probe before it.
pub(crate) fn retrace<'t, I: Source>(
    simulator: &mut Simulator<'_, impl TableRef<'t>>,
    mut probe: Probe,
    source: &mut I,
    guard: Guard<'_, I::Token>,
) -> Option<(Trail<()>, Probe, Lexeme<I::Token>)> {
    let tables = simulator.tables;
    let mut trail = Trail::default();
    loop {
        if probe.is_at_rest() && simulator.symbols_in_forks() > MAX_FORK_SYMBOLS {
            simulator.forget_forks();
            trail = Trail::default();
        }
        let lexeme = source.next(&mut |token| simulator.token_fits(&probe, token));
        let plain = tables.softened(lexeme.terminal, |terminal| simulator.fits(&probe, terminal));
        let terminal =
            lexeme.token.as_ref().filter(|_| tables.is_guarded(plain)).map_or(plain, |own| guard(plain, own));
        let before = probe;
        simulator.allow_for_token();
        match simulator.feed(&mut probe, terminal, lexeme.bounds) {
            Verdict::Taken => trail.push(&before, terminal, lexeme.bounds, ()),
            Verdict::Rejected => return Some((trail, before, lexeme)),
            Verdict::Accepted => return None,
        }
        source.took(terminal, lexeme.bounds);
    }
}
