//! The LR machine, which serves every grammar.
//!
//! `step` defines one move, for either kind of stack. The plain `Machine` makes those moves with
//! values, and first tries each token on a `Probe`, which makes them on a `shared` stack without.
//! `hot_loop` is an optimisation of the plain machine: it trusts the tables, and takes its moves back
//! if the token turns out to be wrong. At a fork, `explore` follows all the readings on a `graph`, and
//! `forest` picks, by weight and `order`, the one that the plain machine then replays. `race` is an optimisation of that, for
//! forks that are soon decided.

mod asked;
mod completion;
mod derivations;
mod drive;
mod explore;
mod feed;
mod forest;
mod graph;
mod halt;
mod hot_loop;
mod memo;
mod order;
mod phrases;
mod plain;
mod present;
mod probe;
mod race;
mod replay;
mod shared;
mod simulator;
mod sink;
mod stack;
mod step;
#[cfg(test)]
mod tests;
mod turns;
mod undecided;
mod waiting;
mod with_values;

pub(crate) use completion::Completion;
pub(crate) use drive::{run, run_plainly};
pub(crate) use explore::FORK_LIMITS;
pub(crate) use halt::{Ambiguity, Halt};
pub(crate) use phrases::{Phrase, phrases};
pub(crate) use plain::Machine;
pub(crate) use probe::{IDLE_LIMIT, Probe};
pub(crate) use shared::SharedStack;
pub(crate) use simulator::{Simulator, Verdict, Workspace};
pub use sink::{Reduced, Sink};
pub(crate) use stack::DEFAULT_MAX_DEPTH;
pub use stack::View;
