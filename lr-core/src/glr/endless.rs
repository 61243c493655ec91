//! Finds a parser that would read the end of input for ever.
//!
//! The end is never used up, so with `Ends = $end | Ends $end` the parser would go on shifting it.

use super::{Choices, Parser};
use crate::support::Budget;
use crate::{ParseTable, StateId, Terminal};

impl ParseTable {
    /// A state that the parser shifts to, in a run that shifts the end of input `times` in a row without a fork.
    #[doc(hidden)]
    pub fn endless_shift(&self, times: usize) -> Option<StateId> {
        // The number of tokens bounds each run.
        let budget = Budget::new(usize::MAX);
        let mut parser = Parser::new(Choices::single(self), &budget);
        let ends = vec![Terminal::END; times];
        // An endless run has a lowest state that it never pops, so it is enough to start from each state.
        for state in self.states() {
            let gotos = &self.automaton.targets(state)[self.automaton.core(state).shift_count..];
            for stack in gotos.iter().map(|&target| vec![state, target]).chain([vec![state]]) {
                if parser.can_read_on(&stack, &ends) {
                    return parser.tops().next();
                }
            }
        }
        None
    }
}
