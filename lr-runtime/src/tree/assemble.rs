//! Turns a log into records in preorder.
//!
//! Read backwards, an LR parse is a derivation from the top down, with the rightmost part first. So
//! each production is met before its parts, and can tell them their fields. The records are
//! written backwards too, into the tokens' own array: no token has to move towards the front.

use alloc::vec::Vec;

use super::log::{Log, PASSED_OVER};
use super::outline::{Collapse, Cursor, Part, Programs};
use super::record::{Field, Label, Record, index};
use crate::invariant::present;

/// The number of the entry point's node.
const ROOT: u32 = 0;

/// A node, repetition or group whose parts are being read.
#[derive(Clone, Copy)]
struct Frame {
    cursor: Cursor,
    /// For parts that inherit it.
    field: Field,
    /// The number of the node that the parts belong to. Nodes are numbered as they are met.
    owner: u32,
    /// A node's record, apart from its start.
    record: Option<Record>,
}

struct Assembler<'a> {
    programs: Programs<'a>,
    records: Vec<Record>,
    reductions: &'a [u32],
    /// The tokens not yet read are the records before `unread`, and the tree so far is those from `written`.
    unread: usize,
    written: usize,
    /// By number: each node's index.
    indices: Vec<u32>,
    /// Of the leftmost token so far that is part of the spans around it.
    next_start: u32,
    has_text: bool,
}

impl Log<'_> {
    /// If the parse did not come to the end, its symbols become the children of the entry point's node.
    #[inline]
    pub(super) fn assemble(&mut self, entry: usize, is_complete: bool) -> Vec<Record> {
        let programs = self.programs;
        // Only damaged tables accept a token.
        let is_complete =
            is_complete && self.tokens.last().map_or(0, |last| last.parent as usize) < self.reductions.len();
        self.merge_dropped();
        let rules = self.reductions.iter().map(|&production| programs.record_count(production)).sum::<usize>();
        let (mut records, rules) = (core::mem::take(&mut self.tokens), rules + usize::from(!is_complete));
        let (unread, written) = (records.len(), records.len() + rules);
        index(written.max(self.reductions.len() + 1));
        records.reserve_exact(rules);
        records.resize(written, Record::default());
        records.shrink_to_fit();
        let mut assembler = Assembler {
            programs,
            next_start: records[..unread].last().map_or(0, |last| last.end),
            records,
            reductions: &self.reductions,
            unread,
            written,
            indices: Vec::with_capacity(rules),
            has_text: self.has_text,
        };
        assembler.root(programs.entry(entry), is_complete);
        assembler.finish()
    }
}

impl Assembler<'_> {
    /// The records, with indices for their parents. Nodes that have vanished leave room at the front.
    #[inline]
    fn finish(self) -> Vec<Record> {
        let Assembler { mut records, indices, programs, written: unused, .. } = self;
        if unused > 0 && programs.has_transparent_rules() {
            records.drain(..unused);
            records.shrink_to_fit();
            for record in &mut records {
                record.parent = indices[record.parent as usize] - unused as u32;
                record.end -= if programs.is_token(record.label()) { 0 } else { unused as u32 };
            }
        } else {
            records.iter_mut().for_each(|record| record.parent = indices[record.parent as usize]);
        }
        records
    }

    /// What was passed over before the first token or after the last one is part of the root.
    #[inline]
    fn root(&mut self, (mut label, row): (Label, u32), is_complete: bool) {
        let (mut outer, end) = (Vec::new(), self.written as u32);
        self.indices.push(0);
        self.passed_over(0);
        if is_complete {
            let (own, cursor) = self.production(row);
            label = present(own);
            self.parts(Frame { cursor, field: Field::NONE, owner: 0, record: None }, &mut outer);
            self.passed_over(0);
        }
        while self.unread + self.reductions.len() > 0 {
            if let Some(frame) = self.symbol(0, Field::NONE, 0) {
                self.parts(frame, &mut outer);
            }
            self.passed_over(0);
        }
        self.close(Record::new(label, false, 0, end), ROOT);
    }

    /// Reads all that is in a frame. Inlined, it keeps that in registers.
    #[inline(always)]
    fn parts(&mut self, mut frame: Frame, outer: &mut Vec<Frame>) {
        loop {
            let inherited = |field| if field == Field::INHERITED { frame.field } else { field };
            let inner = match self.programs.next(&mut frame.cursor) {
                Some(Part::Symbol(field, row)) => {
                    self.passed_over(frame.owner);
                    let Some(inner) = self.symbol(frame.owner, inherited(field), row) else { continue };
                    inner
                }
                Some(Part::Inlined(field, program)) => {
                    self.passed_over(frame.owner);
                    self.open(self.programs.begin(program), frame.owner, inherited(field))
                }
                None => {
                    if let Some(record) = frame.record {
                        self.close(record, frame.owner);
                    }
                    let Some(next) = outer.pop() else { return };
                    frame = next;
                    continue;
                }
            };
            // So a list takes one frame, however long it is.
            if frame.record.is_some() || !self.programs.is_at_end(frame.cursor) {
                outer.push(frame);
            }
            frame = inner;
        }
    }

    /// Reads a token, or begins a production.
    #[inline(always)]
    fn symbol(&mut self, owner: u32, field: Field, row: u32) -> Option<Frame> {
        let Some(mut token) = self.last_unread().filter(|token| token.parent as usize == self.reductions.len()) else {
            let production = self.production(row);
            return Some(self.open(production, owner, field));
        };
        if self.has_text && token.start > token.end {
            token.start = token.end;
        } else {
            self.next_start = token.start;
        }
        self.unread -= 1;
        self.write(token.placed(owner, field));
        None
    }

    #[inline(always)]
    fn production(&mut self, row: u32) -> (Option<Label>, Cursor) {
        let (&production, earlier) = present(self.reductions.split_last());
        self.reductions = earlier;
        let (label, cursor) = self.programs.begin(self.programs.of(production));
        (label.map(|label| self.programs.wrapped(row, label)), cursor)
    }

    #[inline(always)]
    fn open(&mut self, (label, cursor): (Option<Label>, Cursor), owner: u32, field: Field) -> Frame {
        let Some(label) = label else { return Frame { cursor, field, owner, record: None } };
        let record = Record::new(label, false, 0, self.written as u32).placed(owner, field);
        self.indices.push(0);
        Frame { cursor, field: Field::NONE, owner: self.indices.len() as u32 - 1, record: Some(record) }
    }

    #[inline(always)]
    fn close(&mut self, mut record: Record, number: u32) {
        let is_empty = record.end as usize == self.written;
        if self.programs.has_transparent_rules() && !is_empty {
            let child = self.records[self.written];
            // A token's `end` is a position, but tokens are no reason to collapse.
            match self.programs.collapse(record.label(), child.label()).filter(|_| child.end == record.end) {
                Some(Collapse::Vanishes) if number != ROOT => {
                    self.records[self.written] = child.placed(record.parent, record.field());
                    return;
                }
                Some(Collapse::Shortens(label, field)) => {
                    self.records[self.written] = child.placed(number, field);
                    record = record.labelled(label);
                }
                Some(Collapse::Vanishes) | None => {}
            }
        }
        record.start = if is_empty { self.last_unread().map_or(0, |token| token.end) } else { self.next_start };
        self.write(record);
        self.indices[number as usize] = self.written as u32;
    }

    #[inline(always)]
    fn passed_over(&mut self, owner: u32) {
        while let Some(record) = self.last_unread().filter(|record| record.parent == PASSED_OVER) {
            (self.unread, self.next_start) = (self.unread - 1, record.start);
            self.write(record.placed(owner, Field::NONE));
        }
    }

    #[inline(always)]
    fn last_unread(&self) -> Option<Record> {
        self.records.get(self.unread.wrapping_sub(1)).copied()
    }

    #[inline(always)]
    fn write(&mut self, record: Record) {
        self.written -= 1;
        self.records[self.written] = record;
    }
}
