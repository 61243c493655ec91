//! Unwraps what the tables guarantee.

/// The value, which must be there.
#[inline(always)]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => mismatch(),
    }
}

/// The tables and the actions come from one grammar, so this cannot happen.
#[cold]
#[inline(never)]
pub fn mismatch() -> ! {
    panic!("the parser's tables do not match its actions")
}

/// Indexes a slice. The usual panic would keep the index and the length in registers, for its message.
#[inline(always)]
pub(crate) fn at<T>(slice: &[T], index: usize) -> &T {
    if index < slice.len() { &slice[index] } else { mismatch() }
}
