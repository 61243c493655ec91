//! Declarations for the lexer.

use proc_macro2::{Span, TokenStream};

use super::attributes::Attributes;
use super::hooks::Guard;
use super::name::Name;
use crate::id::define_id;
use crate::rust::Pattern;

define_id!(
    /// A declaration. A token that is in several modes has one for each.
    TokenId => Token
);

/// A `token`, a `skip`, one literal of a `literal` line, or an entry of `extern`.
pub(crate) struct Token {
    pub(crate) attributes: Attributes,
    /// `None` for `skip`.
    pub(crate) name: Option<Name>,
    /// What trees call a `skip`.
    pub(crate) skip_name: Option<Name>,
    pub(crate) definition: Definition,
    pub(crate) mode: usize,
    /// The pattern's, or else the name's.
    pub(crate) span: Span,
}

pub(crate) enum Definition {
    Regex(String),
    Literal,
    Extern {
        value_type: Option<TokenStream>,
        pattern: Pattern,
    },
    /// Only a hook makes it.
    Hook,
    Layout,
    Guard(Guard),
}

/// `pattern Name = "…";`
pub(crate) struct NamedPattern {
    pub(crate) attributes: Attributes,
    pub(crate) name: Name,
    pub(crate) regex: String,
    /// The regex's.
    pub(crate) span: Span,
}

/// `extends parent`, and the `except` lines of that mode.
pub(crate) struct ModeExtension {
    pub(crate) mode: usize,
    pub(crate) parent: Name,
    pub(crate) excepted: Vec<Name>,
}

impl Token {
    /// A token outside any mode, and without a pattern.
    pub(crate) fn named(attributes: Attributes, name: Name, definition: Definition) -> Self {
        Token { attributes, span: name.span, name: Some(name), skip_name: None, definition, mode: 0 }
    }

    /// Whether the built-in lexer's automaton matches it.
    pub(crate) fn has_pattern(&self) -> bool {
        matches!(self.definition, Definition::Regex(_) | Definition::Literal)
    }

    pub(crate) fn guard(&self) -> Option<&Guard> {
        if let Definition::Guard(guard) = &self.definition { Some(guard) } else { None }
    }

    /// Its name as a token, or as a skip.
    pub(crate) fn any_name(&self) -> Option<&Name> {
        self.name.as_ref().or(self.skip_name.as_ref())
    }
}
