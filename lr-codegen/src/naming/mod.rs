//! What generated types are called, and how they are documented. Typed views and ASTs share this.

mod literals;

pub(crate) use literals::{literal_name, literal_words};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::rust;
use crate::syntax::{Name, Rule};

/// A name that cannot be an identifier, such as `self`, gets a `_`.
pub(crate) fn ident(name: &Name) -> Ident {
    rust::identifier(&name.text, name.span).unwrap_or_else(|| Ident::new(&format!("{}_", name.text), name.span))
}

/// The same identifier, at no token of the user's, so that an editor does not list it as a use.
pub(crate) fn mention(name: &Name) -> Ident {
    let mut ident = ident(name);
    ident.set_span(Span::call_site());
    ident
}

/// The struct of an enum's variant.
pub(crate) fn struct_name(of_enum: &Name, variant: &Name) -> Name {
    Name { text: format!("{}{}", of_enum.text, variant.text), ..variant.clone() }
}

/// `HttpRequest`, `HTTPRequest` and `http_request` all give `http_request`.
pub(crate) fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (index, letter) in letters.iter().enumerate() {
        let previous = letters[..index].last().filter(|&&previous| previous != '_');
        let ends_acronym = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && previous.is_some_and(|previous| !previous.is_uppercase() || ends_acronym) {
            text.push('_');
        }
        text.extend(letter.to_lowercase());
    }
    text
}

/// Some alternatives of a rule, as they are written.
pub(crate) fn written(rule: &Rule, alternatives: impl Iterator<Item = usize>) -> String {
    let written: Vec<String> = alternatives.map(|index| rule.alternatives[index].to_string()).collect();
    format!("{} = {}", rule.head(), written.join("\n    | "))
}

/// A doc attribute that shows grammar text as it is, whatever its literals hold.
pub(crate) fn text_block(text: &str) -> TokenStream {
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    let block = format!("\n{fence}text\n{text}\n{fence}");
    quote!(#[doc = #block])
}

/// Tokens for a module that is one level further in than they were written for.
pub(crate) fn from_inner_module(tokens: TokenStream) -> TokenStream {
    let mut is_in_path = false;
    rust::replace_leaves(tokens, &mut |token, next| {
        let is_first = !std::mem::replace(&mut is_in_path, rust::is_punct(Some(token), ':'));
        match token {
            _ if !is_first || !rust::is_punct(next, ':') => None,
            _ if rust::is_word(Some(token), "self") => Some(quote!(super)),
            _ if rust::is_word(Some(token), "super") => Some(quote!(super::super)),
            _ => None,
        }
    })
}
