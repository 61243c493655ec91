//! `lr classify`

use std::io::Write;

use lr_core::{BuildError, Method, Options, ParseTable};

use super::load::Loaded;
use crate::arguments::Input;
use crate::outcome::{Failure, Status};

const METHODS: [(Method, &str); 5] = [
    (Method::Lr0, "LR"),
    (Method::Slr, "SLR"),
    (Method::Lalr, "LALR"),
    (Method::Lr, "minimal LR"),
    (Method::Canonical, "canonical LR"),
];

pub(crate) fn classify(arguments: &Input, out: &mut impl Write) -> Result<Status, Failure> {
    let file = Loaded::read(arguments)?.file;
    let mut status = Status::Negative;
    writeln!(out, "{:<16} {:<8} {:>7}  conflicts", "method", "accepts", "states")?;
    for (method, name) in METHODS {
        let mut result: Option<Result<ParseTable, BuildError>> = None;
        for lookahead in 1..=if method == Method::Lr0 { 1 } else { Options::MAX_LOOKAHEAD } {
            // More lookahead changes nothing once there is no conflict, or no table.
            let settled =
                result.take().filter(|result| !result.as_ref().is_ok_and(|table| !table.conflicts().is_empty()));
            let options = arguments.overrides().apply(file.options()).with_method(method).with_lookahead(lookahead);
            let name = format!("{name}({})", if method == Method::Lr0 { 0 } else { lookahead });
            match result.insert(settled.unwrap_or_else(|| ParseTable::build(file.grammar(), options))) {
                Ok(table) if table.conflicts().is_empty() => {
                    status = Status::Fine;
                    writeln!(out, "{name:<16} {:<8} {:>7}", "yes", table.states().len())?;
                }
                Ok(table) => {
                    let counts = format!(
                        "{} shift/reduce, {} reduce/reduce",
                        table.shift_reduce_count(),
                        table.reduce_reduce_count()
                    );
                    let limit = table.lookahead_limit_reached().map(|limit| format!(" at the limit of {limit} steps"));
                    let verdict = if limit.is_some() { "unknown" } else { "no" };
                    writeln!(
                        out,
                        "{name:<16} {verdict:<8} {:>7}  {counts}{}",
                        table.states().len(),
                        limit.unwrap_or_default()
                    )?;
                }
                Err(error) => writeln!(out, "{name:<16} {:<8} {:>7}  {error}", "unknown", "-")?,
            }
            out.flush()?;
        }
    }
    Ok(status)
}
