//! The code that keeps a generated AST within its `max_depth`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::Emitter;
use crate::pack::Reduction;

impl Emitter<'_> {
    /// The statement by which a reduction notes how deep its value is.
    pub(super) fn note_height(&self, reduction: &Reduction) -> Option<TokenStream> {
        let limit = self.file.header.attributes.ast.as_ref()?.max_depth;
        let parts = reduction.height.as_ref()?.iter().map(|(index, levels)| quote!((#index, #levels)));
        let length = Literal::usize_unsuffixed(reduction.operands.len());
        Some(quote!(self.__heights.reduce(__view, #length, [#(#parts),*], #limit);))
    }
}

/// A statement that returns `result` in place of reducing, once a node has been too deep.
/// `None` if no value can be.
pub(super) fn stop_if_too_deep(reductions: &[Reduction], result: &TokenStream) -> Option<TokenStream> {
    let are_counted = reductions.iter().any(|reduction| reduction.height.is_some());
    are_counted.then(|| quote!(if self.__heights.is_exceeded() { return #result; }))
}
