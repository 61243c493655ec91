use proc_macro2::TokenStream;

use crate::passes::expand;
use crate::rust;

pub(super) fn has_errors(tokens: TokenStream) -> bool {
    rust::flatten(expand(tokens, None)).iter().any(|token| rust::is_word(Some(token), "compile_error"))
}
