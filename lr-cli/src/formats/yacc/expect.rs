//! Finds out why a `%expect` that suits Bison does not fit.
//!
//! Bison builds LALR(1) by default, and counts no conflict in a state that precedence has cut off.

use lr_core::{Action, Method, ParseTable, StateId, Terminal};

use crate::grammar_file::ConflictCounts;

pub(super) fn help(table: &ParseTable, expected: ConflictCounts) -> Option<String> {
    help_for_unreachable(table, expected, "").or_else(|| {
        // Splitting states makes no conflict where there was none.
        let may_differ = expected != ConflictCounts::default() && table.options().method() != Method::Lalr;
        let options = table.options().with_method(Method::Lalr).with_lookahead(1);
        let lalr = may_differ.then(|| ParseTable::build(table.grammar(), options).ok())??;
        let advice = "use `--method lalr` or add `%define lr.type lalr`";
        if ConflictCounts::of(&lalr) == expected {
            return Some(format!("`%expect` fits LALR(1), which is Bison's default: {advice}"));
        }
        help_for_unreachable(&lalr, expected, &format!("as Bison's default is LALR(1), {advice}, and "))
    })
}

fn help_for_unreachable(table: &ParseTable, expected: ConflictCounts, first_step: &str) -> Option<String> {
    if table.resolutions().is_empty() || reachable_conflicts(table) != expected {
        return None;
    }
    let ConflictCounts { shift_reduce, reduce_reduce } = ConflictCounts::of(table);
    let more = if reduce_reduce > 0 { format!(" and `%expect-rr {reduce_reduce}`") } else { String::new() };
    Some(format!(
        "`%expect` fits the reachable states, which are all that Bison counts; `lr` also counts those that precedence \
         makes unreachable\nhelp: {first_step}write `%expect {shift_reduce}`{more}; \
         with `%define lr.keep-unreachable-state true`, Bison agrees"
    ))
}

fn reachable_conflicts(table: &ParseTable) -> ConflictCounts {
    let grammar = table.grammar();
    let mut is_reached = vec![false; table.states().len()];
    let mut pending: Vec<StateId> = table.states().take(grammar.entries().len()).collect();
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut is_reached[state.index()], true) {
            continue;
        }
        let is_kept =
            |terminal: Terminal| !matches!(table.action(state, terminal), Some(Action::Reduce(_) | Action::Error));
        pending.extend(
            grammar.terminals().filter_map(|terminal| table.target(state, terminal).filter(|_| is_kept(terminal))),
        );
        pending.extend(grammar.nonterminals().filter_map(|rule| table.target(state, rule)));
    }
    let mut counts = ConflictCounts::default();
    for conflict in table.conflicts().iter().filter(|conflict| is_reached[conflict.state().index()]) {
        counts.shift_reduce += usize::from(conflict.has_shift());
        counts.reduce_reduce += conflict.reductions().len() - 1;
    }
    counts
}
