//! Declarations for the lexer.

use proc_macro2::{Span, TokenStream};

use super::attributes::Attributes;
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
    Extern { value_type: Option<TokenStream>, pattern: Pattern },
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
    /// Its name as a token, or as a skip.
    pub(crate) fn any_name(&self) -> Option<&Name> {
        self.name.as_ref().or(self.skip_name.as_ref())
    }
}
