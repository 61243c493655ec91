//! Ways to reach tables.

use core::marker::PhantomData;
use core::ops::Deref;

use super::packed::Tables;

/// A reference to tables, or one of the types below. Those take no space, so code that is generic
/// over them is compiled for just one grammar's constants, and loses what those do not need.
pub(crate) trait TableRef<'t>: Deref<Target = Tables<'t>> + Copy {
    /// What the tables may have. Code behind a false one is not even compiled for a debug build.
    const MAY_CHOOSE: bool = true;
    const MAY_FORK: bool = true;
    const MAY_GUARD: bool = true;
}

impl<'t> TableRef<'t> for &Tables<'t> {}

/// The tables of one grammar. They number productions alike. Each has a function of its own, so
/// that a program holds only those that its calls need.
///
/// In generated code, the functions of this trait and its kin give constants, and are always inlined.
/// They are functions so that the `lr` command can give the data of a grammar that it has loaded.
pub trait TableSet {
    /// The quick tables, if they are known at compile time. They tell which code a parser can do without.
    const COMPILED: Option<&'static Tables<'static>> = None;

    /// For `parse` and `tree`. They may skip reductions that do nothing.
    fn quick() -> &'static Tables<'static>;
    /// For recovery. They know which cells are certain.
    fn recovering() -> &'static Tables<'static>;
    /// For traces. They skip nothing.
    fn plain() -> &'static Tables<'static>;
}

macro_rules! constant_reference {
    ($($name:ident => $function:ident),*) => {$(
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

        impl<G: TableSet> TableRef<'static> for $name<G> {
            const MAY_CHOOSE: bool = !matches!(G::COMPILED, Some(tables) if !tables.has_choices());
            const MAY_FORK: bool = !matches!(G::COMPILED, Some(tables) if !tables.has_forks());
            const MAY_GUARD: bool = !matches!(G::COMPILED, Some(tables) if !tables.has_guards());
        }

        impl<G: TableSet> Deref for $name<G> {
            type Target = Tables<'static>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                G::$function()
            }
        }
    )*};
}

constant_reference!(Quick => quick, Recovering => recovering);
