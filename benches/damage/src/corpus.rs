//! Real files of five languages. The scripts, `benches/Cargo.lock` and the version of `python3` fix which.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const MAX_BYTES: usize = 60_000;

#[derive(Clone)]
pub struct File {
    pub path: PathBuf,
    pub text: String,
}

pub struct Corpora {
    pub lua: Vec<File>,
    pub python: Vec<File>,
    pub javascript: Vec<File>,
    pub toml: Vec<File>,
    pub json: Vec<File>,
}

impl Corpora {
    pub fn read() -> Corpora {
        let debian = [unpacked("debian")];
        let npm = entries(&unpacked("npm"));
        let crates = locked_crates();
        let everything = [&debian[..], &npm, &crates].concat();
        Corpora {
            lua: spread(&debian, &[".lua"], usize::MAX),
            python: spread(&python_library(), &[".py"], 10),
            javascript: spread(&npm, &[".js", ".mjs"], 150),
            toml: spread(&crates, &[".toml", ".toml.orig"], 10),
            json: spread(&everything, &[".json"], 10),
        }
    }
}

/// Files with one of the endings, no two alike. A large package gives only `most_each`, evenly spaced.
fn spread(packages: &[PathBuf], endings: &[&str], most_each: usize) -> Vec<File> {
    let mut files = Vec::new();
    for package in packages {
        let paths = files_under(package).into_iter().filter(|path| has_ending(path, endings) && !is_generated(path));
        let found: Vec<File> = paths.filter_map(read).collect();
        let count = found.len().min(most_each);
        files.extend((0..count).map(|index| found[index * found.len() / count].clone()));
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.text.clone()));
    files
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    endings.iter().any(|ending| path.to_string_lossy().ends_with(ending))
}

/// What cargo and npm write into each package is all alike, and would outnumber the rest.
fn is_generated(path: &Path) -> bool {
    ["Cargo.toml", ".cargo_vcs_info.json", ".package-lock.json"].iter().any(|name| path.ends_with(name))
}

/// `None` if the file is too large, or is not UTF-8.
pub fn read(path: PathBuf) -> Option<File> {
    if path.metadata().ok()?.len() > MAX_BYTES as u64 {
        return None;
    }
    Some(File { text: std::fs::read_to_string(&path).ok()?, path })
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    entries(path).iter().filter(|entry| !entry.is_symlink()).flat_map(|entry| files_under(entry)).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

fn unpacked(name: &str) -> PathBuf {
    let folder = checkout().join("target").join(name);
    assert!(folder.is_dir(), "run scripts/unpack-{name}.sh first");
    folder
}

/// The modules and packages that come with `python3`.
fn python_library() -> Vec<PathBuf> {
    let folder = output(Command::new("python3").args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]));
    let mut modules = entries(Path::new(folder.trim()));
    modules.retain(|module| !module.ends_with("site-packages"));
    modules
}

/// The folders of the published crates in `benches/Cargo.lock`. Cargo fetches those that it lacks.
fn locked_crates() -> Vec<PathBuf> {
    let arguments = ["metadata", "--format-version=1", "--locked", "--all-features"];
    let metadata = output(Command::new(env!("CARGO")).args(arguments).current_dir(checkout().join("benches")));
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let published = metadata["packages"].as_array().unwrap().iter().filter(|package| !package["source"].is_null());
    let manifests = published.map(|package| Path::new(package["manifest_path"].as_str().unwrap()));
    let mut folders: Vec<PathBuf> = manifests.map(|manifest| manifest.parent().unwrap().to_owned()).collect();
    folders.sort();
    folders
}

fn output(command: &mut Command) -> String {
    let output = command.stderr(Stdio::inherit()).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8(output.stdout).unwrap()
}
