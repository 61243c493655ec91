//! Parsing on after errors, for any sink.
//!
//! Recovery first decides on a list of edits, without values, and the parser then follows that list.
//!
//! | Module | Job |
//! |---|---|
//! | `drive` | Runs the parser to the first error, has the edits planned, and has them followed |
//! | `plan` | Walks through the input, reports each error, and asks the search for its edits |
//! | `search` | Finds the cheapest edits for one error, by a `race` of the `candidate`s that `moves` and `line_break` give |
//! | `replacement` | Makes edits of the replacement that a mistake gives, which comes before all else |
//! | `costs`, `budget` | What is cheap, and how much work may be done |
//! | `history`, `indentation`, `lines` | The earlier places where an error's cause may be, and the evidence for them |
//! | `walk` | Reads and edits the input on a probe |
//! | `follow` | Makes the edits on the parser itself |
//! | `error_symbol` | The grammar's own `error` alternatives, which come before the search |

mod budget;
mod candidate;
mod costs;
mod drive;
mod edit;
mod error_symbol;
mod follow;
mod history;
mod indentation;
mod line_break;
mod lines;
mod moves;
mod plan;
mod race;
mod replacement;
mod search;
mod walk;

pub(crate) use drive::{Recovered, parse, parse_with_mistakes};
pub(crate) use walk::{Walk, Walker};
