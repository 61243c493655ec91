//! Typed indices, so that one into the rules cannot be used on the tokens.

/// Defines an index into a `Vec` of `$item`.
macro_rules! define_id {
    ($(#[$docs:meta])* $id:ident => $item:ty) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub(crate) usize);

        $crate::id::index_by!($id => $item);
    };
}

/// Lets an index that is defined apart from `$item` be used on a `Vec` of those.
macro_rules! index_by {
    ($id:ident => $item:ty) => {
        impl std::ops::Index<$id> for Vec<$item> {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self[id.0]
            }
        }

        impl std::ops::IndexMut<$id> for Vec<$item> {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self[id.0]
            }
        }
    };
}

pub(crate) use {define_id, index_by};
