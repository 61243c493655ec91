//! Hands each comment of a file to the part of the grammar that it is written at.

use std::collections::VecDeque;
use std::ops::Range;

use super::code;

/// The comments of one part.
#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// On lines of their own. An empty one is a blank line.
    pub(crate) before: Vec<String>,
    /// At the end of its last line.
    pub(crate) after: Option<String>,
}

pub(crate) struct Comments<'a> {
    text: &'a str,
    /// Those not handed out yet, in order.
    waiting: VecDeque<Range<usize>>,
}

impl<'a> Comments<'a> {
    pub(crate) fn new(text: &'a str, comments: impl IntoIterator<Item = Range<usize>>) -> Self {
        Comments { text, waiting: comments.into_iter().collect() }
    }

    /// The comments up to the end of `part`, and one on the same line after it. Parts must be asked for in order.
    /// The comments in `copied` are left out, as that text is copied with them.
    pub(crate) fn of(&mut self, part: Range<usize>, copied: Option<Range<usize>>) -> Notes {
        if let Some(copied) = copied {
            let [first, end] =
                [copied.start, copied.end].map(|at| self.waiting.partition_point(|comment| comment.start < at));
            self.waiting.drain(first..end);
        }
        let mut before = self.before(part.start);
        before.extend(self.follows_blank_line(part.start).then(String::new));
        before.extend(self.before(part.end));
        let is_beside = |next: &Range<usize>| {
            self.text[part.end..next.start].chars().all(|between| " \t,;".contains(between))
                && !self.text[next.clone()].contains('\n')
        };
        let after = self.waiting.front().is_some_and(is_beside).then(|| self.take()).flatten();
        Notes { before, after }
    }

    /// The comments that begin before `offset`.
    pub(crate) fn before(&mut self, offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        while let Some(start) = self.waiting.front().map(|comment| comment.start).filter(|&start| start < offset) {
            lines.extend(self.follows_blank_line(start).then(String::new));
            lines.extend(self.take());
        }
        lines
    }

    fn follows_blank_line(&self, offset: usize) -> bool {
        let before = &self.text[..offset];
        before[before.trim_end().len()..].matches('\n').count() > 1
    }

    /// The next comment, as an ordinary one: rustc would pass a doc comment to the macro as an attribute.
    fn take(&mut self) -> Option<String> {
        let comment = self.text[self.waiting.pop_front()?].trim_end();
        Some(match comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) {
            // In Rust, block comments nest.
            Some(body) if body.contains("/*") || body.ends_with('/') || body.starts_with(['*', '!']) => {
                let lines = body.trim_start_matches('*').trim().lines().map(str::trim);
                let lines = lines.map(|line| line.strip_prefix("* ").unwrap_or(if line == "*" { "" } else { line }));
                lines.map(|line| format!("// {line}").trim_end().to_owned()).collect::<Vec<_>>().join("\n")
            }
            Some(body) if body.contains("\n *") => code::reindent(comment, " "),
            Some(_) => code::reindent(comment, ""),
            None => format!("//{}", comment.trim_start_matches(['/', '!'])),
        })
    }
}
