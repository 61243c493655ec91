//! Grammars that have broken other parser generators.

use lr_core::{BuildError, Method, Options, ParseTable};

use crate::random::grammar;
use crate::running::{Packed, build};

#[test]
fn a_split_reaches_back_through_a_shared_state() {
    let grammar = grammar("S = P z | Q z; P = p X | p Y w; Q = q Y | q X w; X = k; Y = k");
    let [minimal, lalr] = [Method::Lr, Method::Lalr].map(|method| build(&grammar, method, 1));
    assert_eq!((minimal.states().len(), minimal.conflicts().len()), (17, 0));
    assert_eq!((lalr.states().len(), lalr.reduce_reduce_count()), (16, 2));
}

#[test]
fn precedence_in_a_merged_state_does_not_lose_sentences() {
    let grammar = grammar("left x; S = x T x | y T y; T = x | x x");
    let [minimal, lalr] = [Method::Lr, Method::Lalr].map(|method| build(&grammar, method, 1));
    assert!(Packed::new(&minimal).accepts("y x x y"));
    assert!(lalr.conflicts().is_empty() && !Packed::new(&lalr).accepts("y x x y"));
}

#[test]
fn lookahead_passes_through_empty_rules() {
    assert!(Packed::new(&build(&grammar("S = A B C; A = a; B = | b; C = | c"), Method::Lr, 1)).accepts("a"));
}

#[test]
fn cyclic_grammars_do_not_hang_the_driver() {
    let table = build(&grammar("S = B x; A = B | a; B = A; left x"), Method::Lr, 1);
    assert!(Packed::new(&table).accepts("a x"));
    let table = build(&grammar("S = C; A = B | a; B = A; C = B"), Method::Lr, 1);
    assert!(!Packed::new(&table).accepts("a"));
}

fn exponential(n: usize) -> lr_core::Grammar {
    let start: Vec<_> = (0..n).map(|i| format!("X{i} z{i}")).collect();
    let rule = |i| {
        format!(
            "X{i} = {};",
            (0..n).filter(|&j| j != i).map(|j| format!("y{j} X{i} | y{j}")).collect::<Vec<_>>().join(" | ")
        )
    };
    grammar(&format!("S = {}; {}", start.join(" | "), (0..n).map(rule).collect::<String>()))
}

#[test]
fn an_exponential_automaton_is_built_or_refused() {
    assert_eq!([8, 12].map(|n| build(&exponential(n), Method::Lr, 1).states().len()), [1_091, 24_723]);
    let error = ParseTable::build(&exponential(24), Options::default()).unwrap_err();
    assert!(error.to_string().contains("`max_states` = 200000"), "{error}");
}

/// Each of these needs wider cells than the one before.
#[test]
fn tables_work_at_every_width() {
    for width in [3, 17, 260] {
        let pairs: Vec<String> =
            (0..width * width).map(|pair| format!("t{} t{} E", pair / width, pair % width)).collect();
        let table = build(&grammar(&format!("S = {}; E = | e", pairs.join(" | "))), Method::Lr, 1);
        let (packed, last) = (Packed::new(&table), width - 1);
        assert!(table.states().len() > 2 * width * width);
        assert!(
            packed.accepts(&format!("t{last} t{last} e"))
                && packed.accepts("t0 t1")
                && !packed.accepts(&format!("t{last} e"))
        );
    }
}

#[test]
fn too_many_terminals_is_an_error_that_names_the_limit() {
    let grammar = grammar(&format!("S = {}", (0..66_000).map(|terminal| format!("t{terminal} ")).collect::<String>()));
    assert_eq!(ParseTable::build(&grammar, Options::default()).unwrap_err(), BuildError::TooManyTerminals(10_000));
}

#[test]
fn damaged_tables_are_refused() {
    let table = build(&grammar("S = a"), Method::Lr, 1);
    let mut bytes = lr_core::PackedTables::new(&table, &Default::default()).as_bytes().to_vec();
    let opens = |bytes: &[u8]| lr_runtime::Interpreter::new(bytes, &["$end", "error", "a"], &["S", "$accept"]).is_ok();
    assert!(opens(&bytes) && !opens(&bytes[1..]) && !opens(&[]));
    bytes[50] ^= 1;
    assert!(!opens(&bytes));
}
