//! The types of a generated AST, and the ways to build them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::id::{define_id, index_by};
use crate::lower::origin::Origin;
use crate::lower::term::TermId;
use crate::lower::types::{NodeId, Type, Types};
use crate::syntax::{Name, RuleId};

index_by!(NodeId => Node);
define_id!(CaseId => Case);

pub(crate) struct Ast {
    pub(crate) nodes: Vec<Node>,
    pub(crate) cases: Vec<Case>,
    /// The grammar's types, with each node still spelled as its number.
    pub(crate) types: Types,
    /// The index of the parser's argument that nodes are allocated in.
    pub(crate) arena: Option<usize>,
    pub(crate) is_owned: bool,
}

/// A generated type.
pub(crate) struct Node {
    pub(crate) name: Name,
    /// The rule that it is the type of. `None` for the struct of a variant.
    pub(crate) rule: Option<RuleId>,
    /// The alternatives that build it.
    pub(crate) origins: Vec<Origin>,
    pub(crate) body: Body,
    pub(crate) has_lifetime: bool,
}

pub(crate) enum Body {
    Struct(Vec<Field>),
    /// Either all variants hold a node, or none does.
    Enum(Vec<Variant>),
    Alias(Type),
}

pub(crate) struct Variant {
    pub(crate) name: Name,
    pub(crate) origins: Vec<Origin>,
    pub(crate) payload: Option<NodeId>,
    pub(crate) is_boxed: bool,
}

pub(crate) struct Field {
    pub(crate) name: Name,
    /// Without the `Option` that `presence` may add.
    pub(crate) value_type: Type,
    pub(crate) presence: Presence,
    /// The box is inside that `Option`.
    pub(crate) is_boxed: bool,
    /// Its first binding, as it is written.
    pub(crate) written: String,
    /// The rule that this names, if that is all there is to it.
    pub(crate) rule: Option<RuleId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presence {
    Always,
    Optional,
    /// One literal that may be absent: a `bool`.
    Flag,
}

/// What an alternative without an action builds, in the instances that give it the same types.
pub(crate) struct Case {
    pub(crate) origin: Origin,
    pub(crate) node: NodeId,
    pub(in crate::lower) kind: CaseKind,
    /// The name of its variant, if the node is an enum. A list or a group gives none.
    pub(in crate::lower) name: Option<Name>,
    /// Its symbols, if that name is made up from them.
    pub(in crate::lower) words: Vec<TermId>,
    /// The types of its constructor's arguments. The first is the alternative's span.
    pub(crate) arguments: Vec<Type>,
    pub(crate) bound: Vec<Bound>,
    /// Once planned, its index among the enum's variants.
    pub(crate) variant: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lower) enum CaseKind {
    /// It has `#[name]`.
    Named,
    /// It has bindings.
    Bindings,
    /// It has one value, which is bound as `value` in case it needs a struct.
    Value,
    /// It has no value.
    Words,
}

/// A value that goes into a field.
pub(crate) struct Bound {
    pub(crate) name: Name,
    /// An index into `arguments`.
    pub(crate) argument: usize,
    /// Its spelling, if it is one literal or an optional one.
    pub(in crate::lower) literal: Option<String>,
    pub(in crate::lower) written: String,
    pub(in crate::lower) rule: Option<RuleId>,
}

impl Node {
    /// What follows its name in a type.
    pub(crate) fn lifetime(&self) -> Option<TokenStream> {
        self.has_lifetime.then(|| quote!(<'input>))
    }

    /// Whether it is an enum of unit variants.
    pub(crate) fn is_plain_enum(&self) -> bool {
        matches!(&self.body, Body::Enum(variants) if variants.iter().all(|variant| variant.payload.is_none()))
    }
}
