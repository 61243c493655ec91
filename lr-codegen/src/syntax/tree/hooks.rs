//! Declarations that make tokens which no pattern matches.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use super::attributes::Attributes;
use super::name::Name;

/// `hook(state: State) { scan(at) { … } took(token) { … } }`
pub(crate) struct Hook {
    pub(crate) attributes: Attributes,
    pub(crate) state: Option<(Ident, TokenStream)>,
    pub(crate) scan: Option<HookFunction>,
    pub(crate) took: Option<HookFunction>,
    pub(crate) span: Span,
}

pub(crate) struct HookFunction {
    pub(crate) parameter: Ident,
    pub(crate) body: Group,
    /// What each `token!` in the body names, and how it spells that.
    pub(crate) kinds: Vec<(Name, TokenTree)>,
}

/// The `text:Name if { … }` of a token.
pub(crate) struct Guard {
    pub(crate) binding: Option<Ident>,
    /// The token that is read as this one when the condition holds.
    pub(crate) base: Name,
    pub(crate) condition: Group,
}

impl Hook {
    /// The tokens that its code names.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Name> {
        self.scan.iter().chain(&self.took).flat_map(|function| &function.kinds).map(|(name, _)| name)
    }
}
