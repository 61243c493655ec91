//! The Python example against ruff_python_parser, on Python's own library.
//!
//! Both build a typed tree with a span on each node, and with decoded strings and numbers. Ours is
//! in an arena, and borrows its names from the source. ruff's owns them, and comes with a list of
//! the tokens. So one contestant also copies each of our names into the kind of string that ruff has.
//! Dropping is not timed.

use compact_str::CompactString;
use ruff_python_parser::parse_module;

use crate::python::ast::Arena;
use crate::python::grammar::Python;
use crate::timing::{race, seconds};
use crate::{memory, python_corpus};

pub fn run() {
    let mut files = python_corpus::whole();
    let count = files.len();
    files.retain(|file| match (Python::module(&Arena::default()).parse(file), parse_module(file)) {
        (Ok(ours), Ok(theirs)) => {
            assert_eq!(ours.len(), theirs.suite().len());
            true
        }
        _ => false,
    });
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    let ours = memory::per_byte("python", "lr", &files, |file| ours.push(parsed(file)));
    let theirs = memory::per_byte("python", "ruff", &files, |file| theirs.push(parse_module(file)));

    let names: Vec<Vec<&str>> = files.iter().map(|file| names(file)).collect();
    let owned = |names: &[&str]| names.iter().map(CompactString::new).collect::<Vec<_>>();
    let times = race(4, 11, |index| {
        let time = |(file, names): (&String, &Vec<&str>)| match index {
            0 => seconds(|| parsed(file)),
            1 => seconds(|| (parsed(file), owned(names))),
            2 => seconds(|| recovered(file)),
            _ => seconds(|| parse_module(file)),
        };
        files.iter().zip(&names).map(time).sum()
    });
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!("\nPython: the {} of {count} files that both accept, {megabytes:.1} MB", files.len());
    println!("{:<36} {:>9} {:>14}", "", "MB/s", "time / lr's");
    for (name, time) in ["lr", "lr, and owned names", "lr, parse_recovering", "ruff_python_parser"].iter().zip(&times) {
        println!("{name:<36} {:>9.0} {:>14.2}", megabytes / time, time / times[0]);
    }
    let (ours, theirs) = ours.zip(theirs).unwrap();
    println!("Memory for a byte of source: {ours:.1}, and ruff {theirs:.1}: a share of {:.2}", ours / theirs);
}

fn names(file: &str) -> Vec<&str> {
    let tree = Python::module(&Arena::default()).tree(file).unwrap();
    tree.leaves().filter(|leaf| leaf.name() == "Identifier").map(|leaf| &file[leaf.span().range()]).collect()
}

fn parsed(file: &str) -> Arena {
    let arena = Arena::default();
    Python::module(&arena).parse(file).unwrap();
    arena
}

fn recovered(file: &str) -> Arena {
    let arena = Arena::default();
    assert!(Python::module(&arena).parse_recovering(file).1.is_empty());
    arena
}
