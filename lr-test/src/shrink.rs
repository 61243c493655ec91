//! Makes a derivation smaller, in ways that keep it one.
//!
//! It visits the nodes from the root on, and goes round again until no change is kept. At each it tries the
//! smallest replacement first: the rule's shortest derivation, another production over some of the same children,
//! or a descendant with the fewest tokens around it. That is the search of Sun et al., "Perses: syntax-guided
//! program reduction" (2018).

use std::collections::HashSet;
use std::ops::Range;

use crate::derivation::{Derivation, Node, extents, size};
use crate::deriver::Language;
use crate::grammar::{Routes, Size, Symbol};
use crate::text::Habits;

pub(crate) struct Shrinker {
    /// The smallest derivation that has been kept.
    best: Derivation,
    /// The node whose `replacements` are being tried, the next last.
    node: usize,
    replacements: Option<Vec<Replacement>>,
    has_changed: bool,
    /// The tokens of each derivation that has been tried.
    tried: HashSet<Vec<Node>>,
    habits: Habits,
}

/// A part of a derivation, as pieces to be put end to end.
type Replacement = Vec<Piece>;

#[derive(Clone)]
enum Piece {
    Node(Node),
    Kept(Range<usize>),
    Shortest(Symbol),
}

impl Shrinker {
    pub(crate) fn new(best: Derivation) -> Self {
        let tried = HashSet::from([tokens(&best)]);
        Shrinker { best, node: 0, replacements: None, has_changed: false, tried, habits: Habits::default() }
    }

    /// Goes on from a derivation that `next` has given.
    pub(crate) fn keep(&mut self, smaller: Derivation) {
        self.best = smaller;
        self.replacements = None;
        self.has_changed = true;
    }

    /// A smaller derivation that has not been tried, with its text.
    pub(crate) fn next(&mut self, language: &Language<'_>) -> Option<(Derivation, String)> {
        let extents = extents(&language.grammar, &self.best);
        loop {
            if self.node >= self.best.len() {
                std::mem::take(&mut self.has_changed).then_some(())?;
                self.node = 0;
            }
            let replacements =
                self.replacements.get_or_insert_with(|| replacements(language, &self.best, &extents, self.node));
            let Some(replacement) = replacements.pop() else {
                self.replacements = None;
                self.node += 1;
                continue;
            };
            let [before, after] = [0..self.node, extents[self.node].end..self.best.len()].map(Piece::Kept);
            let mut nodes = assemble(language, &self.best, [vec![before], replacement, vec![after]].concat());
            // Writing may change the texts of tokens.
            if rank(&nodes) < rank(&self.best)
                && self.tried.insert(tokens(&nodes))
                && let Ok(written) = language.writer().write(&mut nodes, &mut self.habits)
                && rank(&nodes) < rank(&self.best)
            {
                return Some((nodes, written.text));
            }
        }
    }
}

fn tokens(nodes: &[Node]) -> Vec<Node> {
    nodes.iter().filter(|node| matches!(node, Node::Token(..))).cloned().collect()
}

/// Each change lowers it, so shrinking ends. Among texts of one length, `a` comes before `q`.
fn rank(nodes: &[Node]) -> (usize, usize, Vec<u8>) {
    let texts = nodes.iter().filter_map(|node| if let Node::Token(_, text) = node { Some(text) } else { None });
    let Size { tokens, bytes, .. } = size(nodes);
    (tokens, bytes, texts.flat_map(|text| text.bytes()).map(|byte| byte.wrapping_sub(b'a')).collect())
}

/// What could stand in place of a node, the smallest last.
fn replacements(language: &Language<'_>, nodes: &[Node], extents: &[Range<usize>], node: usize) -> Vec<Replacement> {
    let Language { grammar, shortest, samples, .. } = language;
    let symbol_of = |node: &Node| match *node {
        Node::Production(production) => Symbol::Rule(grammar.productions[production].rule),
        Node::Token(terminal, _) => Symbol::Terminal(terminal),
    };
    let rule = match symbol_of(&nodes[node]) {
        Symbol::Rule(rule) => rule,
        Symbol::Terminal(terminal) => {
            let texts: Vec<_> = samples.distinct(terminal).take(2).collect();
            return texts
                .into_iter()
                .rev()
                .map(|text| vec![Piece::Node(Node::Token(terminal, text.clone()))])
                .collect();
        }
    };
    let mut found = vec![vec![Piece::Shortest(Symbol::Rule(rule))]];

    let children = std::iter::successors(Some(node + 1), |&child| Some(extents.get(child)?.end));
    let children: Vec<usize> = children.take_while(|&child| child < extents[node].end).collect();
    for &production in grammar.rules[rule].productions.iter().filter(|&&own| shortest.of_production(own).is_some()) {
        let mut rest = &children[..];
        let parts = grammar.productions[production].symbols.iter().map(|&symbol| {
            let Some(index) = rest.iter().position(|&child| symbol_of(&nodes[child]) == symbol) else {
                return Piece::Shortest(symbol);
            };
            let kept = extents[rest[index]].clone();
            rest = &rest[index + 1..];
            Piece::Kept(kept)
        });
        found.push([Piece::Node(Node::Production(production))].into_iter().chain(parts).collect());
    }

    let routes = Routes::new(grammar, shortest, rule);
    for descendant in node + 1..extents[node].end {
        let Symbol::Rule(inner) = symbol_of(&nodes[descendant]) else { continue };
        let mut pieces = vec![Piece::Kept(extents[descendant].clone())];
        for step in routes.shortest(grammar, inner) {
            let symbols = grammar.productions[step.production].symbols.iter().map(|&symbol| Piece::Shortest(symbol));
            let mut outer: Replacement =
                [Piece::Node(Node::Production(step.production))].into_iter().chain(symbols).collect();
            outer.splice(step.position + 1..step.position + 2, pieces);
            pieces = outer;
        }
        found.push(pieces);
    }

    let size_of = |pieces: &Replacement| -> Size {
        let sizes = pieces.iter().map(|piece| match piece {
            Piece::Node(_) => Size::NODE,
            Piece::Kept(range) => size(&nodes[range.clone()]),
            Piece::Shortest(symbol) => shortest.of(*symbol).unwrap_or_default(),
        });
        sizes.sum()
    };
    let own = size(&nodes[extents[node].clone()]);
    let mut sized: Vec<(Size, Replacement)> = found.into_iter().map(|pieces| (size_of(&pieces), pieces)).collect();
    sized.retain(|(size, _)| (size.tokens, size.bytes) <= (own.tokens, own.bytes));
    sized.sort_by_key(|pair| std::cmp::Reverse(pair.0));
    sized.into_iter().map(|pair| pair.1).collect()
}

fn assemble(language: &Language<'_>, old: &[Node], mut pieces: Vec<Piece>) -> Derivation {
    let mut nodes = Vec::new();
    pieces.reverse();
    while let Some(piece) = pieces.pop() {
        match piece {
            Piece::Node(node) => nodes.push(node),
            Piece::Kept(range) => nodes.extend_from_slice(&old[range]),
            Piece::Shortest(Symbol::Terminal(own)) => nodes.push(Node::Token(own, language.samples.plainest(own))),
            Piece::Shortest(Symbol::Rule(rule)) => {
                let production = language.shortest.production(rule);
                nodes.push(Node::Production(production));
                pieces.extend(
                    language.grammar.productions[production].symbols.iter().rev().map(|&own| Piece::Shortest(own)),
                );
            }
        }
    }
    nodes
}
