//! What a production means for trees, which show the grammar as it is written.

use proc_macro2::Span;

use crate::syntax::RuleId;

/// The runtime has eleven bits for a field, and two values that name none.
pub(super) const MAX_FIELDS: usize = 2_046;

/// A production's symbols again, with where inlined rules begin and end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TreeMark {
    Symbol(Field),
    Open(Inlined, Field),
    Close,
}

/// An alternative of an `#[inline]` rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Inlined {
    /// An index into `inlined_names`.
    pub(crate) name: usize,
    pub(crate) rule: RuleId,
    pub(crate) alternative: usize,
}

/// The name by which a node's parent knows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Field {
    None,
    /// With an index into `fields`.
    Named(usize),
    /// Whatever the repetition or group that it is in is bound to.
    Inherited,
}

/// A part that has a field, in one instance of its rule.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub(crate) rule: RuleId,
    pub(crate) alternative: usize,
    pub(crate) part: usize,
    /// An index into `fields`, and where the name is written.
    pub(crate) field: usize,
    pub(crate) span: Span,
    /// The rule, if all the nodes in the field are of one.
    pub(crate) target: Option<RuleId>,
    /// Whether there can be more than one.
    pub(crate) is_many: bool,
}

impl Field {
    /// As the runtime knows it.
    pub(crate) fn number(self) -> u32 {
        match self {
            Field::None => 0,
            Field::Named(index) => index as u32 + 1,
            Field::Inherited => MAX_FIELDS as u32 + 1,
        }
    }
}

impl TreeMark {
    /// The mark of a term that is a part with this field.
    pub(super) fn within(self, field: Field) -> TreeMark {
        match self {
            TreeMark::Symbol(Field::Inherited) => TreeMark::Symbol(field),
            TreeMark::Open(inlined, Field::Inherited) => TreeMark::Open(inlined, field),
            _ => self,
        }
    }
}
