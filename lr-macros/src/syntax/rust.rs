//! The little that the macro does to raw Rust tokens.

use crate::gather::Gather;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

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

pub(crate) fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub(crate) fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

/// The top-level tokens, without the invisible groups that `macro_rules!` wraps them in.
pub(crate) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let trees: Vec<TokenTree> = tokens.into_iter().gather();
    match &trees[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => self::trees(group.stream()),
        _ => trees,
    }
}

/// Replaces tokens at any depth. `replace` is given a token's siblings and its index.
pub(crate) fn rewrite(
    tokens: TokenStream,
    replace: &mut dyn FnMut(&[TokenTree], usize) -> Option<TokenStream>,
) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().gather();
    let mut rewritten = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        match (replace(&trees, index), tree) {
            (Some(replacement), _) => rewritten.extend(replacement),
            (None, TokenTree::Group(group)) => {
                let mut copy = Group::new(group.delimiter(), rewrite(group.stream(), replace));
                copy.set_span(group.span());
                rewritten.push(copy.into());
            }
            (None, other) => rewritten.push(other.clone()),
        }
    }
    rewritten.into_iter().collect()
}

pub(crate) fn lifetime(name: Ident) -> TokenStream {
    let mut apostrophe = Punct::new('\'', Spacing::Joint);
    apostrophe.set_span(name.span());
    [TokenTree::from(apostrophe), name.into()].into_iter().collect()
}

/// Names the lifetimes that a type leaves out, as a struct's field must. Function types keep theirs.
pub(crate) fn name_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    rewrite(tokens, &mut |trees, index| {
        let before = &trees[..index];
        let signature = before
            .iter()
            .rposition(|token| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(Some(token), word)));
        if signature.is_some_and(|start| !before[start..].iter().any(|token| is_punct(Some(token), ','))) {
            return Some(trees[index].clone().into());
        }
        let mut fresh = || Ident::new(&name(), Span::call_site());
        if is_punct(trees.get(index), '&') && !is_lifetime(trees.get(index + 1)) {
            let mut ampersand = Punct::new('&', Spacing::Alone);
            ampersand.set_span(trees[index].span());
            return Some([TokenTree::from(ampersand)].into_iter().chain(lifetime(fresh())).collect());
        }
        (is_word(trees.get(index), "_") && is_punct(before.last(), '\'')).then(|| TokenTree::from(fresh()).into())
    })
}

fn is_lifetime(token: Option<&TokenTree>) -> bool {
    token.is_some_and(|token| is_punct(trees(token.clone().into()).first(), '\''))
}
