//! What trees and traces need to show the grammar as it is written. lr-codegen's `outline` makes it.

use alloc::vec::Vec;

use super::record::{Field, Label};
use crate::tables::{Production, Tables};

/// Little-endian numbers.
type Words<'a> = &'a [[u8; 4]];

#[inline(always)]
fn word(words: Words<'_>, index: usize) -> u32 {
    u32::from_le_bytes(words[index])
}

/// The names and structure that the tables leave out.
///
/// Labels number the terminals, then `rules`, and then the links.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    pub(crate) terminals: &'a [&'a str],
    /// By nonterminal, and then the rules that were inlined, and the rule of each named alternative.
    pub(crate) rules: &'a [&'a str],
    pub(super) skips: &'a [&'a str],
    /// From field 1 on.
    pub(crate) fields: &'a [&'a str],
    /// Three words for each [`Link`].
    links: Words<'a>,
    pub(crate) programs: Programs<'a>,
}

/// A rule's node whose only child shares its record.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) rule: Label,
    pub(super) child: Label,
    pub(super) field: Field,
}

/// Says what nodes each production makes.
#[derive(Clone, Copy)]
pub(crate) struct Programs<'a> {
    /// By entry point: the label of its rule, and its row of the wrappings.
    entries: Words<'a>,
    /// By production: where its program begins, and how many records that makes.
    productions: Words<'a>,
    /// A program is a label, then two words for each [`Part`] from right to left, and a zero.
    code: Words<'a>,
    /// Rows for [`Programs::wrapped`]. Each is a hash table with linear probing: a mask, and then a pair
    /// of labels for each slot. A label belongs at `label & mask`, and at least one slot is `NO_NODE`.
    wrappings: Words<'a>,
    /// By label, two words for [`Programs::collapse`]. It is empty if no rule is transparent.
    collapses: Words<'a>,
}

/// What becomes of a record whose innermost rule is transparent, if its one child is a rule.
pub(super) enum Collapse {
    /// The child takes its place.
    Vanishes,
    /// The rules that are linked above the innermost stay, with this label. The child gets this field.
    Shortens(Label, Field),
}

/// A place in the programs' code.
#[derive(Clone, Copy)]
pub(super) struct Cursor(u32);

/// What a node or a repetition holds next.
pub(super) enum Part {
    /// A symbol of the production, with the row of the wrappings that it may need.
    Symbol(Field, u32),
    /// A rule that was inlined, with its program.
    Inlined(Field, Cursor),
}

const SYMBOL: u32 = 1;
/// In place of a label: a repetition or a group, whose parts go to the node around it.
const NO_NODE: u32 = 0;
/// In place of a program: a production such as `Sum = Product`, which `wrapped` accounts for.
const IMPLIED: u32 = u32::MAX;
/// Among the collapses, in place of a label: a token, a rule that keeps its node, and one that loses it.
const TOKEN: u32 = u32::MAX;
const OPAQUE: u32 = u32::MAX - 1;
const VANISHES: u32 = u32::MAX - 2;

impl<'a> Outline<'a> {
    /// `arrays` are the links, and then the fields of [`Programs`].
    pub const fn new(names: [&'a [&'a str]; 4], arrays: [&'a [u8]; 6]) -> Self {
        let [terminals, rules, skips, fields] = names;
        let [links, entries, productions, code, wrappings, collapses] = arrays;
        let programs = Programs {
            entries: entries.as_chunks().0,
            productions: productions.as_chunks().0,
            code: code.as_chunks().0,
            wrappings: wrappings.as_chunks().0,
            collapses: collapses.as_chunks().0,
        };
        Outline { terminals, rules, skips, fields, links: links.as_chunks().0, programs }
    }

    /// For tables that come with nothing but names. Their programs are [`plain_programs`].
    pub(crate) const fn of_names(terminals: &'a [&'a str], rules: &'a [&'a str]) -> Self {
        Outline::new([terminals, rules, &[], &[]], [&[]; 6])
    }

    #[inline(always)]
    pub(super) fn is_token(&self, label: Label) -> bool {
        label.index() < self.terminals.len()
    }

    #[inline]
    pub(super) fn link(&self, label: Label) -> Option<Link> {
        let first = 3 * label.index().checked_sub(self.terminals.len() + self.rules.len())?;
        let [rule, child, field] = [0, 1, 2].map(|offset| word(self.links, first + offset));
        Some(Link { rule: Label(rule), child: Label(child), field: Field(field) })
    }

    /// The label of the token or rule itself, whatever it is linked to.
    #[inline]
    pub(super) fn kind(&self, label: Label) -> Label {
        self.link(label).map_or(label, |link| link.rule)
    }

    #[inline]
    pub(super) fn name(&self, label: Label) -> &'a str {
        let kind = self.kind(label).index();
        self.terminals.get(kind).unwrap_or_else(|| &self.rules[kind - self.terminals.len()])
    }
}

impl Programs<'_> {
    #[inline]
    pub(super) fn entry(&self, entry: usize) -> (Label, u32) {
        (Label(word(self.entries, 2 * entry)), word(self.entries, 2 * entry + 1))
    }

    #[inline(always)]
    pub(super) fn is_implied(&self, production: Production) -> bool {
        word(self.productions, 2 * production.0) == IMPLIED
    }

    /// The production must not be implied.
    #[inline(always)]
    pub(super) fn of(&self, production: u32) -> Cursor {
        Cursor(word(self.productions, 2 * production as usize))
    }

    #[inline(always)]
    pub(super) fn record_count(&self, production: u32) -> usize {
        word(self.productions, 2 * production as usize + 1) as usize
    }

    /// The label of a program's node, if it has one, and the place of its first part.
    #[inline(always)]
    pub(super) fn begin(&self, Cursor(start): Cursor) -> (Option<Label>, Cursor) {
        (Some(word(self.code, start as usize)).filter(|&label| label != NO_NODE).map(Label), Cursor(start + 1))
    }

    #[inline(always)]
    pub(super) fn is_at_end(&self, cursor: Cursor) -> bool {
        word(self.code, cursor.0 as usize) == 0
    }

    #[inline(always)]
    pub(super) fn next(&self, cursor: &mut Cursor) -> Option<Part> {
        let head = word(self.code, cursor.0 as usize);
        if head == 0 {
            return None;
        }
        let (field, operand) = (Field(head >> 2), word(self.code, cursor.0 as usize + 1));
        cursor.0 += 2;
        Some(if head & SYMBOL != 0 { Part::Symbol(field, operand) } else { Part::Inlined(field, Cursor(operand)) })
    }

    /// `None` if a record with this label stays as it is around its only child.
    #[inline(always)]
    pub(super) fn collapse(&self, label: Label, child: Label) -> Option<Collapse> {
        match u32::from_le_bytes(*self.collapses.get(2 * label.index())?) {
            OPAQUE => None,
            _ if self.is_token(child) => None,
            VANISHES => Some(Collapse::Vanishes),
            shorter => Some(Collapse::Shortens(Label(shorter), Field(word(self.collapses, 2 * label.index() + 1)))),
        }
    }

    #[inline(always)]
    pub(super) fn has_transparent_rules(&self) -> bool {
        !self.collapses.is_empty()
    }

    /// The grammar must have transparent rules.
    #[inline(always)]
    pub(super) fn is_token(&self, label: Label) -> bool {
        word(self.collapses, 2 * label.index()) == TOKEN
    }

    /// Where a production has a `Sum` and the log has a `Factor`, the rules between them are implied.
    /// This gives the label of `Sum`, linked to `Product`, linked to `Factor`. Row 0 is empty.
    #[inline(always)]
    pub(super) fn wrapped(&self, row: u32, label: Label) -> Label {
        if row == 0 {
            return label;
        }
        let (mask, mut slot) = (word(self.wrappings, row as usize), label.0);
        loop {
            let pair = (row + 1 + 2 * (slot & mask)) as usize;
            match word(self.wrappings, pair) {
                key if key == label.0 => return Label(word(self.wrappings, pair + 1)),
                NO_NODE => return label,
                _ => slot += 1,
            }
        }
    }
}

/// Calls `run` with programs that make one node for each production. They serve any entry point as number 0.
#[inline]
pub(crate) fn plain_programs<R>(tables: &Tables<'_>, run: impl FnOnce(Programs<'_>) -> R) -> R {
    let (mut productions, mut code) = (Vec::new(), Vec::new());
    for production in 0..tables.production_count() {
        let (length, rule) = tables.shape(Production(production));
        productions.extend([code.len() as u32, 1].map(u32::to_le_bytes));
        let parts = core::iter::repeat_n([SYMBOL, 0], length).flatten();
        code.extend([(tables.terminals + rule.0) as u32].into_iter().chain(parts).chain([0]).map(u32::to_le_bytes));
    }
    let entries = [tables.terminals as u32, 0].map(u32::to_le_bytes);
    run(Programs { entries: &entries, productions: &productions, code: &code, wrappings: &[], collapses: &[] })
}
