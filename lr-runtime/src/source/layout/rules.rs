//! What generated code says of a grammar's layout.

use crate::tables::Terminal;

/// By terminal: whether it is a member. An empty set has no entries, so that asking it costs nothing.
type Terminals = &'static [bool];

/// A grammar's `layout`, and its gap words.
pub struct LayoutRules {
    /// Ends a line. `None` if the grammar has only gap words.
    pub newline: Option<Terminal>,
    /// Whether that token can also be written, as Go's `;` can.
    pub is_newline_written: bool,
    /// Whether a newline is only made before a token that does not fit.
    pub is_only_where_needed: bool,
    /// The tokens after which a line goes on, whatever breaks follow.
    pub continuers: Terminals,
    /// The tokens before which a newline that is needed is made even in the middle of a line.
    pub line_enders: Terminals,
    /// The indent and the dedent.
    pub blocks: Option<(Terminal, Terminal)>,
    /// The tokens after which a block opens at the next token's column.
    pub column_openers: Terminals,
    /// The tokens that can begin such a block.
    pub block_starters: Terminals,
    /// The tokens that can follow it, and cannot begin it.
    pub block_followers: Terminals,
    /// Whether a deeper line continues the one above, as no rule has an indent after a newline.
    pub deeper_lines_continue: bool,
    /// Whether some rule has an indented block between brackets.
    pub has_blocks_in_brackets: bool,
    /// By terminal: 1 if it opens a bracket, -1 if it closes one. Empty if there are none.
    pub brackets: &'static [i8],
    /// What joins a line to the next when it ends it. Empty if nothing does.
    pub join: &'static [u8],
    /// The line breaks besides `\n` and `\r`.
    pub breaks: &'static [&'static [u8]],
    /// The gap words.
    pub gaps: GapRules,
}

/// A grammar's gap words.
pub struct GapRules {
    /// By bit. Where several fit, the first is made.
    pub terminals: &'static [Terminal],
    /// Those that hold between tokens that touch, between others on one line, and across a line break.
    pub holding: [u64; 3],
    /// By terminal: those that can come after it. For the end of input: those that can begin the input.
    pub after: &'static [u64],
    /// By terminal: those that can come before it.
    pub before: &'static [u64],
}

#[inline(always)]
pub(super) fn has(set: Terminals, terminal: Terminal) -> bool {
    set.get(terminal.0).is_some_and(|&is_member| is_member)
}

impl LayoutRules {
    #[inline(always)]
    pub(super) fn bracket(&self, terminal: Terminal) -> i8 {
        self.brackets.get(terminal.0).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(in crate::source) fn has_columns(&self) -> bool {
        !self.column_openers.is_empty()
    }

    /// Whether a block can lie inside a line, which then goes on after it.
    #[inline(always)]
    pub(super) fn has_inner_blocks(&self) -> bool {
        self.has_columns() || self.has_blocks_in_brackets
    }
}
