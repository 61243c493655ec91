//! Shows the manual in lr-runtime's documentation, so that it is written only once.

use std::path::Path;

/// A module for each page in the folder, with the page as its documentation.
pub(crate) fn modules(folder: &Path) -> String {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let modules = paths.filter_map(|path| {
        let (name, page) = (path.file_name()?.to_str()?.strip_suffix(".md")?, std::fs::read_to_string(&path).ok()?);
        Some(format!("#[doc = {:?}] pub mod {name} {{}}", with_rustdoc_links(&page)))
    });
    modules.collect()
}

/// A link to a page leads to its module, and one to a file of the repository becomes plain text.
fn with_rustdoc_links(page: &str) -> String {
    let mut pieces = page.split("](");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (target, rest) = piece.split_once(')').unwrap_or_default();
        match (target.split_once(".md"), text.rfind('[')) {
            (_, Some(opener)) if target.starts_with("../") => {
                text = [&text[..opener], &text[opener + 1..], rest].concat()
            }
            (Some((name, anchor)), _) => text += &format!("](crate::manual::{name}{anchor}){rest}"),
            _ => text += &format!("]({piece}"),
        }
    }
    text
}
