//! What grammars do, through the macro.

// The macro's own warnings are errors here, so none of these grammars may draw one.
#![deny(warnings)]

mod ast;
mod blocks;
mod brackets;
mod cheapest;
mod completion;
mod composition;
mod conditions;
mod contexts;
mod contextual;
mod errors;
mod externs;
mod fork_features;
mod forks;
mod gaps;
mod guards;
mod hooks;
mod inside;
mod inspecting;
mod large;
mod layout;
mod lexer_errors;
mod lexing;
mod line_index;
mod lookahead;
mod messages;
mod mistakes;
mod mistakes_against_trees;
mod ordered;
mod patterns;
mod recovery;
mod rules;
mod rust_tokens;
mod scopes;
mod spans;
mod streams;
mod strict;
mod sugar;
mod trees;
mod values;

/// Checks that ten times the input takes about ten times the steps, and not a hundred times.
fn assert_linear(size: usize, work: impl Fn(usize)) {
    let [small, large] = [size, 10 * size].map(|size| lr_runtime::__private::steps_in(|| work(size)).1);
    assert!(small >= size && large <= 11 * small, "{small} steps, and then {large}");
}

fn expected<E>(error: &lr_runtime::Error<E>) -> String {
    error.expected().collect::<Vec<_>>().join(" ")
}
