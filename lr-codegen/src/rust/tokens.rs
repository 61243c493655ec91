//! Asks simple questions of raw tokens.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};

/// The identifiers, literals and punctuation at any depth, in no order.
pub(crate) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let (mut leaves, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                leaf => leaves.push(leaf),
            }
        }
    }
    leaves
}

/// Whether some code may return early, perhaps from inside a macro or an attribute.
pub(crate) fn may_return(code: TokenStream) -> bool {
    flatten(code).iter().any(|token| match token {
        TokenTree::Punct(punct) => matches!(punct.as_char(), '?' | '!' | '#'),
        _ => is_word(Some(token), "return"),
    })
}

pub(crate) fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub(crate) fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

/// The top-level tokens, without the invisible groups that `macro_rules!` wraps them in.
pub(crate) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    match &trees[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => self::trees(group.stream()),
        _ => trees,
    }
}

pub(crate) fn lifetime(name: Ident) -> TokenStream {
    let mut apostrophe = Punct::new('\'', Spacing::Joint);
    apostrophe.set_span(name.span());
    [TokenTree::from(apostrophe), name.into()].into_iter().collect()
}
