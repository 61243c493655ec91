//! Writes the HTML report that `LR_REPORT` asks for.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// The parsers that have had a report in this process, by name and place.
static REPORTED: Mutex<Vec<(String, String)>> = Mutex::new(Vec::new());

/// Where to write the report of one macro call.
#[derive(Clone, Debug, PartialEq)]
pub struct Destination {
    folder: PathBuf,
    /// Where the macro is called.
    call: String,
}

impl Destination {
    /// The folder in `LR_REPORT`, if that is set. `call` tells two parsers of the same name apart.
    ///
    /// ```
    /// let destination = lr_codegen::Destination::from_environment(|| "src/sums.rs:1".to_owned());
    /// assert_eq!(destination.is_some(), std::env::var_os("LR_REPORT").is_some());
    /// ```
    pub fn from_environment(call: impl FnOnce() -> String) -> Option<Destination> {
        let folder = std::env::var_os("LR_REPORT").filter(|folder| !folder.is_empty())?.into();
        Some(Destination { folder, call: call() })
    }

    /// Writes `crate.Parser.html`, with a number added for a second parser of the same name.
    pub(crate) fn write(&self, parser: &str, page: &str) -> Result<(), String> {
        let mut reported = REPORTED.lock().unwrap_or_else(PoisonError::into_inner);
        let name =
            std::env::var("CARGO_CRATE_NAME").map_or_else(|_| parser.to_owned(), |owner| format!("{owner}.{parser}"));
        let own = (name.clone(), self.call.clone());
        let earlier = reported.iter().take_while(|entry| **entry != own).filter(|entry| entry.0 == name).count();
        if !reported.contains(&own) {
            reported.push(own);
        }
        let path = self.folder.join(if earlier == 0 {
            format!("{name}.html")
        } else {
            format!("{name}.{}.html", earlier + 1)
        });
        let written = std::fs::create_dir_all(&self.folder).and_then(|()| std::fs::write(&path, page));
        written.map_err(|error| format!("cannot write the report that LR_REPORT asks for, {}: {error}", path.display()))
    }
}
