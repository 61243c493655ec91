//! References to a grammar's constants that take no space, so that generic code sees the constants
//! themselves.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::generated::Grammar;
use crate::matcher::Dfa;
use crate::scanner::{Scanned, Text};
use crate::tables::Tables;

/// One of the constants of `G`.
pub(crate) struct Fixed<G, Which>(PhantomData<(fn() -> G, Which)>);

/// The tables of `parse`.
pub(crate) struct Quick;
/// The tables that skip no reduction.
pub(crate) struct Plain;
/// The scanner's tables, for input of type `T`.
pub(crate) struct Scanning<T: ?Sized>(PhantomData<T>);

impl<G, Which> Fixed<G, Which> {
    pub(crate) const REF: Self = Fixed(PhantomData);
}

impl<G, Which> Clone for Fixed<G, Which> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G, Which> Copy for Fixed<G, Which> {}

impl<G: Grammar> Deref for Fixed<G, Quick> {
    type Target = Tables<'static>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        G::TABLES
    }
}

impl<G: Grammar> Deref for Fixed<G, Plain> {
    type Target = Tables<'static>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        G::PLAIN_TABLES
    }
}

impl<G: Scanned<T>, T: Text + ?Sized> Deref for Fixed<G, Scanning<T>> {
    type Target = Dfa;

    #[inline(always)]
    fn deref(&self) -> &Dfa {
        G::DFA
    }
}
