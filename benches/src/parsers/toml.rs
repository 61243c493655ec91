//! The TOML example against the `toml` crate, on the manifests and lock files in cargo's registry.
//!
//! Ours builds sorted maps whose strings borrow from the source, and converts numbers and dates. So
//! does `DeTable`, which also has spans and leaves numbers as text. `toml::Table` owns its strings.

use std::path::{Path, PathBuf};

use crate::timing::{race, seconds};
use crate::toml_example::grammar::parse;
use crate::toml_example::value::{Table, Value};

/// Gives the seconds that a parse takes.
type Timed = fn(&str) -> f64;

pub const CONTESTANTS: [(&str, Timed); 3] = [
    ("lr", |text| seconds(|| parse(text))),
    ("toml, to DeTable", |text| seconds(|| toml::de::DeTable::parse(text))),
    ("toml, to Table", |text| seconds(|| text.parse::<toml::Table>())),
];

pub fn run() {
    for (title, name) in [
        ("Manifests as written", "Cargo.toml.orig"),
        ("Manifests as published", "Cargo.toml"),
        ("Lock files", "Cargo.lock"),
    ] {
        let texts = files(name);
        for text in &texts {
            // The peer keeps CRLF inside a string, and the example does not.
            let theirs = text.replace("\r\n", "\n").parse().unwrap();
            assert!(are_equal_tables(&parse(text).unwrap(), &theirs), "{text}");
        }
        let times = race(CONTESTANTS.len(), 31, |index| texts.iter().map(|text| CONTESTANTS[index].1(text)).sum());
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        println!("\n{title}: {} files, {megabytes:.1} MB\n{:<36} {:>9} {:>14}", texts.len(), "", "MB/s", "time / lr's");
        for ((name, _), time) in CONTESTANTS.iter().zip(&times) {
            println!("{name:<36} {:>9.0} {:>14.2}", megabytes / time, time / times[0]);
        }
    }
}

/// The file of this name in each crate that cargo has unpacked, which include this program's own dependencies.
pub fn files(name: &str) -> Vec<String> {
    let home =
        std::env::var_os("CARGO_HOME").map_or_else(|| std::env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    let inside = |folder: &Path| folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let crates = inside(&home.join("registry/src")).flat_map(|registry| inside(&registry));
    let texts: Vec<String> = crates.filter_map(|folder| std::fs::read_to_string(folder.join(name)).ok()).collect();
    assert!(texts.len() >= 10, "cargo's registry has only {} files called {name}", texts.len());
    texts
}

fn are_equal_tables(ours: &Table<'_>, theirs: &toml::Table) -> bool {
    ours.entries.len() == theirs.len() && ours.entries.iter().all(|(key, value)| are_equal(value, &theirs[&**key]))
}

fn are_equal(ours: &Value<'_>, theirs: &toml::Value) -> bool {
    match (ours, theirs) {
        (Value::String(ours), toml::Value::String(theirs)) => ours == theirs,
        (Value::Integer(ours), toml::Value::Integer(theirs)) => ours == theirs,
        (Value::Float(ours), toml::Value::Float(theirs)) => ours == theirs,
        (Value::Boolean(ours), toml::Value::Boolean(theirs)) => ours == theirs,
        (Value::Datetime(ours), toml::Value::Datetime(theirs)) => ours.to_string() == theirs.to_string(),
        (Value::Array(ours), toml::Value::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(ours, theirs)| are_equal(ours, theirs))
        }
        (Value::Table(ours), toml::Value::Table(theirs)) => are_equal_tables(ours, theirs),
        _ => false,
    }
}
