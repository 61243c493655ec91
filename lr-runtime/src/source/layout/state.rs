//! The open blocks and brackets, and what taking a token does to them.

use super::columns::Columns;
use super::place::Place;
use super::rules::{LayoutRules, has};
use crate::linked::{Linked, Top};
use crate::source::lines::Width;
use crate::tables::Terminal;

/// What layout has to say before a token.
#[derive(Clone, Copy)]
pub(in crate::source) enum Event {
    Newline,
    /// A newline in the middle of a line, which is only there so that the block can end.
    LastNewline,
    Indent,
    Dedent,
    /// A gap word.
    Gap,
    Error(&'static str),
}

#[derive(Clone, Copy, Default)]
pub(in crate::source) struct Layout {
    pub(super) block: Block,
    /// Both are stacks in the `Nesting`.
    pub(super) outer: Top,
    pub(super) brackets: Top,
    pub(super) line: Line,
    /// Whether the latest token can open a block by column.
    pub(super) is_after_opener: bool,
    /// The latest terminal, if the grammar has gap words.
    previous: u32,
}

/// The enclosing blocks and the open brackets' starts, for a `Layout` and its copies.
#[derive(Default)]
pub(in crate::source) struct Nesting {
    pub(super) blocks: Linked<Block>,
    pub(super) brackets: Linked<usize>,
    pub(in crate::source) columns: Columns,
}

impl Nesting {
    /// Keeps the copies that there are now usable, until `release`.
    #[inline]
    pub(in crate::source) fn keep_all(&mut self) {
        self.blocks.keep_all();
        self.brackets.keep_all();
    }

    #[inline]
    pub(in crate::source) fn release(&mut self) {
        self.blocks.release();
        self.brackets.release();
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Line {
    /// The latest line, if any, has had its newline.
    #[default]
    Ended,
    Open,
    /// It cannot end with its latest token.
    Unfinished,
    /// A block inside it has just ended. The rules may want a newline after that, or not.
    Resumed,
    /// Its block must end before the next token.
    Last,
    /// A repair has put the next token on the present line, whatever lies between.
    Joined,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    pub(super) width: Width,
    pub(super) start: usize,
    /// The brackets that were open before it. Inside it, they do not count.
    pub(super) brackets: Top,
    /// A wrong indentation that has been reported, and passes for this block's until that returns.
    pub(super) tolerated: Option<Width>,
    /// Whether it lies inside a line: it was opened by column, or in brackets.
    pub(super) is_inner: bool,
    /// Whether it, or a block around it, was opened by column.
    pub(super) is_in_column: bool,
    /// Whether a repair opened it or kept it open. It is no deeper than the block around it, and
    /// so lasts for one line.
    pub(super) is_invented: bool,
    pub(super) has_line: bool,
}

impl Layout {
    /// Whether the two would make the same tokens, if their enclosing blocks are the same.
    #[inline]
    pub(in crate::source) fn is_like(&self, other: &Layout) -> bool {
        let facts = |layout: &Layout| {
            let Layout { block, line, is_after_opener, .. } = *layout;
            (block.width, block.tolerated, block.is_invented, layout.is_in_brackets(), line, is_after_opener)
        };
        facts(self) == facts(other)
    }

    #[inline(always)]
    pub(super) fn is_in_brackets(&self) -> bool {
        self.brackets != self.block.brackets
    }

    #[inline(always)]
    pub(in crate::source) fn previous(&self) -> Terminal {
        Terminal(self.previous as usize)
    }

    /// The parser has taken a terminal, whatever made it.
    #[inline(always)]
    pub(in crate::source) fn note_previous(&mut self, rules: &LayoutRules, terminal: Terminal) {
        if !rules.gaps.is_empty() {
            self.previous = terminal.0 as u32;
        }
    }

    /// The parser has taken a token of the input.
    #[inline(always)]
    pub(in crate::source) fn took(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        start: usize,
        place: Place,
    ) {
        self.note_previous(rules, terminal);
        if rules.blocks.is_some() && self.line != Line::Open {
            self.begin_line(rules, place);
        }
        self.line = if has(rules.continuers, terminal) { Line::Unfinished } else { Line::Open };
        if rules.is_newline_written && Some(terminal) == rules.newline {
            self.line = Line::Ended;
        }
        if rules.has_columns() {
            self.is_after_opener = has(rules.column_openers, terminal);
        }
        match rules.bracket(terminal) {
            1 => self.brackets = nesting.brackets.push(self.brackets, start),
            -1 if self.is_in_brackets() => self.brackets = nesting.brackets.pop(self.brackets).unwrap_or_default().1,
            _ => {}
        }
    }

    #[inline(always)]
    fn begin_line(&mut self, rules: &LayoutRules, place: Place) {
        if self.block.tolerated.is_some() && place == Place::NewLine(self.block.width) {
            self.block.tolerated = None;
        }
        let is_first_line = self.line == Line::Ended && self.outer.is_empty() && !self.block.has_line;
        if rules.deeper_lines_continue && is_first_line {
            self.block.width = place.width().unwrap_or(self.block.width);
        }
    }

    /// The parser has taken what `scan` gave, before the token at `start`. `piece` is the text at hand, and its offset.
    #[inline(always)]
    pub(in crate::source) fn took_event(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        event: Event,
        start: usize,
        piece: (&[u8], usize),
        place: Place,
    ) {
        match event {
            Event::Newline => self.end_line(Line::Ended),
            Event::LastNewline => self.end_line(Line::Last),
            Event::Indent if rules.has_columns() && self.is_after_opener => {
                let width = place.width().unwrap_or_else(|| nesting.columns.at(piece, start));
                let is_outside = place.width().is_some_and(|width| width.columns <= self.block.width.columns);
                self.open(nesting, Block { width, start, ..Block::default() });
                self.line = if is_outside || place == Place::End { Line::Last } else { Line::Ended };
            }
            Event::Indent => {
                self.open(nesting, Block { width: place.width().unwrap_or_default(), start, ..Block::default() });
            }
            Event::Dedent => self.close(nesting),
            Event::Gap | Event::Error(_) => {}
        }
    }

    #[inline(always)]
    pub(super) fn end_line(&mut self, line: Line) {
        self.line = line;
        self.is_after_opener = false;
        self.block.has_line = true;
    }

    pub(super) fn open(&mut self, nesting: &mut Nesting, block: Block) {
        let is_by_column = core::mem::take(&mut self.is_after_opener);
        let block = Block {
            brackets: self.brackets,
            is_inner: is_by_column || self.is_in_brackets(),
            is_in_column: is_by_column || self.block.is_in_column,
            ..block
        };
        self.outer = nesting.blocks.push(self.outer, core::mem::replace(&mut self.block, block));
    }

    #[inline(always)]
    pub(super) fn close(&mut self, nesting: &Nesting) {
        if self.block.is_inner {
            self.line = Line::Resumed;
        } else if self.line == Line::Last {
            self.line = Line::Ended;
        }
        if !self.outer.is_empty() {
            self.brackets = self.block.brackets;
        }
        (self.block, self.outer) = nesting.blocks.pop(self.outer).unwrap_or_default();
    }
}
