//! The `lr` command: checks, runs, reports on and imports grammars.
//!
//! [`formats`] has one reader for each kind of file. [`commands`] see what they read only as a
//! [`GrammarFile`](grammar_file::GrammarFile).

mod arguments;
mod colour;
mod commands;
mod comparison;
mod decode;
mod edit;
mod export;
mod formats;
mod grammar_file;
mod outcome;
mod output;
mod progress;
mod remark;
mod runner;
mod source;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;
use outcome::{Failure, Status};
use output::{Output, tell};

fn main() -> ExitCode {
    let mut out = BufWriter::new(Output::default());
    let result = match Command::parse() {
        Command::Check(arguments) => commands::check(&arguments, &mut out),
        Command::Parse(arguments) => commands::parse(&arguments, &mut out),
        Command::Run(arguments) => commands::run(&arguments, &mut out),
        Command::Generate(arguments) => commands::generate(&arguments, &mut out),
        Command::Classify(arguments) => commands::classify(&arguments, &mut out),
        Command::Report(arguments) => commands::report(&arguments, &mut out),
        Command::Export(arguments) => commands::export(&arguments, &mut out),
        Command::Import(arguments) => commands::import(&arguments, &mut out),
        Command::Diff(arguments) => commands::diff(&arguments, &mut out),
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
