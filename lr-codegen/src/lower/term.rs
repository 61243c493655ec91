//! Terms: symbols with their names resolved and templates applied. Equal ones are one term, so
//! that `Item*` in two places is one rule and cannot conflict with itself.

use lr_core::Terminal;

use super::types::Type;
use crate::diagnostics::SpanRange;
use crate::id::define_id;
use crate::syntax::RuleId;

define_id!(TermId => TermInfo);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Token(Terminal),
    /// What could not be resolved. It is lowered to a token, so that checking can go on.
    Unknown(usize),
    /// An argument for conditions, such as `true`: its spelling, and its text if it is a literal.
    Word(String, Option<Vec<u8>>),
    /// A rule, with the arguments of a template.
    Rule(RuleId, Vec<TermId>),
    /// Each symbol with whether it is part of the value.
    Group(Vec<Vec<(TermId, bool)>>),
    Optional(TermId),
    /// One or more items, with a separator.
    List(TermId, Option<TermId>),
    /// A list or nothing. The list may have this separator after it.
    OrEmpty(TermId, Option<TermId>),
}

pub(crate) struct TermInfo {
    pub(super) term: Term,
    /// As it was first written, but with templates' arguments filled in.
    pub(super) text: String,
    pub(super) value_type: Type,
    pub(super) range: SpanRange,
    /// The alternative that it was first written in.
    pub(super) enclosing: Option<Enclosing>,
    /// The number of terms in it, itself included.
    pub(super) size: usize,
    /// Whether it is or holds `Term::Unknown`, so that its type is made up.
    pub(super) is_unknown: bool,
}

/// An alternative of an instance of a rule.
#[derive(Clone, Copy)]
pub(super) struct Enclosing {
    pub(super) instance: TermId,
    pub(super) rule: RuleId,
    pub(super) alternative: usize,
}
