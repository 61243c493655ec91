//! `lr import`

use std::io::Write;
use std::rc::Rc;

use super::load::{open, request, with_remarks};
use crate::arguments::Import;
use crate::formats;
use crate::grammar_file::Request;
use crate::outcome::{Failure, Status};

pub(crate) fn import(Import { build, lexer }: &Import, out: &mut impl Write) -> Result<Status, Failure> {
    let source = open(&build.input.file)?;
    let lexer = lexer.as_deref().map(open).transpose()?.map(Rc::new);
    let request = Request { overrides: build.overrides(), lexer, ..request(&build.input) };
    let code = with_remarks(&source, |remarks| formats::import(&source, &request, remarks))?;
    out.write_all(code.as_bytes())?;
    Ok(Status::Fine)
}
