//! The numbers that [`Items`](super::Items) gives to items and symbols.

use crate::Terminal;
use crate::support::NONE;

/// An item. Those of one production are consecutive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub(crate) u32);

impl ItemId {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The item with the dot one symbol further on.
    #[inline(always)]
    pub(crate) fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }

    /// The item with the dot so many symbols earlier.
    #[inline(always)]
    pub(crate) fn back(self, symbols: u32) -> ItemId {
        ItemId(self.0 - symbols)
    }
}

/// A symbol. The terminals come first, each with its own index, and then the nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SymbolId(pub(crate) u32);

impl SymbolId {
    /// What comes after the dot at a production's end.
    pub(crate) const NONE: SymbolId = SymbolId(NONE);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Terminal> for SymbolId {
    #[inline(always)]
    fn from(terminal: Terminal) -> Self {
        SymbolId(terminal.0)
    }
}
