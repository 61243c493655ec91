//! Rules, their alternatives and their symbols.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::attributes::{Attributes, Condition};
use super::name::{Name, applied};
use crate::diagnostics::SpanRange;
use crate::id::define_id;

/// The built-in templates, which take an item and a separator.
pub(crate) const LISTS: [&str; 3] = ["sep", "sep1", "sep_trailing"];

define_id!(RuleId => Rule);

pub(crate) struct Rule {
    pub(crate) attributes: Attributes,
    /// Empty unless it is an entry point.
    pub(crate) visibility: TokenStream,
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) value_type: Option<TokenStream>,
    pub(crate) alternatives: Vec<Alternative>,
    /// Whether a syntax error has cost it an alternative.
    pub(crate) is_broken: bool,
    /// Whether `#[cfg]` has.
    pub(crate) has_disabled_alternative: bool,
}

pub(crate) struct Alternative {
    pub(crate) attributes: Attributes,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) parts: Vec<Part>,
    pub(crate) action: Option<Group>,
    /// Its symbols, or whatever stands for an empty one.
    pub(crate) range: SpanRange,
}

pub(crate) struct Part {
    pub(crate) binding: Option<TokenStream>,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) symbol: Symbol,
}

pub(crate) struct Symbol {
    pub(crate) kind: SymbolKind,
    pub(crate) range: SpanRange,
}

pub(crate) enum SymbolKind {
    /// A literal, token or rule, with a template's arguments.
    Named(Name, Vec<Symbol>),
    Group(Vec<Vec<Symbol>>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, char),
}

impl Part {
    /// The name that trees know it by. A pattern in parentheses gives none.
    pub(crate) fn field_name(&self) -> Option<Ident> {
        if let TokenTree::Ident(name) = self.binding.clone()?.into_iter().last()? { Some(name) } else { None }
    }
}

impl Symbol {
    /// Its name, if that is all it is.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            SymbolKind::Named(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }

    /// Calls `visit` with each name in it, and its number of arguments.
    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                visit(name, arguments.len());
                arguments.iter().for_each(|argument| argument.visit_names(visit));
            }
            SymbolKind::Group(choices) => choices.iter().flatten().for_each(|symbol| symbol.visit_names(visit)),
            SymbolKind::Repeated(symbol, _) => symbol.visit_names(visit),
        }
    }
}

impl Rule {
    pub(crate) fn is_entry(&self) -> bool {
        !self.visibility.is_empty()
    }

    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        self.alternatives
            .iter()
            .flat_map(|alternative| &alternative.parts)
            .for_each(|part| part.symbol.visit_names(visit));
    }

    pub(crate) fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.alternatives.iter().filter_map(|alternative| alternative.attributes.condition.as_ref())
    }

    pub(crate) fn parameter(&self, name: &Name) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name.text)
    }

    /// Its name, with a template's parameters.
    pub(crate) fn head(&self) -> String {
        applied(&self.name.text, self.parameters.iter().map(|parameter| parameter.text.clone()).collect())
    }
}
