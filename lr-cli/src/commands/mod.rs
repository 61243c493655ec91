//! The commands that build tables and say something about them.

mod check;
mod classify;
mod parse;
mod report;

pub(crate) use check::check;
pub(crate) use classify::classify;
use lr_core::ParseTable;
pub(crate) use parse::parse;
pub(crate) use report::report;

use crate::Status;
use crate::yacc::Yacc;

/// At most this many groups of conflicts are explained.
const MAX_EXPLANATIONS: usize = 200;

/// Fine if the conflicts are just those that `%expect` and `%expect-rr` announce.
fn conflict_status(yacc: &Yacc, table: &ParseTable) -> Status {
    let expected = (yacc.settings.expected_shift_reduce, yacc.settings.expected_reduce_reduce);
    if (table.shift_reduce_count(), table.reduce_reduce_count()) == expected { Status::Fine } else { Status::Negative }
}
