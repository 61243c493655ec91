//! Which tokens the rules have next to each other.

use lr_core::{BitSet, ParseTable, Terminal, TerminalSet};

use crate::resolve::{Scope, TerminalInfo};
use crate::syntax::{Definition, File};

pub(crate) struct Neighbours<'a> {
    file: &'a File,
    scope: &'a Scope,
    /// By terminal. After the end of input come those that can begin the input.
    next: Vec<TerminalSet>,
}

impl<'a> Neighbours<'a> {
    pub(crate) fn new(file: &'a File, scope: &'a Scope, table: &ParseTable) -> Self {
        Neighbours { file, scope, next: table.analysis().neighbours(table.grammar()) }
    }

    pub(crate) fn can_follow(&self, first: Terminal, second: Terminal) -> bool {
        self.next[first.index()].contains(second)
    }

    /// The tokens, as the lexer gives them, that can be read next after a terminal, with at most a gap word between.
    pub(crate) fn tokens_after(&self, terminal: Terminal) -> BitSet {
        let is_gap = |next: &Terminal| self.file.gaps.iter().any(|gap| self.scope.terminal(&gap.name) == Some(*next));
        let befores: Vec<_> = self.next[terminal.index()].iter().filter(is_gap).chain([terminal]).collect();
        let can_follow = |reading| befores.iter().any(|&before| self.can_follow(before, reading));
        let tokens = self.scope.terminals.iter().filter(|info| self.scope.readings(info.terminal).any(can_follow));
        tokens.map(|info| info.terminal.index()).collect()
    }

    /// Whether a token without text can follow a terminal. Any token of the input may be behind that.
    pub(crate) fn has_made_token_after(&self, terminal: Terminal) -> bool {
        let newline = self.file.layout.as_ref().and_then(|layout| self.scope.terminal(&layout.newline.name));
        let is_made = |info: &TerminalInfo| {
            let mut definitions = info.declarations.iter().map(|&token| &self.file.tokens[token].definition);
            let is_gap = self.file.gaps.iter().any(|gap| gap.name.text == info.name.text);
            Some(info.terminal) == newline
                || !is_gap && definitions.any(|definition| matches!(definition, Definition::Layout | Definition::Hook))
        };
        self.next[terminal.index()].iter().any(|next| is_made(&self.scope.terminals[next.index()]))
    }
}
