//! What trees and traces need to show the grammar as it is written. lr-runtime's `tree::outline`
//! describes the encoding.

use std::collections::HashMap;

use lr_core::{Nonterminal, ProductionId, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::lower::{Bnf, Field, Kinds, TreeMark};
use crate::pack::Packed;
use crate::resolve::Scope;

const SYMBOL: u32 = 1;
const INLINED: u32 = 2;
const NO_NODE: u32 = 0;
const IMPLIED: u32 = u32::MAX;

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
    links: Vec<u32>,
    link_labels: HashMap<[u32; 3], u32>,
    code: Vec<u32>,
    wrappings: Vec<u32>,
    /// By nonterminal: each label that its symbol can come with, and what that becomes.
    labels: Vec<Vec<(u32, u32)>>,
    /// By nonterminal, once those labels are complete: where its row of the wrappings begins.
    rows: Vec<Option<u32>>,
}

/// The constant `OUTLINE`.
pub(super) fn outline(scope: &Scope, bnf: &Bnf, packed: &Packed<'_>, kinds: &mut Kinds<'_>) -> TokenStream {
    let (grammar, rules) = (&bnf.grammar, bnf.grammar.nonterminals().len());
    let ids = || grammar.productions().take(bnf.productions.len());
    let mut shapes: Vec<Shape> = ids().map(|id| shape(bnf, id, kinds)).collect();
    let mut encoder = Encoder {
        first_link: kinds.label(kinds.all.len()),
        wrappings: vec![0],
        labels: vec![Vec::new(); rules],
        rows: vec![None; rules],
        ..Encoder::default()
    };
    let mut is_implied = vec![false; shapes.len()];
    packed.implied.iter().flatten().for_each(|(id, _)| is_implied[id.index()] = true);
    for id in ids().filter(|id| !is_implied[id.index()]) {
        encoder.fold(&mut shapes[id.index()]);
        let own = shapes[id.index()].label.map(|label| (label, label));
        encoder.labels[grammar.production(id).lhs().index()].extend(own);
    }
    grammar.nonterminals().for_each(|rule| encoder.add_row(rule, packed, &shapes));

    let mut productions = [IMPLIED, 0].repeat(grammar.productions().len());
    for id in ids().filter(|id| !is_implied[id.index()]) {
        productions[2 * packed.plain.code(id)..][..2].copy_from_slice(&encoder.program(&shapes[id.index()]));
    }
    let entries = grammar.entries().iter().flat_map(|&rule| [kinds.label(rule.index()), encoder.row(rule.into())]);
    let entries: Vec<u32> = entries.collect();
    let arrays = [&encoder.links, &entries, &productions, &encoder.code, &encoder.wrappings].map(|words| bytes(words));
    let (rules, skips) = (kinds.all.iter().map(|kind| kind.name), scope.skip_names.iter().map(|name| &name.text));
    let fields = &bnf.fields;
    quote! {
        &__lr::Outline::new([Self::VOCABULARY.terminals, &[#(#rules),*], &[#(#skips),*], &[#(#fields),*]], [#(#arrays),*])
    }
}

fn bytes(words: &[u32]) -> Literal {
    let mut bytes = Vec::with_capacity(4 * words.len());
    words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    Literal::byte_string(&bytes)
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
    fn link(&mut self, rule: u32, field: Field, child: u32) -> u32 {
        let link = [rule, child, field.number()];
        *self.link_labels.entry(link).or_insert_with(|| {
            self.links.extend(link);
            self.first_link + self.links.len() as u32 / 3 - 1
        })
    }

    /// Lets each node whose only child is an inlined rule share that one's record.
    fn fold(&mut self, shape: &mut Shape) {
        for (_, part) in &mut shape.parts {
            if let Part::Inlined(inner) = part {
                self.fold(inner);
            }
        }
        if let (Some(rule), [(field, Part::Inlined(inner))]) = (shape.label, &mut shape.parts[..]) {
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
        labels.sort_unstable();
        labels.dedup();
        let changes_any = labels.iter().any(|pair| pair.0 != pair.1);
        self.rows[rule.index()] = Some(if changes_any { self.wrappings.len() as u32 } else { 0 });
        if changes_any {
            self.wrappings.extend(hash_table(&labels));
        }
        self.labels[rule.index()] = labels;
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
