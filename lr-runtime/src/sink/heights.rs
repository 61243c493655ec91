//! Keeps a generated syntax tree shallow enough to be dropped, cloned and visited by recursion.
//!
//! The limit on the parser's stack cannot do that: `1 + 1 + …` is reduced as it is read.

use alloc::vec::Vec;

use crate::error::{Details, Error, ErrorKind};
use crate::machine::View;
use crate::span::Span;

/// How many levels of nodes the values on the parser's stack have.
#[derive(Default)]
pub struct Heights {
    /// By frame. An entry is only written, and read, for a symbol that can hold a recursive tree.
    levels: Vec<u32>,
    /// The first node that was beyond the limit, and that limit.
    excess: Option<(Span, u32)>,
}

impl Heights {
    /// Notes a reduction of `length` symbols. `parts` are the indices of those whose values it keeps,
    /// each with the levels that it puts above that value.
    #[inline(always)]
    pub fn reduce<const N: usize>(&mut self, view: View<'_>, length: usize, parts: [(usize, u32); N], limit: u32) {
        if self.levels.len() < view.depth {
            self.grow(view.depth);
        }
        let levels = &mut self.levels[..view.depth][view.depth - length.max(1)..];
        let mut height = 0;
        for (part, added) in parts {
            height = height.max(levels[part].saturating_add(added));
        }
        levels[0] = height;
        if parts.iter().any(|part| part.1 > 0) && height > limit {
            self.excess = Some((view.span(length, 0, length), limit));
        }
    }

    /// Whether a node was beyond the limit. From then on, reductions make no values.
    #[inline(always)]
    pub fn is_exceeded(&self) -> bool {
        self.excess.is_some()
    }

    /// The error for such a node.
    #[inline]
    pub fn check<E>(&self) -> Result<(), Error<E>> {
        let Some((span, limit)) = self.excess else { return Ok(()) };
        let message = "the syntax tree is deeper than the limit, the `max_depth` of `#[ast]` = ";
        let mut details = Details::new(ErrorKind::TooDeep, span, message);
        details.message.number(limit as usize);
        Err(Error::new(details))
    }

    #[cold]
    fn grow(&mut self, depth: usize) {
        self.levels.resize(depth.max(16) * 2, 0);
    }
}
