//! Decides between the rules that match the same text, as far as that can be done ahead of time.
//!
//! What is left for the scanner is a decision diagram. It asks first which trailing contexts hold,
//! and then which tokens fit (Van Wyk and Schwerdfeger, "Context-aware scanning", 2007).

use std::cmp::Reverse;
use std::collections::HashSet;

use bit_set::BitSet;

use super::context::{Context, Contexts};
use super::meanings::{Meaning, MeaningId, Meanings, Question};
use super::rule::Rule;

/// A rule, and the condition on the text ahead under which it matches.
type Candidate = (usize, Context);

/// Two rules of equal rank that match the text that leads to `state`.
pub(super) struct Tie {
    pub(super) first: usize,
    pub(super) second: usize,
    pub(super) state: usize,
}

pub(super) struct Chooser<'a, 'c> {
    rules: &'a [Rule],
    contexts: &'a mut Contexts<'c>,
    pub(super) meanings: Meanings,
    /// By rule: the first state in which it can win.
    pub(super) first_wins: Vec<Option<usize>>,
    /// Between rules that are not contextual. A rule is `second` at most once.
    pub(super) ties: Vec<Tie>,
    /// Between tokens of which at least one is contextual.
    pub(super) contextual_ties: Vec<Tie>,
    /// The rules that match some text beside one of the same kind and another priority.
    pub(super) ranked_by_priority: BitSet,
    tie_losers: BitSet,
    tied_pairs: HashSet<(usize, usize)>,
}

impl<'a, 'c> Chooser<'a, 'c> {
    pub(super) fn new(rules: &'a [Rule], contexts: &'a mut Contexts<'c>) -> Self {
        Chooser {
            rules,
            contexts,
            meanings: Meanings::new(),
            first_wins: vec![None; rules.len()],
            ties: Vec::new(),
            contextual_ties: Vec::new(),
            ranked_by_priority: BitSet::new(),
            tie_losers: BitSet::new(),
            tied_pairs: HashSet::new(),
        }
    }

    /// The meaning of a state in which these rules match, listed as they were declared.
    pub(super) fn choose(&mut self, state: usize, matches: &[Candidate], known: Context) -> MeaningId {
        let mut ranked = matches.to_vec();
        if ranked.len() > 1 {
            ranked.sort_by_key(|&(rule, _)| Reverse(self.rules[rule].rank()));
            self.find_ties(state, &ranked, known);
            let rank = |candidate: &Candidate| self.rules[candidate.0].rank();
            let kinds = ranked.chunk_by(|one, other| rank(one).0 == rank(other).0);
            let rivals = kinds.filter(|rivals| rivals.first().map(rank) != rivals.last().map(rank));
            self.ranked_by_priority.extend(rivals.flatten().map(|candidate| candidate.0));
        }
        self.by_context(state, Vec::new(), &ranked, known)
    }

    /// `held` are the better rules whose contexts hold, and `rest` those still to be looked at.
    fn by_context(&mut self, state: usize, mut held: Vec<usize>, rest: &[Candidate], known: Context) -> MeaningId {
        let rules = self.rules;
        let last_contextual = rest.iter().rposition(|&(rule, _)| rules[rule].is_contextual());
        for (index, &(rule, context)) in rest.iter().enumerate() {
            let is_settled = Some(index) > last_contextual && held.iter().any(|&rule| !rules[rule].is_contextual());
            if is_settled || self.contexts.is_over_limit() {
                break;
            }
            match self.contexts.given(known, context) {
                Some(true) => held.push(rule),
                Some(false) => {}
                None => {
                    let (with, without) = (self.contexts.all([known, context]), self.contexts.all([known, !context]));
                    let no = self.by_context(state, held.clone(), &rest[index + 1..], without);
                    held.push(rule);
                    let yes = self.by_context(state, held, &rest[index + 1..], with);
                    return self.meanings.test(Question::Follows(context), yes, no);
                }
            }
        }
        self.by_fit(state, &held)
    }

    /// If a contextual rule fits, the best token that fits wins. Otherwise the best ordinary rule does.
    fn by_fit(&mut self, state: usize, ranked: &[usize]) -> MeaningId {
        let rules = self.rules;
        let ordinary = ranked.iter().copied().find(|&rule| !rules[rule].is_contextual());
        let fallback = ordinary.map_or(MeaningId::NO_MATCH, |rule| self.win(state, rule));
        let (mut meaning, mut later_contextual) = (fallback, Vec::new());
        for &rule in ranked.iter().rev().skip_while(|&&rule| !rules[rule].is_contextual()) {
            let Some(terminal) = rules[rule].terminal else { continue };
            let mut if_it_fits = self.win(state, rule);
            if rules[rule].is_contextual() {
                later_contextual.push(terminal);
            } else {
                let ask = |no, &other| self.meanings.test(Question::Fits(other), if_it_fits, no);
                if_it_fits = later_contextual.iter().fold(fallback, ask);
            }
            meaning = self.meanings.test(Question::Fits(terminal), if_it_fits, meaning);
        }
        meaning
    }

    fn win(&mut self, state: usize, rule: usize) -> MeaningId {
        self.first_wins[rule].get_or_insert(state);
        self.meanings.id(Meaning::Match(self.rules[rule].outcome))
    }

    fn find_ties(&mut self, state: usize, ranked: &[Candidate], known: Context) {
        let rules = self.rules;
        // Where no better ordinary rule matches.
        let mut unbeaten = known;
        for equals in ranked.chunk_by(|one, other| rules[one.0].rank() == rules[other.0].rank()) {
            for (index, &(second, context)) in equals.iter().enumerate() {
                for &(first, other_context) in &equals[..index] {
                    let (one, other) = (&rules[first], &rules[second]);
                    let mut can_both_match = |given| {
                        let both = self.contexts.all([given, context, other_context]);
                        one.outcome != other.outcome && self.contexts.is_possible(both)
                    };
                    if one.is_contextual() || other.is_contextual() {
                        let are_tokens = one.terminal.is_some() && other.terminal.is_some();
                        if are_tokens && can_both_match(known) && self.tied_pairs.insert((first, second)) {
                            self.contextual_ties.push(Tie { first, second, state });
                        }
                    } else if !self.tie_losers.contains(second) && can_both_match(unbeaten) {
                        self.tie_losers.insert(second);
                        self.ties.push(Tie { first, second, state });
                    }
                }
            }
            let ordinary = equals.iter().filter(|&&(rule, _)| !rules[rule].is_contextual());
            unbeaten = self.contexts.all(ordinary.map(|&(_, context)| !context).chain([unbeaten]));
        }
    }
}
