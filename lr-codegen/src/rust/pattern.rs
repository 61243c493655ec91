//! The Rust pattern of an `extern` token.
//!
//! It is scanned by hand, as syn parses patterns only with its `full` feature, which every user
//! would have to build.

use std::fmt;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::tokens::{is_punct, is_word, regrouped, trees};

pub(crate) struct Pattern {
    pub(crate) tokens: TokenStream,
    /// The condition after `if`.
    pub(crate) guard: Option<TokenStream>,
}

/// Which parts of a token are its value.
pub(crate) enum PatternValue {
    /// `name @ Token::Plus`
    Whole,
    /// `Token::Pair(_, _)`
    Wildcards(usize),
    /// `Token::Word(text) if text != "fn"`. Empty if the pattern has nothing to give.
    Bindings(Vec<Ident>),
}

/// What one token of a pattern is.
enum Leaf<'a> {
    /// With the number of those before it in its alternative.
    Wildcard(usize),
    Ref,
    Binding {
        name: &'a Ident,
        is_by_value: bool,
        has_subpattern: bool,
    },
    /// A constant or a variant that is written without a path.
    Constant(&'a Ident),
}

impl Pattern {
    pub(crate) fn value(&self) -> PatternValue {
        let trees = trees(self.tokens.clone());
        let modifiers = trees.iter().take_while(|&tree| is_word(Some(tree), "ref") || is_word(Some(tree), "mut"));
        if is_punct(trees.get(modifiers.count() + 1), '@') {
            return PatternValue::Whole;
        }
        let (mut wildcards, mut bindings) = (0, Vec::new());
        self.visit(&mut |leaf| match leaf {
            Leaf::Wildcard(index) => wildcards = index + 1,
            Leaf::Binding { name, .. } if !bindings.contains(name) => bindings.push(name.clone()),
            _ => {}
        });
        if wildcards > 0 { PatternValue::Wildcards(wildcards) } else { PatternValue::Bindings(bindings) }
    }

    /// The names that must be constants. Rust would take a misspelt one for a binding.
    pub(crate) fn constants(&self) -> Vec<Ident> {
        let is_alone = self.guard.is_none() && matches!(trees(self.tokens.clone())[..], [TokenTree::Ident(_)]);
        let mut constants = Vec::new();
        self.visit(&mut |leaf| match leaf {
            Leaf::Constant(name) => constants.push(name.clone()),
            Leaf::Binding { name, .. } if is_alone => constants.push(name.clone()),
            _ => {}
        });
        constants
    }

    /// The pattern in a form that can match a token without moving out of it, if there is one.
    pub(crate) fn borrowing(&self) -> Option<TokenStream> {
        let mut moves = false;
        let tokens = self.edit(&mut |leaf| {
            let Leaf::Binding { name, is_by_value: true, has_subpattern } = leaf else { return None };
            // A guard would see `ref` as a change of type, and a name on its own may be a constant.
            moves |= self.guard.is_some() || !has_subpattern;
            Some(quote::quote!(ref #name))
        });
        (!moves).then_some(tokens)
    }

    /// The pattern with each `_` replaced by the variable for its position.
    pub(crate) fn binding_wildcards(&self, variables: &[Ident]) -> TokenStream {
        self.edit(&mut |leaf| match leaf {
            Leaf::Wildcard(index) => variables.get(index).map(|name| TokenTree::from(name.clone()).into()),
            _ => None,
        })
    }

    /// The pattern without `ref`, if it has any.
    pub(crate) fn moving(&self) -> Option<TokenStream> {
        let mut has_ref = false;
        let tokens = self.edit(&mut |leaf| {
            has_ref |= matches!(leaf, Leaf::Ref);
            matches!(leaf, Leaf::Ref).then(TokenStream::new)
        });
        has_ref.then_some(tokens)
    }

    /// The alternatives at its top level.
    pub(crate) fn alternatives(&self) -> Vec<TokenStream> {
        let trees = trees(self.tokens.clone());
        let alternatives = trees.split(|token| is_punct(Some(token), '|')).filter(|tokens| !tokens.is_empty());
        alternatives.map(|tokens| tokens.iter().cloned().collect()).collect()
    }

    fn visit(&self, visit: &mut dyn FnMut(Leaf<'_>)) {
        self.edit(&mut |leaf| {
            visit(leaf);
            None
        });
    }

    fn edit(&self, replace: &mut dyn FnMut(Leaf<'_>) -> Option<TokenStream>) -> TokenStream {
        edit(self.tokens.clone(), &mut 0, false, replace)
    }
}

fn edit(
    tokens: TokenStream,
    wildcards: &mut usize,
    is_in_macro: bool,
    replace: &mut dyn FnMut(Leaf<'_>) -> Option<TokenStream>,
) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut edited, mut wildcards_before_element, mut open_angles) = (TokenStream::new(), *wildcards, 0_usize);
    for (index, tree) in trees.iter().enumerate() {
        let mut replacement = None;
        match tree {
            TokenTree::Punct(punct) if punct.as_char() == '<' => open_angles += 1,
            TokenTree::Punct(punct) if punct.as_char() == '>' => open_angles = open_angles.saturating_sub(1),
            _ if open_angles > 0 => {}
            TokenTree::Punct(punct) if punct.as_char() == ',' => wildcards_before_element = *wildcards,
            TokenTree::Punct(punct) if punct.as_char() == '|' => *wildcards = wildcards_before_element,
            TokenTree::Group(group) => {
                let is_in_macro = is_in_macro || is_punct(trees[..index].last(), '!');
                let inside = edit(group.stream(), wildcards, is_in_macro, replace);
                replacement = Some(regrouped(group, inside, group.span()).into());
            }
            TokenTree::Ident(name) if name == "_" => {
                replacement = replace(Leaf::Wildcard(*wildcards));
                *wildcards += 1;
            }
            TokenTree::Ident(name) if !is_in_macro => {
                replacement = leaf(&trees[..index], name, trees.get(index + 1)).and_then(&mut *replace);
            }
            _ => {}
        }
        edited.extend(replacement.unwrap_or_else(|| tree.clone().into()));
    }
    edited
}

/// `None` for a keyword, a field, or part of a path.
fn leaf<'a>(before: &[TokenTree], name: &'a Ident, next: Option<&TokenTree>) -> Option<Leaf<'a>> {
    let is_in_path = matches!(before, [.., first, second] if is_punct(Some(first), ':') && is_punct(Some(second), ':'));
    let has_fields = matches!(next, Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None);
    let text = name.to_string();
    if text == "ref" {
        return Some(Leaf::Ref);
    }
    if is_in_path
        || has_fields
        || is_punct(next, ':')
        || is_punct(next, '!')
        || ["mut", "true", "false"].contains(&&*text)
    {
        return None;
    }
    let (is_by_value, has_subpattern) = (!is_word(before.last(), "ref"), is_punct(next, '@'));
    let is_mutable = is_word(before.last(), "mut");
    Some(match !is_by_value || is_mutable || has_subpattern || !text.starts_with(char::is_uppercase) {
        true => Leaf::Binding { name, is_by_value, has_subpattern: has_subpattern && !is_mutable },
        false => Leaf::Constant(name),
    })
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.tokens)?;
        self.guard.iter().try_for_each(|guard| write!(f, " if {guard}"))
    }
}
