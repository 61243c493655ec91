use lr_core::{Grammar, Method, ParseTable};
use proptest::prelude::*;

use crate::parse_counter::{count_trees, is_prefix};
use crate::random::{config, grammar, grammars, is_acyclic, plain_grammars, sentences};
use crate::running::{Packed, build};
use crate::textbook::Textbook;

fn conflicts(table: &ParseTable) -> (usize, usize) {
    (table.shift_reduce_count(), table.reduce_reduce_count())
}

/// Checks verdict, tree, error position and expected terminals on every short input.
fn check_parses(table: &ParseTable, tree: impl Fn(&[usize]) -> Option<String>, is_viable: impl Fn(&[usize]) -> bool) {
    let (grammar, packed): (&Grammar, _) = (table.grammar(), Packed::new(table));
    for sentence in sentences(grammar, 7, &is_viable) {
        let expected = tree(&sentence).ok_or_else(|| {
            let prefix = &sentence[..sentence.len() - usize::from(!is_viable(&sentence))];
            let continuing =
                (2..grammar.terminals().len()).filter(|&terminal| is_viable(&[prefix, &[terminal]].concat()));
            (prefix.len(), continuing.chain(tree(prefix).map(|_| 0)).collect())
        });
        assert_eq!(packed.parse(&sentence), expected, "{:?} on {sentence:?}", table.options());
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn states_and_conflicts_are_the_textbook_s(text in grammars()) {
        let grammar = grammar(&text);
        for method in [Method::Lr0, Method::Slr, Method::Lalr, Method::Canonical] {
            let (table, textbook) = (build(&grammar, method, 1), Textbook::new(&grammar, method, 1));
            prop_assert_eq!((table.states().len(), conflicts(&table)), (textbook.state_count(), textbook.conflicts()), "{:?}", method);
        }
        let [lalr, minimal, canonical] = [Method::Lalr, Method::Lr, Method::Canonical].map(|method| build(&grammar, method, 1));
        prop_assert_eq!(minimal.conflicts().is_empty(), canonical.conflicts().is_empty());
        prop_assert!((lalr.states().len()..=canonical.states().len()).contains(&minimal.states().len()));
        if lalr.conflicts().is_empty() && lalr.resolutions().is_empty() {
            prop_assert_eq!(minimal.states().len(), lalr.states().len());
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn parses_and_expectations_are_the_textbook_s(text in grammars().prop_filter("cyclic", |text| is_acyclic(text))) {
        let grammar = grammar(&text);
        for &method in Method::ALL {
            let textbook = Textbook::new(&grammar, method, 1);
            let is_viable = |prefix: &[usize]| textbook.parse(prefix).err().is_none_or(|index| index == prefix.len());
            check_parses(&build(&grammar, method, 1), |sentence| textbook.parse(sentence).ok(), is_viable);
        }
    }

    #[test]
    fn deeper_lookahead_is_the_textbook_s(text in plain_grammars(), k in 2..=3usize) {
        let grammar = grammar(&text);
        for method in [Method::Slr, Method::Lalr, Method::Lr, Method::Canonical] {
            let (table, textbook) = (build(&grammar, method, k), Textbook::new(&grammar, method, k));
            prop_assert_eq!(table.conflicts().is_empty(), textbook.conflicts() == (0, 0), "{:?}", method);
            if table.conflicts().is_empty() && !build(&grammar, method, 1).conflicts().is_empty() {
                check_parses(&table, |sentence| textbook.parse(sentence).ok(), |prefix| is_prefix(&grammar, prefix));
            }
        }
    }

    #[test]
    fn whatever_is_accepted_is_in_the_language(text in grammars(), k in 1..=4usize) {
        let grammar = grammar(&text);
        let table = build(&grammar, Method::Lr, k);
        let packed = Packed::new(&table);
        for sentence in sentences(&grammar, 3, |_| true).iter().filter(|sentence| packed.parse(sentence).is_ok()) {
            prop_assert!(count_trees(&grammar, sentence) > 0);
        }
    }
}

/// The tests above would show little if no grammar that they drew needed the stronger methods.
#[test]
fn the_random_grammars_are_hard_enough() {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::new(config(0));
    let drawn: Vec<Grammar> =
        (0..250).map(|_| grammar(&plain_grammars().new_tree(&mut runner).unwrap().current())).collect();
    let needs = |weaker: (Method, usize), stronger: (Method, usize)| {
        let accepts = |grammar, (method, k)| build(grammar, method, k).conflicts().is_empty();
        drawn.iter().filter(|grammar| !accepts(grammar, weaker) && accepts(grammar, stronger)).count()
    };
    let counts = [
        needs((Method::Slr, 1), (Method::Lalr, 1)),
        needs((Method::Lalr, 1), (Method::Lr, 1)),
        needs((Method::Lr, 1), (Method::Lr, 3)),
        needs((Method::Lalr, 2), (Method::Lr, 2)),
    ];
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}
