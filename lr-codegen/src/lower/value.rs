//! How a production's value is made from its symbols'.

use lr_core::Symbol;
use proc_macro2::Span;

use super::ast::CaseId;
use super::origin::Origin;
use super::types::Type;
use crate::id::define_id;

define_id!(ActionId => Action);

/// Names a field of the generated parser that holds a `SavedValue`.
#[derive(Clone, Copy)]
pub(crate) struct SavedValueId(pub(crate) usize);

/// An action, with the types that one instance of its rule gives it.
pub(crate) struct Action {
    pub(crate) origin: Origin,
    pub(crate) part_types: Vec<Type>,
    pub(crate) result: Type,
    pub(crate) can_fail: bool,
}

#[derive(Clone)]
pub(crate) enum Value {
    /// That of the symbol at an index in the production.
    Symbol(usize, Symbol),
    /// The span of the symbols from one index up to another.
    Span(usize, usize),
    Composite(Box<Composite>),
    /// Whichever of these was saved, by the tails of a long alternative.
    Saved(Vec<SavedValue>),
}

/// A value that is made of others.
#[derive(Clone)]
pub(crate) struct Composite {
    pub(crate) constructor: Constructor,
    /// In source order, each with whether it is an argument. The others may still hold actions.
    pub(crate) parts: Vec<(Value, bool)>,
    pub(crate) check: Option<TypeCheck>,
}

/// The type that a value without an action must have.
#[derive(Clone, Copy)]
pub(crate) struct TypeCheck {
    pub(crate) expected: Type,
    /// Where to say so if it has not.
    pub(crate) span: Span,
    /// Whether it is an alternative of a group, and spelled with another type than the first one.
    pub(crate) differs_in_group: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Constructor {
    Action(ActionId),
    /// An action that can fail. Its own span, for the error, comes after its arguments.
    FallibleAction(ActionId),
    /// A node of the generated AST. Its span comes before its arguments.
    Node(CaseId),
    /// A tuple of the arguments, unless there is just one.
    Tuple,
    Some,
    None,
    EmptyList,
    /// A list of one item.
    ListOf,
    /// The first argument, with the second pushed onto it.
    Append,
}

/// The value of one part of a long alternative, which a tail saves for the alternative's own reduction.
#[derive(Clone)]
pub(crate) struct SavedValue {
    pub(crate) id: SavedValueId,
    pub(crate) value: Value,
    /// Whether it is of no symbols, so that it can be assumed when nothing else was saved.
    pub(crate) is_empty: bool,
}

impl Value {
    pub(super) fn composite(constructor: Constructor, parts: Vec<(Value, bool)>, check: Option<TypeCheck>) -> Value {
        Value::Composite(Box::new(Composite { constructor, parts, check }))
    }

    /// The same value, with `offset` more symbols before it.
    pub(super) fn shifted(&self, offset: usize) -> Value {
        match self {
            Value::Symbol(index, symbol) => Value::Symbol(index + offset, *symbol),
            Value::Span(from, to) => Value::Span(from + offset, to + offset),
            Value::Composite(composite) => Value::composite(
                composite.constructor,
                composite.parts.iter().map(|(part, is_argument)| (part.shifted(offset), *is_argument)).collect(),
                composite.check,
            ),
            Value::Saved(_) => self.clone(),
        }
    }

    /// Visits, in source order, each symbol and span that is needed, and each saved value with whether
    /// its value is. An action is run, and so needs its arguments, even if its value is not.
    pub(crate) fn visit_inputs<'a>(&'a self, is_wanted: bool, visit: &mut dyn FnMut(&'a Value, bool)) {
        match self {
            Value::Composite(composite) => {
                for (part, is_argument) in &composite.parts {
                    part.visit_inputs(*is_argument && composite.needs_arguments(is_wanted), visit);
                }
            }
            Value::Saved(_) => visit(self, is_wanted),
            _ if is_wanted => visit(self, true),
            _ => {}
        }
    }

    pub(crate) fn runs_action(&self) -> bool {
        self.uses(&|constructor| matches!(constructor, Constructor::Action(_) | Constructor::FallibleAction(_)))
    }

    pub(crate) fn can_fail(&self) -> bool {
        self.uses(&|constructor| matches!(constructor, Constructor::FallibleAction(_)))
    }

    fn uses(&self, is_sought: &dyn Fn(Constructor) -> bool) -> bool {
        match self {
            Value::Composite(composite) => {
                is_sought(composite.constructor) || composite.parts.iter().any(|part| part.0.uses(is_sought))
            }
            Value::Saved(saved_values) => saved_values.iter().any(|saved| saved.value.uses(is_sought)),
            Value::Symbol(..) | Value::Span(..) => false,
        }
    }

    /// The number of nodes in it.
    pub(super) fn size(&self) -> usize {
        match self {
            Value::Composite(composite) => 1 + composite.parts.iter().map(|part| part.0.size()).sum::<usize>(),
            _ => 1,
        }
    }
}

impl Composite {
    pub(crate) fn needs_arguments(&self, is_wanted: bool) -> bool {
        is_wanted || matches!(self.constructor, Constructor::Action(_) | Constructor::FallibleAction(_))
    }
}
