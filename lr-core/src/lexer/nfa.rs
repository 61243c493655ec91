//! Thompson's construction, built from the end of each pattern backwards.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::{Encoding, Pattern};
use crate::support::Interner;

/// Counted repetitions are unrolled, so a short pattern can ask for any number of nodes.
const MAX_PATTERN_NODES: usize = 20 * super::MAX_PATTERN_STATES;

pub(super) enum Node {
    /// Reads a member of the set.
    Read {
        set: u32,
        next: u32,
    },
    Fork(Vec<u32>),
    Match(usize),
}

pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// Lists of `first, last, first, last, …`: ranges of characters, or of bytes.
    pub(super) sets: Interner,
    encoding: Encoding,
    node_limit: usize,
}

impl Nfa {
    pub(super) fn new(encoding: Encoding) -> Self {
        Nfa { nodes: Vec::new(), sets: Interner::new(), encoding, node_limit: 0 }
    }

    /// The pattern's first node, unless it is too large.
    pub(super) fn add(&mut self, pattern: &Pattern, rule: usize) -> Option<u32> {
        let before = self.nodes.len();
        self.node_limit = if pattern.is_literal() { usize::MAX } else { before + MAX_PATTERN_NODES };
        let end = self.node(Node::Match(rule))?;
        let entry = self.compile(&pattern.hir, end);
        if entry.is_none() {
            self.nodes.truncate(before);
        }
        entry
    }

    fn node(&mut self, node: Node) -> Option<u32> {
        self.nodes.push(node);
        (self.nodes.len() <= self.node_limit).then(|| self.nodes.len() as u32 - 1)
    }

    fn read(&mut self, ranges: &[u32], next: u32) -> Option<u32> {
        let set = self.sets.intern(ranges);
        self.node(Node::Read { set, next })
    }

    fn compile(&mut self, hir: &Hir, mut next: u32) -> Option<u32> {
        match hir.kind() {
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match self.encoding {
                    Encoding::Text => String::from_utf8_lossy(&literal.0).chars().map(u32::from).collect(),
                    Encoding::Bytes => literal.0.iter().map(|&byte| byte.into()).collect(),
                };
                for &unit in units.iter().rev() {
                    next = self.read(&[unit, unit], next)?;
                }
                Some(next)
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Alternation(choices) => {
                let entries = choices.iter().map(|choice| self.compile(choice, next)).collect::<Option<_>>()?;
                self.node(Node::Fork(entries))
            }
            // Even an empty part takes a node, so that repeating it reaches the limit.
            HirKind::Empty | HirKind::Look(_) => self.node(Node::Fork(vec![next])),
            sequence => {
                for part in sequence.subs().iter().rev() {
                    next = self.compile(part, next)?;
                }
                Some(next)
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, exit: u32) -> Option<u32> {
        let (mut next, mut required) = (exit, repetition.min);
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let body = self.compile(&repetition.sub, next)?;
                next = self.node(Node::Fork(vec![body, exit]))?;
            }
        } else {
            let again = self.node(Node::Fork(Vec::new()))?;
            let body = self.compile(&repetition.sub, again)?;
            self.nodes[again as usize] = Node::Fork(vec![body, exit]);
            next = if required == 0 { again } else { body };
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
