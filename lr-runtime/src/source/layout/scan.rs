//! Decides what the layout puts before the next token.

use core::cmp::Ordering;

use super::ahead::Ahead;
use super::place::Place;
use super::rules::LayoutRules;
use super::state::{Block, Event, Layout, Line, Nesting};
use crate::linked::Top;
use crate::source::fits::Fits;
use crate::source::lines::Width;
use crate::tables::Terminal;

impl Layout {
    #[inline(always)]
    pub(in crate::source) fn scan(
        &self,
        rules: &LayoutRules,
        nesting: &Nesting,
        ahead: &mut Ahead<'_, impl Fits>,
    ) -> Option<Event> {
        let newline = rules.newline?;
        if rules.has_inner_blocks()
            && (self.is_after_opener || self.block.is_in_column || !self.brackets.is_empty())
            && let Some(decision) = self.scan_inner_blocks(rules, ahead)
        {
            return decision;
        }
        if ahead.place == Place::SameLine && !ahead.is_among(rules.line_enders)
            || !rules.brackets.is_empty() && self.is_in_brackets()
        {
            return None;
        }
        let goes_on = match self.line {
            Line::Joined => return None,
            Line::Ended | Line::Last => ahead.place == Place::SameLine,
            _ if rules.deeper_lines_continue && self.is_deeper(ahead.place) => true,
            Line::Resumed if self.is_deeper(ahead.place) => true,
            Line::Unfinished => true,
            Line::Open | Line::Resumed if rules.is_only_where_needed || ahead.place == Place::SameLine => {
                if ahead.is_refused() && ahead.fits(newline) {
                    return Some(Event::Newline);
                }
                self.line == Line::Open || ahead.place == Place::SameLine
            }
            Line::Resumed if !ahead.fits(newline) => false,
            Line::Open | Line::Resumed => return Some(Event::Newline),
        };
        match ahead.place {
            _ if rules.blocks.is_none() => None,
            Place::End => (!self.outer.is_empty()).then_some(Event::Dedent),
            Place::NewLine(width) if !goes_on => self.scan_indentation(rules, nesting, width),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_deeper(&self, place: Place) -> bool {
        place
            .width()
            .is_some_and(|width| width.columns > self.block.width.columns && Some(width) != self.block.tolerated)
    }

    fn is_shallower(&self, place: Place) -> bool {
        let Block { width: own, tolerated, is_invented, has_line, .. } = self.block;
        match place {
            Place::NewLine(width) if is_invented && has_line => width.columns <= own.columns,
            Place::NewLine(width) => width.columns < own.columns && Some(width) != tolerated,
            place => place == Place::End,
        }
    }

    /// At the start of a line.
    #[inline(always)]
    fn scan_indentation(&self, rules: &LayoutRules, nesting: &Nesting, width: Width) -> Option<Event> {
        let block = &self.block;
        if block.is_invented && block.has_line && width.columns <= block.width.columns {
            return Some(Event::Dedent);
        }
        if width == block.width || Some(width) == block.tolerated {
            return None;
        }
        let current = block.tolerated.unwrap_or(block.width);
        let leaves_block =
            |(outer, _): (Block, Top)| width.columns <= outer.width.columns || Some(width) == outer.tolerated;
        Some(match (width.columns.cmp(&current.columns), width.characters.cmp(&current.characters)) {
            (Ordering::Greater, _) if rules.deeper_lines_continue => return None,
            (Ordering::Greater, Ordering::Greater) => Event::Indent,
            (Ordering::Less, _) if nesting.blocks.pop(self.outer).is_some_and(leaves_block) => Event::Dedent,
            (Ordering::Less, _) => Event::Error("this line's indentation matches no enclosing block"),
            _ => Event::Error("this line's indentation mixes tabs and spaces, so its depth depends on a tab's width"),
        })
    }

    /// Opens and ends the blocks that lie inside a line. `None` leaves the decision to the rules for lines.
    #[inline]
    fn scan_inner_blocks(&self, rules: &LayoutRules, ahead: &mut Ahead<'_, impl Fits>) -> Option<Option<Event>> {
        let (newline, (indent, dedent)) = rules.newline.zip(rules.blocks)?;
        if self.is_after_opener {
            let Some(next) = ahead.terminal else { return Some(None) };
            // As with Haskell's explicit braces.
            let needs_no_block = !ahead.is_among(rules.block_starters) && ahead.fits(next);
            if !needs_no_block && ahead.fits(indent) {
                return Some(Some(Event::Indent));
            }
        }
        match self.line {
            Line::Joined => return Some(None),
            Line::Last => return Some(Some(Event::Dedent)),
            _ if self.is_in_brackets() => return Some(self.scan_in_brackets(rules, newline, ahead)),
            _ => {}
        }
        let is_left = self.block.is_inner && self.is_shallower(ahead.place);
        let is_closer = !self.brackets.is_empty() && ahead.terminal.is_some_and(|next| rules.bracket(next) < 0);
        let may_follow = self.block.is_in_column && ahead.is_among(rules.block_followers);
        if !(is_left || is_closer || may_follow && ahead.is_refused()) {
            return None;
        }
        // The rules may have a newline after each item, or only between them.
        if ahead.fits(dedent) || is_left && self.line == Line::Ended {
            return Some(Some(Event::Dedent));
        }
        let is_line_over = is_left || ahead.place != Place::SameLine && !self.is_deeper(ahead.place);
        match self.line {
            Line::Ended => None,
            _ if is_line_over || is_closer && ahead.fits(newline) => Some(Some(Event::Newline)),
            _ => ahead.fits(newline).then_some(Some(Event::LastNewline)),
        }
    }

    /// Lines count only where the parser can go on with nothing but a block.
    #[inline(always)]
    fn scan_in_brackets(
        &self,
        rules: &LayoutRules,
        newline: Terminal,
        ahead: &mut Ahead<'_, impl Fits>,
    ) -> Option<Event> {
        if !rules.has_blocks_in_brackets || ahead.place == Place::SameLine {
            return None;
        }
        if self.line == Line::Ended {
            return self.is_deeper(ahead.place).then_some(Event::Indent);
        }
        (ahead.fits(newline) && ahead.is_refused()).then_some(Event::Newline)
    }
}
