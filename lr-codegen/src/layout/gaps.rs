//! Where each gap word can be made.

use lr_core::{BitSet, Terminal};

use super::neighbours::Neighbours;
use crate::resolve::Scope;
use crate::syntax::{File, Gap, GapWord};

#[derive(Clone, Default)]
pub struct GapRules {
    pub terminals: Vec<usize>,
    pub holding: [u64; 3],
    pub after: Vec<u64>,
    pub before: Vec<u64>,
}

/// A gap word, and the tokens that it is made before.
pub(crate) struct Reach<'a> {
    pub(crate) gap: &'a Gap,
    pub(crate) terminal: Terminal,
    pub(crate) tokens: BitSet,
}

/// In order of preference: the stricter word, and then the one that leads to fewer tokens.
pub(crate) fn reaches<'a>(file: &'a File, scope: &Scope, neighbours: &Neighbours<'_>) -> Vec<Reach<'a>> {
    let reach = |gap: &'a Gap| {
        let terminal = scope.terminal(&gap.name)?;
        // One past the last terminal stands for text that is no token.
        let any_token = || (0..=scope.terminals.len()).collect();
        let is_open = neighbours.has_made_token_after(terminal);
        Some(Reach { gap, terminal, tokens: if is_open { any_token() } else { neighbours.tokens_after(terminal) } })
    };
    let mut reaches: Vec<_> = file.gaps.iter().filter_map(reach).collect();
    reaches.sort_by_key(|reach| (reach.gap.word, reach.tokens.count()));
    reaches
}

impl GapRules {
    pub(super) fn new(file: &File, scope: &Scope, neighbours: &Neighbours<'_>) -> Self {
        let reaches = reaches(file, scope, neighbours);
        if reaches.is_empty() {
            return GapRules::default();
        }
        let words = |is_wanted: &dyn Fn(&Reach<'_>) -> bool| {
            reaches.iter().enumerate().filter(|(_, reach)| is_wanted(reach)).map(|(bit, _)| 1 << bit).sum()
        };
        // There is at most one word in a gap, or `line_break*` would never end.
        let after = |previous: Terminal| match reaches.iter().any(|reach| reach.terminal == previous) {
            true => 0,
            false => words(&|reach| neighbours.can_follow(previous, reach.terminal)),
        };
        GapRules {
            terminals: reaches.iter().map(|reach| reach.terminal.index()).collect(),
            holding: [
                words(&|reach| reach.gap.word != GapWord::LineBreak),
                words(&|reach| reach.gap.word == GapWord::SameLine),
                words(&|reach| reach.gap.word == GapWord::LineBreak),
            ],
            after: scope.terminals.iter().map(|info| after(info.terminal)).collect(),
            before: (0..=scope.terminals.len()).map(|next| words(&|reach| reach.tokens.contains(next))).collect(),
        }
    }
}
