//! Inspects and copies raw tokens.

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

pub(crate) fn lifetime(name: Ident) -> TokenStream {
    let mut apostrophe = Punct::new('\'', Spacing::Joint);
    apostrophe.set_span(name.span());
    [TokenTree::from(apostrophe), name.into()].into_iter().collect()
}

/// The tokens' text, with spaces only between words, as the others depend on where the tokens came from.
pub(crate) fn spelling(tokens: &TokenStream) -> String {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    tokens.to_string().split_whitespace().fold(String::new(), |mut text, piece| {
        if text.ends_with(is_in_word) && piece.starts_with(is_in_word) {
            text.push(' ');
        }
        text + piece
    })
}

/// The pieces that are not empty.
pub(crate) fn split_at_commas(tokens: TokenStream) -> Vec<TokenStream> {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let pieces = trees.split(|token| is_punct(Some(token), ',')).filter(|piece| !piece.is_empty());
    pieces.map(|piece| piece.iter().cloned().collect()).collect()
}

/// Gives what replaces a token, from it and the one after it.
type Replace<'a> = dyn FnMut(&TokenTree, Option<&TokenTree>) -> Option<TokenStream> + 'a;

/// Replaces tokens other than groups, at any depth.
pub(crate) fn replace_leaves(tokens: TokenStream, replace: &mut Replace<'_>) -> TokenStream {
    let (mut trees, mut replaced) = (tokens.into_iter().peekable(), Vec::new());
    while let Some(tree) = trees.next() {
        if let TokenTree::Group(group) = &tree {
            replaced.push(regrouped(group, replace_leaves(group.stream(), replace), group.span()));
        } else if let Some(replacement) = replace(&tree, trees.peek()) {
            replaced.extend(replacement);
        } else {
            replaced.push(tree);
        }
    }
    replaced.into_iter().collect()
}

/// The same tokens in the same places, but with names resolved as they are at `site`.
pub(crate) fn resolved_at(tokens: TokenStream, site: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut tree| match &tree {
        TokenTree::Group(group) => regrouped(group, resolved_at(group.stream(), site), group.span().resolved_at(site)),
        TokenTree::Ident(name) if name == "$crate" => tree,
        _ => {
            tree.set_span(tree.span().resolved_at(site));
            tree
        }
    });
    moved.collect()
}

/// A group with the delimiters of another.
pub(super) fn regrouped(like: &Group, tokens: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(like.delimiter(), tokens);
    group.set_span(span);
    group.into()
}

/// An identifier for a name, which may be a keyword. A few cannot be one at all.
pub(crate) fn identifier(text: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for gen if \
        impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized \
        use virtual where while yield";
    match text {
        "self" | "Self" | "super" | "crate" => None,
        _ if text.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|keyword| keyword == text) => {
            Some(Ident::new_raw(text, span))
        }
        _ => Some(Ident::new(text, span)),
    }
}
