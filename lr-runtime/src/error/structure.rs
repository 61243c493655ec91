//! Gathers what a diagnosis knows of a text's structure, for the grammars that have one.

use super::indentation::{blame, is_outside};
use super::vocabulary::Structure;
use crate::nesting::Prefix;

/// Generated code names this only where it is of use.
pub const STRUCTURE: Structure = Structure { blame, is_outside, rule };

/// The innermost rule that is open. The outermost is the whole input, which goes without saying.
fn rule(prefix: &Prefix) -> Option<&'static str> {
    if let [(rule, _), _, ..] = prefix.inside()[..] { Some(rule) } else { None }
}
