//! The `lr` command: checks, runs, reports on and imports yacc and Bison grammars.

mod arguments;
mod commands;
mod import;
mod notation;
mod output;
mod source;
mod yacc;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;
use output::Output;

/// How a command that ran to its end went.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    /// Conflicts, or a rejected sentence.
    Negative = 1,
    BadInput = 2,
}

/// Why a command stopped early.
enum Failure {
    /// Rendered for the user.
    BadInput(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(Output::default());
    let result = match Command::parse() {
        Command::Check(arguments) => commands::check(&arguments, &mut out),
        Command::Parse(arguments) => commands::parse(&arguments, &mut out),
        Command::Classify(arguments) => commands::classify(&arguments, &mut out),
        Command::Report(arguments) => commands::report(&arguments, &mut out),
        Command::Import(arguments) => import::import(&arguments, &mut out),
    };
    let flushed = out.flush();
    let status = match result.and_then(|status| Ok(flushed.map(|()| status)?)) {
        Ok(status) => status,
        Err(Failure::Output(error)) => {
            tell(&format!("error: cannot write the output: {error}"));
            Status::BadInput
        }
        Err(Failure::BadInput(message)) => {
            tell(&message);
            Status::BadInput
        }
    };
    ExitCode::from(status as u8)
}

/// Writes to standard error, which may be closed too.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
