//! `layout`, and the gap words.

use super::name::Name;

/// `layout { … }`. The tokens that it declares are among the file's.
pub(crate) struct Layout {
    pub(crate) newline: Newline,
    /// The indent and the dedent.
    pub(crate) blocks: Option<(Name, Name)>,
    /// The tokens after which a block opens at the next token's column.
    pub(crate) column_openers: Vec<Name>,
    /// Each opener, with its closer.
    pub(crate) brackets: Vec<(Name, Name)>,
    /// What joins a line to the next, if anything does.
    pub(crate) join: Vec<u8>,
    /// The line breaks besides the usual ones.
    pub(crate) breaks: Vec<String>,
}

/// `newline ";" where_needed after Name before "}";`
pub(crate) struct Newline {
    pub(crate) name: Name,
    pub(crate) is_only_where_needed: bool,
    pub(crate) after: Vec<Name>,
    pub(crate) before: Vec<Name>,
}

/// The token for a gap word, where that is written before one symbol.
pub(crate) struct Gap {
    /// The word, and then the symbol.
    pub(crate) name: Name,
    pub(crate) word: GapWord,
    /// The symbol's name, or those that its choices begin with.
    pub(crate) next: Vec<Name>,
}

/// Where several hold and fit, the first wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum GapWord {
    Touching,
    SameLine,
    LineBreak,
}

impl GapWord {
    pub(crate) const ALL: [GapWord; 3] = [GapWord::Touching, GapWord::SameLine, GapWord::LineBreak];

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            GapWord::Touching => "touching",
            GapWord::SameLine => "same_line",
            GapWord::LineBreak => "line_break",
        }
    }
}

impl Layout {
    /// The tokens that it names and does not declare.
    pub(crate) fn used_names(&self) -> impl Iterator<Item = &Name> {
        let Newline { name, after, before, .. } = &self.newline;
        let brackets = self.brackets.iter().flat_map(|(opener, closer)| [opener, closer]);
        let written = name.literal.is_some().then_some(name);
        brackets.chain(written).chain(after).chain(before).chain(&self.column_openers)
    }
}
