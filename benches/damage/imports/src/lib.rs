//! Runs a grammar as `lr run` does. `lr` has no library, so this has its modules.

#![allow(dead_code, reason = "the commands use the rest")]

#[path = "../../../../lr-cli/src/decode.rs"]
mod decode;
#[path = "../../../../lr-cli/src/edit.rs"]
mod edit;
#[path = "../../../../lr-cli/src/formats/mod.rs"]
mod formats;
#[path = "../../../../lr-cli/src/grammar_file.rs"]
mod grammar_file;
#[path = "../../../../lr-cli/src/remark.rs"]
mod remark;
#[path = "../../../../lr-cli/src/runner/mod.rs"]
mod runner;
#[path = "../../../../lr-cli/src/source.rs"]
mod source;

use std::path::Path;

use lr_runtime::{Error, Tree};

pub struct Imported(runner::Runner);

impl Imported {
    /// `None` if `lr run` would refuse it.
    pub fn read(grammar: &Path, start: &str) -> Option<Imported> {
        let request = grammar_file::Request { start: Some(start.to_owned()), ..Default::default() };
        let file = formats::read_with_lexer(&source::Source::open(grammar).ok()?, &request, &mut Vec::new())?;
        runner::Runner::new(&file, &request, &mut Vec::new()).map(Imported)
    }

    pub fn tree_recovering(&self, text: &[u8]) -> (Tree<'static>, Vec<Error>) {
        self.0.parser().tree_recovering(text)
    }

    /// With the cursor at the end of the text.
    pub fn expected_at(&self, text: &[u8]) -> Vec<&'static str> {
        self.0.parser().expected_at(text, text.len()).collect()
    }
}
