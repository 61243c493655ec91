//! Passes an argument of the parser to an action, when the macro cannot see whether it is a `&mut`.
//!
//! `Lender(&mut argument).lend()` reborrows one that is, because an inherent method is found first,
//! and clones any other.

/// An argument of the parser.
#[derive(Debug)]
pub struct Lender<'a, T>(pub &'a mut T);

impl<'a, T: ?Sized> Lender<'a, &mut T> {
    /// The reference, for the length of one call.
    #[inline(always)]
    pub fn lend(self) -> &'a mut T {
        self.0
    }
}

/// What `lend` does for all other types.
pub trait LendClone<T> {
    /// A clone of the argument.
    fn lend(self) -> T
    where
        T: Clone;
}

impl<T> LendClone<T> for Lender<'_, T> {
    #[inline(always)]
    fn lend(self) -> T
    where
        T: Clone,
    {
        self.0.clone()
    }
}
