//! Works out which modes the lexer can be in at each token of each rule.
//!
//! It follows the lexer's stack of modes through the rules, once for each mode that a rule can
//! begin in. Where it loses track it assumes too many modes, never too few.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lr_core::{BitSet, Grammar, Nonterminal, ProductionId, Symbol, Terminal};

use crate::lexer::{Lexer, Source};
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::{File, ModeChange};

/// Only this many modes at the top of the stack are known.
const MAX_KNOWN: usize = 3;
const MAX_STEPS: usize = 300_000;

/// The top of the stack of modes, within a rule.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Top {
    /// The current mode is last.
    modes: Vec<usize>,
    /// Whether these lie right on what was below the current mode when the rule began.
    is_anchored: bool,
}

impl Top {
    fn of(mode: usize, is_anchored: bool) -> Self {
        Top { modes: vec![mode], is_anchored }
    }

    fn current(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    /// With `top` in place of the current mode.
    fn then(&self, top: &Top) -> Top {
        if !top.is_anchored {
            return top.clone();
        }
        let modes = [&self.modes[..self.modes.len() - 1], &top.modes].concat();
        let forgotten = modes.len().saturating_sub(MAX_KNOWN);
        Top { modes: modes[forgotten..].to_vec(), is_anchored: self.is_anchored && forgotten == 0 }
    }
}

/// By production and position of a token: the modes that the lexer can be in there.
pub(super) type Reached = BTreeMap<(ProductionId, usize), BitSet>;

/// `None` if that takes too many steps.
pub(super) fn modes_at_tokens(file: &File, scope: &Scope, bnf: &Bnf, lexer: &Lexer<'_>) -> Option<Reached> {
    let mut flow = Flow::new(file, scope, &bnf.grammar, lexer);
    let modes = bnf.entries.iter().map(|&rule| file.start_mode(&file.rules[rule]));
    flow.pending.extend(bnf.grammar.entries().iter().copied().zip(modes));
    while let Some(call) = flow.pending.pop_last().filter(|_| flow.steps <= MAX_STEPS) {
        flow.visit(call);
    }
    (flow.steps <= MAX_STEPS).then_some(flow.reached)
}

/// A rule, and the mode that it begins in.
type Call = (Nonterminal, usize);

struct Flow<'a> {
    file: &'a File,
    grammar: &'a Grammar,
    /// By terminal: the lexer's rules that can give it.
    sources: Vec<Vec<&'a Source<'a>>>,
    /// The skips that change the mode that some token is read in.
    skips: Vec<&'a Source<'a>>,
    /// The modes that can be below another.
    pushers: BitSet,
    results: HashMap<Call, BTreeSet<Top>>,
    callers: HashMap<Call, BTreeSet<Call>>,
    pending: BTreeSet<Call>,
    reached: Reached,
    steps: usize,
}

impl<'a> Flow<'a> {
    fn new(file: &'a File, scope: &Scope, grammar: &'a Grammar, lexer: &'a Lexer<'a>) -> Self {
        let sources = lexer.sources_by_terminal(scope);
        // A mode that only skips and then returns, as for a nested comment, can be passed over.
        let only_skips = |mode: usize| {
            lexer.sources.iter().filter(|source| source.modes.contains(&mode)).all(|source| {
                match source.mode_change() {
                    Some(ModeChange::Push(name) | ModeChange::Switch(name)) if file.mode(name) != Some(mode) => false,
                    _ => source.terminal.is_none(),
                }
            })
        };
        let skips =
            lexer.sources.iter().filter(|source| match source.mode_change().filter(|_| source.terminal.is_none()) {
                Some(ModeChange::Push(name)) => !file.mode(name).is_some_and(only_skips),
                change => change.is_some(),
            });
        let pushes = lexer.all_sources().filter(|source| matches!(source.mode_change(), Some(ModeChange::Push(_))));
        let pushers = pushes.flat_map(|source| source.modes.iter().copied()).collect();
        let (results, callers, pending, reached) = Default::default();
        Flow { file, grammar, sources, skips: skips.collect(), pushers, results, callers, pending, reached, steps: 0 }
    }

    fn after_match(&self, top: &Top, source: &Source<'_>) -> Vec<Top> {
        let replaced = |modes| vec![top.then(&Top { modes, is_anchored: true })];
        let mode = |name| self.file.mode(name).unwrap_or(0);
        match (source.mode_change(), &top.modes[..]) {
            _ if !source.modes.contains(&top.current()) => Vec::new(),
            (None, _) => vec![top.clone()],
            (Some(ModeChange::Push(name)), _) => replaced(vec![top.current(), mode(name)]),
            (Some(ModeChange::Switch(name)), _) => replaced(vec![mode(name)]),
            (Some(ModeChange::Pop), [only]) => {
                self.pushers.iter().chain([*only]).map(|mode| Top::of(mode, false)).collect()
            }
            (Some(ModeChange::Pop), modes) => vec![Top { modes: modes[..modes.len() - 1].to_vec(), ..*top }],
        }
    }

    fn after_skips(&mut self, mut tops: BTreeSet<Top>) -> BTreeSet<Top> {
        let mut pending: Vec<Top> = tops.iter().filter(|_| !self.skips.is_empty()).cloned().collect();
        while let Some(top) = pending.pop().filter(|_| self.steps <= MAX_STEPS) {
            self.steps += self.skips.len();
            let next = self.skips.iter().flat_map(|skip| self.after_match(&top, skip));
            pending.extend(next.filter(|next| tops.insert(next.clone())));
        }
        tops
    }

    fn after_token(&self, top: &Top, terminal: Terminal) -> Vec<Top> {
        match &self.sources[terminal.index()][..] {
            // It stands for any tokens at all.
            [] if terminal == Terminal::ERROR => (0..=self.file.modes.len()).map(|mode| Top::of(mode, false)).collect(),
            [] => vec![top.clone()],
            sources => sources.iter().flat_map(|source| self.after_match(top, source)).collect(),
        }
    }

    fn after_rule(&mut self, caller: Call, top: &Top, rule: Nonterminal) -> Vec<Top> {
        let call = (rule, top.current());
        self.callers.entry(call).or_default().insert(caller);
        let results = self.results.entry(call).or_insert_with(|| {
            self.pending.insert(call);
            BTreeSet::new()
        });
        results.iter().map(|result| top.then(result)).collect()
    }

    fn visit(&mut self, call: Call) {
        let mut results = BTreeSet::new();
        for &id in self.grammar.alternatives(call.0) {
            let mut tops = BTreeSet::from([Top::of(call.1, true)]);
            for (position, &symbol) in self.grammar.production(id).rhs().iter().enumerate() {
                self.steps += 1 + tops.len();
                tops = match symbol {
                    Symbol::Nonterminal(rule) => tops.iter().flat_map(|top| self.after_rule(call, top, rule)).collect(),
                    Symbol::Terminal(terminal) => {
                        let tops = self.after_skips(tops);
                        self.reached.entry((id, position)).or_default().extend(tops.iter().map(Top::current));
                        tops.iter().flat_map(|top| self.after_token(top, terminal)).collect()
                    }
                };
            }
            results.append(&mut tops);
        }
        if self.results.insert(call, results.clone()).is_none_or(|before| before != results) {
            self.pending.extend(self.callers.get(&call).into_iter().flatten());
        }
    }
}
