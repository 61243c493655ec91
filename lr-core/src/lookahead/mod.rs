//! More than one token of lookahead, for the cells that one token leaves in conflict.
//!
//! No table of k-token strings is ever built. For each conflict, `trees` asks which tokens can
//! come next under each action, and goes deeper only where the answers overlap. That is SLR(k)
//! or LALR(k), depending on whether `followers` consults the automaton. For full LR(k), `lanes`
//! traces each string that is still allowed by two actions back through the automaton: either one left
//! context allows both actions, and the conflict is real, or splitting states tells them apart.

mod deepen;
mod followers;
mod lanes;
mod strings;
mod trees;

pub(crate) use deepen::{MAX_STEPS, decide, may_settle};
pub(crate) use followers::Lr1;
