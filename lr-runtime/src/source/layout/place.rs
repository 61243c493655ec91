//! Tells from the text that was skipped before a token whether it begins a line, and how deep.

use alloc::vec::Vec;

use super::rules::LayoutRules;
use crate::source::lines::{Width, is_line_break};
use crate::span::Span;

/// Where a token stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::source) enum Place {
    #[default]
    SameLine,
    NewLine(Width),
    /// On a new line whose indentation does not count: it began inside a comment, or the grammar has no blocks.
    Unmeasured,
    End,
}

/// Splits a gap into its skips, in a mode of the lexer.
#[derive(Clone, Copy)]
pub(in crate::source) struct Skips {
    pub(in crate::source) split: fn(&[u8], usize) -> Vec<Span>,
    pub(in crate::source) mode: usize,
}

impl Skips {
    /// The skips that are more than blanks, without the blanks at their ends.
    fn comments(self, gap: &[u8], rules: &LayoutRules) -> impl Iterator<Item = Span> {
        (self.split)(gap, self.mode).into_iter().filter_map(move |skip| {
            let start = skip.end - gap[skip.range()].trim_ascii_start().len();
            let text = gap[start..skip.end].trim_ascii_end();
            (!text.is_empty() && !rules.breaks.contains(&text)).then(|| Span::new(start, start + text.len()))
        })
    }
}

impl Place {
    /// `is_first` if the input begins with the gap.
    #[inline(always)]
    pub(in crate::source) fn after(gap: &[u8], rules: &LayoutRules, is_first: bool, skips: Skips) -> Place {
        if rules.blocks.is_none() && rules.join.is_empty() {
            let is_broken = is_first || gap.first().is_some_and(is_line_break) || line_start(gap, rules).is_some();
            return if is_broken { Place::Unmeasured } else { Place::SameLine };
        }
        let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
        match gap[..gap.len() - spaces].strip_suffix(b"\n") {
            Some(before) if !may_end_with_join(before, rules) => {
                Place::NewLine(Width { columns: spaces, characters: spaces })
            }
            _ => Place::after_any(gap, rules, is_first, skips),
        }
    }

    #[inline(never)]
    fn after_any(gap: &[u8], rules: &LayoutRules, is_first: bool, skips: Skips) -> Place {
        match line_start(gap, rules) {
            None if is_first => Place::NewLine(Width::of(gap)),
            None => Place::SameLine,
            Some(start) if gap[start..].trim_ascii().is_empty() && !may_end_with_join(&gap[..start - 1], rules) => {
                Place::NewLine(Width::of(&gap[start..]))
            }
            Some(_) => Place::among_comments(gap, rules, is_first, skips),
        }
    }

    /// Only a break outside comments begins a line with an indentation, and only if no join is before it.
    #[cold]
    fn among_comments(gap: &[u8], rules: &LayoutRules, is_first: bool, skips: Skips) -> Place {
        let mut place = if is_first { Place::NewLine(Width::of(gap)) } else { Place::SameLine };
        // As in Python, a line that has only a join at its very start takes the next line's indentation.
        let mut is_line_empty = is_first;
        let mut is_after_join = false;
        let mut position = 0;
        for comment in skips.comments(gap, rules).chain([Span::new(gap.len(), gap.len())]) {
            let mut blanks = &gap[position..comment.start];
            let joined = after_break(blanks).filter(|_| is_after_join);
            is_line_empty &= position == 0 || joined.is_some();
            blanks = joined.unwrap_or(blanks);
            if let Some(start) = line_start(blanks, rules).or(is_line_empty.then_some(0)) {
                place = Place::NewLine(Width::of(&blanks[start..]));
                is_line_empty = start == blanks.len();
            }
            let text = &gap[comment.range()];
            if place == Place::SameLine && line_start(text, rules).is_some() {
                place = Place::Unmeasured;
            }
            is_after_join = text == rules.join.trim_ascii();
            position = comment.end;
        }
        place
    }

    #[inline(always)]
    pub(super) fn width(self) -> Option<Width> {
        if let Place::NewLine(width) = self { Some(width) } else { None }
    }
}

/// Where the join starts that a gap ends with, if it does so and has nothing but a break after that.
#[cold]
pub(in crate::source) fn final_join(gap: &[u8], rules: &LayoutRules, skips: Skips) -> Option<usize> {
    gap.split_last().filter(|(last, before)| is_line_break(last) && may_end_with_join(before, rules))?;
    let last = skips.comments(gap, rules).last()?;
    let is_final = after_break(&gap[last.end..]).is_some_and(<[u8]>::is_empty);
    (is_final && gap[last.range()] == *rules.join.trim_ascii()).then_some(last.start)
}

/// `line` lacks the last byte of its break.
#[inline(always)]
fn may_end_with_join(line: &[u8], rules: &LayoutRules) -> bool {
    !rules.join.is_empty() && line.strip_suffix(b"\r").unwrap_or(line).last() == rules.join.last()
}

/// The rest of a text that begins with a line break.
fn after_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// The offset after a text's last line break.
#[inline(never)]
fn line_start(text: &[u8], rules: &LayoutRules) -> Option<usize> {
    let is_other_break = |end: usize| rules.breaks.iter().any(|other| text[..end].ends_with(other));
    // The other breaks end in a byte that cannot be printed.
    (1..=text.len())
        .rfind(|&end| !matches!(text[end - 1], b' '..=b'~') && (is_line_break(&text[end - 1]) || is_other_break(end)))
}
