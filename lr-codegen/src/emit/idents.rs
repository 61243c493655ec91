//! The names that generated code gives to its own variables and fields.

use proc_macro2::{Delimiter, Group, Ident, Span};

use crate::lower::Type;

/// A name that the user's code cannot see, if it is a variable's.
pub(super) fn hidden(stem: &str, number: usize) -> Ident {
    Ident::new(&format!("{stem}{number}"), Span::mixed_site())
}

pub(super) fn stack(value_type: Type) -> Ident {
    hidden("__stack", value_type.0)
}

/// The user's code in braces of our own. With the user's span, they could draw a lint for being needless.
pub(super) fn own_block(block: &Group) -> Group {
    let mut own = Group::new(Delimiter::Brace, block.stream());
    own.set_span(local(block.span()));
    own
}

/// Generated code that errors should blame on the user's tokens at `span`.
pub(super) fn local(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}
