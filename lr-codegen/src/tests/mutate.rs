//! Mutates a grammar token by token. The fuzz target uses this file too.

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};

/// Deletes, repeats, replaces, swaps or wraps one token, at any depth.
pub(crate) fn mutate(tokens: TokenStream, spares: &[TokenTree], random: &mut Rng) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    let spare = random.choice(spares).unwrap().clone();
    if trees.is_empty() {
        return spare.into();
    }
    let (at, other) = (random.usize(..trees.len()), random.usize(..trees.len()));
    match (&trees[at], random.u8(..6)) {
        (TokenTree::Group(group), _) if random.bool() => {
            trees[at] = Group::new(group.delimiter(), mutate(group.stream(), spares, random)).into()
        }
        (_, 0) => drop(trees.remove(at)),
        (_, 1) => trees.insert(at, spare),
        (_, 2) => trees.swap(at, other),
        (tree, 3) => trees[at] = Group::new(proc_macro2::Delimiter::Parenthesis, tree.clone().into()).into(),
        // Most often one of the same kind, so that the grammar still parses and later passes run.
        (tree, _) => {
            let alike: Vec<_> =
                spares.iter().filter(|spare| std::mem::discriminant(*spare) == std::mem::discriminant(tree)).collect();
            trees[at] = random.choice(alike).cloned().unwrap_or(spare);
        }
    }
    trees.into_iter().collect()
}
