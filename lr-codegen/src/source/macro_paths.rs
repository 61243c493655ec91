//! Works out whose `grammar!` a macro's path means, from the `use` lines around it.

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};

use crate::rust;

/// A path is followed through so many `use` lines, and a name is looked for in so many blocks that have any.
const MAX_STEPS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Runtime,
    OtherCrate,
    /// It comes from a glob, from `#[macro_use]` or from another module.
    Unknown,
}

/// The names that some nested blocks bring into scope, innermost last. Each has its path, or none for a `macro_rules!`.
#[derive(Default)]
pub(super) struct Imports(Vec<Rc<HashMap<String, Vec<String>>>>);

impl Imports {
    /// With those of one more block. `lines` are what follows each `use` in its `trees`.
    pub(super) fn with(self: Rc<Self>, lines: &[TokenStream], trees: &[TokenTree]) -> Rc<Self> {
        let mut names = HashMap::new();
        for (prefix, leaf) in rust::import_leaves(lines) {
            let tokens: Vec<TokenTree> = prefix.into_iter().chain(leaf).collect();
            let words = words(&tokens);
            let path = words.split(|word| word == "as").next().unwrap_or_default();
            let is_glob = rust::is_punct(tokens.last(), '*');
            names.extend(words.last().filter(|_| !is_glob).map(|name| (name.clone(), path.to_vec())));
        }
        for item in trees
            .windows(4)
            .filter(|item| rust::is_word(item.first(), "macro_rules") || rust::is_word(item.first(), "crate"))
        {
            match item {
                [_, bang, TokenTree::Ident(name), _] if rust::is_punct(Some(bang), '!') => {
                    names.insert(name.to_string(), Vec::new());
                }
                [_, TokenTree::Ident(name), keyword, TokenTree::Ident(alias)] if rust::is_word(Some(keyword), "as") => {
                    names.insert(alias.to_string(), vec![name.to_string()]);
                }
                _ => {}
            }
        }
        if names.is_empty() {
            return self;
        }
        let outer = &self.0[self.0.len().saturating_sub(MAX_STEPS)..];
        Rc::new(Imports(outer.iter().cloned().chain([Rc::new(names)]).collect()))
    }

    /// `None` if the path is not that of any `grammar!` that could be ours.
    pub(super) fn owner(&self, path: &[String]) -> Option<Owner> {
        let mut path = path.to_vec();
        let mut is_local = false;
        let mut followed = Vec::new();
        while followed.len() < MAX_STEPS {
            let skipped = path.iter().take_while(|word| ["crate", "super"].contains(&word.as_str())).count();
            is_local |= path.drain(..skipped).count() > 0;
            let first = path.first()?.clone();
            let Some(import) =
                self.0.iter().rev().find_map(|names| names.get(&first)).filter(|_| !followed.contains(&first))
            else {
                break;
            };
            path.splice(..1, import.iter().cloned());
            followed.push(first);
        }
        match &path[..] {
            [.., name] if name != "grammar" => None,
            [root, _] if root == "lr_runtime" => Some(Owner::Runtime),
            [_, _, ..] if !is_local => Some(Owner::OtherCrate),
            _ => Some(Owner::Unknown),
        }
    }
}

/// The path that some tokens end with.
pub(super) fn path_before(trees: &[TokenTree]) -> Vec<String> {
    let mut start = trees.len().saturating_sub(1);
    while let [.., TokenTree::Ident(_), first, second] = &trees[..start]
        && [first, second].iter().all(|colon| rust::is_punct(Some(colon), ':'))
    {
        start -= 3;
    }
    words(&trees[start..])
}

fn words(trees: &[TokenTree]) -> Vec<String> {
    let names = trees.iter().filter(|tree| matches!(tree, TokenTree::Ident(name) if name != "self"));
    names.map(|name| name.to_string().trim_start_matches("r#").to_owned()).collect()
}
