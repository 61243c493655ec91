//! Tries a pushed piece of text on a probe, so that one that is refused changes nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::{Details, diagnose};
use crate::machine::{Probe, Simulator};
use crate::sink::Grammar;
use crate::source::{Lexeme, Source};
use crate::tables::{Action, Move, Recovering, Terminal};

/// Reads the piece into `lexemes`, or gives the error that the parser would have. Says whether it came to the
/// piece's end, and not to a limit.
///
/// Guards may give other answers once the piece's actions have run. So from the first reduction on,
/// the other answers are tried too, and the piece is only refused if none would help.
pub(super) fn rehearse<G: Grammar>(
    grammar: &G,
    mut simulator: Simulator<'_, Recovering<G>>,
    start: Probe,
    source: &mut impl Source<Token = G::Token>,
    lexemes: &mut Vec<Lexeme<G::Token>>,
) -> Result<bool, Box<Details>> {
    let tables = simulator.tables;
    let mut probe = start;
    let mut others: Vec<Probe> = Vec::new();
    let mut has_reduced = false;
    let mut error = None;
    loop {
        let Lexeme { terminal: token, bounds, token: value } =
            source.next(&mut |token| simulator.token_fits(&probe, token));
        if token == Terminal::END {
            return Ok(true);
        }
        let plain = tables.softened(token, |terminal| simulator.fits(&probe, terminal));
        let guarded = value.as_ref().filter(|_| tables.is_guarded(plain));
        let terminal = guarded.map_or(plain, |value| grammar.guard(plain, value));
        simulator.allow_for_token();
        if G::GUARDS_MAY_SEE_ACTIONS {
            let action = |terminal| tables.action(probe.stack.state, terminal);
            let reduces = |terminal| matches!(action(terminal), Action::Move(next) if !next.reads_token());
            has_reduced |= tables.variants(plain).any(reduces);
            let variants = tables.variants(plain).filter(|&variant| has_reduced && variant != terminal);
            let guesses = others.iter().flat_map(|other| tables.variants(plain).map(move |variant| (*other, variant)));
            let guesses: Vec<_> = variants.map(|variant| (probe, variant)).chain(guesses).collect();
            others.clear();
            for (before, variant) in guesses {
                let after = simulator.after(&before, variant, bounds);
                let is_new = |after: &Probe| !others.iter().any(|other| simulator.have_same_future(other, after));
                others.extend(after.filter(is_new).filter(|_| others.len() < MAX_GUESSES));
            }
            has_reduced |= !matches!(action(terminal), Action::Move(Move::Shift(_)));
        }
        probe = match simulator.after(&probe, terminal, bounds) {
            Some(after) => after,
            // The parser will report the limit.
            None if simulator.is_exhausted => return Ok(false),
            None => {
                let found = source.found(if tables.fallback(token).is_some() { token } else { terminal }, bounds);
                let first = error.take().unwrap_or_else(|| diagnose(&mut simulator, G::vocabulary(), &probe, &found));
                let Some(other) = others.pop() else { return Err(first) };
                error = Some(first);
                other
            }
        };
        source.took(terminal, bounds);
        lexemes.push(Lexeme { terminal: token, bounds, token: value });
    }
}

/// Answers that leave different stacks multiply, but in real grammars only until a statement ends.
const MAX_GUESSES: usize = 64;
