//! The steps that make up each method.

use super::{Automaton, Lookaheads, canonical, lr0, marks, minimal};
use crate::{Analysis, BuildError, Grammar, Method, Options};

/// Builds the automaton of a method, with one token of lookahead.
pub(crate) fn build(
    grammar: &Grammar,
    analysis: &Analysis,
    options: &Options,
) -> Result<(Automaton, Lookaheads), BuildError> {
    let mut automaton = lr0::build(analysis, grammar.entries().len(), options)?;
    if matches!(options.method, Method::Lr | Method::Canonical)
        && let Some(split) = marks::split(grammar, analysis, &automaton, options)?
    {
        automaton = split;
    }
    let lookaheads = match options.method {
        Method::Lr0 => Lookaheads::lr0(&automaton, analysis),
        Method::Slr => Lookaheads::slr(&automaton, analysis),
        Method::Lalr | Method::Lr => Lookaheads::lalr(&automaton, analysis),
        Method::Canonical => {
            return with_lookaheads(canonical::split(&automaton, analysis, options)?, analysis, options);
        }
    };
    if options.method == Method::Lr {
        let marks = marks::Marks::new(grammar, analysis, &automaton);
        if let Some(split) = minimal::split(grammar, &automaton, &lookaheads, &marks, options)? {
            return with_lookaheads(split, analysis, options);
        }
    }
    Ok((automaton, lookaheads))
}

/// Computes the lookaheads of an automaton whose states have just been split.
pub(crate) fn with_lookaheads(
    automaton: Automaton,
    analysis: &Analysis,
    options: &Options,
) -> Result<(Automaton, Lookaheads), BuildError> {
    let slots = automaton.ids().map(|state| automaton.core(state).slot_count()).sum();
    options.check_sets(slots, analysis.items.terminal_count as usize)?;
    let lookaheads = Lookaheads::lalr(&automaton, analysis);
    Ok((automaton, lookaheads))
}
