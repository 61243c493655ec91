//! The little that the macro does to raw Rust tokens.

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

/// Gives what replaces a token, from its siblings and its index.
type Replace<'a> = dyn FnMut(&[TokenTree], usize) -> Edit + 'a;

pub(crate) enum Edit {
    /// Keeps the token, and if it is a group looks inside.
    Enter,
    Keep,
    Put(TokenStream),
}

/// Replaces tokens at any depth.
pub(crate) fn rewrite(tokens: TokenStream, replace: &mut Replace<'_>) -> TokenStream {
    changed(tokens.clone(), replace).unwrap_or(tokens)
}

/// What has no change is not rebuilt, as rustc then forgets the grouping of an `$e:expr` in it.
fn changed(tokens: TokenStream, replace: &mut Replace<'_>) -> Option<TokenStream> {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut rewritten, mut has_changed) = (TokenStream::new(), false);
    for (index, tree) in trees.iter().enumerate() {
        let replacement = match (replace(&trees, index), tree) {
            (Edit::Put(replacement), _) => Some(replacement),
            (Edit::Enter, TokenTree::Group(group)) => changed(group.stream(), replace).map(|inside| {
                let mut copy = Group::new(group.delimiter(), inside);
                copy.set_span(group.span());
                TokenTree::from(copy).into()
            }),
            _ => None,
        };
        has_changed |= replacement.is_some();
        match replacement {
            Some(replacement) => replacement.into_iter().for_each(|token| rewritten.extend([token])),
            None => rewritten.extend([parenthesised_length(&trees, index)]),
        }
    }
    has_changed.then_some(rewritten)
}

/// A token, but an invisible group in an array's length gets parentheses in its place.
fn parenthesised_length(trees: &[TokenTree], index: usize) -> TokenTree {
    match &trees[index] {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && is_constant(trees, index) => {
            Group::new(Delimiter::Parenthesis, group.stream()).into()
        }
        other => other.clone(),
    }
}

/// Whether a token of a type is an expression's: an array's length, or a block as an argument.
fn is_constant(trees: &[TokenTree], index: usize) -> bool {
    matches!(&trees[index], TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
        || trees[..index].iter().any(|token| is_punct(Some(token), ';'))
}

/// Whether a name in a type stands on its own: not in a path, a lifetime or `Item = …`.
pub(crate) fn is_type_name(trees: &[TokenTree], index: usize) -> bool {
    let before = |distance| index.checked_sub(distance).map(|index| &trees[index]);
    !(is_punct(before(1), '\'')
        || is_punct(before(1), ':') && is_punct(before(2), ':')
        || is_punct(trees.get(index + 1), '='))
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
        let is_in_signature =
            signature.is_some_and(|start| !before[start..].iter().any(|token| is_punct(Some(token), ',')));
        let mut fresh = || Ident::new(&name(), Span::call_site());
        if is_in_signature || is_constant(trees, index) {
            Edit::Keep
        } else if is_punct(trees.get(index), '&') && !is_lifetime(trees.get(index + 1)) {
            let mut ampersand = Punct::new('&', Spacing::Alone);
            ampersand.set_span(trees[index].span());
            Edit::Put([TokenTree::from(ampersand)].into_iter().chain(lifetime(fresh())).collect())
        } else if is_word(trees.get(index), "_") && is_punct(before.last(), '\'') {
            Edit::Put(TokenTree::from(fresh()).into())
        } else {
            Edit::Enter
        }
    })
}

fn is_lifetime(token: Option<&TokenTree>) -> bool {
    token.is_some_and(|token| is_punct(trees(token.clone().into()).first(), '\''))
}
