//! The Rust types of symbols. Two that are spelled alike share a value stack.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::rust::{self, spelling};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Type(pub(crate) usize);

impl Type {
    /// `()`, which is never stored.
    pub(crate) const UNIT: Type = Type(0);
}

pub(crate) struct Types {
    spellings: Vec<TokenStream>,
    numbers: HashMap<String, usize>,
}

/// In the types of rules, tokens and errors, a lifetime that is left out is the input's.
pub(crate) fn with_input_lifetime(written: &TokenStream) -> TokenStream {
    rust::name_lifetimes(written.clone(), &mut || "input".to_owned())
}

impl Types {
    pub(super) fn new() -> Self {
        let mut types = Types { spellings: Vec::new(), numbers: HashMap::new() };
        types.intern(quote!(()));
        types
    }

    pub(crate) fn len(&self) -> usize {
        self.spellings.len()
    }

    pub(crate) fn tokens(&self, value_type: Type) -> &TokenStream {
        &self.spellings[value_type.0]
    }

    pub(super) fn intern(&mut self, tokens: TokenStream) -> Type {
        Type(*self.numbers.entry(spelling(&tokens)).or_insert_with(|| {
            self.spellings.push(tokens);
            self.spellings.len() - 1
        }))
    }

    pub(super) fn written(&mut self, written: Option<&TokenStream>) -> Type {
        written.map_or(Type::UNIT, |written| self.intern(with_input_lifetime(written)))
    }

    pub(super) fn option(&mut self, inner: Type) -> Type {
        let inner = self.tokens(inner);
        self.intern(quote!(__lr::Option<#inner>))
    }

    pub(super) fn list(&mut self, inner: Type) -> Type {
        let inner = self.tokens(inner);
        self.intern(quote!(__lr::Vec<#inner>))
    }

    /// Whether Rust might convert the one to the other, as from `Box<u8>` to `Box<dyn Debug>`.
    pub(super) fn may_coerce(&self, from: Type, to: Type) -> bool {
        let text = |value_type| spelling(self.tokens(value_type)).replace("&'input __lr::", "");
        let (from, to) = (text(from), text(to));
        let is_target = ["dyn ", "dyn(", "dyn::", "fn(", "*", "["].iter().any(|sign| to.contains(sign));
        from != "()"
            && (is_target || from.contains('&') && to != "()" || from.starts_with("Box<") && !to.contains("()"))
    }

    /// A tuple, unless there is just one.
    pub(super) fn tuple(&mut self, parts: &[Type]) -> Type {
        if let [only] = parts {
            return *only;
        }
        let parts = parts.iter().map(|&part| self.tokens(part));
        self.intern(quote!((#(#parts),*)))
    }
}
