//! Finds the first of a grammar's `mistakes` that matches at a syntax error.
//!
//! The parser keeps nothing for this. Its latest tokens are read once more, on the tables that skip no
//! reduction, and only when a mistake asks for a rule. LRgrep (Bour and Pottier) matches patterns against the
//! stack and its possible reductions; here the symbols inside those on the stack are seen as well.
//!
//! | Module | Job |
//! |---|---|
//! | `declared`, `captures` | What generated code says of the mistakes, and what their Rust code is given |
//! | `trail` | The tokens that a probe has taken, and the stack before the latest of them |
//! | `ahead` | Reads the tokens from the offending one on |
//! | `restack` | Brings a stack over to the tables that skip no reduction |
//! | `chart` | Which symbols cover which stretches around the error |
//! | `matching` | Matches one mistake against a chart |
//! | `advisor` | Tries the mistakes in order, and tells the error |

mod advisor;
mod ahead;
mod captures;
mod chart;
mod declared;
mod matching;
mod restack;
mod trail;

pub(crate) use advisor::Advisor;
pub(crate) use ahead::{PushedPiece, Revisit};
pub use captures::{Captures, Wording};
pub use declared::{Mistake, Mistakes, Pattern, Replacement, TextUse};
pub(crate) use trail::{Trail, retrace};
