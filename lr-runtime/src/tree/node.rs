//! One node of a tree, and the steps to its neighbours.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::successors;

use super::outline::Link;
use super::record::{Field, Label, Record};
use super::store::{Store, Trivia};
use crate::span::Span;
use crate::steps;

/// A token, a rule or a piece of trivia in a [`Tree`](crate::Tree).
///
/// Nodes are equal if they are the same node of the same tree. Only [`leaves`](Self::leaves),
/// [`walk`](Self::walk), and the methods that step from leaf to leaf or say so, give trivia.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) store: &'t Store<'t>,
    /// Of its record. For trivia, that of the next leaf, or else the number of records.
    pub(super) index: usize,
    pub(super) place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// The record's own label, or one that it is linked to.
    Record(Label),
    Trivia(Trivia),
}

impl<'t> Node<'t> {
    /// The rule, token or skip, as the grammar spells it. A skip without a name is `skip`, and input
    /// that recovery passed over is `error`.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert!(tree.leaves().map(|leaf| leaf.name()).eq(["Name", r#""(""#, "Name", "skip", "Name", r#"")""#]));
    /// ```
    #[inline]
    pub fn name(self) -> &'t str {
        match self.place {
            Place::Record(label) => self.store.outline.name(label),
            Place::Trivia(trivia) => trivia.name.map_or("skip", |name| self.store.outline.skips[usize::from(name)]),
        }
    }

    /// The input that it covers. A rule's begins and ends with tokens, not with trivia.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().last_child().unwrap().span().range(), 5..6);
    /// ```
    #[inline]
    pub fn span(self) -> Span {
        match self.place {
            Place::Record(_) => self.store.span(self.index),
            Place::Trivia(trivia) => trivia.span,
        }
    }

    /// That input. It is empty with `extern` tokens. With `#[bytes]`, it ends before the first byte
    /// that is not UTF-8.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().text(), "f(a b)");
    /// ```
    #[inline]
    pub fn text(self) -> &'t str {
        let text = self.store.text.as_ref().ok().and_then(|text| text.get(self.span().range()));
        text.unwrap_or_else(|| self.bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid()))
    }

    /// That input, as bytes.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().bytes(), b"f(a b)");
    /// ```
    #[inline]
    pub fn bytes(self) -> &'t [u8] {
        self.store.bytes().get(self.span().range()).unwrap_or_default()
    }

    /// Whether it is a token, from the input or [missing](Self::is_missing).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert!(tree.leaf_at(0).unwrap().is_token() && !tree.root().is_token());
    /// ```
    #[inline]
    pub fn is_token(self) -> bool {
        self.label().is_some_and(|label| self.store.outline.is_token(label) && label != Label::ERROR)
    }

    /// Whether it is a skip, or a byte-order mark.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert!(tree.leaf_at(3).unwrap().is_trivia());
    /// ```
    #[inline]
    pub fn is_trivia(self) -> bool {
        self.label().is_none()
    }

    /// Whether it is input that recovery passed over. Such a node has no children.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let (tree, _) = Calls::call().tree_recovering("f(?)");
    /// assert!(tree.leaf_at(2).unwrap().is_error());
    /// ```
    #[inline]
    pub fn is_error(self) -> bool {
        self.label() == Some(Label::ERROR)
    }

    /// Whether it is a token that recovery inserted. Its span is empty.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let (tree, _) = Calls::call().tree_recovering("f(a");
    /// assert!(tree.root().last_child().unwrap().is_missing());
    /// ```
    #[inline]
    pub fn is_missing(self) -> bool {
        !self.is_trivia() && self.record().is_missing()
    }

    /// The node that it is a child of. For trivia, the lowest node that covers it, or else the root.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let tree = Nest::item().tree("(x)").unwrap();
    /// assert_eq!(tree.leaf_at(0).unwrap().parent(), Some(tree.root()));
    /// assert_eq!(tree.root().parent(), None);
    /// ```
    #[inline]
    pub fn parent(self) -> Option<Node<'t>> {
        let Place::Trivia(Trivia { span, .. }) = self.place else { return self.parent_of_record() };
        let root = Node::at(self.store, 0);
        if !root.covers(span) {
            return Some(root);
        }
        let previous = self.store.leaf_before(self.index).unwrap_or(self.index);
        Node::innermost(self.store, self.store.around(previous, self.index)).lowest_covering(span)
    }

    /// Its parent, that one's parent, and so on to the root.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let tree = Nest::item().tree("(x)").unwrap();
    /// assert!(tree.leaf_at(1).unwrap().ancestors().map(|node| node.text()).eq(["x", "(x)"]));
    /// ```
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Node<'t>> + Clone {
        successors(self.parent(), |node| node.parent_of_record())
    }

    /// Its parts, in order.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert!(tree.root().children().map(|child| child.text()).eq(["f", "(", "a", "b", ")"]));
    /// ```
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        successors(self.first_child(), |node| node.next_sibling())
    }

    /// The first of its [`children`](Self::children).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().first_child().unwrap().text(), "f");
    /// ```
    #[inline]
    pub fn first_child(self) -> Option<Node<'t>> {
        match self.link() {
            Some(link) => Some(self.with(link.child)),
            None => self.has_child_records().then(|| Node::at(self.store, self.index + 1)),
        }
    }

    /// The last of its [`children`](Self::children).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().last_child().unwrap().text(), ")");
    /// ```
    #[inline]
    pub fn last_child(self) -> Option<Node<'t>> {
        if self.is_trivia() { None } else { self.child_towards(self.store.after(self.index) - 1) }
    }

    /// Its parent's next child.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.leaf_at(2).unwrap().next_sibling().unwrap().text(), "b");
    /// ```
    #[inline]
    pub fn next_sibling(self) -> Option<Node<'t>> {
        if self.is_trivia() {
            let (parent, next) = (self.parent()?, self.stored_leaf()?);
            return (next.index < self.store.after(parent.index)).then(|| parent.child_towards(next.index)).flatten();
        }
        let (next, parent) = (self.store.after(self.index), self.record().parent as usize);
        (self.is_outermost() && next < self.store.after(parent)).then(|| Node::at(self.store, next))
    }

    /// Its parent's previous child.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.leaf_at(4).unwrap().previous_sibling().unwrap().text(), "a");
    /// ```
    #[inline]
    pub fn previous_sibling(self) -> Option<Node<'t>> {
        if self.is_trivia() {
            return self.next_sibling().map_or_else(|| self.parent()?.last_child(), Node::previous_sibling);
        }
        let parent = self.record().parent as usize;
        let is_after_sibling = self.is_outermost() && self.index > parent + 1;
        is_after_sibling.then(|| Node::at(self.store, self.store.child_around(parent, self.index - 1)))
    }

    /// The child that the alternative binds as `name:`, or the first of them.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calls;
    ///     token Name = "[a-z]+";
    ///     pub Call = callee:Name "(" arguments:sep<Name, ","> ")";
    /// }
    ///
    /// let tree = Calls::call().tree("f(a,b)").unwrap();
    /// assert_eq!(tree.root().field("callee").unwrap().text(), "f");
    /// ```
    #[inline]
    pub fn field(self, name: &str) -> Option<Node<'t>> {
        self.fields(name).next()
    }

    /// The children that the alternative binds as `name:`. Those of a repetition or a group are all
    /// its symbols, without separators, and without literals if there is anything else.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calls;
    ///     token Name = "[a-z]+";
    ///     pub Call = callee:Name "(" arguments:sep<Name, ","> ")";
    /// }
    ///
    /// let tree = Calls::call().tree("f(a,b)").unwrap();
    /// assert!(tree.root().fields("arguments").map(|name| name.text()).eq(["a", "b"]));
    /// ```
    #[inline]
    pub fn fields(self, name: &str) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        let number = self.store.outline.fields.iter().position(|field| *field == name);
        self.fields_numbered(number.map_or(Field::INHERITED.0, |number| number as u32 + 1))
    }

    /// The name that its parent's alternative binds it to.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calls;
    ///     token Name = "[a-z]+";
    ///     pub Call = callee:Name "(" arguments:sep<Name, ","> ")";
    /// }
    ///
    /// let tree = Calls::call().tree("f(a,b)").unwrap();
    /// assert_eq!(tree.leaf_at(2).unwrap().field_name(), Some("arguments"));
    /// ```
    #[inline]
    pub fn field_name(self) -> Option<&'t str> {
        Some(self.store.outline.fields[(self.own_field().0 as usize).checked_sub(1)?])
    }

    /// The leaf after it and its descendants. That may be trivia.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.leaf_at(2).unwrap().next_leaf().unwrap().text(), " ");
    /// ```
    #[inline]
    pub fn next_leaf(self) -> Option<Node<'t>> {
        let next = if self.is_trivia() { self.index } else { self.store.leaf_from(self.store.after(self.index)) };
        Node::leaf_starting(self.store, self.span().end, next)
    }

    /// The leaf before it and its descendants. That may be trivia.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.leaf_at(4).unwrap().previous_leaf().unwrap().text(), " ");
    /// ```
    #[inline]
    pub fn previous_leaf(self) -> Option<Node<'t>> {
        let (store, next) = (self.store, self.store.leaf_from(self.index));
        let start = store.start_of_leaf(next).min(self.span().start);
        let trivia = start.checked_sub(1).and_then(|last| Node::trivia(store, store.gap_before(next), last, next));
        trivia.or_else(|| Some(Node::at(store, store.leaf_before(self.index)?)))
    }

    /// The outermost node of a record.
    #[inline]
    pub(super) fn at(store: &'t Store<'t>, index: usize) -> Node<'t> {
        Node { store, index, place: Place::Record(store.records[index].label()) }
    }

    /// The innermost node of a record.
    #[inline]
    pub(super) fn innermost(store: &'t Store<'t>, index: usize) -> Node<'t> {
        let outermost = Node::at(store, index);
        outermost.chain().last().unwrap_or(outermost)
    }

    /// Itself or the nearest of its ancestors, if one covers a span.
    #[inline]
    pub(super) fn lowest_covering(self, span: Span) -> Option<Node<'t>> {
        successors(Some(self), |node| node.parent_of_record())
            .inspect(|_| steps::count(1))
            .find(|node| node.covers(span))
    }

    /// The trivia with the byte at `offset`, in the gap before the leaf `next`.
    #[inline]
    pub(super) fn trivia(store: &'t Store<'t>, gap: Span, offset: usize, next: usize) -> Option<Node<'t>> {
        Some(Node { store, index: next, place: Place::Trivia(store.trivia(gap, offset)?) })
    }

    /// The leaf `next`, or the trivia before it that starts at `offset`.
    #[inline]
    pub(super) fn leaf_starting(store: &'t Store<'t>, offset: usize, next: usize) -> Option<Node<'t>> {
        let trivia = Node::trivia(store, Span::new(offset, store.start_of_leaf(next)), offset, next);
        trivia.or_else(|| (next < store.records.len()).then(|| Node::at(store, next)))
    }

    #[inline]
    pub(super) fn label(self) -> Option<Label> {
        if let Place::Record(label) = self.place { Some(label) } else { None }
    }

    #[inline]
    pub(super) fn covers(self, inner: Span) -> bool {
        let span = self.span();
        span.start <= inner.start && inner.end <= span.end
    }

    #[inline]
    pub(super) fn fields_numbered(self, field: u32) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().filter(move |child| child.own_field().0 == field)
    }

    #[inline]
    fn record(self) -> Record {
        self.store.records[self.index]
    }

    #[inline]
    fn with(self, label: Label) -> Node<'t> {
        Node { place: Place::Record(label), ..self }
    }

    #[inline]
    fn link(self) -> Option<Link> {
        self.store.outline.link(self.label()?)
    }

    /// The nodes of its record, from the outermost in.
    #[inline]
    fn chain(self) -> impl Iterator<Item = Node<'t>> {
        successors(Some(Node::at(self.store, self.index)), |node| Some(node.with(node.link()?.child)))
    }

    #[inline]
    fn is_outermost(self) -> bool {
        self.label() == Some(self.record().label())
    }

    /// The parent, if that shares its record.
    #[inline]
    fn linked_parent(self) -> Option<Node<'t>> {
        self.chain().take_while(|node| node.place != self.place).last()
    }

    #[inline]
    fn parent_of_record(self) -> Option<Node<'t>> {
        let parent = Node { index: self.record().parent as usize, ..self };
        self.linked_parent().or_else(|| parent.chain().last().filter(|_| self.index > 0))
    }

    #[inline]
    fn own_field(self) -> Field {
        match self.place {
            Place::Trivia(_) => Field::NONE,
            Place::Record(_) => {
                self.linked_parent().and_then(Node::link).map_or(self.record().field(), |link| link.field)
            }
        }
    }

    #[inline]
    fn has_child_records(self) -> bool {
        !self.is_trivia() && self.store.after(self.index) > self.index + 1
    }

    /// Its child that is, or is around, the record `inner`. That must be its own record or a descendant.
    #[inline]
    fn child_towards(self, inner: usize) -> Option<Node<'t>> {
        match self.link() {
            Some(link) => Some(self.with(link.child)),
            None => (inner > self.index).then(|| Node::at(self.store, self.store.child_around(self.index, inner))),
        }
    }

    /// For trivia, the next leaf that is not.
    #[inline]
    fn stored_leaf(self) -> Option<Node<'t>> {
        (self.index < self.store.records.len()).then(|| Node::at(self.store, self.index))
    }
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.store, other.store) && self.index == other.index && self.place == other.place
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.index, self.place).hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.name(), self.span())
    }
}
