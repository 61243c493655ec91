//! Says why a grammar has conflicts, shows examples, and finds fixes that work. Also says what its
//! declarations reject, and where its forks are ambiguous.
//!
//! Conflicts are grouped by cause, and one of each group is explained. Every search is limited
//! in steps, never in time, so the same grammar always gets the same words.

mod audit;
mod causes;
mod cells;
mod change;
mod changed;
mod drawing;
mod explainer;
mod explanation;
mod fix;
mod forks;
mod groups;
mod limits;
mod message;
mod notation;
mod remedies;
#[doc(hidden)]
pub mod tokens;
mod trial;

pub use audit::{Declaration, Loss, audit};
pub use change::Change;
pub use changed::ChangedGrammar;
pub use explainer::{Explanations, explain};
pub use explanation::{Cause, Explanation};
pub use fix::Fix;
pub use forks::{ForkCheck, Tie, check_forks};
pub use notation::Notation;
pub(crate) use notation::Plain;
