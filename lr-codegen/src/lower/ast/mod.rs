//! Works out the types of a generated AST.
//!
//! While the rules are lowered, `typing` gives each of them a node's type, and `cases` notes what
//! each alternative without an action builds. Until all those are known, a node's type is spelled
//! as a mere number. Then `plan` and `fields` make structs and enums of the cases, and `graph`
//! decides on lifetimes, and with `sizes` on boxes.

mod cases;
mod fields;
mod graph;
mod model;
mod options;
mod plan;
mod sizes;
mod typing;

pub(crate) use model::{Ast, Body, Bound, Case, CaseId, Field, Node, NodeId, Presence, Variant};
pub(super) use plan::plan;
pub(super) use typing::Gathered;
