//! What grammars do, through the macro.

// The macro's own warnings are errors here, so none of these grammars may draw one.
#![deny(warnings)]

mod composition;
mod conditions;
mod contexts;
mod contextual;
mod errors;
mod externs;
mod forks;
mod guards;
mod hooks;
mod inspecting;
mod layout;
mod lexing;
mod lookahead;
mod patterns;
mod recovery;
mod rules;
mod scopes;
mod spans;
mod sugar;
mod trees;
mod values;

fn expected<E>(error: &lr_runtime::Error<E>) -> String {
    error.expected().collect::<Vec<_>>().join(" ")
}
