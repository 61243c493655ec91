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

#[test]
fn only_a_run_that_is_sure_never_to_end_is_endless() {
    use crate::{GrammarBuilder, Options};

    // Ends = $end | $end Ends, where shifting wins the conflict unless it is a fork.
    let is_endless = |is_recursive: bool, is_fork: bool| {
        let mut builder = GrammarBuilder::new();
        let ends = builder.nonterminal("Ends");
        let last = builder.production(ends, &[Terminal::END.into()]);
        if is_recursive {
            builder.production(ends, &[Terminal::END.into(), ends.into()]);
        }
        if is_fork {
            builder.fork(last);
        }
        builder.entry(ends);
        ParseTable::build(&builder.build(), Options::default()).unwrap().endless_shift(100).is_some()
    };
    assert!(is_endless(true, false));
    assert!(!is_endless(true, true));
    assert!(!is_endless(false, false));
}
