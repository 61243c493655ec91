//! Real Lua files, and ways to damage them. The benchmarks read the files too.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use lr_runtime::Span;

use crate::lua::grammar::Lua;

pub struct File {
    pub path: PathBuf,
    pub source: Vec<u8>,
}

/// The Lua files that `scripts/unpack-debian.sh` has put under a checkout.
pub fn files(checkout: &Path) -> Vec<File> {
    let (mut pending, mut files) = (vec![checkout.join("target/debian")], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in std::fs::read_dir(&folder).expect("run scripts/unpack-debian.sh first").map(Result::unwrap) {
            let (path, kind) = (entry.path(), entry.file_type().unwrap());
            if kind.is_dir() {
                pending.push(path);
            } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "lua") {
                files.push(File { source: std::fs::read(&path).unwrap(), path });
            }
        }
    }
    files.sort_by(|one, other| one.path.cmp(&other.path));
    assert!(files.len() > 300, "only {} Lua files", files.len());
    files
}

/// Where the tokens of a valid file are.
pub fn tokens(source: &[u8]) -> Option<Vec<Span>> {
    let tree = Lua::chunk().tree(source).ok()?;
    let (mut pending, mut spans) = (vec![tree.root()], Vec::new());
    while let Some(node) = pending.pop() {
        spans.extend(node.is_token().then(|| node.span()));
        pending.extend(node.children());
    }
    spans.sort();
    Some(spans)
}

/// Deletes the token at `place`, inserts one before it, or replaces it. A new token is equally
/// likely to be of any kind.
pub fn damage(source: &[u8], place: Span, random: &mut Rng) -> Vec<u8> {
    const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or repeat return then true \
        until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... name 1 'text' [[text]]";
    let token = random.choice(TOKENS.split(' ').collect::<Vec<_>>()).unwrap();
    let (inserted, resume) = random.choice([("", place.end), (token, place.start), (token, place.end)]).unwrap();
    [&source[..place.start], b" ", inserted.as_bytes(), b" ", &source[resume..]].concat()
}
