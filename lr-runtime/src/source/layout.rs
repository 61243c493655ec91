//! Makes newline, indent and dedent tokens from the text that was skipped, by Python's rules.
//!
//! It works as a hook does: `scan` only looks, and the state changes when the parser takes a token.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::span::Span;
use crate::tables::Terminal;

const TAB_STOP: usize = 8;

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

/// The text before a token.
#[derive(Clone, Copy)]
pub(super) struct Gap<'a> {
    pub(super) text: &'a [u8],
    pub(super) is_at_end: bool,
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
    /// Where each open bracket starts.
    brackets: Vec<usize>,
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

/// An indentation, measured with tabs of eight columns and of one. The two must compare alike.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Width {
    columns: usize,
    blanks: usize,
}

impl Width {
    fn of(line: &[u8]) -> Width {
        let mut width = Width::default();
        for byte in line {
            width = match byte {
                b' ' => Width { columns: width.columns + 1, blanks: width.blanks + 1 },
                b'\t' => Width { columns: (width.columns + 1).next_multiple_of(TAB_STOP), blanks: width.blanks + 1 },
                b'\x0C' => Width::default(),
                _ => break,
            };
        }
        width
    }
}

impl Layout {
    /// A quick test that is false before most tokens.
    #[inline(always)]
    pub(super) fn may_act(&self, gap: Gap<'_>) -> bool {
        self.brackets.is_empty() && (!matches!(gap.text, [] | [b' ']) || gap.is_at_end || self.line == Line::First)
    }

    #[inline]
    pub(super) fn scan(&self, rules: &LayoutRules, gap: Gap<'_>) -> Option<Event> {
        if !self.brackets.is_empty() || self.line == Line::Joined {
            return None;
        }
        let line = if gap.is_at_end { None } else { Some(self.new_line(rules, gap)?) };
        if self.line == Line::Open {
            return Some(Event::Newline);
        }
        let (indent, dedent) = rules.blocks?;
        let Some(width) = line.map(Width::of) else { return (!self.outer.is_empty()).then_some(Event::Dedent(dedent)) };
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

    /// The gap from the start of the next token's line, if that token is the line's first.
    #[inline]
    fn new_line<'a>(&self, rules: &LayoutRules, gap: Gap<'a>) -> Option<&'a [u8]> {
        let line_start =
            |end: usize| gap.text[..end].iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| at + 1);
        let mut start = line_start(gap.text.len());
        while let Some(after_break) = start.filter(|_| !rules.join.is_empty()) {
            let end = after_break - if gap.text[..after_break].ends_with(b"\r\n") { 2 } else { 1 };
            let Some(before) = gap.text[..end].strip_suffix(rules.join) else { break };
            // After a comment, the mark is part of that.
            let earlier = line_start(before.len());
            if !before[earlier.unwrap_or(0)..].trim_ascii().is_empty() {
                break;
            }
            start = earlier;
        }
        Some(&gap.text[start.or((self.line == Line::First).then_some(0))?..])
    }

    /// The parser has taken a token of the input.
    #[inline(always)]
    pub(super) fn took(&mut self, rules: &LayoutRules, terminal: Terminal, start: usize, gap: Gap<'_>) {
        if self.line != Line::Open {
            self.begin_line(rules, gap);
        }
        match rules.brackets[terminal.0] {
            0 => {}
            1 => self.brackets.push(start),
            _ => drop(self.brackets.pop()),
        }
    }

    #[inline]
    fn begin_line(&mut self, rules: &LayoutRules, gap: Gap<'_>) {
        if self.block.tolerated.is_some() && self.width(rules, gap) == Some(self.block.width) {
            self.block.tolerated = None;
        }
        self.line = Line::Open;
    }

    fn width(&self, rules: &LayoutRules, gap: Gap<'_>) -> Option<Width> {
        self.new_line(rules, gap).map(Width::of)
    }

    /// The parser has taken what `scan` gave, before the token at `start`.
    #[inline]
    pub(super) fn took_event(&mut self, rules: &LayoutRules, event: Event, start: usize, gap: Gap<'_>) {
        match event {
            Event::Newline => (self.line, self.block.has_line) = (Line::Ended, true),
            Event::Indent(_) => {
                self.open(Block { width: self.width(rules, gap).unwrap_or_default(), start, ..Block::default() })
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
    pub(super) fn dropped_event(&mut self, rules: &LayoutRules, event: Event, gap: Gap<'_>) {
        match (event, self.width(rules, gap).filter(|_| !gap.is_at_end)) {
            (Event::Newline, _) => self.line = Line::Joined,
            (Event::Dedent(_), Some(width)) => {
                self.block = Block { width, is_invented: true, has_line: false, ..self.block }
            }
            (Event::Dedent(_), None) => self.block = self.outer.pop().unwrap_or_default(),
            (Event::Indent(_) | Event::Error(_), width) => self.block.tolerated = width,
        }
    }

    /// The parser has taken a token that is not in the input, before `gap`.
    pub(super) fn inserted(&mut self, rules: &LayoutRules, terminal: Terminal, span: Span, gap: Gap<'_>) {
        let (indent, dedent) = rules.blocks.unzip();
        if terminal == rules.newline {
            self.took_event(rules, Event::Newline, span.start, gap);
        } else if Some(terminal) == indent {
            let width = self.block.tolerated.unwrap_or(self.block.width);
            self.open(Block { width, start: span.start, is_invented: true, ..Block::default() });
        } else if Some(terminal) == dedent {
            self.abandon_block();
        } else if terminal == Terminal::ERROR {
            // The parser has forgotten what was opened inside the span.
            self.brackets.truncate(self.brackets.partition_point(|&start| span.is_empty() || start < span.start));
            while !span.is_empty() && self.block.start > span.start {
                self.abandon_block();
            }
        } else {
            // At the start of a line it belongs to that line, unless blocks end first.
            let begins_line = self.line != Line::Open && !gap.is_at_end && self.scan(rules, gap).is_none();
            self.took(rules, terminal, span.start, gap);
            self.line = if begins_line { Line::Joined } else { Line::Open };
        }
    }

    /// Ends a block although its lines go on.
    fn abandon_block(&mut self) {
        let tolerated = Some(self.block.width);
        self.block = Block { tolerated, ..self.outer.pop().unwrap_or_default() };
    }
}
