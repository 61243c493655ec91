//! `lr import`

use std::io::Write;

use super::load::{open, with_remarks};
use crate::arguments::Build;
use crate::formats;
use crate::outcome::{Failure, Status};

pub(crate) fn import(arguments: &Build, out: &mut impl Write) -> Result<Status, Failure> {
    let source = open(&arguments.input)?;
    let code = with_remarks(&source, |remarks| formats::import(&source, arguments.overrides(), remarks))?;
    out.write_all(code.as_bytes())?;
    Ok(Status::Fine)
}
