//! Tables that come as bytes at run time may be anything.

use lr_core::{Method, PackOptions, PackedTables};
use lr_runtime::Interpreter;

use crate::random::grammar;
use crate::running::build;

/// With the checksum that the bytes of `PackedTables` end in: FNV-1a.
fn sealed(body: &[u8]) -> Vec<u8> {
    let sum = body.iter().fold(0x811C_9DC5u32, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    [body, &sum.to_le_bytes()].concat()
}

#[test]
fn a_fitting_checksum_lets_no_bytes_cause_a_panic() {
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
        for _ in 0..rounds {
            let mut damaged = body.to_vec();
            for _ in 0..random.usize(1..4) {
                let values = [0, 1, random.u8(..), body[random.usize(..body.len())]];
                damaged[random.usize(..body.len())] = values[random.usize(..4)];
            }
            let bytes = sealed(&damaged);
            let Ok(interpreter) = Interpreter::new(&bytes, &terminals, &rules) else { continue };
            let sentence: Vec<usize> = (0..random.usize(..6)).map(|_| random.usize(2..terminals.len())).collect();
            let interpreter = interpreter.max_depth(100);
            assert_eq!(
                interpreter.parse(&sentence).is_ok(),
                interpreter.tree(&sentence).map(|tree| tree.to_string()).is_ok()
            );
            assert!(interpreter.trace(&sentence).to_string().contains('\n'));
            opened += 1;
        }
        assert!(opened > rounds / 20 && opened < rounds, "{opened}");
    }
}
