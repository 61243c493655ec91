//! Proposes changes for a group of conflicts, keeps those that pass a trial, and finds what they cost.

mod forking;
mod precedence;
mod proposer;
mod regrouping;
mod rewrites;
mod tester;
mod tokens;

pub(super) use forking::settling_weight;
pub(super) use proposer::Proposer;
pub(super) use rewrites::{tightening, tokens_at};
pub(super) use tester::Tester;
pub(super) use tokens::Suspicion;
