//! A macro's input as a flat list.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use proc_macro2::{Delimiter, Ident, Literal, Spacing, TokenStream, TokenTree};

use crate::span::Span;

/// One token of a macro's input, for a grammar's `extern` block. Each text is as it was written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Token<'a> {
    /// A name or a keyword.
    Ident(&'a str, &'a Ident),
    /// A number, a character or a string.
    Literal(&'a str, &'a Literal),
    /// A bracket, or punctuation. Marks that touch are one token, such as `=>`, where the grammar can take a literal
    /// of that spelling. So `>>` can also close two generics.
    Punct(&'a str),
    /// Any one token tree, where the token does not fit as itself. That is a whole group at an opening
    /// bracket. So `Tree+ ";"` is any Rust code up to a `;`.
    Tree(&'a TokenTree),
}

/// A macro's input. A parser reads a reference to it, and its values may borrow from it.
///
/// Spans are offsets in a text of all the tokens. [`span`](Self::span) gives their places in the user's code.
pub struct Tokens {
    pub(super) text: String,
    pub(super) entries: Vec<Entry>,
}

/// A token that is no group, or one end of a group. An invisible group has only a start, without text.
pub(super) struct Entry {
    /// `None` at the end of a group.
    pub(super) tree: Option<TokenTree>,
    pub(super) span: Span,
    pub(super) place: proc_macro2::Span,
    /// The index after its tree.
    pub(super) after: usize,
}

impl Entry {
    /// Whether it is punctuation that touches the next.
    pub(super) fn is_joint(&self) -> bool {
        matches!(&self.tree, Some(TokenTree::Punct(mark)) if mark.spacing() == Spacing::Joint)
    }
}

impl Tokens {
    /// Takes a macro's input, as in `Tokens::new(input.into())`.
    ///
    /// ```
    /// let tokens = lr_runtime::proc_macro::Tokens::new("a => (b)".parse().unwrap());
    /// assert_eq!(format!("{tokens:?}"), r#"Tokens("a => ( b )")"#);
    /// ```
    pub fn new(input: TokenStream) -> Tokens {
        let mut tokens = Tokens { text: String::new(), entries: Vec::new() };
        // The groups that are open, with the indices of their starts.
        let mut open = vec![(input.into_iter(), None)];
        while let Some((rest, start)) = open.last_mut() {
            match rest.next() {
                Some(TokenTree::Group(group)) => {
                    open.push((group.stream().into_iter(), Some(tokens.entries.len())));
                    tokens.add(brackets(group.delimiter()).0, group.span_open(), Some(group.into()));
                }
                Some(tree) => tokens.add(&tree, tree.span(), Some(tree.clone())),
                None => {
                    if let Some(start) = *start {
                        tokens.close(start);
                    }
                    open.pop();
                }
            }
        }
        tokens
    }

    fn add(&mut self, text: impl fmt::Display, place: proc_macro2::Span, tree: Option<TokenTree>) {
        let is_mark = matches!(tree, Some(TokenTree::Punct(_)));
        if self.entries.last().is_some_and(|last| !(last.span.is_empty() || last.is_joint() && is_mark)) {
            self.text.push(' ');
        }
        let start = self.text.len();
        // Writing to a `String` cannot fail.
        let _ = write!(self.text, "{text}");
        let span = Span::new(start, self.text.len());
        self.entries.push(Entry { tree, span, place, after: self.entries.len() + 1 });
    }

    fn close(&mut self, start: usize) {
        if let Some(TokenTree::Group(group)) = &self.entries[start].tree
            && group.delimiter() != Delimiter::None
        {
            self.add(brackets(group.delimiter()).1, group.span_close(), None);
        }
        self.entries[start].after = self.entries.len();
    }
}

fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::None => ("", ""),
    }
}

impl fmt::Debug for Tokens {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tokens").field(&self.text).finish()
    }
}
