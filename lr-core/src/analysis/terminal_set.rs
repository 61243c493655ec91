//! The public form of a set of terminals.

use bit_set::BitSet;

use crate::Terminal;
use crate::support::bits;

/// A set of terminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TerminalSet(BitSet);

impl TerminalSet {
    pub(crate) fn from_words(words: &[u64]) -> Self {
        let mut set = BitSet::with_capacity(words.len() * 64);
        for member in bits::members(words) {
            set.insert(member as usize);
        }
        TerminalSet(set)
    }

    /// Whether `terminal` is a member.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().follow(sum).contains(plus));
    /// ```
    pub fn contains(&self, terminal: Terminal) -> bool {
        self.0.contains(terminal.index())
    }

    /// The members, in the grammar's order.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().first(sum).iter().eq([n]));
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        self.0.iter().map(|index| Terminal(index as u32))
    }
}
