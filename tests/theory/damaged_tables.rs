//! Tables that come as bytes at run time may be anything.

use lr_core::{Method, PackOptions, PackedTables};
use lr_runtime::{Interpreter, StepKind};

use crate::random::grammar;
use crate::running::build;

/// With the checksum that the bytes of `PackedTables` end in: FNV-1a.
fn sealed(body: &[u8]) -> Vec<u8> {
    let sum = body.iter().fold(0x811C_9DC5u32, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    [body, &sum.to_le_bytes()].concat()
}

/// Damaged tables may define any language, but the verdict, the tree and the trace must tell one story.
/// Returns whether the sentence is accepted.
fn check_agreement(interpreter: Interpreter<'_>, sentence: &[usize]) -> bool {
    let verdict = interpreter.parse(sentence);
    let tree = interpreter.tree(sentence);
    assert_eq!(tree.as_ref().err(), verdict.as_ref().err(), "{sentence:?}");

    let trace = interpreter.trace(sentence);
    let count = |kind| trace.steps().filter(|step| step.kind() == kind).count();
    let ending = if verdict.is_ok() { StepKind::Accept } else { StepKind::Error };
    assert_eq!(trace.steps().last().unwrap().kind(), ending, "{trace}");
    assert_eq!(trace.to_string().lines().count(), 1 + trace.steps().len(), "a heading, and a line for each step");

    match &tree {
        Ok(tree) => {
            let tokens = tree.root().descendants().filter(|node| node.is_token() && !node.span().is_empty());
            let indices: Vec<usize> = tokens.map(|token| token.span().start).collect();
            assert_eq!(indices, Vec::from_iter(0..sentence.len()), "{tree}");
            assert_eq!(
                tree.to_string().lines().count(),
                count(StepKind::Shift) + count(StepKind::Reduce),
                "{tree}\n{trace}"
            );
        }
        Err(rejection) => assert!(rejection.index() <= sentence.len(), "{rejection} in {sentence:?}"),
    }
    verdict.is_ok()
}

#[test]
fn damaged_tables_are_refused_or_parse_consistently() {
    let rounds = std::env::var("PROPTEST_CASES").map_or(1_500, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    for (text, k) in [("S = A b c | B b a | ; A = a S; B = a S", 2), ("S = ! S S | ! a 1 | A b; A = ! a | !", 1)] {
        let grammar = grammar(text);
        let packed = PackedTables::new(&build(&grammar, Method::Lalr, k), &PackOptions::default());
        let terminals: Vec<_> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
        let rules: Vec<_> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
        let body = &packed.as_bytes()[..packed.as_bytes().len() - 4];
        assert!(Interpreter::new(&sealed(body), &terminals, &rules).is_ok());
        for length in 0..body.len() {
            assert!(Interpreter::new(&sealed(&body[..length]), &terminals, &rules).is_err(), "cut to {length}");
        }
        let mut opened = 0;
        let mut accepted = 0;
        for _ in 0..rounds {
            let mut damaged = body.to_vec();
            for _ in 0..random.usize(1..4) {
                let values = [0, 1, random.u8(..), body[random.usize(..body.len())]];
                damaged[random.usize(..body.len())] = values[random.usize(..4)];
            }
            let bytes = sealed(&damaged);
            let Ok(interpreter) = Interpreter::new(&bytes, &terminals, &rules) else { continue };
            let sentence: Vec<usize> = (0..random.usize(..6)).map(|_| random.usize(2..terminals.len())).collect();
            accepted += usize::from(check_agreement(interpreter.max_depth(100), &sentence));
            opened += 1;
        }
        assert!(opened > rounds / 20 && opened < rounds, "{opened}");
        assert!(accepted > 0 && accepted < opened, "{accepted} of {opened}");
    }
}
