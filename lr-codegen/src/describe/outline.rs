//! What trees and traces need to show the grammar as it is written. lr-runtime's `tree::outline`
//! describes the encoding.

use std::collections::HashMap;

use lr_core::{BitSet, Nonterminal, ProductionId, Symbol};

use super::rules::bytes;
use crate::lower::{Bnf, Field, Kinds, TreeMark};
use crate::pack::Packed;
use crate::resolve::Scope;
use crate::syntax::File;

const SYMBOL: u32 = 1;
const INLINED: u32 = 2;
const NO_NODE: u32 = 0;
const IMPLIED: u32 = u32::MAX;
const TOKEN: u32 = u32::MAX;
const OPAQUE: u32 = u32::MAX - 1;
const VANISHES: u32 = u32::MAX - 2;

/// The terminals' names are in the vocabulary.
pub struct Outline {
    pub rules: Vec<String>,
    pub skips: Vec<String>,
    pub fields: Vec<String>,
    pub arrays: [Vec<u8>; 6],
}

/// A node or a helper, with its parts.
struct Shape {
    label: Option<u32>,
    parts: Vec<(Field, Part)>,
}

enum Part {
    Symbol(Symbol),
    Inlined(Shape),
}

#[derive(Default)]
struct Encoder {
    first_link: u32,
    /// The labels of transparent rules.
    transparent: BitSet,
    links: Vec<u32>,
    link_labels: HashMap<[u32; 3], u32>,
    code: Vec<u32>,
    wrappings: Vec<u32>,
    /// By nonterminal: each label that its symbol can come with, and what that becomes.
    labels: Vec<Vec<(u32, u32)>>,
    /// By nonterminal, once those labels are complete: where its row of the wrappings begins.
    rows: Vec<Option<u32>>,
}

impl Outline {
    pub(crate) fn new(file: &File, scope: &Scope, bnf: &Bnf, packed: &Packed<'_>, kinds: &mut Kinds<'_>) -> Self {
        let (grammar, rules) = (&bnf.grammar, bnf.grammar.nonterminals().len());
        let ids = || grammar.productions().take(bnf.productions.len());
        let mut shapes: Vec<Shape> = ids().map(|id| shape(bnf, id, kinds)).collect();
        let is_transparent = |&kind: &usize| kinds.all[kind].rule.is_some_and(|rule| file.is_transparent(rule));
        let mut encoder = Encoder {
            transparent: (0..kinds.all.len()).filter(is_transparent).map(|kind| kinds.label(kind) as usize).collect(),
            first_link: kinds.label(kinds.all.len()),
            wrappings: vec![0],
            labels: vec![Vec::new(); rules],
            rows: vec![None; rules],
            ..Encoder::default()
        };
        let implied: BitSet = packed.implied.iter().flatten().map(|(id, _)| id.index()).collect();
        let entry_rules: BitSet = grammar.entries().iter().map(|rule| rule.index()).collect();
        for id in ids().filter(|id| !implied.contains(id.index())) {
            encoder.fold(&mut shapes[id.index()], entry_rules.contains(grammar.production(id).lhs().index()));
            let own = shapes[id.index()].label.map(|label| (label, label));
            encoder.labels[grammar.production(id).lhs().index()].extend(own);
        }
        grammar.nonterminals().for_each(|rule| encoder.add_row(rule, packed, &shapes));

        let mut productions = [IMPLIED, 0].repeat(grammar.productions().len());
        for id in ids().filter(|id| !implied.contains(id.index())) {
            productions[2 * packed.plain.code(id)..][..2].copy_from_slice(&encoder.program(&shapes[id.index()]));
        }
        let entries = grammar
            .entries()
            .iter()
            .flat_map(|&rule| [kinds.label(rule.index()), encoder.root_row(rule, packed, &shapes)]);
        let entries: Vec<u32> = entries.collect();
        let collapses = encoder.collapses(grammar.terminals().len());
        let arrays = [&encoder.links, &entries, &productions, &encoder.code, &encoder.wrappings, &collapses]
            .map(|words| bytes(words));
        Outline {
            rules: kinds.all.iter().map(|kind| kind.name.to_owned()).collect(),
            skips: scope.skip_names.iter().map(|name| name.text.clone()).collect(),
            fields: bnf.fields.iter().map(ToString::to_string).collect(),
            arrays,
        }
    }
}

/// A row of the wrappings. It is at most half full.
fn hash_table(pairs: &[(u32, u32)]) -> Vec<u32> {
    let mask = (2 * pairs.len()).next_power_of_two() - 1;
    let mut slots = vec![[NO_NODE; 2]; mask + 1];
    for &(label, wrapped) in pairs {
        let mut slot = label as usize;
        while slots[slot & mask][0] != NO_NODE {
            slot += 1;
        }
        slots[slot & mask] = [label, wrapped];
    }
    [&[mask as u32], slots.as_flattened()].concat()
}

fn shape(bnf: &Bnf, id: ProductionId, kinds: &mut Kinds<'_>) -> Shape {
    let (mut shape, mut outer) = (Shape { label: kinds.of_production(id), parts: Vec::new() }, Vec::new());
    let mut symbols = bnf.grammar.production(id).rhs().iter();
    for &mark in &bnf.productions[id.index()].tree_marks {
        match mark {
            TreeMark::Symbol(field) => shape.parts.extend(symbols.next().map(|&symbol| (field, Part::Symbol(symbol)))),
            TreeMark::Open(inlined, field) => {
                let inner = Shape { label: Some(kinds.of_inlined(inlined)), parts: Vec::new() };
                outer.push((field, std::mem::replace(&mut shape, inner)));
            }
            TreeMark::Close => {
                let (field, parent) = outer.pop().expect("each mark that closes has one that opens");
                let inner = std::mem::replace(&mut shape, parent);
                shape.parts.push((field, Part::Inlined(inner)));
            }
        }
    }
    shape
}

impl Encoder {
    /// The label of a rule around its only child, which is a rule too.
    fn link(&mut self, rule: u32, field: Field, child: u32) -> u32 {
        if self.is_transparent(rule) { child } else { self.intern([rule, child, field.number()]) }
    }

    fn is_transparent(&self, rule: u32) -> bool {
        self.transparent.contains(rule as usize)
    }

    fn intern(&mut self, link: [u32; 3]) -> u32 {
        *self.link_labels.entry(link).or_insert_with(|| {
            self.links.extend(link);
            self.first_link + self.links.len() as u32 / 3 - 1
        })
    }

    /// Lets each node whose only child is an inlined rule share that one's record. The root keeps
    /// its node even if it is transparent, and only the parser can tell which use of a rule that is.
    fn fold(&mut self, shape: &mut Shape, may_be_root: bool) {
        for (_, part) in &mut shape.parts {
            if let Part::Inlined(inner) = part {
                self.fold(inner, false);
            }
        }
        if let (Some(rule), [(field, Part::Inlined(inner))]) = (shape.label, &mut shape.parts[..])
            && !(may_be_root && self.is_transparent(rule))
        {
            let label = inner.label.map(|child| self.link(rule, *field, child));
            *shape = Shape { label, parts: std::mem::take(&mut inner.parts) };
        }
    }

    /// The label of an implied production's nodes, around its one symbol's.
    fn wrap(&mut self, shape: &Shape, symbol: u32) -> u32 {
        let (field, part) = &shape.parts[0];
        let child = if let Part::Inlined(inner) = part { self.wrap(inner, symbol) } else { symbol };
        shape.label.map_or(child, |rule| self.link(rule, *field, child))
    }

    /// The limit on links keeps this recursion shallow.
    fn add_row(&mut self, rule: Nonterminal, packed: &Packed<'_>, shapes: &[Shape]) {
        if self.rows[rule.index()].is_some() {
            return;
        }
        let mut labels = std::mem::take(&mut self.labels[rule.index()]);
        for &(id, part) in &packed.implied[rule.index()] {
            self.add_row(part, packed, shapes);
            for (label, inner) in self.labels[part.index()].clone() {
                labels.push((label, self.wrap(&shapes[id.index()], inner)));
            }
        }
        self.rows[rule.index()] = Some(self.write_row(&mut labels));
        self.labels[rule.index()] = labels;
    }

    /// Where the row begins.
    fn write_row(&mut self, labels: &mut Vec<(u32, u32)>) -> u32 {
        labels.sort_unstable();
        labels.dedup();
        if labels.iter().all(|pair| pair.0 == pair.1) {
            return 0;
        }
        let start = self.wrappings.len() as u32;
        self.wrappings.extend(hash_table(labels));
        start
    }

    /// The row of an entry point, whose own node stays even if its rule is transparent.
    fn root_row(&mut self, rule: Nonterminal, packed: &Packed<'_>, shapes: &[Shape]) -> u32 {
        let mut labels = Vec::new();
        for &(id, part) in &packed.implied[rule.index()] {
            let shape = &shapes[id.index()];
            let Some(own) = shape.label.filter(|&own| self.is_transparent(own)) else { return self.row(rule.into()) };
            for (label, inner) in self.labels[part.index()].clone() {
                let child = self.wrap(shape, inner);
                labels.push((label, self.intern([own, child, shape.parts[0].0.number()])));
            }
        }
        self.write_row(&mut labels)
    }

    /// By label: what it becomes without its innermost rule, and the field that this rule has there.
    fn collapses(&mut self, terminals: usize) -> Vec<u32> {
        if self.transparent.is_empty() {
            return Vec::new();
        }
        let mut collapses = vec![[TOKEN, 0]; terminals];
        let rules = terminals as u32..self.first_link;
        collapses.extend(rules.map(|rule| [if self.is_transparent(rule) { VANISHES } else { OPAQUE }, 0]));
        // A link comes after its child. The shorter ones that are made here are added at the end.
        while let Some(&[rule, child, field]) = self.links.as_chunks().0.get(collapses.len() - self.first_link as usize)
        {
            collapses.push(match collapses[child as usize] {
                [OPAQUE, _] => [OPAQUE, 0],
                [VANISHES, _] => [rule, field],
                [shorter, inner_field] => [self.intern([rule, shorter, field]), inner_field],
            });
        }
        collapses.into_flattened()
    }

    fn row(&self, symbol: Symbol) -> u32 {
        if let Symbol::Nonterminal(rule) = symbol { self.rows[rule.index()].unwrap_or(0) } else { 0 }
    }

    /// Where it begins, and how many records it makes.
    fn program(&mut self, shape: &Shape) -> [u32; 2] {
        let (mut program, mut records) = (vec![shape.label.unwrap_or(NO_NODE)], u32::from(shape.label.is_some()));
        for (field, part) in shape.parts.iter().rev() {
            let (tag, [operand, inner_records]) = match part {
                Part::Symbol(symbol) => (SYMBOL, [self.row(*symbol), 0]),
                Part::Inlined(inner) => (INLINED, self.program(inner)),
            };
            program.extend([field.number() << 2 | tag, operand]);
            records += inner_records;
        }
        let start = self.code.len() as u32;
        self.code.extend(program);
        self.code.push(0);
        [start, records]
    }
}
