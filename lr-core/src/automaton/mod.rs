//! LR automata: the LR(0) one, and those made by splitting its states.

mod annotations;
mod canonical;
mod flow;
mod inadequacy;
mod lookaheads;
mod lr0;
mod marks;
mod methods;
mod minimal;
pub(crate) mod split;
mod states;

pub(crate) use inadequacy::{Contribution, inadequacies};
pub(crate) use lookaheads::Lookaheads;
pub(crate) use marks::Marks;
pub(crate) use methods::{build, with_lookaheads};
pub(crate) use states::{Arrival, Automaton, Core, CoreId, Slot};
use states::{Reduction, State};
