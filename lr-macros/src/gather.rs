//! `collect`, at a fraction of its cost in compile time.

/// Every user of the macro compiles this crate, and `collect` instantiates a dozen functions for
/// each type of iterator. This instantiates one.
pub(crate) trait Gather: Iterator + Sized {
    /// Like `collect`, for anything that can be made from a `Vec`.
    fn gather<C: From<Vec<Self::Item>>>(self) -> C {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items.into()
    }
}

impl<I: Iterator> Gather for I {}
