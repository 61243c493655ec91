//! The library of the `python3` on the path.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Its modules that are in no package.
#[cfg(feature = "tree-sitter")]
pub fn top_level() -> Vec<String> {
    read(&library(), &|_| false)
}

/// All of it, with its tests.
#[cfg(feature = "ruff")]
pub fn whole() -> Vec<String> {
    read(&library(), &|folder| !folder.ends_with("site-packages"))
}

fn library() -> PathBuf {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let folder = Command::new("python3").args(["-c", script]).output().expect("python3 must be installed").stdout;
    String::from_utf8(folder).unwrap().trim().into()
}

fn read(folder: &Path, enters: &dyn Fn(&Path) -> bool) -> Vec<String> {
    let mut paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() && enters(&path) {
            files.extend(read(&path, enters));
        } else if path.extension().is_some_and(|extension| extension == "py") {
            files.extend(std::fs::read_to_string(path));
        }
    }
    files
}
