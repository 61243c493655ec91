//! The concrete syntax tree: how it is stored, put together and walked.
//!
//! A parse only writes a `log`. `assemble` turns that into one array of `record`s in preorder, with
//! the help of the grammar's `outline`. Two things take no record: blanks, which are the gaps between
//! tokens, and a chain of rules with one child each, which shares the record of its innermost.
//!
//! The larger functions are `#[inline]`, so that they are only compiled for the programs that call them.

mod assemble;
mod comments;
mod log;
mod node;
mod outline;
mod record;
mod store;
mod summary;
mod views;
mod walk;
mod whole;

pub(crate) use log::Log;
pub use node::Node;
pub use outline::Outline;
pub(crate) use outline::plain_programs;
pub use views::{kind_named, kind_number, present_fields};
pub use walk::Visit;
pub use whole::Tree;
