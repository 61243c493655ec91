//! What generated code does to its stacks of values.

use alloc::vec::Vec;

use crate::invariant::present;

/// Takes a value that the tables guarantee.
#[inline(always)]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    present(values.pop())
}

/// The top value, which the tables guarantee.
#[inline(always)]
pub fn top<T>(values: &mut [T]) -> &mut T {
    present(values.last_mut())
}

/// Starts a repetition.
#[inline(always)]
pub fn list_of<T>(first: T) -> Vec<T> {
    // What the first `push` would allocate, without the call.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}

/// Continues a repetition.
#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// Converts the items of a repetition.
#[inline(always)]
pub fn mapped<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

/// Checks that an alternative of a group has the type of the first. Only rustc can tell, because of aliases.
#[diagnostic::on_unimplemented(
    message = "the alternatives of this group differ in type",
    label = "the first gives `{First}`, and another gives `{Self}`",
    note = "make it a rule with a type, and give each alternative an action"
)]
pub trait SameType<First> {
    /// The value itself.
    fn same(value: Self) -> First;
}

impl<First> SameType<First> for First {
    #[inline(always)]
    fn same(value: First) -> First {
        value
    }
}
