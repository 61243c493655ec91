//! What a grammar must ask the compiler before it can be read, and how the answers are written.
//!
//! A macro cannot tell whether a `cfg` holds, nor see another macro's tokens. So it expands to a
//! call of itself, with the answer put before its input:
//!
//! ```text
//! @cfg(feature = "x") true
//! @include(path::Fragment) 1234 { the fragment's own input }
//! ```
//!
//! The number identifies the fragment, whatever path leads to it.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Delimiter, Literal, TokenStream};
use quote::quote;
use syn::Result;

use super::reader::{Reader, punct};
use crate::rust;

pub(crate) fn cfg_answer(predicate: &TokenStream, holds: bool) -> TokenStream {
    quote!(@cfg(#predicate) #holds)
}

pub(crate) fn include_answer(path: &TokenStream, identity: u64, fragment: &TokenStream) -> TokenStream {
    let identity = Literal::u64_unsuffixed(identity);
    quote!(@include(#path) #identity { #fragment })
}

pub(crate) fn identity(fragment: &TokenStream) -> u64 {
    let mut hasher = DefaultHasher::new();
    fragment.to_string().hash(&mut hasher);
    hasher.finish()
}

/// Each under the spelling of its question.
#[derive(Default)]
pub(super) struct Answers {
    pub(super) cfgs: Vec<(String, bool)>,
    pub(super) includes: Vec<(String, Included)>,
}

#[derive(Clone)]
pub(super) struct Included {
    pub(super) identity: String,
    pub(super) tokens: TokenStream,
}

pub(super) fn is_at_answer(reader: &Reader<'_>) -> bool {
    let kind = punct(reader.cursor(), '@').and_then(|rest| rest.ident());
    kind.is_some_and(|(kind, _)| kind == "cfg" || kind == "include")
}

impl Answers {
    pub(super) fn read(&mut self, reader: &Reader<'_>) -> Result<()> {
        reader.expect('@')?;
        reader.identifier("a question")?;
        let (question, _) = reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("`(`"))?;
        let answer = reader.tree().ok_or_else(|| reader.expected("an answer"))?.to_string();
        let question = rust::spelling(&question);
        match reader.group(Delimiter::Brace) {
            Some((tokens, _)) => self.includes.push((question, Included { identity: answer, tokens })),
            None => self.cfgs.push((question, answer == "true")),
        }
        Ok(())
    }
}
