//! The commands. None of them knows a file format.

mod check;
mod check_json;
mod classify;
mod diff;
mod export;
mod generate;
mod import;
mod load;
mod parse;
mod report;
mod run;
mod sentences;

pub(crate) use check::check;
pub(crate) use classify::classify;
pub(crate) use diff::diff;
pub(crate) use export::export;
pub(crate) use generate::generate;
pub(crate) use import::import;
pub(crate) use parse::parse;
pub(crate) use report::report;
pub(crate) use run::run;
