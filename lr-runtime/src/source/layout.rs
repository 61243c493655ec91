//! Makes newline, indent and dedent tokens from the text that was skipped, by Python's rules.
//!
//! It works as a hook does: `scan` only looks, and the state changes when the parser takes a token.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::lines::{Place, Width};
use crate::span::Span;
use crate::tables::Terminal;

/// A grammar's `layout`.
pub struct LayoutRules {
    /// Ends each line that has a token.
    pub newline: Terminal,
    /// The indent and the dedent.
    pub blocks: Option<(Terminal, Terminal)>,
    /// By terminal: 1 if it opens a bracket, -1 if it closes one.
    pub brackets: &'static [i8],
    /// What joins a line to the next when it ends it. Empty if nothing does.
    pub join: &'static [u8],
}

/// What layout has to say before a token.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Newline,
    Indent(Terminal),
    Dedent(Terminal),
    Error(&'static str),
}

#[derive(Clone, Default)]
pub(super) struct Layout {
    block: Block,
    outer: Vec<Block>,
    brackets: Brackets,
    line: Line,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Line {
    /// No token has been taken.
    #[default]
    First,
    /// The latest line has had its newline.
    Ended,
    Open,
    /// A repair has put the next token on the present line, whatever lies between.
    Joined,
}

#[derive(Clone, Copy, Default)]
struct Block {
    width: Width,
    start: usize,
    /// A wrong indentation that has been reported, and passes for this block's until that returns.
    tolerated: Option<Width>,
    /// Whether a repair opened it or kept it open. It is no deeper than the block around it, and
    /// so lasts for one line.
    is_invented: bool,
    has_line: bool,
}

/// The brackets that are open.
#[derive(Clone, Default)]
struct Brackets {
    depth: usize,
    /// Up to `depth`: where each starts.
    starts: Vec<usize>,
}

impl Brackets {
    /// Most tokens change nothing, but which do is too hard to predict to branch on.
    #[inline(always)]
    fn pass(&mut self, change: i8, start: usize) {
        match self.starts.get_mut(self.depth) {
            Some(slot) => *slot = start,
            None => self.starts.push(start),
        }
        self.depth = self.depth.saturating_add_signed(change.into());
    }
}

impl Layout {
    /// Whether no token has been taken.
    pub(super) fn is_at_start(&self) -> bool {
        self.line == Line::First
    }

    #[inline(always)]
    pub(super) fn scan(&self, rules: &LayoutRules, place: Place) -> Option<Event> {
        if place == Place::SameLine || self.brackets.depth > 0 || self.line == Line::Joined {
            return None;
        }
        if self.line == Line::Open {
            return Some(Event::Newline);
        }
        let (indent, dedent) = rules.blocks?;
        let Some(width) = place.width() else { return (!self.outer.is_empty()).then_some(Event::Dedent(dedent)) };
        let block = &self.block;
        if block.is_invented && block.has_line && width.columns <= block.width.columns {
            return Some(Event::Dedent(dedent));
        }
        if width == block.width || Some(width) == block.tolerated {
            return None;
        }
        let current = block.tolerated.unwrap_or(block.width);
        let leaves_block = |outer: &Block| width.columns <= outer.width.columns || Some(width) == outer.tolerated;
        Some(match (width.columns.cmp(&current.columns), width.blanks.cmp(&current.blanks)) {
            (Ordering::Greater, Ordering::Greater) => Event::Indent(indent),
            (Ordering::Less, _) if self.outer.last().is_some_and(leaves_block) => Event::Dedent(dedent),
            (Ordering::Less, _) => Event::Error("this line's indentation matches no enclosing block"),
            _ => Event::Error("this line's indentation mixes tabs and spaces, so its depth depends on a tab's width"),
        })
    }

    /// The parser has taken a token of the input.
    #[inline(always)]
    pub(super) fn took(&mut self, rules: &LayoutRules, terminal: Terminal, start: usize, place: Place) {
        if self.line != Line::Open {
            self.begin_line(place);
        }
        self.brackets.pass(rules.brackets[terminal.0], start);
    }

    #[inline(always)]
    fn begin_line(&mut self, place: Place) {
        if self.block.tolerated.is_some() && place == Place::NewLine(self.block.width) {
            self.block.tolerated = None;
        }
        self.line = Line::Open;
    }

    /// The parser has taken what `scan` gave, before the token at `start`.
    #[inline(always)]
    pub(super) fn took_event(&mut self, event: Event, start: usize, place: Place) {
        match event {
            Event::Newline => (self.line, self.block.has_line) = (Line::Ended, true),
            Event::Indent(_) => {
                self.open(Block { width: place.width().unwrap_or_default(), start, ..Block::default() })
            }
            Event::Dedent(_) => self.block = self.outer.pop().unwrap_or_default(),
            Event::Error(_) => {}
        }
    }

    fn open(&mut self, block: Block) {
        self.outer.push(core::mem::replace(&mut self.block, block));
    }

    /// Recovery has passed over a token of the input.
    pub(super) fn dropped(&mut self) {
        self.line = Line::Open;
    }

    /// Recovery has passed over what `scan` gave. Whatever that was, `scan` does not give it again.
    pub(super) fn dropped_event(&mut self, event: Event, place: Place) {
        match (event, place.width()) {
            (Event::Newline, _) => self.line = Line::Joined,
            (Event::Dedent(_), Some(width)) => {
                self.block = Block { width, is_invented: true, has_line: false, ..self.block }
            }
            (Event::Dedent(_), None) => self.block = self.outer.pop().unwrap_or_default(),
            (Event::Indent(_) | Event::Error(_), width) => self.block.tolerated = width,
        }
    }

    /// The parser has taken a token that is not in the input, before the one at `place`.
    pub(super) fn inserted(&mut self, rules: &LayoutRules, terminal: Terminal, span: Span, place: Place) {
        let (indent, dedent) = rules.blocks.unzip();
        if terminal == rules.newline {
            self.took_event(Event::Newline, span.start, place);
        } else if Some(terminal) == indent {
            let width = self.block.tolerated.unwrap_or(self.block.width);
            self.open(Block { width, start: span.start, is_invented: true, ..Block::default() });
        } else if Some(terminal) == dedent {
            self.abandon_block();
        } else if terminal == Terminal::ERROR {
            // The parser has forgotten what was opened inside the span.
            let open = &self.brackets.starts[..self.brackets.depth];
            self.brackets.depth = open.partition_point(|&start| span.is_empty() || start < span.start);
            while !span.is_empty() && self.block.start > span.start {
                self.abandon_block();
            }
        } else {
            // At the start of a line it belongs to that line, unless blocks end first.
            let begins_line = self.line != Line::Open && place != Place::End && self.scan(rules, place).is_none();
            self.took(rules, terminal, span.start, place);
            self.line = if begins_line { Line::Joined } else { Line::Open };
        }
    }

    /// Ends a block although its lines go on.
    fn abandon_block(&mut self) {
        let tolerated = Some(self.block.width);
        self.block = Block { tolerated, ..self.outer.pop().unwrap_or_default() };
    }
}
