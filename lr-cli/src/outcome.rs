//! How a command ends.

use std::io;

/// The exit status of a command that ran to its end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine = 0,
    /// Conflicts, a rejected sentence, or a difference between grammars.
    Negative = 1,
    BadInput = 2,
}

/// Why a command stopped early.
pub(crate) enum Failure {
    /// Rendered for the user.
    BadInput(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}
