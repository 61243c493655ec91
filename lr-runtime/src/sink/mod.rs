//! Sinks: what is made of the machine's moves. That is a grammar's values, a tree or a trace.
//!
//! The larger functions for trees and traces are `#[inline]`, so that they are only compiled for
//! the programs that call them.

mod actions;
mod guarded;
mod heights;
mod lend;
mod spans;
mod tolerant;
mod trace;
mod tracer;
mod tree_builder;
mod values;

pub use actions::{Grammar, Partial, StandIn};
pub(crate) use guarded::{Guarded, Recogniser};
pub use heights::Heights;
pub use lend::{LendClone, Lender};
pub(crate) use spans::RuleSpans;
pub(crate) use tolerant::{RecoverySink, Tolerant};
pub use trace::{Step, StepKind, Trace};
pub(crate) use tracer::trace;
pub(crate) use tree_builder::TreeBuilder;
pub use values::{SameType, appended, list_of, mapped, pop, top};
