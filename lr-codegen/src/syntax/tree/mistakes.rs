//! The entries of a `mistakes` block.

use proc_macro2::{Ident, Span, TokenStream};

use super::attributes::Attributes;
use super::name::Name;
use super::rules::Symbol;

/// The name that stands for any token.
pub(crate) const ANY_TOKEN: &str = "_";

pub(crate) struct Mistake {
    pub(crate) attributes: Attributes,
    pub(crate) extras: MistakeExtras,
    pub(crate) parts: Vec<MistakePart>,
    /// How many of the parts come before `^`.
    pub(crate) caret: usize,
    pub(crate) caret_span: Span,
    pub(crate) condition: Option<TokenStream>,
    /// The arguments of `format!`, as for labels and help.
    pub(crate) message: TokenStream,
}

pub(crate) struct MistakePart {
    pub(crate) text_binding: Option<Ident>,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) symbol: Symbol,
}

/// What a mistake's own attributes say.
#[derive(Default)]
pub(crate) struct MistakeExtras {
    /// Rules of which one must be unfinished at the error.
    pub(crate) inside: Vec<Name>,
    pub(crate) code: Option<String>,
    pub(crate) labels: Vec<(BoundRange, TokenStream)>,
    pub(crate) help: Option<TokenStream>,
    pub(crate) replacement: Option<Replacement>,
}

/// `name`, or `first..last`: the parts from one binding to another.
pub(crate) struct BoundRange {
    pub(crate) first: Ident,
    pub(crate) last: Ident,
}

pub(crate) struct Replacement {
    /// `None` for an insertion at `^`.
    pub(crate) replaced: Option<BoundRange>,
    pub(crate) text: String,
    pub(crate) text_span: Span,
}

impl MistakePart {
    pub(crate) fn bindings(&self) -> impl Iterator<Item = &Ident> {
        self.text_binding.iter().chain(&self.span_binding)
    }
}

impl Mistake {
    pub(crate) fn before(&self) -> &[MistakePart] {
        &self.parts[..self.caret]
    }

    pub(crate) fn after(&self) -> &[MistakePart] {
        &self.parts[self.caret..]
    }

    /// The index of the part that has this binding.
    pub(crate) fn part_bound_to(&self, name: &Ident) -> Option<usize> {
        self.parts.iter().position(|part| part.bindings().any(|binding| binding == name))
    }

    /// Those of its labels and its replacement.
    pub(crate) fn bound_ranges(&self) -> impl Iterator<Item = &BoundRange> {
        let replaced = self.extras.replacement.iter().flat_map(|replacement| &replacement.replaced);
        self.extras.labels.iter().map(|label| &label.0).chain(replaced)
    }

    /// The literals, tokens and rules that it names.
    pub(crate) fn names(&self) -> Vec<&Name> {
        let mut names: Vec<&Name> = self.extras.inside.iter().collect();
        self.parts.iter().for_each(|part| part.symbol.visit_names(&mut |name, _| names.push(name)));
        names.retain(|name| name.text != ANY_TOKEN && name.boolean().is_none());
        names
    }
}
