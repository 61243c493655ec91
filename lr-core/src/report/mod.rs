//! A whole table for people to read: as text, as a Graphviz graph, or as one HTML page.
//!
//! Each takes the table's [explanations](crate::explain::explain), and shows them first. Names
//! from the grammar are escaped, whatever they hold.

// The macro only needs the page. `#[inline]` on the others keeps them out of its users' builds.

mod data;
mod dot;
mod html;
mod spelling;
mod text;
mod words;

pub use dot::dot;
pub use html::html;
pub use spelling::as_written;
pub use text::text;
