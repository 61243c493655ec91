//! Keeps the best derivation of each symbol in a graph, and notes where two tie.
//!
//! Weights add up, so the best reading is made of the best derivation of each of its symbols. The
//! others can be forgotten as soon as the token after the symbol has been read.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::derivations::{Derivation, DerivationId, Derivations, production};
use super::explore::{Exhausted, Growth, MAX_GRAPH_SIZE};
use super::graph::{EdgeId, Graph, Link, Position, Way};
use super::order::{Comparison, loosest};
use crate::tables::{Action, Move, Production, Tables};

/// Two best derivations of one symbol.
#[derive(Clone, Copy)]
struct Rivals {
    end: Position,
    readings: [DerivationId; 2],
}

/// The leftmost, smallest stretch that two best readings read differently.
pub(super) struct Tie {
    pub(super) start: Position,
    pub(super) end: Position,
    /// Each one's production, and the first place where its parts are not cut as the other's are.
    pub(super) readings: [(Production, Position); 2],
}

#[derive(Default)]
pub(super) struct Forest {
    derivations: Derivations,
    /// By edge.
    best: Vec<DerivationId>,
    rivals: Vec<Rivals>,
    /// The work on ordered choice that has not been charged yet.
    steps: usize,
}

impl Forest {
    fn get(&self, id: DerivationId) -> &Derivation {
        self.derivations.get(id)
    }

    fn children_of(&self, id: DerivationId) -> &[DerivationId] {
        self.derivations.children_of(id)
    }

    /// Takes in the ways of the edges that reading one token has added to `graph`.
    #[inline]
    pub(super) fn add(
        &mut self,
        tables: &Tables<'_>,
        graph: &Graph,
        growth: &Growth,
        steps_left: &mut usize,
    ) -> Result<(), Exhausted> {
        let (first, ways, level) =
            (self.best.len(), &growth.ways[..], Level { tables, graph, children: &growth.children });
        for way in ways {
            if way.edge.0 as usize == self.best.len() {
                let derivation = self.derive(&level, way, None);
                self.best.push(derivation);
            }
        }
        if ways.len() == self.best.len() - first {
            return Ok(());
        }
        // In a cyclic grammar an edge may depend on itself, and it takes several rounds to settle.
        while self.choose_all(&level, ways, first) && tables.may_loop {
            *steps_left = steps_left.checked_sub(ways.len()).ok_or(Exhausted)?;
            if self.derivations.all.len() > MAX_GRAPH_SIZE {
                return Err(Exhausted);
            }
        }
        *steps_left = steps_left.checked_sub(core::mem::take(&mut self.steps)).ok_or(Exhausted)?;
        Ok(())
    }

    /// Chooses for each edge from `first` on, after its children. Says whether a weight changed, or a tie came or went.
    #[inline]
    fn choose_all(&mut self, level: &Level<'_>, ways: &[Way], first: usize) -> bool {
        let mut ways_of: Vec<Vec<&Way>> = vec![Vec::new(); self.best.len() - first];
        ways.iter().for_each(|way| ways_of[way.edge.0 as usize - first].push(way));
        let (mut is_entered, mut has_changed) = (vec![false; ways_of.len()], false);
        let mut pending: Vec<(usize, bool)> = (0..ways_of.len()).map(|edge| (edge, false)).collect();
        while let Some((edge, are_children_chosen)) = pending.pop() {
            if are_children_chosen {
                let chosen = self.choose(level, &ways_of[edge]);
                let [old, new] =
                    [self.best[first + edge], chosen].map(|id| (self.get(id).weight, self.get(id).tie.is_some()));
                (self.best[first + edge], has_changed) = (chosen, has_changed || old != new);
            } else if !core::mem::replace(&mut is_entered[edge], true) {
                pending.push((edge, true));
                let children = ways_of[edge].iter().flat_map(|way| level.children_of(way));
                pending.extend(children.filter_map(|child| Some(((child.0 as usize).checked_sub(first)?, false))));
            }
        }
        has_changed
    }

    #[inline]
    fn choose(&mut self, level: &Level<'_>, ways: &[&Way]) -> DerivationId {
        let most = ways.iter().map(|way| self.weight(level, way)).max();
        let mut best: Vec<&Way> = ways.iter().copied().filter(|way| Some(self.weight(level, way)) == most).collect();
        if level.tables.has_order() && best.len() > 1 {
            let settles = |way: &&Way| production(way.by).is_some_and(|own| level.tables.order(own).settles_ties);
            if best.iter().any(settles) {
                return self.first_in_order(level, &best);
            }
        }
        // The earlier alternative, and then the one that groups to the left.
        best.sort_by_key(|way| {
            let last_start = level.children_of(way).last().map(|child| self.get(self.best[child.0 as usize]).start);
            (production(way.by).map(|production| level.tables.written_order(production)), Reverse(last_start))
        });
        let Some(rival) = best.get(1) else { return self.derive(level, best[0], None) };
        // A tie inside either reading is smaller than their own.
        let inner = self.first_tie(best.iter().flat_map(|way| level.children_of(way)));
        let own = self.rivals.len() as u32;
        let readings = [best[0], rival].map(|way| self.derive(level, way, inner.or(Some(own))));
        let end = level.graph.position(Link::Node(level.graph.edges[rival.edge.0 as usize].from));
        self.rivals.push(Rivals { end, readings });
        readings[0]
    }

    #[inline]
    fn first_in_order(&mut self, level: &Level<'_>, ways: &[&Way]) -> DerivationId {
        let kept = self.derivations.all.len();
        let kept_children = self.derivations.children.len();
        let candidates: Vec<DerivationId> = ways.iter().map(|way| self.derive(level, way, None)).collect();
        let above = level.graph.edges[ways[0].edge.0 as usize].from;
        let operand = match level.graph.nodes[above.0 as usize].arrival {
            Move::Shift(state) => level.tables.operand_before(state),
            _ => 0,
        };
        let mut comparison = Comparison::new(level.tables, &self.derivations, operand);
        let mut first = 0;
        for (index, &candidate) in candidates.iter().enumerate().skip(1) {
            if comparison.is_earlier(candidate, candidates[first]) {
                first = index;
            }
        }
        self.steps += comparison.steps;
        self.derivations.all.truncate(kept);
        self.derivations.children.truncate(kept_children);
        self.derive(level, ways[first], None)
    }

    #[inline]
    fn weight(&self, level: &Level<'_>, way: &Way) -> i64 {
        let own = production(way.by).map_or(0, |production| level.tables.weight(production));
        let children = level.children_of(way).iter().map(|child| self.get(self.best[child.0 as usize]).weight);
        children.fold(own, i64::saturating_add)
    }

    /// Of the ties in some edges, that which ends first, and then the shortest.
    #[inline]
    fn first_tie<'a>(&self, edges: impl Iterator<Item = &'a EdgeId>) -> Option<u32> {
        edges.filter_map(|edge| self.get(self.best[edge.0 as usize]).tie).min_by_key(|&tie| {
            let Rivals { end, readings } = self.rivals[tie as usize];
            (end, Reverse(self.get(readings[0]).start))
        })
    }

    #[inline]
    fn derive(&mut self, level: &Level<'_>, way: &Way, tie: Option<u32>) -> DerivationId {
        let (first, edges) = (self.derivations.children.len() as u32, level.children_of(way));
        self.derivations.children.extend(edges.iter().map(|child| self.best[child.0 as usize]));
        let children = &self.derivations.children[first as usize..];
        let ordered = production(way.by).filter(|_| level.tables.has_order());
        let loosest = ordered.map_or(u32::MAX, |by| loosest(level.tables, &self.derivations, by, children));
        self.derivations.all.push(Derivation {
            by: way.by,
            children: (first, self.derivations.children.len() as u32),
            start: level.graph.position(level.graph.edges[way.edge.0 as usize].below),
            weight: self.weight(level, way),
            loosest,
            tie: tie.or_else(|| self.first_tie(edges.iter())),
        });
        DerivationId(self.derivations.all.len() as u32 - 1)
    }

    /// The moves that make the one stack under `top`, and the first tie on the way.
    #[inline]
    pub(super) fn reading(
        &self,
        tables: &Tables<'_>,
        graph: &Graph,
        top: Link,
    ) -> Result<(Vec<Move>, Option<Tie>), Exhausted> {
        let (mut edges, mut link) = (Vec::new(), top);
        while let Link::Node(node) = link {
            edges.push(graph.nodes[node.0 as usize].latest_edge);
            link = graph.edges[edges[edges.len() - 1].0 as usize].below;
        }
        // Parents before children and right before left is the parser's order backwards.
        let mut pending: Vec<DerivationId> = edges.iter().rev().map(|edge| self.best[edge.0 as usize]).collect();
        let mut moves = Vec::new();
        while let Some(id) = pending.pop() {
            let is_fused = |production| matches!(tables.reduction(production), Action::Move(Move::ShiftReduce(_)));
            moves.extend(Some(self.get(id).by).filter(|&by| !matches!(by, Move::Reduce(done) if is_fused(done))));
            pending.extend(self.children_of(id));
            // Empty symbols are shared, so a reading can be far larger than its graph.
            if moves.len() > MAX_GRAPH_SIZE {
                return Err(Exhausted);
            }
        }
        moves.reverse();
        Ok((moves, self.first_tie(edges.iter()).and_then(|tie| self.tie(tables, self.rivals[tie as usize]))))
    }

    /// The same, where the parser's stack is accepted as it is, and `top` is that again after a cycle.
    pub(super) fn cycle(&self, graph: &Graph, top: Link) -> (Vec<Move>, Option<Tie>) {
        let Link::Node(node) = top else { return (Vec::new(), None) };
        let cycle = self.get(self.best[graph.nodes[node.0 as usize].latest_edge.0 as usize]);
        let (start, end) = (cycle.start, graph.position(top));
        let tie = production(cycle.by).map(|production| Tie { start, end, readings: [(production, end); 2] });
        (Vec::new(), tie.filter(|_| cycle.weight >= 0))
    }

    #[inline]
    fn tie(&self, tables: &Tables<'_>, Rivals { end, readings }: Rivals) -> Option<Tie> {
        // Two readings of a repetition agree on its items up to some place.
        let items = readings.map(|reading| self.item_starts(tables, reading));
        let common = items[0].iter().copied().find(|start| items[1].binary_search_by(|other| start.cmp(other)).is_ok());
        let cuts = match common {
            Some(common) => items.map(|starts| starts.into_iter().rfind(|&start| start > common).unwrap_or(end)),
            None => {
                let [one, other] = readings.map(|reading| self.part_starts(tables, reading));
                one.zip(other).find(|(one, other)| one != other).unwrap_or((end, end)).into()
            }
        };
        let [one, other] = readings.map(|reading| production(self.get(reading).by));
        Some(Tie {
            start: common.unwrap_or(self.get(readings[0]).start),
            end,
            readings: [(one?, cuts[0]), (other?, cuts[1])],
        })
    }

    /// Where each symbol of a derivation's production starts.
    fn part_starts(&self, tables: &Tables<'_>, id: DerivationId) -> impl Iterator<Item = Position> {
        let (&Derivation { by, start, .. }, children) = (self.get(id), self.children_of(id));
        let on_stack = production(by).map_or(0, |production| tables.shape(production).0) - children.len();
        (start..start + on_stack as Position).chain(children.iter().map(|&child| self.get(child).start))
    }

    /// Where a repetition was extended, last first.
    #[inline]
    fn item_starts(&self, tables: &Tables<'_>, list: DerivationId) -> Vec<Position> {
        let (mut starts, mut next) = (Vec::new(), Some(list));
        while let Some(list) = next
            && let Some(production) =
                production(self.get(list).by).filter(|&production| tables.extends_list(production))
        {
            starts.extend(self.part_starts(tables, list).nth(1));
            let children = self.children_of(list);
            next = children.first().copied().filter(|_| children.len() == tables.shape(production).0);
        }
        starts
    }
}

/// What the ways of one token refer to.
struct Level<'a> {
    tables: &'a Tables<'a>,
    graph: &'a Graph,
    children: &'a [EdgeId],
}

impl<'a> Level<'a> {
    #[inline]
    fn children_of(&self, way: &Way) -> &'a [EdgeId] {
        &self.children[way.children.0 as usize..way.children.1 as usize]
    }
}
