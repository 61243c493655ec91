//! Checks a folder of inputs against stored trees and errors.

use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use lr_runtime::__private::{BuiltIn, Entry, Grammar, Parser};
use lr_runtime::{Error, Tree};

/// Checks each file in a folder against its stored tree and errors, with [insta](https://insta.rs).
///
/// The folder is relative to the package's `Cargo.toml`, and its subfolders count too. The snapshot of `a.txt`
/// is `a.txt.snap`, beside it. It has what [`tree_recovering`](lr_runtime::Parser::tree_recovering) gives.
/// The parser expression is evaluated once for each file.
///
/// A leading byte-order mark is dropped and `\r\n` is read as `\n`, so that all checkouts agree.
///
/// ```no_run
/// lr_runtime::grammar! {
///     parser Lists;
///     skip r"\s+";
///     token Name = "[a-z]+";
///     pub Item = Name | "[" Item* "]";
/// }
///
/// lr_test::assert_snapshots!(Lists::item(), "tests/inputs");
/// ```
///
/// # Panics
///
/// After all the files, if a snapshot differs or is new, or a file cannot be read. Also if there is no file.
#[macro_export]
macro_rules! assert_snapshots {
    ($parser:expr, $folder:expr $(,)?) => {{
        let folder = ::std::path::Path::new(::std::env!("CARGO_MANIFEST_DIR")).join($folder);
        $crate::__private::check_folder(&folder, &mut |name, bytes| {
            let parser = $parser;
            let input = $crate::__private::input_for(&parser, bytes);
            let snapshot = $crate::__private::describe(name, bytes, parser.tree_recovering(input));
            $crate::__private::insta::assert_snapshot!(name, snapshot);
        });
    }};
}

/// What a lexer reads: `str` or `[u8]`.
pub trait Text {
    /// Panics if the bytes are no such text.
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap_or_else(|error| panic!("the file is not UTF-8: {error}"))
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// A file's bytes as what the parser reads.
pub fn input_for<'a, S, C, T>(_: &Parser<S, C>, bytes: &'a [u8]) -> &'a T
where
    S: Entry<Grammar: Grammar<Lexer = BuiltIn<T>>>,
    T: Text + ?Sized,
{
    T::of(bytes)
}

/// The snapshot of one file.
pub fn describe<E: fmt::Display>(name: &str, source: &[u8], (tree, errors): (Tree<'_>, Vec<Error<E>>)) -> String {
    let mut snapshot = tree.to_string();
    for error in errors {
        _ = write!(snapshot, "\n\n{}", error.render_named(name, source));
    }
    snapshot
}

/// Calls `check` with each file's name and bytes, under insta's settings for that file.
#[track_caller]
pub fn check_folder(folder: &Path, check: &mut dyn FnMut(&str, &[u8])) {
    let paths = inputs(folder).unwrap_or_else(|error| panic!("cannot read {}: {error}", folder.display()));
    assert!(!paths.is_empty(), "{} has no input files", folder.display());
    let mut failed = Vec::new();
    for path in &paths {
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(path.parent().unwrap_or(folder));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _settings = settings.bind_to_scope();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let bytes = fs::read(path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
            check(&path.file_name().unwrap_or_default().to_string_lossy(), &normalised(&bytes));
        }));
        failed.extend(outcome.err().map(|_| path.strip_prefix(folder).unwrap_or(path).display().to_string()));
    }
    assert!(
        failed.is_empty(),
        "{} of {} inputs in {} failed: {}",
        failed.len(),
        paths.len(),
        folder.display(),
        failed.join(", ")
    );
}

/// The files in a folder and below, in order, without snapshots and hidden ones.
fn inputs(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with('.') || name.ends_with(".snap") || name.ends_with(".snap.new") {
                continue;
            }
            if entry.file_type()?.is_dir() { &mut folders } else { &mut paths }.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

fn normalised(bytes: &[u8]) -> Vec<u8> {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    (0..bytes.len()).filter(|&index| !bytes[index..].starts_with(b"\r\n")).map(|index| bytes[index]).collect()
}
