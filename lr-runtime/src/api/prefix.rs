//! Parses as much of the input as fits.

use super::failure;
use crate::error::Error;
use crate::machine::{self, Halt, Machine, Verdict};
use crate::sink::Grammar;
use crate::source::{Editable, Lexeme};
use crate::span::Bounds;
use crate::tables::{Recovering, Terminal};

/// Gives the end of the last token that was taken.
#[inline(never)]
pub(super) fn parse<G: Grammar, I: Editable<Token = G::Token>>(
    grammar: &mut G,
    entry: usize,
    max_depth: usize,
    mut source: I,
) -> Result<usize, Error<G::Error>> {
    let tables = Recovering::<G>::REF;
    let start = failure::start::<G, I>(&mut source);
    let mut machine = Machine::new(G::recovering(), entry, max_depth);
    let outcome = machine::run::<true, _, G>(tables, &mut machine, &mut source, grammar);
    grammar.check_depth()?;
    let length = source.found(Terminal::END, Bounds::default()).previous.end;
    let outcome = match outcome {
        Err(Halt::Rejected(_)) if ends_needed::<G>(&mut machine).is_some() => end(grammar, &mut machine, length),
        Err(halt @ Halt::Rejected(_)) if I::HAS_TEXT => {
            // At the end of the input, layout and hooks may make the tokens that are missing.
            let here = source.mark();
            let error = failure::error(grammar, halt, tables, &machine, &mut source, start);
            source.reset(&here);
            source.end_here();
            match end_with_made_tokens(grammar, &mut machine, &mut source, length) {
                Err(Halt::Rejected(_)) => return Err(error),
                outcome => outcome,
            }
        }
        outcome => outcome,
    };
    grammar.check_depth()?;
    outcome.map_err(|halt| {
        let here = failure::start::<G, I>(&mut source);
        failure::error(grammar, halt, tables, &machine, &mut source, here)
    })?;
    Ok(length)
}

/// How often the machine would read the end of input, if it accepted after that. It is once unless rules name the end.
pub(super) fn ends_needed<G: Grammar>(machine: &mut Machine<G::Token>) -> Option<usize> {
    if machine.is_complete(Recovering::<G>::REF) {
        return Some(1);
    }
    let (mut simulator, mut probe) = machine.simulator(Recovering::<G>::REF);
    let mut count = 1;
    loop {
        match simulator.feed(&mut probe, Terminal::END, Bounds::default()) {
            Verdict::Taken => count += 1,
            Verdict::Accepted => return Some(count),
            Verdict::Rejected => return None,
        }
    }
}

/// Ends the machine's input at `offset`.
pub(super) fn end<G: Grammar>(
    grammar: &mut G,
    machine: &mut Machine<G::Token>,
    offset: usize,
) -> Result<(), Halt<G::Token, G::Error>> {
    let end = || Lexeme { terminal: Terminal::END, bounds: Bounds::at(offset), token: None };
    let tables = Recovering::<G>::REF;
    while !machine.is_complete(tables) && !machine.feed(tables, end(), grammar)?.is_accepted {}
    Ok(())
}

/// Takes no more of an ended source's tokens than the machine needs.
fn end_with_made_tokens<G: Grammar>(
    grammar: &mut G,
    machine: &mut Machine<G::Token>,
    source: &mut impl Editable<Token = G::Token>,
    offset: usize,
) -> Result<(), Halt<G::Token, G::Error>> {
    while ends_needed::<G>(machine).is_none() {
        machine.feed_from(Recovering::<G>::REF, source, grammar)?;
    }
    end(grammar, machine, offset)
}
