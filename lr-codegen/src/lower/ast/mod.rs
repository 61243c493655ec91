//! Works out the types of a generated AST.
//!
//! While the rules are lowered, `node_types` gives each of them a node's type, and `node_cases` notes what
//! each alternative without an action builds. Until all those are known, a node's type is spelled
//! as a mere number. Then `plan` and `fields` make structs and enums of the cases, and `graph`
//! decides on lifetimes, and with `sizes` on boxes.

mod fields;
mod gathered;
mod graph;
mod model;
mod options;
mod plan;
mod sizes;

pub(super) use gathered::Gathered;
pub(super) use model::CaseKind;
pub(crate) use model::{Ast, Body, Bound, Case, CaseId, Field, Node, Presence, Variant};
pub(super) use plan::plan;
