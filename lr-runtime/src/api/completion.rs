//! What can come at an editor's cursor.

use alloc::collections::BTreeSet;
use alloc::vec::{IntoIter, Vec};
use core::fmt;

use crate::error::Vocabulary;
use crate::nesting::{Beginnings, Prefix};
use crate::span::Span;
use crate::tables::Terminal;

/// What can come at a cursor, from [`Parser::complete`](crate::Parser::complete).
///
/// Where nothing can be completed, as in a comment, all its lists are empty.
#[derive(Clone)]
pub struct Completion {
    pub(super) cursor: Cursor,
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) field_names: &'static [&'static str],
}

/// What the parser knows at a cursor.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub(super) span: Span,
    pub(super) prefix: Prefix,
    /// The end of input is last.
    pub(super) tokens: Vec<Terminal>,
    /// The same tokens, by what they come after. A hook may put tokens of its own before some.
    pub(super) groups: Vec<(Prefix, Vec<Terminal>)>,
}

impl Cursor {
    pub(super) fn add(&mut self, before: Prefix, terminal: Terminal) {
        self.tokens.push(terminal);
        match self.groups.iter_mut().find(|(prefix, _)| prefix.has_symbols_of(&before)) {
            Some((_, terminals)) => terminals.push(terminal),
            None => self.groups.push((before, alloc::vec![terminal])),
        }
    }

    pub(super) fn token_names(&self, vocabulary: &Vocabulary) -> IntoIter<&'static str> {
        self.tokens.iter().map(|terminal| vocabulary.terminals[terminal.0]).collect::<Vec<_>>().into_iter()
    }
}

impl Completion {
    /// The half-typed text that a choice replaces. It ends at the cursor, and is empty between tokens.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Query; skip " +"; token Name = "[a-z]+"; pub Order = "order-by" Name; }
    /// assert_eq!(Query::order().complete("order-b", 7).span().range(), 0..7);
    /// assert_eq!(Query::order().complete("order-by ", 9).span().range(), 9..9);
    /// ```
    pub fn span(&self) -> Span {
        self.cursor.span
    }

    /// The tokens that can begin where the span does, as [`expected_at`](crate::Parser::expected_at) gives them.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Switch; skip " +"; pub Command = "turn" ("on" | "off"); }
    /// assert!(Switch::command().complete("turn o", 6).tokens().eq([r#""on""#, r#""off""#]));
    /// ```
    pub fn tokens(&self) -> IntoIter<&'static str> {
        self.cursor.token_names(self.vocabulary)
    }

    /// The written rules that can begin with one of those tokens, each once. A template has its bare name.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Lets;
    ///     skip " +";
    ///     token Name = "[a-z]+";
    ///     pub Let = "let" Name ":" Type "=" Value;
    ///     Type = Name;
    ///     Value = Name;
    /// }
    ///
    /// assert!(Lets::r#let().complete("let a: i", 8).rules().eq(["Type"]));
    /// ```
    pub fn rules(&self) -> IntoIter<&'static str> {
        let mut seen = BTreeSet::new();
        let names = self.beginnings().rules.into_iter().map(|rule| self.vocabulary.rules.name(rule));
        names.filter(|&name| !name.is_empty() && seen.insert(name)).collect::<Vec<_>>().into_iter()
    }

    /// The bindings that can begin with one of those tokens, each once. They are named as the
    /// [fields](crate::Node::field) of a tree are, so that of a repetition can begin at each of its items.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Sql;
    ///     skip " +";
    ///     token Name = "[a-z]+";
    ///     pub Query: () = "select" columns:sep1<Name, ","> "from" table:Name { };
    /// }
    ///
    /// assert!(Sql::query().complete("select a, ", 10).fields().eq(["columns"]));
    /// assert!(Sql::query().complete("select a from ", 14).fields().eq(["table"]));
    /// ```
    pub fn fields(&self) -> IntoIter<&'static str> {
        let names = self.beginnings().fields.into_iter().filter_map(|field| self.field_names.get(field).copied());
        names.collect::<Vec<_>>().into_iter()
    }

    /// The written rules that are certainly begun and unfinished before the span, as in
    /// [`Error::inside`](crate::Error::inside).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Lists; token Name = "[a-z]+"; pub Item = Name | List; List = "(" Item* ")"; }
    /// let inside = Lists::item().complete("(ab", 3).inside();
    /// assert!(inside.map(|(rule, span)| (rule, span.range())).eq([("List", 0..1), ("Item", 0..1)]));
    /// ```
    pub fn inside(&self) -> IntoIter<(&'static str, Span)> {
        self.cursor.prefix.inside().into_iter()
    }

    fn beginnings(&self) -> Beginnings {
        let mut beginnings = Beginnings::default();
        for (prefix, terminals) in &self.cursor.groups {
            prefix.add_beginnings(terminals, &mut beginnings);
        }
        beginnings
    }
}

impl fmt::Debug for Completion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completion")
            .field("span", &self.span())
            .field("tokens", &self.tokens().as_slice())
            .field("rules", &self.rules().as_slice())
            .field("fields", &self.fields().as_slice())
            .field("inside", &self.inside().as_slice())
            .finish()
    }
}
