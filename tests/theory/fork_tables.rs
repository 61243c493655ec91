//! Which conflicts become forks, under each method.

use std::collections::BTreeSet;

use lr_core::{Action, Conflict, Grammar, Method, ParseTable, ProductionId, StateId, Symbol, Terminal};
use proptest::prelude::*;

use crate::random::{config, forking_grammars, grammar};
use crate::running::build;

/// The items of one viable prefix, each with whether it is there for an unmarked alternative.
type Items = BTreeSet<(ProductionId, usize, bool)>;

fn close(grammar: &Grammar, mut items: Items) -> Items {
    let mut pending: Vec<_> = items.iter().copied().collect();
    while let Some((user, dot, is_unmarked)) = pending.pop() {
        let Some(&Symbol::Nonterminal(rule)) = grammar.production(user).rhs().get(dot) else { continue };
        for &id in grammar.alternatives(rule) {
            let item = (id, 0, !grammar.production(id).is_fork() && (is_unmarked || !grammar.is_helper(rule)));
            if items.insert(item) {
                pending.push(item);
            }
        }
    }
    items
}

/// Calls `check` with the items and each table's state, for every kind of viable prefix.
fn walk<const N: usize>(tables: [&ParseTable; N], mut check: impl FnMut(&Items, [StateId; N])) {
    let grammar = tables[0].grammar();
    let start = close(grammar, [(grammar.alternatives(grammar.accept())[0], 0, true)].into());
    let mut pending = vec![(start, tables.map(|table| table.states().next().unwrap()))];
    let mut seen = BTreeSet::new();
    while let Some((items, states)) = pending.pop() {
        if !seen.insert((items.clone(), states)) {
            continue;
        }
        check(&items, states);
        let next = |&(id, dot, _): &(ProductionId, usize, bool)| grammar.production(id).rhs().get(dot).copied();
        for symbol in items.iter().filter_map(next).collect::<BTreeSet<_>>() {
            let moved = items.iter().filter(|item| next(item) == Some(symbol)).map(|item| (item.0, item.1 + 1, item.2));
            let targets = std::array::from_fn(|index| tables[index].target(states[index], symbol).unwrap());
            pending.push((close(grammar, moved.collect()), targets));
        }
    }
}

fn is_covered(grammar: &Grammar, items: &Items, cell: &Conflict) -> bool {
    let is_unmarked = |&&id: &&ProductionId| items.contains(&(id, grammar.production(id).rhs().len(), true));
    cell.reductions().iter().filter(is_unmarked).count() + usize::from(cell.has_shift()) <= 1
}

/// A cell's action, without the numbers of states.
fn action(table: &ParseTable, state: StateId, terminal: Terminal) -> Option<String> {
    fn text(action: &Action) -> String {
        match action {
            Action::Shift(_) => "Shift".to_owned(),
            Action::Fork(actions) => actions.iter().map(text).collect::<Vec<_>>().join(" & "),
            other => format!("{other:?}"),
        }
    }
    table.action(state, terminal).as_ref().map(text)
}

/// A cell's actions, without the reductions that the terminal cannot follow in `canonical`.
fn viable(actions: &str, canonical: &ParseTable, state: StateId, terminal: Terminal) -> String {
    let items = canonical.items(state).into_iter().filter(|(_, lookaheads)| !lookaheads.contains(terminal));
    let ended = items.filter(|(item, _)| item.dot() == canonical.grammar().production(item.production()).rhs().len());
    let doomed: Vec<_> = ended.map(|(item, _)| format!("{:?}", Action::Reduce(item.production()))).collect();
    actions.split(" & ").filter(|&action| !doomed.iter().any(|other| other == action)).collect::<Vec<_>>().join(" & ")
}

/// The forks, each as its terminal and the items of its state.
fn forks(table: &ParseTable) -> BTreeSet<(Terminal, Vec<(ProductionId, usize)>)> {
    let items = |state| table.items(state).iter().map(|(item, _)| (item.production(), item.dot())).collect();
    table.forks().iter().map(|fork| (fork.terminal(), items(fork.state()))).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn minimal_lr_follows_the_readings_of_canonical_lr_and_no_mark_leaks(text in forking_grammars()) {
        let grammar = grammar(&text);
        let [minimal, canonical, lalr] = [Method::Lr, Method::Canonical, Method::Lalr].map(|method| build(&grammar, method, 1));
        prop_assert_eq!(minimal.conflicts().is_empty(), canonical.conflicts().is_empty());
        prop_assert_eq!(forks(&minimal), forks(&canonical));
        walk([&minimal, &canonical, &lalr], |items, [in_minimal, in_canonical, in_lalr]| {
            for terminal in grammar.terminals() {
                if let Some(expected) = action(&canonical, in_canonical, terminal) {
                    let actions = action(&minimal, in_minimal, terminal).unwrap();
                    assert_eq!(viable(&actions, &canonical, in_canonical, terminal), expected);
                }
            }
            for (table, state) in [(&minimal, in_minimal), (&canonical, in_canonical), (&lalr, in_lalr)] {
                for fork in table.forks().iter().filter(|cell| cell.state() == state) {
                    assert!(is_covered(&grammar, items, fork));
                    assert!(matches!(table.action(state, fork.terminal()), Some(Action::Fork(_))));
                }
            }
            for conflict in canonical.conflicts().iter().filter(|cell| cell.state() == in_canonical) {
                assert!(!is_covered(&grammar, items, conflict));
            }
        });
    }
}

fn counts(text: &str, method: Method, k: usize) -> (usize, usize) {
    let table = build(&grammar(text), method, k);
    (table.forks().len(), table.conflicts().len())
}

#[test]
fn a_fork_holds_the_shift_and_then_the_reductions() {
    let table = build(&grammar("S = A x | B x | a x; A = ! a; B = ! a"), Method::Lr, 1);
    let [fork] = table.forks() else { panic!("{:?}", table.forks()) };
    assert_eq!(
        action(&table, fork.state(), fork.terminal()).unwrap(),
        "Shift & Reduce(ProductionId(3)) & Reduce(ProductionId(4))"
    );
    assert_eq!(table.unreduced_productions(), []);
    assert_eq!(counts("S = A x | B x | a x; A = ! a; B = a", Method::Lr, 1), (0, 1));
}

#[test]
fn states_are_not_split_to_part_readings_that_fork_anyway() {
    let extra_states = |text: &str| {
        let [minimal, lalr] = [Method::Lr, Method::Lalr].map(|method| build(&grammar(text), method, 1).states().len());
        minimal - lalr
    };
    // Each forks after `a`, and need not after `b`.
    assert_eq!(extra_states("S = a A x | b A y; A = ! k | k x"), 0);
    assert_eq!(extra_states("S = a A x | a B x | b A x | b B y; A = ! k; B = k"), 0);
    // This is LR(1), so it does not fork at all.
    let crossed = "S = a A x | a B y | b A y | b B x; A = ! k; B = ! k";
    assert_eq!((extra_states(crossed), counts(crossed, Method::Lr, 1)), (1, (0, 0)));
    // Precedence would take the shift from the input after `b` too.
    assert_eq!(extra_states("left k x; S = a A x | b A y; A = ! k | k x"), 1);
}

#[test]
fn precedence_and_lookahead_come_before_forks() {
    assert_eq!(counts("E = ! E p E | n", Method::Lr, 1), (1, 0));
    assert_eq!(counts("left p; E = ! E p E | n", Method::Lr, 1), (0, 0));
    assert_eq!(counts("S = A x y | a x z; A = ! a", Method::Lr, 1), (1, 0));
    assert_eq!(counts("S = A x y | a x z; A = ! a", Method::Lr, 2), (0, 0));
}

#[test]
fn a_shared_helper_is_marked_only_where_all_its_users_are() {
    let rules = "L* = L* G* | ; G* = x";
    assert_eq!(counts(&format!("S = ! a L* y | a x z | b L* y; {rules}"), Method::Lr, 1), (1, 0));
    assert_eq!(counts(&format!("S = ! a L* y | a x z | a L* w; {rules}"), Method::Lr, 1), (0, 1));
    // After `a x` only one helper is marked, and after `b x` only the other.
    let crossed = "S = ! a P* y | a Q* y y | b P* y | ! b Q* y y; P* = x; Q* = x";
    assert_eq!(counts(crossed, Method::Lr, 1), (2, 0));
    assert_eq!(counts(crossed, Method::Lalr, 1), (0, 1));
}
