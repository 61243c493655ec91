//! Tests an example on texts that are made from its own grammar.

#![allow(dead_code, reason = "each example uses a part")]

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use lr_test::{Coverage, Sentences};

/// `LR_SEED` chooses other texts.
pub fn seed() -> u64 {
    std::env::var("LR_SEED").map_or(1, |seed| seed.parse().unwrap())
}

/// 2,000 texts, which must use 98% of the alternatives.
pub fn covering(sentences: Sentences<'_>, coverage: impl FnOnce(&[String]) -> Coverage) -> Vec<String> {
    let texts: Vec<String> = sentences.take(2_000).collect();
    let coverage = coverage(&texts);
    println!("{coverage}");
    assert!(coverage.rejected() == 0 && 100 * coverage.used() >= 98 * coverage.total());
    texts
}

/// Runs a program that reads a JSON list of texts, and prints a list of its complaints, with `null` for none.
pub fn complaints(program: &mut Command, texts: &[String]) -> Vec<Option<String>> {
    let child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("cannot run {:?}: {error}", program.get_program()));
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(texts).unwrap()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

/// The example must accept the texts that the language's own parser has no complaint about, and no others.
/// `unchecked` has a part of each complaint that the example's header lists as not checked.
pub fn compare(texts: &[String], accepts: impl Fn(&str) -> bool, complaints: &[Option<String>], unchecked: &[&str]) {
    assert_eq!(texts.len(), complaints.len());
    let mut counts = BTreeMap::new();
    let mut differences = Vec::new();
    for (text, complaint) in texts.iter().zip(complaints) {
        let kind = complaint.as_ref().and_then(|complaint| unchecked.iter().find(|part| complaint.contains(**part)));
        let verdict = match (accepts(text), complaint, kind) {
            (true, None, _) => "both accept",
            (false, Some(_), _) => "both reject",
            (true, Some(_), Some(kind)) => kind,
            (_, complaint, _) => {
                differences.push(format!("{}\n{text}", complaint.as_deref().unwrap_or("only the example rejects")));
                "they differ"
            }
        };
        *counts.entry(verdict).or_insert(0) += 1;
    }
    println!("{counts:#?}");
    differences.sort_by_key(String::len);
    assert!(differences.is_empty(), "{}", differences.join("\n\n"));
    assert!(counts["both accept"] > texts.len() / 4);
}
