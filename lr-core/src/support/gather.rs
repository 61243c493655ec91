//! `collect`, at a fraction of its cost in compile time.

/// Every user of the macro compiles this crate, and std instantiates a dozen functions for each
/// type of iterator that is collected or extended from. These instantiate one.
pub(crate) trait Gather: Iterator + Sized {
    /// Like `collect`, for anything that can be made from a `Vec`.
    fn gather<C: From<Vec<Self::Item>>>(self) -> C {
        let mut items = Vec::new();
        self.push_onto(&mut items);
        items.into()
    }

    /// Like `items.extend(self)`.
    fn push_onto(self, items: &mut Vec<Self::Item>) {
        for item in self {
            items.push(item);
        }
    }
}

impl<I: Iterator> Gather for I {}
