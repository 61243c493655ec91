//! Which node a comment belongs to.
//!
//! ```text
//! # leads `if a`
//! if a:
//!     b  # trails `b`, and so `if a`, which ends with it
//!     # trails `if a` alone: it is indented further than that, but not further than `b`
//! # leads `c`
//! c
//! ```
//!
//! Only line breaks and indentation count, so this needs nothing from the grammar. Tokens that are
//! blank or empty, such as those of `layout`, count as blanks.

use alloc::vec::Vec;
use core::iter::successors;

use super::node::Node;
use crate::span::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

impl<'t> Node<'t> {
    /// The comments directly above it, and before it on its line. A comment is any trivia that is not blank.
    ///
    /// A blank line ends them, and so does a comment that trails what comes before. All the nodes
    /// that begin with the same token have the same ones.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Lines; skip r"\s+"; skip "#.*"; pub File = Line*; Line = "go" ";"; }
    /// let tree = Lines::file().tree("# a licence\n\n# why\ngo;").unwrap();
    /// let line = tree.root().first_child().unwrap();
    /// assert!(line.leading_comments().map(|comment| comment.text()).eq(["# why"]));
    /// ```
    #[inline]
    pub fn leading_comments(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.first_written().map(Gap::before).map(|gap| gap.leading()).unwrap_or_default().into_iter()
    }

    /// The comments after it on its last line, and those below that are indented further than both
    /// it and what follows. In a list, the separator may come first.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Lines; skip r"\s+"; skip "#.*"; pub File = Line*; Line = "go" ";"; }
    /// let tree = Lines::file().tree("go; # now\n    # or never\n# later\ngo;").unwrap();
    /// let line = tree.root().first_child().unwrap();
    /// assert!(line.trailing_comments().map(|comment| comment.text()).eq(["# now", "# or never"]));
    /// ```
    #[inline]
    pub fn trailing_comments(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        let mut comments = Vec::new();
        if let Some((first, last)) = self.first_written().zip(self.last_written()) {
            comments = Gap::after(last).trailing(first);
            comments.extend(self.separator().into_iter().flat_map(|separator| Gap::after(separator).trailing(first)));
        }
        comments.into_iter()
    }

    /// Its span, widened to its [leading](Self::leading_comments) and [trailing](Self::trailing_comments) comments.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Lines; skip r"\s+"; skip "#.*"; pub File = Line*; Line = "go" ";"; }
    /// let source = "go;\n# why\ngo; # now\ngo;";
    /// let tree = Lines::file().tree(source).unwrap();
    /// let second = tree.root().children().nth(1).unwrap();
    /// assert_eq!(&source[second.span_with_comments().range()], "# why\ngo; # now");
    /// ```
    #[inline]
    pub fn span_with_comments(self) -> Span {
        let span = self.span();
        let start = self.leading_comments().next().map_or(span.start, |comment| comment.span().start);
        let end = self.trailing_comments().next_back().map_or(span.end, |comment| comment.span().end);
        Span::new(start.min(span.start), end.max(span.end))
    }

    /// Its first leaf that is neither trivia nor blank.
    #[inline]
    fn first_written(self) -> Option<Node<'t>> {
        self.leaves().find(|leaf| leaf.is_written())
    }

    /// It must have such a leaf.
    #[inline]
    fn last_written(self) -> Option<Node<'t>> {
        let last = self.store.leaf_before(self.store.after(self.index)).map(|leaf| Node::at(self.store, leaf));
        successors(last, |leaf| leaf.previous_leaf()).find(|leaf| leaf.is_written())
    }

    /// The token after it, if its siblings show it to be an item of a list with that separator.
    #[inline]
    fn separator(self) -> Option<Node<'t>> {
        let token = self.next_sibling().filter(|next| next.is_token() && next.field_name().is_none())?;
        let is_like_self = |other: Node<'_>| match self.field_name() {
            None => other.name() == self.name(),
            field => other.field_name() == field,
        };
        let is_item = !self.is_token() || self.field_name().is_some();
        let is_repeated = token.next_sibling().is_some_and(is_like_self)
            || self.previous_sibling().is_some_and(|previous| previous.name() == token.name());
        (is_item && is_repeated && token.is_written()).then_some(token)
    }

    #[inline]
    fn is_written(self) -> bool {
        !self.is_trivia() && !self.visible().is_empty()
    }

    /// Its span without blanks at either end. Some skips take a line break with their comment.
    #[inline]
    fn visible(self) -> Span {
        let bytes = self.bytes();
        let trimmed = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).trim_ascii_start();
        let start = self.span().start + bytes.len() - trimmed.len();
        let is_blank = str::from_utf8(trimmed).is_ok_and(|text| text.trim_start().is_empty());
        Span::new(start, if is_blank { start } else { start + trimmed.trim_ascii_end().len() })
    }

    /// How many blanks its first line begins with.
    #[inline]
    fn indentation(self) -> usize {
        let before = &self.store.bytes()[..self.visible().start];
        let line = before.rsplit(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
        line.len() - line.trim_ascii_start().len()
    }

    /// The number of line breaks between it and a later leaf.
    #[inline]
    fn lines_to(self, later: Node<'_>) -> usize {
        let between = self.store.bytes().get(self.visible().end..later.visible().start).unwrap_or_default();
        let count = |wanted| between.iter().filter(|&&byte| byte == wanted).count();
        count(b'\n').max(count(b'\r'))
    }
}

/// The comments between two written leaves, or between one and an end of the text.
struct Gap<'t> {
    previous: Option<Node<'t>>,
    comments: Vec<Node<'t>>,
    next: Option<Node<'t>>,
}

impl<'t> Gap<'t> {
    #[inline]
    fn after(previous: Node<'t>) -> Self {
        let (comments, next) = comments_beside(previous, Node::next_leaf);
        Gap { previous: Some(previous), comments, next }
    }

    #[inline]
    fn before(next: Node<'t>) -> Self {
        let (mut comments, previous) = comments_beside(next, Node::previous_leaf);
        comments.reverse();
        Gap { previous, comments, next: Some(next) }
    }

    /// How many comments trail the previous leaf on its line. Between two leaves of one line, as in
    /// `f(/* a */ b /* c */)`, comments lead the second if that begins a rule or has a field.
    #[inline]
    fn on_previous_line(&self) -> usize {
        let Some(previous) = self.previous else { return 0 };
        let begins_item = |leaf: Node<'_>| leaf.previous_sibling().is_none() || leaf.field_name().is_some();
        if self.next.is_some_and(|next| previous.lines_to(next) == 0 && begins_item(next)) {
            return 0;
        }
        let before = [previous].into_iter().chain(self.comments.iter().copied());
        before.zip(&self.comments).take_while(|(before, comment)| before.lines_to(**comment) == 0).count()
    }

    /// How many comments are on the previous leaf's line, or below it with more indentation than
    /// both `least` and the next leaf.
    #[inline]
    fn ending_previous(&self, least: usize) -> usize {
        let on_line = self.on_previous_line();
        if self.previous.is_none() || on_line == self.comments.len() {
            return on_line;
        }
        let least = least.max(self.next.map_or(0, Node::indentation));
        let is_before_next = |comment: Node<'_>| self.next.is_some_and(|next| comment.lines_to(next) == 0);
        let below = self.comments[on_line..].iter();
        on_line + below.take_while(|&&comment| comment.indentation() > least && !is_before_next(comment)).count()
    }

    /// The comments of the node that begins with `first`, and ends before the gap.
    #[inline]
    fn trailing(mut self, first: Node<'_>) -> Vec<Node<'t>> {
        if !self.comments.is_empty() {
            self.comments.truncate(self.ending_previous(first.indentation()));
        }
        self.comments
    }

    #[inline]
    fn leading(mut self) -> Vec<Node<'t>> {
        let mut free = self.comments.split_off(self.ending_previous(0));
        let after = self.next.into_iter().chain(free.iter().rev().copied());
        let count = free.iter().rev().zip(after).take_while(|(comment, after)| comment.lines_to(*after) <= 1).count();
        free.split_off(free.len() - count)
    }
}

/// The comments on one side of a leaf, nearest first, and the written leaf beyond them.
#[inline]
fn comments_beside<'t>(leaf: Node<'t>, step: fn(Node<'t>) -> Option<Node<'t>>) -> (Vec<Node<'t>>, Option<Node<'t>>) {
    let mut comments = Vec::new();
    for leaf in successors(step(leaf), |&leaf| step(leaf)).filter(|leaf| !leaf.visible().is_empty()) {
        if !leaf.is_trivia() {
            return (comments, Some(leaf));
        }
        comments.push(leaf);
    }
    (comments, None)
}
