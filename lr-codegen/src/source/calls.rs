//! Finds the calls of `grammar!`, and the `use` lines, in a file's tokens.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::diagnostics::Diagnostics;
use crate::rust;
use crate::syntax::{self, File};

/// The passes recurse over brackets.
const MAX_DEPTH: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Call {
    /// That of the word `grammar`.
    pub(super) span: Span,
    pub(super) input: TokenStream,
    /// The `mod` blocks around it.
    pub(super) modules: Vec<String>,
}

#[derive(Default)]
pub(super) struct Contents {
    /// In source order.
    pub(super) calls: Vec<Call>,
    /// What follows each `use`.
    pub(super) imports: Vec<TokenStream>,
}

impl Contents {
    pub(super) fn of(tokens: &TokenStream) -> Contents {
        let (mut contents, mut pending) = (Contents::default(), vec![(tokens.clone(), Vec::new())]);
        while let Some((tokens, modules)) = pending.pop() {
            let trees: Vec<TokenTree> = tokens.into_iter().collect();
            for item in trees.split(|token| rust::is_punct(Some(token), ';')) {
                let keyword = item.iter().rposition(|token| rust::is_word(Some(token), "use"));
                let tree = keyword.map(|keyword| item[keyword + 1..].iter().cloned().collect());
                contents.imports.extend(tree.filter(|tree| !is_too_deep(tree)));
            }
            for (index, tree) in trees.iter().enumerate() {
                let TokenTree::Group(group) = tree else { continue };
                let before = |distance| index.checked_sub(distance).map(|index| &trees[index]);
                if rust::is_word(before(2), "grammar") && rust::is_punct(before(1), '!') {
                    let span = trees[index - 2].span();
                    contents.calls.push(Call { span, input: group.stream(), modules: modules.clone() });
                } else if !rust::is_word(before(3), "macro_rules") {
                    let module = before(1).filter(|_| rust::is_word(before(2), "mod")).map(ToString::to_string);
                    pending.push((group.stream(), modules.iter().cloned().chain(module).take(MAX_DEPTH).collect()));
                }
            }
        }
        contents.calls.sort_by_key(|call| call.span.byte_range().start);
        contents
    }
}

impl Call {
    /// Parses it with `answers` before its input.
    pub(super) fn parse(&self, answers: &TokenStream, diagnostics: &mut Diagnostics) -> File {
        if is_too_deep(&self.input) {
            diagnostics.error(self.span, format!("this has brackets nested more deeply than the limit of {MAX_DEPTH}"));
            return File::default();
        }
        syntax::parse(answers.clone().into_iter().chain(self.input.clone()).collect(), diagnostics)
    }
}

fn is_too_deep(tokens: &TokenStream) -> bool {
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((tokens, depth)) = pending.pop() {
        if depth > MAX_DEPTH {
            return true;
        }
        for token in tokens {
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), depth + 1));
            }
        }
    }
    false
}
