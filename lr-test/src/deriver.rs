//! Makes random derivations of about a given size, and texts of them.

use std::rc::Rc;

use fastrand::Rng;
use lr_runtime::__private::Subject;

use crate::derivation::{Derivation, MAX_NODES, Node, extents, size};
use crate::grammar::{Grammar, Kind, Production, Routes, Rule, Shortest, Symbol, Use};
use crate::random::weighted;
use crate::text::{Habits, Statements, Writer, Written};
use crate::tokens::Samples;

/// A rule that is not recursive gets at most this many tokens to spare.
const MAX_FINITE_SPARE: usize = 8;
/// How much likelier than others a production is that no text has had.
const UNUSED_WEIGHT: f64 = 3.0;
/// The same for `Sum = Product`, which stands for all the alternatives below it, and for `Atom = Name`.
const UNIT_WEIGHT: f64 = 8.0;
const PATTERN_WEIGHT: f64 = 12.0;
/// A list with about this many tokens to spare is as likely to get another item as not.
const TOKENS_PER_ITEM: f64 = 12.0;
/// A derivation is given up once this many parts of it have been replaced, and one more for each four tokens.
const MAX_REPAIRS: usize = 16;

/// All that is known of a parser before any text is made.
pub(crate) struct Language<'p> {
    subject: Rc<Subject<'p>>,
    pub(crate) grammar: Rc<Grammar>,
    pub(crate) samples: Samples,
    statements: Statements,
    pub(crate) shortest: Shortest,
    /// From the entry point.
    pub(crate) routes: Routes,
    /// By rule: whether it has derivations of any size.
    can_grow: Vec<bool>,
}

/// A symbol that has yet to be derived.
struct Task {
    symbol: Symbol,
    /// How many tokens it should have beyond its fewest.
    spare: usize,
    is_on_route: bool,
}

impl<'p> Language<'p> {
    pub(crate) fn new(subject: Rc<Subject<'p>>, grammar: Rc<Grammar>, samples: Samples) -> Self {
        let shortest = Shortest::new(&grammar, samples.sizes());
        Language {
            statements: Statements::new(&grammar),
            routes: Routes::new(&grammar, &shortest, grammar.start),
            can_grow: can_grow(&grammar),
            subject,
            grammar,
            samples,
            shortest,
        }
    }

    pub(crate) fn with_samples(&self, samples: Samples) -> Self {
        Language::new(Rc::clone(&self.subject), Rc::clone(&self.grammar), samples)
    }

    pub(crate) fn writer(&self) -> Writer<'_> {
        Writer { subject: &self.subject, grammar: &self.grammar, samples: &self.samples, statements: &self.statements }
    }

    fn has_growing_part(&self, production: usize) -> bool {
        let symbols = &self.grammar.productions[production].symbols;
        symbols.iter().any(|symbol| symbol.rule().is_some_and(|rule| self.can_grow[rule]))
    }

    /// Whether some text of the entry point can have a production.
    pub(crate) fn can_use(&self, production: usize) -> bool {
        let around = self.routes.tokens_around(self.grammar.productions[production].rule);
        let size = self.shortest.of_production(production);
        around.zip(size).is_some_and(|(around, size)| around.saturating_add(size.nodes) < MAX_NODES)
    }
}

pub(crate) struct Deriver<'a> {
    pub(crate) language: &'a Language<'a>,
    /// By production: whether an earlier text has it.
    pub(crate) is_used: &'a [bool],
    pub(crate) rng: &'a mut Rng,
}

impl Deriver<'_> {
    /// A text of about so many tokens, which has the `goal` production if that works out.
    ///
    /// Where a derivation cannot be written, the part around that place is derived anew. That happens if precedence
    /// forbids it, if two readings tie, or if no separator keeps two tokens apart. Fails with the last such token.
    pub(crate) fn sentence(
        &mut self,
        goal: Option<usize>,
        tokens: usize,
        habits: &mut Habits,
    ) -> Result<(Derivation, Written), Option<usize>> {
        let Language { grammar, shortest, routes, .. } = self.language;
        let route = goal.map(|production| {
            let mut steps = routes.random(grammar, shortest, grammar.productions[production].rule, self.rng);
            steps.insert(0, Use { production, position: usize::MAX });
            steps
        });
        let mut nodes = self.derive(grammar.start, tokens, route.unwrap_or_default()).ok_or(None)?;
        let mut furthest = 0;
        let mut setbacks = 0;
        let mut terminal = None;
        for _ in 0..MAX_REPAIRS + tokens / 4 {
            let stuck = match self.language.writer().write(&mut nodes, habits) {
                Ok(written) => return Ok((nodes, written)),
                Err(stuck) => stuck,
            };
            terminal = if let Node::Token(own, _) = nodes[stuck] { Some(own) } else { terminal };
            setbacks = if stuck > furthest { 0 } else { setbacks + 1 };
            furthest = if setbacks > MAX_REPAIRS { stuck } else { furthest.max(stuck) };
            self.derive_again(&mut nodes, stuck, setbacks).ok_or(terminal)?;
        }
        Err(terminal)
    }

    /// Replaces a part around a node. The more setbacks there have been, the larger that may be.
    fn derive_again(&mut self, nodes: &mut Derivation, node: usize, setbacks: usize) -> Option<()> {
        let grammar = &self.language.grammar;
        let extents = extents(grammar, nodes);
        let ancestors = (0..=node).rev().filter(|&index| extents[index].contains(&node));
        let mut parts: Vec<_> = ancestors.map(|index| (size(&nodes[extents[index].clone()]).tokens, index)).collect();
        // Of the rules that have the same tokens, the outermost leaves most to choose from.
        parts.reverse();
        parts.dedup_by_key(|part| part.0);
        let (tokens, index) = parts[parts.len().saturating_sub(1 + self.rng.usize(..=1 + setbacks))];
        let Node::Production(production) = nodes[index] else { return Some(()) };
        let part = self.derive(grammar.productions[production].rule, tokens + setbacks, Vec::new())?;
        nodes.splice(extents[index].clone(), part);
        (nodes.len() <= MAX_NODES).then_some(())
    }

    /// It takes the steps of `route`, the last first. `None` if it has too many nodes.
    fn derive(&mut self, rule: usize, tokens: usize, mut route: Vec<Use>) -> Option<Derivation> {
        let Language { grammar, shortest, samples, can_grow, .. } = self.language;
        let symbol = Symbol::Rule(rule);
        let mut tasks = vec![Task { symbol, spare: tokens.saturating_sub(shortest.tokens(symbol)), is_on_route: true }];
        let mut nodes = Vec::new();
        // What a rule that can grow has not used goes to the next such rule.
        let mut unspent = 0;
        while let Some(Task { symbol, mut spare, is_on_route }) = tasks.pop() {
            let rule = match symbol {
                Symbol::Rule(rule) => rule,
                Symbol::Terminal(terminal) => {
                    nodes.push(Node::Token(terminal, samples.random(terminal, self.rng)));
                    continue;
                }
            };
            if can_grow[rule] {
                spare += std::mem::take(&mut unspent);
            }
            let step = if is_on_route { self.detour(rule, spare).or_else(|| route.pop()) } else { None };
            let production = match step {
                Some(step) => step.production,
                // Empty rules can multiply without using up any tokens.
                None if nodes.len() > 64 * (tokens + 16) => shortest.production(rule),
                None => self.choose(rule, spare),
            };
            nodes.push(Node::Production(production));
            let extra = shortest.of_production(production)?.tokens - shortest.tokens(symbol);
            let spare = spare.saturating_sub(extra);
            let shares = self.shares(production, spare);
            if can_grow[rule] && !self.language.has_growing_part(production) {
                unspent += spare;
            }
            for (position, &symbol) in grammar.productions[production].symbols.iter().enumerate().rev() {
                let is_on_route = step.is_some_and(|step| step.position == position);
                tasks.push(Task { symbol, spare: shares[position], is_on_route });
            }
            if nodes.len() + tasks.len() > MAX_NODES {
                return None;
            }
        }
        Some(nodes)
    }

    /// Perhaps a step from a list to its rest. A route alone would leave the list one item, whatever there is to spare.
    fn detour(&mut self, rule: usize, spare: usize) -> Option<Use> {
        let production = (spare as f64 > TOKENS_PER_ITEM).then(|| self.choose(rule, spare))?;
        let Language { grammar, shortest, .. } = self.language;
        let position = grammar.productions[production].symbols.iter().position(|own| *own == Symbol::Rule(rule))?;
        let is_longer = shortest.of_production(production)?.tokens > shortest.tokens(Symbol::Rule(rule));
        is_longer.then_some(Use { production, position })
    }

    /// Picks a written alternative, however many productions it is spelled out as, and one of those.
    fn choose(&mut self, rule: usize, spare: usize) -> usize {
        let Language { grammar, shortest, .. } = self.language;
        let most = shortest.tokens(Symbol::Rule(rule)).saturating_add(spare);
        let is_short_enough = |own: &&usize| shortest.of_production(**own).is_some_and(|size| size.tokens <= most);
        let Rule { is_written, productions, .. } = &grammar.rules[rule];
        let alternative = |production: usize| grammar.productions[production].alternatives.first();
        let mut choices = Vec::new();
        for siblings in productions.chunk_by(|&one, &next| *is_written && alternative(one) == alternative(next)) {
            let weights: Vec<_> =
                siblings.iter().filter(is_short_enough).map(|&own| (own, self.weight(own, spare))).collect();
            let heaviest = weights.iter().map(|pair| pair.1).fold(0.0, f64::max);
            choices.extend(weighted(weights, self.rng).map(|production| (production, heaviest)));
        }
        weighted(choices, self.rng).unwrap_or_else(|| shortest.production(rule))
    }

    fn weight(&self, production: usize, spare: usize) -> f64 {
        let Language { grammar, shortest, .. } = self.language;
        let Production { rule, symbols, .. } = &grammar.productions[production];
        let is_written = grammar.rules[*rule].is_written;
        let mut weight = match symbols[..] {
            [only @ Symbol::Rule(_)] if is_written && shortest.tokens(only) <= shortest.tokens(Symbol::Rule(*rule)) => {
                UNIT_WEIGHT
            }
            [Symbol::Terminal(terminal)] if grammar.terminals[terminal].kind == Kind::Pattern => PATTERN_WEIGHT,
            _ => 1.0,
        };
        if !self.is_used[production] {
            weight *= UNUSED_WEIGHT;
        }
        // The more tokens there are to spare, the likelier it is that they are used.
        if !self.language.has_growing_part(production) {
            weight /= 1.0 + spare as f64;
        } else if !is_written && symbols[0] == Symbol::Rule(*rule) {
            weight *= (2 + spare) as f64 / TOKENS_PER_ITEM;
        }
        weight
    }

    /// Divides the spare tokens among a production's symbols. The rest of a list gets more than its item.
    fn shares(&mut self, production: usize, spare: usize) -> Vec<usize> {
        let Language { grammar, can_grow, .. } = self.language;
        let production = &grammar.productions[production];
        let claim = |symbol: &Symbol| match symbol.rule() {
            Some(rule) if rule == production.rule => 0.3 + 1.2 * self.rng.f64(),
            Some(rule) if can_grow[rule] => 0.01 + self.rng.f64(),
            _ => 0.0,
        };
        let claims: Vec<f64> = production.symbols.iter().map(claim).collect();
        let total: f64 = claims.iter().sum();
        let share =
            |claim| if claim > 0.0 { (spare as f64 * (claim / total)) as usize } else { spare.min(MAX_FINITE_SPARE) };
        claims.into_iter().map(share).collect()
    }
}

/// By rule: whether it leads to a cycle. The others are peeled off, from those that use no rule.
fn can_grow(grammar: &Grammar) -> Vec<bool> {
    let mut open_uses = vec![0; grammar.rules.len()];
    let outer = |used: &Use| grammar.productions[used.production].rule;
    grammar.rules.iter().flat_map(|rule| &rule.uses).for_each(|used| open_uses[outer(used)] += 1);
    let mut finite: Vec<usize> = (0..open_uses.len()).filter(|&rule| open_uses[rule] == 0).collect();
    while let Some(rule) = finite.pop() {
        for outer in grammar.rules[rule].uses.iter().map(outer) {
            open_uses[outer] -= 1;
            finite.extend((open_uses[outer] == 0).then_some(outer));
        }
    }
    open_uses.into_iter().map(|count| count > 0).collect()
}
