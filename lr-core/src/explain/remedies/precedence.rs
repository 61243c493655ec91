//! The declarations that would settle some shift/reduce conflicts. They add to those that the
//! grammar has, and never move one.

use crate::explain::{Change, Notation};
use crate::support::{distinct, sort_by_rank};
use crate::{Associativity, Conflict, ParseTable, Production, ProductionId, Symbol, Terminal};

pub(super) struct Declarations<'a> {
    table: &'a ParseTable,
    notation: &'a dyn Notation,
    shifted: Vec<Terminal>,
    reduced: Vec<ProductionId>,
}

/// The shapes of operators, from the one that usually binds most loosely.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    /// `E "?" E ":" E` and `"fn" Name "=>" E`, which reach as far right as they can.
    Mixfix,
    Infix,
    Prefix,
    /// `E E`
    Application,
    Postfix,
}

impl<'a> Declarations<'a> {
    pub(super) fn new(table: &'a ParseTable, notation: &'a dyn Notation, conflicts: &[&Conflict]) -> Self {
        let shifted = distinct(conflicts.iter().map(|conflict| conflict.terminal).collect(), &Terminal::index);
        let reduced = conflicts.iter().flat_map(|conflict| conflict.reductions.iter().copied());
        Declarations { table, notation, shifted, reduced: distinct(reduced.collect(), &ProductionId::index) }
    }

    /// Levels for the operators of one rule, with `grouping` for those that can group either way.
    pub(super) fn for_operators(&self, grouping: Associativity) -> Vec<Change> {
        let grammar = &self.table.grammar;
        let mut operators: Vec<(Shape, ProductionId)> = self.reduced.iter().map(|&id| (self.shape(id), id)).collect();
        // A token of several operators, such as a minus sign, goes with the first.
        sort_by_rank(&mut operators, &|&(shape, _)| if shape == Shape::Infix { 0 } else { 1 + shape as usize });
        let (mut changes, mut placed, mut levels) = (Vec::new(), Vec::new(), Vec::new());
        for (shape, id) in operators {
            let associativity =
                if matches!(shape, Shape::Mixfix | Shape::Prefix) { Associativity::Right } else { grouping };
            let mut tokens = self.continuing_tokens(id);
            let is_free = |terminal: &Terminal| !self.is_declared(*terminal) && !placed.contains(terminal);
            let lender = match (grammar.production(id).precedence_terminal(), grammar.production(id).rhs()) {
                (Some(terminal), _) => Some(terminal),
                // In `E = E Op E`, precedence cannot reach the reduction until `Op` is inlined.
                (None, &[.., Symbol::Nonterminal(operator), _]) if shape != Shape::Application => {
                    changes.push(Change::Inline(operator));
                    if shape == Shape::Prefix {
                        tokens.extend(self.table.analysis.first(operator).iter());
                    }
                    None
                }
                (None, _) => {
                    let token = tokens.iter().copied().find(is_free).or(tokens.first().copied());
                    changes.extend(token.map(|token| Change::TakePrecedence(id, token)));
                    token
                }
            };
            // The tokens that begin an argument, or stand for `Op`, may be operators of their own.
            let own = tokens.iter().copied().filter(|_| shape != Shape::Application && lender.is_some());
            let declared = lender.into_iter().chain(own).find(|&terminal| self.is_declared(terminal));
            let continues = !tokens.is_empty();
            tokens.extend(lender);
            let free = distinct(tokens.into_iter().filter(is_free).collect(), &Terminal::index);
            placed.extend(&free);
            let Some(declared) = declared else {
                levels.extend(free.into_iter().map(|terminal| (shape, associativity, terminal)));
                continue;
            };
            changes.extend((!free.is_empty()).then_some(Change::JoinPrecedence(declared, free)));
            if continues {
                changes.extend(self.associate(declared, associativity));
            }
        }
        let postfix =
            self.shifted.iter().filter(|&terminal| !self.is_declared(*terminal) && !placed.contains(terminal));
        levels.extend(postfix.map(|&terminal| (Shape::Postfix, Associativity::Left, terminal)));
        sort_by_rank(&mut levels, &|level| level.0 as usize);
        let has_levels = grammar.terminals().any(|terminal| self.is_declared(terminal));
        for level in levels.chunk_by(|one, other| one.0 == other.0) {
            let is_loosest = level[0].0 == Shape::Mixfix && has_levels;
            let declare = if is_loosest { Change::LoosestPrecedence } else { Change::Precedence };
            changes.push(declare(level[0].1, level.iter().map(|member| member.2).collect()));
        }
        without_repeats(changes)
    }

    fn shape(&self, id: ProductionId) -> Shape {
        let production = self.table.grammar.production(id);
        let rhs = production.rhs();
        let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let tokens = rhs.iter().position(is_token).zip(rhs.iter().rposition(is_token));
        let encloses_rule = tokens.is_some_and(|(first, last)| !rhs[first..last].iter().all(is_token));
        let is_cast = matches!(rhs[0], Symbol::Terminal(open) if self.table.grammar.name(open).contains('('));
        match (begins_with_operand(production), rhs.len()) {
            _ if encloses_rule && !is_cast => Shape::Mixfix,
            (false, 4..) if !is_cast => Shape::Mixfix,
            (true, 2) => Shape::Application,
            (true, _) => Shape::Infix,
            (false, _) => Shape::Prefix,
        }
    }

    /// The tokens in conflict with which an operator goes on after its left operand.
    fn continuing_tokens(&self, id: ProductionId) -> Vec<Terminal> {
        let analysis = &self.table.analysis;
        let after_operand = analysis.items.first_item[id.index()].advanced();
        let continues = |terminal: &Terminal| {
            begins_with_operand(self.table.grammar.production(id))
                && analysis.first.contains(after_operand.index(), terminal.0)
        };
        self.shifted.iter().copied().filter(continues).collect()
    }

    pub(super) fn prefer_shift(&self) -> Vec<Change> {
        let alternatives = self.alternatives(self.reduced.clone());
        alternatives.into_iter().map(|id| Change::PreferShift(id, self.shifted.clone())).collect()
    }

    /// Yacc's way to prefer a shift: a level for the productions' last tokens, and a tighter one.
    pub(super) fn shift_by_last_tokens(&self) -> Vec<Change> {
        let lenders = self.reduced.iter().map(|&id| self.table.grammar.production(id).precedence_terminal());
        let Some(lenders) = lenders.collect::<Option<Vec<Terminal>>>() else { return Vec::new() };
        let lenders = self.undeclared(&lenders);
        if self.shifted.iter().any(|&terminal| self.is_declared(terminal) || lenders.contains(&terminal)) {
            return Vec::new();
        }
        let levels = [lenders, self.shifted.clone()].into_iter().filter(|terminals| !terminals.is_empty());
        levels.map(|terminals| Change::Precedence(Associativity::Unspecified, terminals)).collect()
    }

    /// Makes the shifts win, or else the reductions, with a new name for those that have no precedence.
    pub(super) fn by_new_name(&self, shifts: bool) -> Vec<Change> {
        let lender = |&id: &ProductionId| {
            self.table.grammar.production(id).precedence_terminal().filter(|&terminal| self.is_declared(terminal))
        };
        let unbound = self.alternatives(self.reduced.iter().copied().filter(|id| lender(id).is_none()).collect());
        let tokens = self.undeclared(&self.shifted);
        let (bind, declare, associativity): (fn(_) -> _, fn(_, _) -> _, _) = match shifts {
            true => (Change::BindLoosest, Change::Precedence, Associativity::Right),
            false => (Change::BindTightest, Change::LoosestPrecedence, Associativity::Left),
        };
        let level = |terminal| self.table.grammar.precedence(terminal);
        let tied = self
            .reduced
            .iter()
            .filter_map(lender)
            .filter(|&own| self.shifted.iter().any(|&other| level(other) == level(own)));
        let mut changes: Vec<Change> = tied.filter_map(|terminal| self.associate(terminal, associativity)).collect();
        changes.extend((!unbound.is_empty()).then(|| bind(unbound)));
        changes.extend((!tokens.is_empty()).then(|| declare(Associativity::Unspecified, tokens)));
        without_repeats(changes)
    }

    /// Gives a terminal's level an associativity, if it has none. One terminal stands for each level.
    fn associate(&self, terminal: Terminal, associativity: Associativity) -> Option<Change> {
        let grammar = &self.table.grammar;
        let level = grammar.precedence(terminal).filter(|level| level.associativity() == Associativity::Unspecified)?;
        Some(Change::Associate(
            grammar.terminals().find(|&other| grammar.precedence(other) == Some(level))?,
            associativity,
        ))
    }

    fn alternatives(&self, productions: Vec<ProductionId>) -> Vec<ProductionId> {
        distinct(productions, &|id| self.notation.alternative(id))
    }

    fn is_declared(&self, terminal: Terminal) -> bool {
        self.table.grammar.precedence(terminal).is_some()
    }

    fn undeclared(&self, terminals: &[Terminal]) -> Vec<Terminal> {
        distinct(terminals.iter().copied().filter(|&terminal| !self.is_declared(terminal)).collect(), &Terminal::index)
    }
}

fn begins_with_operand(production: &Production) -> bool {
    let first = production.rhs().first();
    first == production.rhs().last() || first == Some(&production.lhs().into())
}

/// Leaves out each change that would do again, or undo, what an earlier one does.
fn without_repeats(changes: Vec<Change>) -> Vec<Change> {
    let mut kept: Vec<Change> = Vec::new();
    for change in changes {
        let repeats = |earlier: &Change| match (earlier, &change) {
            (Change::Associate(one, _), Change::Associate(other, _)) => one == other,
            (one, other) => one == other,
        };
        if !kept.iter().any(repeats) {
            kept.push(change);
        }
    }
    kept
}
