//! Ways to reach tables.

use core::marker::PhantomData;
use core::ops::Deref;

use super::packed::Tables;

/// A reference to tables, or one of the types below. Those take no space, so code that is generic
/// over them is compiled for just one grammar's constants, and loses what those do not need.
pub(crate) trait TableRef<'t>: Deref<Target = Tables<'t>> + Copy {}

impl<'t, T: Deref<Target = Tables<'t>> + Copy> TableRef<'t> for T {}

/// The tables of one grammar. They number productions alike. Each is a constant of its own, so
/// that a program holds only those that its calls need.
pub trait TableSet {
    /// For `parse` and `tree`. They may skip reductions that do nothing.
    const QUICK: &'static Tables<'static>;
    /// For recovery. They know which cells are certain.
    const RECOVERING: &'static Tables<'static>;
    /// For traces. They skip nothing.
    const PLAIN: &'static Tables<'static>;
}

macro_rules! constant_reference {
    ($($name:ident => $constant:ident),*) => {$(
        pub(crate) struct $name<G>(PhantomData<fn() -> G>);

        impl<G> $name<G> {
            pub(crate) const REF: Self = $name(PhantomData);
        }

        impl<G> Clone for $name<G> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<G> Copy for $name<G> {}

        impl<G: TableSet> Deref for $name<G> {
            type Target = Tables<'static>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                G::$constant
            }
        }
    )*};
}

constant_reference!(Quick => QUICK, Recovering => RECOVERING);
