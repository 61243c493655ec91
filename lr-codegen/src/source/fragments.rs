//! Finds the fragment that an `include` means.
//!
//! Only the compiler can resolve a path. This looks for fragments of the right name, first in the
//! including file, then in its package, then in its workspace. Of several it takes the one whose
//! module is named most like the path, and then the nearest.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use super::calls::{Call, Contents};
use super::files::SourceFile;
use super::predicate::Configuration;
use crate::diagnostics::Diagnostics;
use crate::rust;

/// How many files and folders one search looks at.
const MAX_ENTRIES: usize = 50_000;

/// `files` has those read so far, the parser's own first. The fragment's is added to them.
pub(super) fn locate(
    path: &TokenStream,
    parser: &Call,
    is_set: &Configuration<'_>,
    files: &mut Vec<SourceFile>,
) -> Result<Call, String> {
    let segments = segments(path, &Contents::of(&files[0].tokens).imports);
    let Some((name, modules)) = segments.split_last() else { return Err("expected the path of a fragment".to_owned()) };
    let own_path = absolute(files[0].path());
    let own_module = module_path(&own_path, parser);
    let rank = |file: &SourceFile, call: &Call| {
        let module = module_path(&absolute(file.path()), call);
        let likeness = module.iter().rev().zip(modules.iter().rev()).take_while(|(one, other)| one == other).count();
        (likeness, module.iter().zip(&own_module).take_while(|(one, other)| one == other).count())
    };

    let mut candidates = fragments_named(name, &files[0], is_set);
    let is_at_hand = modules.is_empty() && !candidates.is_empty();
    for (index, folder) in folders(&own_path).iter().enumerate() {
        if !is_at_hand && (index == 0 || candidates.is_empty()) {
            for path in rust_files(folder)?.into_iter().filter(|path| *path != own_path) {
                let known = files.iter().find(|file| absolute(file.path()) == path).cloned();
                candidates.extend(
                    known.or_else(|| read(&path, name)).iter().flat_map(|file| fragments_named(name, file, is_set)),
                );
            }
        }
    }
    candidates.sort_by_cached_key(|(file, call)| rank(file, call));
    let (file, call) =
        candidates.pop().ok_or_else(|| format!("there is no `fragment {name};` in this file's workspace"))?;
    if let Some((other, _)) = candidates.last().filter(|other| rank(&other.0, &other.1) == rank(&file, &call)) {
        let (one, other) = (file.path().display(), other.path().display());
        return Err(format!("this could be the `{name}` in {one} or that in {other}; name its module in the path"));
    }
    if files.iter().all(|known| known.path() != file.path()) {
        files.push(file);
    }
    Ok(call)
}

/// The names in a path, with its first one looked up among the `use` lines.
fn segments(path: &TokenStream, imports: &[TokenStream]) -> Vec<String> {
    let words = |tokens: TokenStream| -> Vec<String> {
        let names = tokens.into_iter().filter(|token| matches!(token, TokenTree::Ident(_)));
        names.map(|name| name.to_string()).filter(|name| !["crate", "self", "super"].contains(&name.as_str())).collect()
    };
    let mut segments = words(path.clone());
    let imports = rust::import_leaves(imports).into_iter().map(|(prefix, leaf)| [words(prefix), words(leaf)].concat());
    if let Some(import) = imports.filter(|import| !import.is_empty()).find(|import| import.last() == segments.first()) {
        segments.splice(..1, import.into_iter().take_while(|word| word != "as"));
    }
    segments
}

fn absolute(path: &Path) -> PathBuf {
    fs::canonicalize(path).or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// The folders and the file that a call is in, and the `mod` blocks around it.
fn module_path(file: &Path, call: &Call) -> Vec<String> {
    let names = file.with_extension("").iter().map(|name| name.to_string_lossy().replace('-', "_")).collect::<Vec<_>>();
    let names = names.into_iter().filter(|name| !["src", "mod", "lib", "main"].contains(&name.as_str()));
    names.chain(call.modules.iter().cloned()).collect()
}

/// The file's package and the outermost one around that, or else its own folder.
fn folders(file: &Path) -> Vec<&Path> {
    let packages: Vec<&Path> = file.ancestors().filter(|folder| folder.join("Cargo.toml").is_file()).collect();
    match packages[..] {
        [] => file.parent().into_iter().collect(),
        [package] => vec![package],
        [package, .., workspace] => vec![package, workspace],
    }
}

fn rust_files(root: &Path) -> Result<Vec<PathBuf>, String> {
    let (mut files, mut pending, mut count) = (Vec::new(), vec![root.to_owned()], 0);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            count += 1;
            if count > MAX_ENTRIES {
                return Err(format!("the search in {} passed its limit of {MAX_ENTRIES} files", root.display()));
            }
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.extend(may_hold_sources(&path).then_some(path));
            } else if path.extension().is_some_and(|extension| extension == "rs") && path.is_file() {
                files.push(absolute(&path));
            }
        }
    }
    files.sort();
    files.dedup();
    Ok(files)
}

/// Cargo marks a build folder, but only if it has made that itself.
fn may_hold_sources(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let is_target = name == "target" && folder.with_file_name("Cargo.toml").exists();
    !(name.starts_with('.') || name == "node_modules" || is_target || folder.join("CACHEDIR.TAG").exists())
}

/// The file, if it is Rust and may define the fragment.
fn read(path: &Path, name: &str) -> Option<SourceFile> {
    let text = fs::read_to_string(path).ok().filter(|text| text.contains("fragment") && text.contains(name))?;
    let folder = std::env::current_dir().unwrap_or_default();
    SourceFile::new(path.strip_prefix(folder).unwrap_or(path), &text).ok()
}

fn fragments_named(name: &str, file: &SourceFile, is_set: &Configuration<'_>) -> Vec<(SourceFile, Call)> {
    let calls = Contents::of(&file.tokens).calls.into_iter().filter(|call| {
        let parsed = call.parse(&TokenStream::new(), &mut Diagnostics::default());
        call.is_enabled(is_set) && parsed.composition.is_fragment && parsed.header.name.is_some_and(|own| own == name)
    });
    calls.map(|call| (file.clone(), call)).collect()
}
