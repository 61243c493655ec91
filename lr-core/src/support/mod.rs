//! Data structures for the inner loops.
//!
//! Cargo builds a procedural macro's dependencies without optimisation, where an iterator
//! adapter or a `Vec` index is a chain of calls. So these use slices and `while` loops.

pub(crate) mod bits;
mod blob;
mod budget;
mod distinct;
mod interner;
mod none;
mod queue;
mod ranking;
mod relation;

pub(crate) use bits::BitMatrix;
pub(crate) use blob::Blob;
pub(crate) use budget::Budget;
pub(crate) use distinct::distinct;
pub(crate) use interner::Interner;
pub(crate) use none::NONE;
pub(crate) use queue::Queue;
pub(crate) use ranking::sort_by_rank;
pub(crate) use relation::Relation;
