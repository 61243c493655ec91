//! The LR machine, which serves every grammar.
//!
//! `step` defines one move, for any kind of stack. The plain `Machine` makes those moves with
//! values, and first tries each token on a `Probe`, which makes them without. `hot_loop` is an
//! optimisation of the plain machine: it trusts the tables, and takes its moves back if the token
//! turns out to be wrong. At a fork, `explore` follows all the readings on a `graph`, and `forest`
//! picks the one that the plain machine then replays.

mod drive;
mod explore;
mod forest;
mod graph;
mod hot_loop;
mod memo;
mod plain;
mod probe;
mod simulator;
mod sink;
mod stack;
mod step;

pub(crate) use drive::{run, run_plainly};
pub(crate) use explore::FORK_LIMITS;
pub(crate) use plain::{Ambiguity, Halt, Machine};
pub(crate) use probe::{IDLE_LIMIT, Probe};
pub(crate) use simulator::{Simulator, Situation, Verdict, Workspace};
pub use sink::{Reduced, Sink};
pub(crate) use stack::DEFAULT_MAX_DEPTH;
pub use stack::View;
