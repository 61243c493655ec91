//! How a production's value is made from its symbols'.

use lr_core::Symbol;
use proc_macro2::Span;

use super::Type;

#[derive(Clone)]
pub(crate) enum Value {
    /// That of the symbol at an index in the production.
    Symbol(usize, Symbol),
    /// The span of the symbols from one index up to another.
    Span(usize, usize),
    Built(Box<Built>),
    /// Whichever of these was put aside in its stash, by the helpers of a long alternative.
    Stashed(Vec<Stash>),
}

#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) how: How,
    /// In source order, each with whether it is an argument. The others may still hold actions.
    pub(crate) parts: Vec<(Value, bool)>,
    /// The type that it must have, and where to say so if it has not.
    pub(crate) check: Option<(Type, Span)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum How {
    Action(usize),
    /// An action that can fail. Its own span, for the error, comes after its arguments.
    Attempt(usize),
    /// A tuple of the arguments, unless there is just one.
    Tuple,
    Some,
    None,
    EmptyList,
    ListOf,
    /// The first argument, with the second pushed onto it.
    Append,
}

#[derive(Clone)]
pub(crate) struct Stash {
    pub(crate) number: usize,
    pub(crate) value: Value,
    /// Whether it is of no symbols, so that it can be assumed when nothing else was stashed.
    pub(crate) is_empty: bool,
}

impl Value {
    pub(super) fn built(how: How, parts: Vec<(Value, bool)>, check: Option<(Type, Span)>) -> Value {
        Value::Built(Box::new(Built { how, parts, check }))
    }

    /// The same value, with `offset` more symbols before it.
    pub(super) fn shifted(&self, offset: usize) -> Value {
        match self {
            Value::Symbol(index, symbol) => Value::Symbol(index + offset, *symbol),
            Value::Span(from, to) => Value::Span(from + offset, to + offset),
            Value::Built(built) => Value::built(
                built.how,
                built.parts.iter().map(|(part, is_argument)| (part.shifted(offset), *is_argument)).collect(),
                built.check,
            ),
            Value::Stashed(_) => self.clone(),
        }
    }

    /// Visits, in source order, each symbol and span that is needed, and each stash with whether
    /// its value is. An action is run, and so needs its arguments, even if its value is not.
    pub(crate) fn visit_inputs<'a>(&'a self, is_wanted: bool, visit: &mut dyn FnMut(&'a Value, bool)) {
        match self {
            Value::Built(built) => {
                for (part, is_argument) in &built.parts {
                    part.visit_inputs(*is_argument && built.needs_arguments(is_wanted), visit);
                }
            }
            Value::Stashed(_) => visit(self, is_wanted),
            _ if is_wanted => visit(self, true),
            _ => {}
        }
    }

    pub(crate) fn runs_action(&self) -> bool {
        self.uses(&|how| matches!(how, How::Action(_) | How::Attempt(_)))
    }

    pub(crate) fn can_fail(&self) -> bool {
        self.uses(&|how| matches!(how, How::Attempt(_)))
    }

    fn uses(&self, is_sought: &dyn Fn(How) -> bool) -> bool {
        match self {
            Value::Built(built) => is_sought(built.how) || built.parts.iter().any(|part| part.0.uses(is_sought)),
            Value::Stashed(stashes) => stashes.iter().any(|stash| stash.value.uses(is_sought)),
            Value::Symbol(..) | Value::Span(..) => false,
        }
    }

    /// The number of nodes in it.
    pub(super) fn size(&self) -> usize {
        match self {
            Value::Built(built) => 1 + built.parts.iter().map(|part| part.0.size()).sum::<usize>(),
            _ => 1,
        }
    }
}

impl Built {
    pub(crate) fn needs_arguments(&self, is_wanted: bool) -> bool {
        is_wanted || matches!(self.how, How::Action(_) | How::Attempt(_))
    }
}
