//! Finds the productions that settling conflicts has put out of use.

use super::ParseTable;
use crate::support::bits;
use crate::{Action, ProductionId, StateId, Terminal};

impl ParseTable {
    /// The productions of reachable rules that no parse reduces, because they lose every choice
    /// that they are part of, or lie behind shifts that do.
    pub fn unreduced_productions(&self) -> Vec<ProductionId> {
        let mut reduced = vec![false; self.grammar.productions().len()];
        let reached = &mut vec![false; self.automaton.len()][..];
        let mut pending: Vec<u32> = (0..self.automaton.entry_count as u32).collect();
        while let Some(state) = pending.pop() {
            let (core, decided) = (self.automaton.core(state), self.decisions.in_state(StateId(state)));
            let mut targets = self.automaton.targets(state).to_vec();
            let mut decided_terminals = vec![0; self.analysis.used_terminals.len()];
            for (Terminal(terminal), action) in decided {
                bits::insert(&mut decided_terminals, *terminal);
                if !mark_reductions(action, &mut reduced)
                    && let Some(transition) = core.transition(*terminal)
                {
                    targets[transition] = state;
                }
            }
            for reduction in &core.reductions {
                reduced[reduction.production as usize] |=
                    !bits::is_subset(self.lookaheads.of(state, reduction.slot), &decided_terminals);
            }
            reached[state as usize] = true;
            let (targets, mut index) = (&targets[..], 0);
            while index < targets.len() {
                if !reached[targets[index] as usize] {
                    reached[targets[index] as usize] = true;
                    pending.push(targets[index]);
                }
                index += 1;
            }
        }
        let unreduced = self.grammar.productions().filter(|&id| {
            let rule = self.grammar.production(id).lhs();
            !reduced[id.index()] && self.analysis.reachable[rule.index()] && rule != self.grammar.accept()
        });
        unreduced.collect()
    }
}

/// Says whether the action can shift.
fn mark_reductions(action: &Action, reduced: &mut [bool]) -> bool {
    match action {
        Action::Reduce(production) => {
            reduced[production.index()] = true;
            false
        }
        Action::Peek(branches) => branches.iter().filter(|branch| mark_reductions(&branch.1, reduced)).count() > 0,
        Action::Fork(actions) => actions.iter().filter(|action| mark_reductions(action, reduced)).count() > 0,
        Action::Shift(_) | Action::Accept => true,
        Action::Error => false,
    }
}
