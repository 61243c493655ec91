//! Makes newline, indent and dedent tokens from the text that was skipped, by Python's rules.
//!
//! It works as a hook does: `scan` only looks, and the state changes when the parser takes a token.

use core::cmp::Ordering;

use super::lines::{Place, Width};
use crate::linked::{Linked, Top};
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

#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    block: Block,
    /// Both are stacks in the `Nesting`.
    outer: Top,
    brackets: Top,
    line: Line,
}

/// The enclosing blocks and the open brackets' starts, for a `Layout` and its copies.
#[derive(Default)]
pub(super) struct Nesting {
    blocks: Linked<Block>,
    brackets: Linked<usize>,
}

impl Nesting {
    /// Keeps the copies that there are now usable, until `release`.
    #[inline]
    pub(super) fn keep_all(&mut self) {
        self.blocks.keep_all();
        self.brackets.keep_all();
    }

    #[inline]
    pub(super) fn release(&mut self) {
        self.blocks.release();
        self.brackets.release();
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Line {
    /// The latest line, if any, has had its newline.
    #[default]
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

impl Layout {
    /// Whether the two would make the same tokens, if their enclosing blocks are the same.
    #[inline]
    pub(super) fn is_like(&self, other: &Layout) -> bool {
        let facts = |Layout { block, brackets, line, .. }: &Layout| {
            (block.width, block.tolerated, block.is_invented, brackets.is_empty(), *line)
        };
        facts(self) == facts(other)
    }

    #[inline(always)]
    pub(super) fn scan(&self, rules: &LayoutRules, nesting: &Nesting, place: Place) -> Option<Event> {
        if place == Place::SameLine || !self.brackets.is_empty() || self.line == Line::Joined {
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
        let leaves_block =
            |(outer, _): (Block, Top)| width.columns <= outer.width.columns || Some(width) == outer.tolerated;
        Some(match (width.columns.cmp(&current.columns), width.blanks.cmp(&current.blanks)) {
            (Ordering::Greater, Ordering::Greater) => Event::Indent(indent),
            (Ordering::Less, _) if nesting.blocks.pop(self.outer).is_some_and(leaves_block) => Event::Dedent(dedent),
            (Ordering::Less, _) => Event::Error("this line's indentation matches no enclosing block"),
            _ => Event::Error("this line's indentation mixes tabs and spaces, so its depth depends on a tab's width"),
        })
    }

    /// The parser has taken a token of the input.
    #[inline(always)]
    pub(super) fn took(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        start: usize,
        place: Place,
    ) {
        if self.line != Line::Open {
            self.begin_line(place);
        }
        match rules.brackets[terminal.0] {
            0 => {}
            1 => self.brackets = nesting.brackets.push(self.brackets, start),
            _ => self.brackets = nesting.brackets.pop(self.brackets).unwrap_or_default().1,
        }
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
    pub(super) fn took_event(&mut self, nesting: &mut Nesting, event: Event, start: usize, place: Place) {
        match event {
            Event::Newline => {
                self.line = Line::Ended;
                self.block.has_line = true;
            }
            Event::Indent(_) => {
                self.open(nesting, Block { width: place.width().unwrap_or_default(), start, ..Block::default() });
            }
            Event::Dedent(_) => self.close(nesting),
            Event::Error(_) => {}
        }
    }

    fn open(&mut self, nesting: &mut Nesting, block: Block) {
        self.outer = nesting.blocks.push(self.outer, core::mem::replace(&mut self.block, block));
    }

    #[inline(always)]
    fn close(&mut self, nesting: &Nesting) {
        (self.block, self.outer) = nesting.blocks.pop(self.outer).unwrap_or_default();
    }

    /// Recovery has passed over some text, which then counts as blanks within a line.
    pub(super) fn passed_over(&mut self) {
        self.line = match self.line {
            Line::Ended => Line::Ended,
            Line::Open | Line::Joined => Line::Open,
        };
    }

    /// Recovery has passed over what `scan` gave. Whatever that was, `scan` does not give it again.
    pub(super) fn dropped_event(&mut self, nesting: &Nesting, event: Event, place: Place) {
        match (event, place.width()) {
            (Event::Newline, _) => self.line = Line::Joined,
            (Event::Dedent(_), Some(width)) => {
                self.block = Block { width, is_invented: true, has_line: false, ..self.block }
            }
            (Event::Dedent(_), None) => self.close(nesting),
            (Event::Indent(_) | Event::Error(_), width) => self.block.tolerated = width,
        }
    }

    /// The parser has taken a terminal in place of the token at `start`.
    pub(super) fn replaced(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        start: usize,
        place: Place,
    ) {
        self.inserted(rules, nesting, terminal, Span::new(start, start), place);
        self.passed_over();
    }

    /// The parser has taken a token that is not in the input, before the one at `place`.
    pub(super) fn inserted(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        span: Span,
        place: Place,
    ) {
        let (indent, dedent) = rules.blocks.unzip();
        if terminal == rules.newline {
            self.took_event(nesting, Event::Newline, span.start, place);
        } else if Some(terminal) == indent {
            let width = self.block.tolerated.unwrap_or(self.block.width);
            self.open(nesting, Block { width, start: span.start, is_invented: true, ..Block::default() });
        } else if Some(terminal) == dedent {
            self.abandon_block(nesting);
        } else if terminal == Terminal::ERROR {
            self.forget_inside(nesting, span);
        } else {
            // At the start of a line it belongs to that line, unless blocks end first.
            let begins_line =
                self.line != Line::Open && place != Place::End && self.scan(rules, nesting, place).is_none();
            self.took(rules, nesting, terminal, span.start, place);
            self.line = if begins_line { Line::Joined } else { Line::Open };
        }
    }

    /// The parser has forgotten what was opened inside a span.
    fn forget_inside(&mut self, nesting: &Nesting, span: Span) {
        if span.is_empty() {
            return;
        }
        while let Some((_, outer)) = nesting.brackets.pop(self.brackets).filter(|bracket| bracket.0 >= span.start) {
            self.brackets = outer;
        }
        while self.block.start > span.start {
            self.abandon_block(nesting);
        }
    }

    /// Ends a block although its lines go on.
    fn abandon_block(&mut self, nesting: &Nesting) {
        let width = self.block.width;
        self.close(nesting);
        self.block.tolerated = Some(width);
    }
}
