//! The `lr` command, run as a user would.
//!
//! The ignored tests need Bison, the real grammars in `LR_CORPUS`, and `scripts/unpack-debian.sh`.

mod antlr;
mod bison;
mod commands;
mod diff;
mod explanations;
mod export;
mod faults;
mod generate;
mod glr;
mod import;
mod ordered;
mod reader;
mod recovery;
mod remedies;
mod running;
mod rust;
mod textbook;
mod translation;

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    out: String,
    errors: String,
}

fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, errors }
}

/// Runs in the file's folder, so that messages hold no path.
fn lr(arguments: &str, file: &Path, input: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
    run(
        command.args(arguments.split(' ')).arg(file.file_name().unwrap()).current_dir(file.parent().unwrap()),
        input.as_bytes(),
    )
}

fn check(arguments: &str, file: &Path) -> Value {
    let run = lr(format!("check --json {arguments}").trim(), file, "");
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.errors))
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(arguments: &str, file: &Path) -> [u64; 3] {
    let summary = check(&format!("--no-examples {arguments}"), file);
    ["states", "shift_reduce", "reduce_reduce"].map(|field| summary[field].as_u64().unwrap())
}

fn scratch(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path
}

/// The files with one of these extensions in a folder and those inside it, in order.
fn files_under(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|own| extensions.iter().any(|&extension| own == extension)) {
            files.push(path);
        }
    }
    files.sort();
    files
}

fn textbook_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/grammars/textbook/{name}.y"))
}

fn real_file(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set")).join(format!("grammars/real/{name}.y"))
}

/// The rows of the `expected.tsv` beside a grammar, by column name.
fn expectations(neighbour: &Path) -> Vec<HashMap<String, String>> {
    let text = std::fs::read_to_string(neighbour.with_file_name("expected.tsv")).unwrap();
    let mut rows = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let columns = rows.next().unwrap();
    let rows: Vec<HashMap<_, _>> = rows.map(|row| columns.clone().zip(row).collect()).collect();
    assert!(rows.len() > 10);
    rows
}

/// A seeded grammar with empty rules, precedence, mid-rule actions and scattered alternatives.
fn random_grammar(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut text = "%token a b c d\n".to_owned();
    for token in ["a", "b", "c", "d"].into_iter().take(random.usize(..5)) {
        text += &format!("{} {token}\n", random.choice(["%left", "%right", "%nonassoc", "%precedence"]).unwrap());
    }
    text += "%%\ns: x y | d; x: a; y: b;\n";
    for _ in 0..random.usize(2..7) {
        let symbols: Vec<_> = (0..random.usize(..4))
            .map(|_| random.choice(["a", "b", "c", "d", "a", "c", "s", "x", "y", "{}"]).unwrap())
            .collect();
        text += &format!(
            "{}: {} {};\n",
            random.choice(["s", "x", "y"]).unwrap(),
            symbols.join(" "),
            random.choice(["", "", "", "%prec c"]).unwrap()
        );
    }
    text
}
