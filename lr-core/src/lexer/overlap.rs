//! Finds the ways in which one rule takes text that another was meant for.

use bit_set::BitSet;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::error::Swallowing;
use super::rule::Rule;
use crate::Terminal;

/// More ways than this to read a contextual token's text without it are not listed.
const MAX_SPLITS: usize = 8;
/// Nor are those of a text with more characters than this.
const MAX_SPLIT_LENGTH: usize = 32;

pub(super) struct Overlaps<'a> {
    pub(super) rules: &'a [Rule],
    pub(super) dfa: &'a Dfa,
    pub(super) alphabet: &'a Alphabet,
}

impl Overlaps<'_> {
    /// The rules that match all of a text, which is given as classes.
    fn matching(&self, start: u32, text: &[u32]) -> impl Iterator<Item = usize> {
        let end = text.iter().try_fold(start, |state, &class| self.dfa.target(state, class));
        end.into_iter().flat_map(|state| self.dfa.rules_at(state))
    }

    /// The tokens that `skip` takes along with the blanks beside them.
    pub(super) fn swallowed_by(&self, skip: usize) -> Vec<Swallowing> {
        let mut found: Vec<Swallowing> = Vec::new();
        for &mode in &self.rules[skip].modes {
            let start = self.dfa.starts[mode];
            let all_blanks = self.blanks(start, skip);
            let (mut blanks, before) = (all_blanks.clone(), found.len());
            while let Some((token, text)) = self.shortest_token(start, &blanks) {
                blanks.retain(|&blank| blank != text[0]);
                // Those that no token is made of give the more telling sample.
                let beside = blanks.iter().chain(&all_blanks);
                let mut texts =
                    beside.flat_map(|&blank| [[&[blank], &text[..]].concat(), [&text[..], &[blank]].concat()]);
                if let Some(text) = texts.find(|text| self.is_won_by(skip, start, text))
                    && found.iter().all(|known| known.token != token)
                {
                    found.push(Swallowing { skip, token, sample: self.alphabet.sample(&text), blanks: None });
                }
            }
            for swallowing in &mut found[before..] {
                swallowing.blanks = (!blanks.is_empty()).then(|| self.alphabet.class_pattern(&blanks) + "+");
            }
        }
        found
    }

    /// The classes that `skip` matches alone, except those that open something, as `#` does in `#.*`.
    fn blanks(&self, start: u32, skip: usize) -> Vec<u32> {
        let is_skipped = |text: &[u32]| self.matching(start, text).any(|rule| rule == skip);
        let (mut alone, others): (Vec<u32>, Vec<u32>) =
            (0..self.alphabet.len() as u32).partition(|&class| is_skipped(&[class]));
        alone.retain(|&class| !others.iter().any(|&other| is_skipped(&[class, other])));
        alone
    }

    fn is_won_by(&self, skip: usize, start: u32, text: &[u32]) -> bool {
        let is_rival = |rule: &Rule| rule.terminal.is_some() && rule.rank() >= self.rules[skip].rank();
        self.matching(start, text).any(|rule| rule == skip)
            && !self.matching(start, text).any(|rule| is_rival(&self.rules[rule]))
    }

    /// A token that is made of these classes only, and its text.
    fn shortest_token(&self, start: u32, classes: &[u32]) -> Option<(usize, Vec<u32>)> {
        let mut seen = BitSet::new();
        let mut pending = std::collections::VecDeque::from([(start, Vec::new())]);
        while let Some((state, text)) = pending.pop_front() {
            // One that matches nearly anything, such as the text of a template, is not meant for blanks.
            let is_meant = |&rule: &usize| self.rules[rule].terminal.is_some() && self.is_choosy(start, rule);
            if let Some(token) = self.dfa.rules_at(state).find(is_meant) {
                return Some((token, text));
            }
            for &class in classes {
                if let Some(next) = self.dfa.target(state, class)
                    && seen.insert(next as usize)
                {
                    pending.push_back((next, [&text[..], &[class]].concat()));
                }
            }
        }
        None
    }

    /// Whether the rule does not match a lone letter.
    fn is_choosy(&self, start: u32, rule: usize) -> bool {
        self.matching(start, &[self.alphabet.class_of(b'x'.into())]).all(|other| other != rule)
    }

    /// The sequences of other tokens that this text of `rule` could be read as.
    pub(super) fn splits(&self, rule: usize, text: &[u32]) -> Vec<Vec<Terminal>> {
        let Some(&mode) = self.rules[rule].modes.first().filter(|_| text.len() <= MAX_SPLIT_LENGTH) else {
            return Vec::new();
        };
        // By position: the ways to read the text from there.
        let mut ways = vec![Vec::new(); text.len() + 1];
        ways[text.len()].push(Vec::new());
        for from in (0..text.len()).rev() {
            let mut found: Vec<Vec<Terminal>> = Vec::new();
            for to in (from + 1..=text.len()).rev() {
                let others = self.matching(self.dfa.starts[mode], &text[from..to]).filter(|&other| other != rule);
                let others: Vec<&Rule> = others.map(|other| &self.rules[other]).collect();
                for other in &others {
                    found.extend(ways[to].iter().map(|rest| [other.terminal.as_slice(), rest].concat()));
                }
                if others.iter().any(|other| !other.is_contextual()) {
                    break;
                }
            }
            found.truncate(MAX_SPLITS);
            ways[from] = found;
        }
        ways.swap_remove(0)
    }
}
