//! Takes do-nothing unit productions out of the tables, after Pager (1977).
//!
//! After a goto, such a reduction only swaps the top state for another goto of the state below.
//! Which swaps happen depends on the next token, so the goto is sent to a new state whose action
//! on each token is the first real one at the end of that token's chain. The new state stands in
//! for all the states on the chains, so it is made only if their gotos do not overlap.
//!
//! The readings of a fork may differ in just such productions. So in a grammar with forks each new
//! state remembers the goto's first target, its origin, and the readings go there.

use super::codes::Codes;
use super::rows::{REDUCE, Row, Rows, TAG};
use crate::support::Interner;
use crate::support::NONE;
use crate::{ParseTable, ProductionId, Symbol};

/// In a larger table, a chain is only followed through states that several gotos lead to. Each place where an
/// expression can begin would otherwise get a copy of every tier.
const MAX_CELLS_FOR_WHOLE_CHAINS: usize = 150_000;
const MIN_ARRIVALS: usize = 3;
/// Chains that are left when this much work is done stay as they are.
const MAX_STEPS: usize = 4_000_000;

pub(super) fn bypass(rows: &mut Rows, table: &ParseTable, codes: &Codes, silent: &[ProductionId]) {
    let mut unit_rules = vec![NONE; codes.productions.len()];
    for &id in silent {
        let production = table.grammar.production(id);
        if let [Symbol::Nonterminal(_)] = production.rhs() {
            unit_rules[codes.of[id.index()] as usize] = production.lhs().0;
        }
    }
    // The extra column is no terminal's, so it holds each row's default.
    let columns = table.grammar.terminals().len() + 1;
    let original_count = rows.states.len();
    if unit_rules.iter().all(|&rule| rule == NONE) {
        return;
    }
    let mut arrivals = vec![0; original_count];
    rows.states.iter().flat_map(|row| &row.gotos).for_each(|goto| arrivals[goto.1 as usize] += 1);
    let least = if original_count * columns <= MAX_CELLS_FOR_WHOLE_CHAINS { 0 } else { MIN_ARRIVALS };
    let is_shared: Vec<bool> = arrivals.iter().map(|&count| count >= least).collect();
    let actions: Vec<_> = (0..original_count as u32).map(|state| rows.spread(state, columns)).collect();
    let unit_actions = (0..original_count).map(|state| {
        let row = &rows.states[state];
        let own = rows.cells.get(row.cells).iter().skip(1).step_by(2).chain([&row.default]);
        let mut units: Vec<u32> = own
            .copied()
            .filter(|&action| action & TAG == REDUCE && unit_rules[(action & !TAG) as usize] != NONE)
            .collect();
        units.dedup();
        units
    });
    let chains = Chains { unit_actions: unit_actions.collect(), unit_rules, actions, is_shared };
    let (mut steps, has_forks) = (0, !table.forks().is_empty());
    let (mut seen, mut merged) = (Interner::new(), Vec::new());
    let mut stand_ins = Vec::new();
    let mut redirected = Vec::new();
    for state in 0..original_count {
        let gotos = rows.states[state].gotos.clone();
        for (index, &(_, target)) in gotos.iter().enumerate() {
            if chains.unit_actions[target as usize].is_empty() || steps > MAX_STEPS {
                continue;
            }
            let members = chains.members(&gotos, target);
            if members.len() == 1 {
                continue;
            }
            steps += members.len() * members.len();
            let number = seen.intern(&members) as usize;
            if number == merged.len() {
                steps += members.len() * columns;
                merged.push(chains.merge(rows, &gotos, &members).map(|(row, ends)| {
                    if let ([only], false) = (&ends[..], has_forks) {
                        return *only;
                    }
                    rows.states.push(Row { origin: has_forks.then_some(target), ..row });
                    stand_ins.push(ends);
                    rows.states.len() as u32 - 1
                }));
            }
            if let Some(stand_in) = merged[number] {
                redirected.push((state, index, stand_in));
            }
        }
    }
    for &(state, index, stand_in) in &redirected {
        rows.states[state].gotos[index].1 = stand_in;
    }
    for (index, ends) in stand_ins.iter().enumerate() {
        let mut gotos: Vec<_> = ends.iter().flat_map(|&end| rows.states[end as usize].gotos.clone()).collect();
        gotos.sort_unstable();
        rows.states[original_count + index].gotos = gotos;
    }
}

struct Chains {
    /// By code: the nonterminal of a silent unit production.
    unit_rules: Vec<u32>,
    /// By state, then terminal.
    actions: Vec<Vec<u32>>,
    /// By state: those of its actions that are silent unit reductions.
    unit_actions: Vec<Vec<u32>>,
    /// By state: whether chains go through it.
    is_shared: Vec<bool>,
}

impl Chains {
    /// The state that `action` swaps in, if it is a silent unit reduction.
    fn swap(&self, gotos: &[(u32, u32)], action: u32) -> Option<u32> {
        if action & TAG != REDUCE {
            return None;
        }
        let rule = self.unit_rules[(action & !TAG) as usize];
        Some(gotos[gotos.binary_search_by_key(&rule, |goto| goto.0).ok()?].1)
            .filter(|&state| self.is_shared[state as usize])
    }

    /// `first`, then the states that can be swapped in for it.
    fn members(&self, gotos: &[(u32, u32)], first: u32) -> Vec<u32> {
        let mut members = vec![first];
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            next += 1;
            for &action in &self.unit_actions[member as usize] {
                members.extend(self.swap(gotos, action).filter(|state| !members.contains(state)));
            }
        }
        members
    }

    /// The row that stands in for `members`, without its gotos, and the members where chains end.
    fn merge(&self, rows: &mut Rows, gotos: &[(u32, u32)], members: &[u32]) -> Option<(Row, Vec<u32>)> {
        let (mut actions, mut ends) = (self.actions[members[0] as usize].clone(), Vec::new());
        for (terminal, action) in actions.iter_mut().enumerate() {
            let (mut state, mut swaps) = (members[0], 0);
            while let Some(next) = self.swap(gotos, *action) {
                (state, *action) = (next, self.actions[next as usize][terminal]);
                swaps += 1;
                if swaps > members.len() {
                    return None; // A cyclic grammar.
                }
            }
            if !ends.contains(&state) {
                ends.push(state);
            }
        }
        let (mut rules, mut labels) = (Vec::new(), Vec::new());
        for &end in &ends {
            rules.extend(rows.states[end as usize].gotos.iter().map(|goto| goto.0));
            labels.extend(&rows.states[end as usize].labels);
        }
        rules.sort_unstable();
        if rules.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let default = actions.pop()?;
        let cells: Vec<u32> = (0..).zip(actions).filter(|cell| cell.1 != default).flat_map(<[u32; 2]>::from).collect();
        let accessing_symbol = rows.states[members[0] as usize].accessing_symbol;
        Some((
            Row {
                state: rows.states[members[0] as usize].state,
                cells: rows.cells.intern(&cells),
                default,
                gotos: Vec::new(),
                accessing_symbol,
                labels,
                origin: None,
            },
            ends,
        ))
    }
}
