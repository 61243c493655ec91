//! Thompson's construction, built from the end of each pattern backwards.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::error::MAX_PATTERN_STATES;
use super::pattern::Pattern;
use super::previous::{self, Previous};
use super::syntax::{Encoding, Lookahead};
use crate::support::Interner;

/// Counted repetitions are unrolled, so a short pattern can ask for any number of nodes.
const MAX_PATTERN_NODES: usize = 20 * MAX_PATTERN_STATES;

pub(super) enum Node {
    /// Reads a member of the set.
    Read {
        set: u32,
        next: u32,
    },
    /// The branches are in order of preference.
    Fork(Vec<u32>),
    /// Goes on if the text ahead leads from `context` to a `Match`, or if it does not. Nothing is
    /// read after it.
    Assert {
        context: u32,
        is_negated: bool,
        next: u32,
        rule: usize,
    },
    Match(usize),
}

/// Where a part of a pattern begins, for each kind of character before it. They differ only just
/// before an assertion such as `\b`, which so needs no look backwards when the scanner runs.
type Entry = [u32; Previous::ALL.len()];

fn whatever_came_before(node: u32) -> Entry {
    [node; Previous::ALL.len()]
}

fn is_uniform(entry: &Entry) -> bool {
    *entry == whatever_came_before(entry[0])
}

pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// Lists of `first, last, first, last, …`: ranges of characters, or of bytes.
    pub(super) sets: Interner,
    /// By node: its rule, if that is lazy.
    pub(super) lazy_rules: Vec<Option<usize>>,
    encoding: Encoding,
    node_limit: usize,
    /// The one being added.
    rule: usize,
}

impl Nfa {
    pub(super) fn new(encoding: Encoding) -> Self {
        Nfa { nodes: Vec::new(), sets: Interner::new(), lazy_rules: Vec::new(), encoding, node_limit: 0, rule: 0 }
    }

    /// The pattern's first node, unless it is too large.
    pub(super) fn add(&mut self, pattern: &Pattern, rule: usize) -> Option<u32> {
        let before = self.nodes.len();
        self.node_limit = if pattern.is_literal() { usize::MAX } else { before + MAX_PATTERN_NODES };
        self.rule = rule;
        let entry = self.compile_whole(&pattern.hir);
        if entry.is_none() {
            self.nodes.truncate(before);
        }
        self.lazy_rules.resize(self.nodes.len(), pattern.is_lazy.then_some(rule));
        Some(entry?[0])
    }

    fn node(&mut self, node: Node) -> Option<u32> {
        self.nodes.push(node);
        (self.nodes.len() <= self.node_limit).then(|| self.nodes.len() as u32 - 1)
    }

    fn read(&mut self, ranges: &[u32], next: u32) -> Option<u32> {
        let set = self.sets.intern(ranges);
        self.node(Node::Read { set, next })
    }

    /// Makes a node for each kind of previous character, or one for all if the parts are uniform.
    fn join(&mut self, parts: &[Entry], make: impl Fn(Vec<u32>) -> Node) -> Option<Entry> {
        let mut node_for = |previous: usize| self.node(make(parts.iter().map(|part| part[previous]).collect()));
        let mut entry = whatever_came_before(node_for(0)?);
        if !parts.iter().all(is_uniform) {
            for (previous, node) in entry.iter_mut().enumerate().skip(1) {
                *node = node_for(previous)?;
            }
        }
        Some(entry)
    }

    fn compile_whole(&mut self, hir: &Hir) -> Option<Entry> {
        let end = self.node(Node::Match(self.rule))?;
        self.compile(hir, whatever_came_before(end))
    }

    fn compile(&mut self, hir: &Hir, mut next: Entry) -> Option<Entry> {
        if let Some(Lookahead { body, is_negated }) = Lookahead::of(hir) {
            let (context, rule) = (self.compile_whole(body)?, self.rule);
            return self.join(&[context, next], |nodes| Node::Assert {
                context: nodes[0],
                is_negated,
                next: nodes[1],
                rule,
            });
        }
        match hir.kind() {
            HirKind::Literal(literal) => self.literal(&literal.0, next).map(whatever_came_before),
            HirKind::Class(class) if is_uniform(&next) => self.class(class, next[0]).map(whatever_came_before),
            HirKind::Class(class) => {
                let parts = Previous::ALL.iter().zip(next).map(|(kind, next)| self.class(&kind.part_of(class), next));
                let parts = parts.collect::<Option<_>>()?;
                self.node(Node::Fork(parts)).map(whatever_came_before)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Alternation(choices) => {
                let entries: Vec<_> = choices.iter().map(|choice| self.compile(choice, next)).collect::<Option<_>>()?;
                self.join(&entries, Node::Fork)
            }
            HirKind::Look(look) => self.look(*look, next),
            // Even an empty part takes a node, so that repeating it reaches the limit.
            HirKind::Empty => self.join(&[next], Node::Fork),
            sequence => {
                for part in sequence.subs().iter().rev() {
                    next = self.compile(part, next)?;
                }
                Some(next)
            }
        }
    }

    fn literal(&mut self, bytes: &[u8], next: Entry) -> Option<u32> {
        let text = String::from_utf8_lossy(bytes);
        let units: Vec<u32> = match self.encoding {
            Encoding::Text => text.chars().map(u32::from).collect(),
            Encoding::Bytes => bytes.iter().map(|&byte| byte.into()).collect(),
        };
        let mut next = if is_uniform(&next) { next[0] } else { next[Previous::last_of(&text) as usize] };
        for &unit in units.iter().rev() {
            next = self.read(&[unit, unit], next)?;
        }
        Some(next)
    }

    fn look(&mut self, look: Look, mut next: Entry) -> Option<Entry> {
        for (kind, next) in Previous::ALL.into_iter().zip(&mut next) {
            let (class, is_negated) = previous::as_lookahead(look, kind);
            let end = self.node(Node::Match(self.rule))?;
            let class = if self.encoding == Encoding::Text { previous::as_characters(class) } else { class };
            let context = self.class(&class, end)?;
            *next = self.node(Node::Assert { context, is_negated, next: *next, rule: self.rule })?;
        }
        Some(next)
    }

    fn repeat(&mut self, repetition: &Repetition, exit: Entry) -> Option<Entry> {
        let choices = |body: Entry| if repetition.greedy { [body, exit] } else { [exit, body] };
        let (mut next, mut required) = (exit, repetition.min);
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let body = self.compile(&repetition.sub, next)?;
                next = self.join(&choices(body), Node::Fork)?;
            }
        } else {
            let again = self.join(&[exit], Node::Fork)?;
            let body = self.compile(&repetition.sub, again)?;
            for (previous, &node) in again.iter().enumerate() {
                self.nodes[node as usize] = Node::Fork(choices(body).map(|choice| choice[previous]).into());
            }
            // `x*` is `(x+)?`, which gives the `regex` crate's preferences where `x` can be empty.
            next = if required == 0 { self.join(&choices(body), Node::Fork)? } else { body };
            required = required.saturating_sub(1);
        }
        for _ in 0..required {
            next = self.compile(&repetition.sub, next)?;
        }
        Some(next)
    }

    fn class(&mut self, class: &Class, next: u32) -> Option<u32> {
        let mut ranges: Vec<u32> = Vec::new();
        match class {
            Class::Unicode(class) if self.encoding == Encoding::Bytes => {
                let sequences: Vec<_> =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
                return self.utf8_trie(&sequences, 0, next, &mut (Interner::new(), Vec::new()));
            }
            Class::Unicode(class) => {
                class.iter().for_each(|range| ranges.extend([u32::from(range.start()), range.end().into()]))
            }
            Class::Bytes(class) => {
                class.iter().for_each(|range| ranges.extend([u32::from(range.start()), range.end().into()]))
            }
        }
        self.read(&ranges, next)
    }

    /// Sorted sequences that agree up to `depth`, with equal subtries `shared`.
    fn utf8_trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: u32,
        shared: &mut (Interner, Vec<u32>),
    ) -> Option<u32> {
        if sequences.first().is_some_and(|sequence| sequence.len() == depth) {
            return Some(next);
        }
        let mut branches = Vec::new();
        for group in sequences.chunk_by(|one, other| one.as_slice()[depth] == other.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            branches.extend([range.start.into(), range.end.into(), self.utf8_trie(group, depth + 1, next, shared)?]);
        }
        let id = shared.0.intern(&branches) as usize;
        if id == shared.1.len() {
            let reads = branches.as_chunks().0.iter().map(|&[first, last, next]| self.read(&[first, last], next));
            let reads = reads.collect::<Option<_>>()?;
            shared.1.push(self.node(Node::Fork(reads))?);
        }
        Some(shared.1[id])
    }
}
