//! The Python example against ruff_python_parser, on Python's own library.
//!
//! Both build a typed tree with a span on each node, and with decoded strings and numbers. Ours is
//! in an arena, and borrows its names from the source. ruff's owns them, and comes with a list of
//! the tokens. Dropping is not timed.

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

    let time_all = |parse: &dyn Fn(&str) -> f64| files.iter().map(|file| parse(file)).sum();
    let times = race(3, 11, |index| match index {
        0 => time_all(&|file| seconds(|| parsed(file))),
        1 => time_all(&|file| seconds(|| recovered(file))),
        _ => time_all(&|file| seconds(|| parse_module(file))),
    });
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!("\nPython: the {} of {count} files that both accept, {megabytes:.1} MB", files.len());
    println!("{:<36} {:>9} {:>14}", "", "MB/s", "time / lr's");
    for (name, time) in ["lr", "lr, parse_recovering", "ruff_python_parser"].iter().zip(&times) {
        println!("{name:<36} {:>9.0} {:>14.2}", megabytes / time, time / times[0]);
    }
    let (ours, theirs) = ours.zip(theirs).unwrap();
    println!("Memory for a byte of source: {ours:.1}, and ruff {theirs:.1}: a share of {:.2}", ours / theirs);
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
