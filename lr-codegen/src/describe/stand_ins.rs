//! What a repair gives an action for a token that it inserts. Recovery prefers the tokens that have something to give.

use proc_macro2::TokenStream;

use crate::pack::Storage;
use crate::resolve::TerminalInfo;
use crate::syntax::{Definition, File};

pub(crate) enum StandIn<'a> {
    Unread,
    Literal(&'a [u8]),
    Placeholder(&'a TokenStream),
    Missing,
}

impl<'a> StandIn<'a> {
    pub(crate) fn new(file: &'a File, storage: &Storage<'_>, info: &'a TerminalInfo) -> Self {
        let mut declarations = info.declarations.iter().map(|&index| &file.tokens[index]);
        let placeholder = declarations.clone().find_map(|token| token.attributes.placeholder.as_ref());
        match (placeholder, &info.name.literal) {
            _ if !storage.is_read(info.terminal) => StandIn::Unread,
            (Some(placeholder), _) => StandIn::Placeholder(placeholder),
            (None, Some(text)) if file.token_type.is_none() => StandIn::Literal(text),
            _ if declarations.any(|token| matches!(token.definition, Definition::Layout)) => StandIn::Unread,
            _ => StandIn::Missing,
        }
    }
}
