//! The JavaScript example against oxc_parser.
//!
//! Both build a typed AST in a fresh arena. oxc decodes names and literals, and we keep them as they are written.
//! Our `tree` is a lossless concrete tree.
//! Neither side checks scopes or regular expressions.

use bumpalo::Bump;
use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;

use crate::javascript::JavaScript;
use crate::javascript_corpus::{FILES, path};
use crate::timing::{race, seconds};

pub fn run() {
    println!("\nJavaScript: oxc's speed, and the time of ours over oxc's");
    println!("{:<28} {:>9} {:>8} {:>17} {:>8}", "", "MB/s", "parse", "parse_recovering", "tree");
    for name in FILES {
        let source = std::fs::read_to_string(path(name)).unwrap();
        let theirs = || {
            let arena = Allocator::default();
            assert!(!Parser::new(&arena, &source, SourceType::mjs()).parse().program.body.is_empty());
            arena
        };
        let ours = |parse: &dyn Fn(&Bump) -> bool| {
            let arena = Bump::new();
            assert!(parse(&arena));
            arena
        };
        let times = race(4, 21, |index| match index {
            0 => seconds(theirs),
            1 => seconds(|| ours(&|arena| JavaScript::module(arena).parse(&source).is_ok())),
            2 => seconds(|| ours(&|arena| JavaScript::module(arena).parse_recovering(&source).1.is_empty())),
            _ => seconds(|| JavaScript::module(&Bump::new()).tree(&source).unwrap()),
        });
        let [parse, recovering, tree] = [1, 2, 3].map(|index| times[index] / times[0]);
        let speed = source.len() as f64 / 1e6 / times[0];
        println!("{name:<28} {speed:>9.0} {parse:>8.2} {recovering:>17.2} {tree:>8.2}");
    }
}
