//! How long a tree of valid text takes.

use fastrand::Rng;
use tree_sitter::{InputEdit, Point};

use super::languages::Language;
use crate::timing::{median, race, seconds};

const LARGE_FILE: usize = 200_000;

pub fn whole(language: &Language) {
    let mut parser = language.theirs();
    let times = race(2, 7, |index| {
        let files = language.files.iter();
        match index {
            0 => files.map(|file| seconds(|| (language.ours)(file))).sum(),
            _ => files.map(|file| seconds(|| parser.parse(file, None))).sum(),
        }
    });
    let megabytes = language.files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let [ours, theirs] = [0, 1].map(|index| megabytes / times[index]);
    println!("Whole files: {ours:.0} MB/s, and tree-sitter {theirs:.1}: {:.1} times as fast", ours / theirs);
}

/// Types a letter at the end of a name. tree-sitter is given its old tree and the edit.
pub fn after_a_letter(language: &Language) {
    let (file, mut parser, mut random) = (large_file(language), language.theirs(), Rng::with_seed(1));
    let (tree, old) = ((language.ours)(&file).0, parser.parse(&file, None).unwrap());
    let names: Vec<_> = tree.leaves().filter(|leaf| matches!(leaf.name(), "Identifier" | "Name")).collect();
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..101 {
        let at = random.choice(&names).unwrap().span().end;
        let (edited, mut old) = ([&file[..at], "x", &file[at..]].concat(), old.clone());
        let line_start = file[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let point = |more| Point::new(file[..at].matches('\n').count(), at - line_start + more);
        let edit = InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: point(0),
            old_end_position: point(0),
            new_end_position: point(1),
        };
        ours.push(seconds(|| (language.ours)(&edited)));
        theirs.push(seconds(|| {
            old.edit(&edit);
            parser.parse(&edited, Some(&old))
        }));
    }
    let [ours, theirs] = [ours, theirs].map(|times| 1e3 * median(times));
    println!(
        "One letter typed in {} kB: all of it again {ours:.2} ms, tree-sitter's reparse {theirs:.2} ms",
        file.len() / 1000
    );
}

/// The largest files one after the other. A Lua file that is not the last must not `return`.
fn large_file(language: &Language) -> String {
    let mut files: Vec<&String> = language.files.iter().collect();
    files.sort_by_key(|file| std::cmp::Reverse(file.len()));
    let mut text = String::new();
    for file in files {
        let tree = (language.ours)(file).0;
        let last =
            tree.root().first_child().and_then(|block| block.last_child()).filter(|last| last.name() == "Return");
        let longer = format!("{text}{}\n", &file[..last.map_or(file.len(), |last| last.span().start)]);
        if longer.len() <= LARGE_FILE && (language.ours)(&longer).1 == 0 {
            text = longer;
        }
    }
    text
}
