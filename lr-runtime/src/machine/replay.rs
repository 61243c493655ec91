//! Holds tokens back while a fork is undecided, and then replays the reading that has won.

use alloc::vec::Vec;

use super::explore::{Exhausted, Read};
use super::forest::Tie;
use super::graph::{Link, Position};
use super::halt::{Ambiguity, Halt, Outcome};
use super::plain::{Fork, Machine};
use super::sink::Sink;
use crate::invariant::present;
use crate::on_demand::OnDemand;
use crate::source::Lexeme;
use crate::span::Span;
use crate::steps;
use crate::tables::{Move, TableRef, Terminal};

impl<V> Machine<V> {
    /// Reads a token in every reading. Says whether that completed the input.
    pub(super) fn take_in_fork<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        terminal: Terminal,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        let bounds = lexeme.bounds;
        let span = bounds.span();
        let bottom = Link::Stack(self.stack.depth as u32);
        let before = self.workspace.fork_steps_left;
        let mut heads = self.fork.get().map_or_else(|| Vec::from([bottom]), |fork| fork.graph.heads.clone());
        let (mut simulator, _) = self.simulator(tables);
        let mut explorer = simulator.explorer();
        let (winner, accepted) = match explorer.read(&mut heads, terminal) {
            Ok(Read::Shifted(_)) => (Some(heads[0]).filter(|&head| heads.len() == 1 && explorer.is_linear(head)), None),
            Ok(Read::Accepted { first, last }) if explorer.is_linear(last) => (Some(last), Some(first)),
            Ok(_) => return Err(Halt::Rejected(lexeme)),
            Err(Exhausted) => return Err(Halt::TooManyReadings(span)),
        };
        steps::count(before - self.workspace.fork_steps_left);
        self.waiting.push_back(Lexeme { terminal, ..lexeme });
        let Fork { graph, forest } = self.fork.get_or_default();
        let growth = &mut present(self.workspace.undecided.get_mut()).growth;
        graph.nodes.append(&mut growth.nodes);
        graph.edges.append(&mut growth.edges);
        graph.heads = heads;
        let exhausted = |Exhausted| Halt::TooManyReadings(span);
        forest.add(&tables, graph, growth, &mut self.workspace.fork_steps_left).map_err(exhausted)?;
        let Some(winner) = winner else { return Ok(false) };
        let (moves, tie) = match accepted {
            Some(first) if first != winner => forest.cycle(graph, winner),
            _ => forest.reading(&tables, graph, winner).map_err(exhausted)?,
        };
        self.fork = OnDemand::NONE;
        if accepted.is_some() {
            // A reading may shift the end of input before it accepts it.
            let ends = moves.iter().filter(|next| next.reads_token()).skip(self.waiting.len() - 1);
            self.waiting.extend(ends.map(|_| Lexeme { terminal, bounds, token: None }));
        }
        self.replay(tables, &moves, tie, sink)?;
        if accepted.is_some() { self.accept::<S>() } else { Ok(false) }
    }

    /// Makes the moves of the reading that has won, which shift the waiting tokens.
    #[inline]
    pub(super) fn replay<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        moves: &[Move],
        tie: Option<Tie>,
        sink: &mut S,
    ) -> Outcome<S, ()> {
        let ambiguity = tie.map(|tie| self.ambiguity(&tie));
        if let Some(ambiguity) = ambiguity.filter(|_| S::BREAKS_TIES || self.ambiguities.is_empty()) {
            self.ambiguities.push(ambiguity);
            if tables.has_guards() && !S::BREAKS_TIES {
                // No further action runs, so the guards cannot tell what the rest is.
                return Err(Halt::Ambiguous);
            }
        }
        for &next in moves {
            self.step(tables, next, present(self.waiting.front()).bounds, sink)?;
        }
        Ok(())
    }

    fn ambiguity(&self, tie: &Tie) -> Ambiguity {
        let stack = self.view();
        let span = |position: usize| match position.checked_sub(stack.depth) {
            Some(token) => self.waiting[token].bounds.span(),
            None => stack.span(stack.depth, position, position + 1),
        };
        let end = |position: Position| (position as usize).checked_sub(1).map_or(0, |last| span(last).end);
        let start = (tie.start..tie.end).map(|position| span(position as usize)).find(|span| !span.is_empty());
        Ambiguity {
            span: Span::new(start.map_or(end(tie.end), |span| span.start), end(tie.end)),
            readings: tie.readings.map(|(production, cut)| (production, end(cut))),
        }
    }
}
