//! A grammar's `layout`, with what the rules say about where its tokens can stand.

use lr_core::{BitSet, Grammar, ParseTable, Symbol, Terminal};

use super::gaps::GapRules;
use super::neighbours::Neighbours;
use crate::resolve::Scope;
use crate::syntax::{File, Layout, Name};

#[derive(Clone, Default)]
pub struct LayoutRules {
    pub newline: Option<usize>,
    pub is_newline_written: bool,
    pub is_only_where_needed: bool,
    pub continuers: Vec<bool>,
    pub line_enders: Vec<bool>,
    pub blocks: Option<(usize, usize)>,
    pub column_openers: Vec<bool>,
    pub block_starters: Vec<bool>,
    pub block_followers: Vec<bool>,
    pub deeper_lines_continue: bool,
    pub has_blocks_in_brackets: bool,
    pub brackets: Vec<i8>,
    pub join: Vec<u8>,
    pub breaks: Vec<String>,
    pub gaps: GapRules,
}

impl LayoutRules {
    /// `None` if the grammar has neither `layout` nor gap words. It must have no errors.
    pub(crate) fn new(file: &File, scope: &Scope, table: &ParseTable) -> Option<Self> {
        if file.layout.is_none() && file.gaps.is_empty() {
            return None;
        }
        let neighbours = Neighbours::new(file, scope, table);
        let mut rules = LayoutRules { gaps: GapRules::new(file, scope, &neighbours), ..LayoutRules::default() };
        if let Some(layout) = &file.layout {
            rules.add_lines(scope, layout);
            rules.add_blocks(scope, layout, table.grammar(), &neighbours);
        }
        Some(rules)
    }

    /// Whether the scanner asks the parser which tokens fit.
    pub(crate) fn asks(&self) -> bool {
        let has_sets =
            !(self.line_enders.is_empty() && self.column_openers.is_empty() && self.gaps.terminals.is_empty());
        has_sets || self.is_only_where_needed || self.has_blocks_in_brackets
    }

    fn add_lines(&mut self, scope: &Scope, Layout { newline, brackets, join, breaks, .. }: &Layout) {
        self.newline = scope.terminal(&newline.name).map(Terminal::index);
        self.is_newline_written = newline.name.literal.is_some();
        self.is_only_where_needed = newline.is_only_where_needed;
        self.continuers = members(scope, &named(scope, &newline.after)).into_iter().map(|ends| !ends).collect();
        self.line_enders = members(scope, &named(scope, &newline.before));
        for (name, depth) in brackets.iter().flat_map(|(opener, closer)| [(opener, 1), (closer, -1)]) {
            self.brackets.resize(scope.terminals.len(), 0);
            scope.terminal(name).into_iter().for_each(|terminal| self.brackets[terminal.index()] = depth);
        }
        self.join.clone_from(join);
        self.breaks.clone_from(breaks);
    }

    fn add_blocks(&mut self, scope: &Scope, layout: &Layout, grammar: &Grammar, neighbours: &Neighbours<'_>) {
        let terminals = |(indent, dedent): &(Name, Name)| scope.terminal(indent).zip(scope.terminal(dedent));
        let Some((indent, dedent)) = layout.blocks.as_ref().and_then(terminals) else { return };
        self.blocks = Some((indent.index(), dedent.index()));
        let newline = scope.terminal(&layout.newline.name);
        let has_deeper_blocks = newline.is_some_and(|newline| neighbours.can_follow(newline, indent));
        self.has_blocks_in_brackets = has_deeper_blocks && self.is_ever_in_brackets(grammar, indent);
        if !layout.column_openers.is_empty() {
            let starters = neighbours.tokens_after(indent);
            let followers = neighbours.tokens_after(dedent).difference(&starters).collect();
            self.column_openers = members(scope, &named(scope, &layout.column_openers));
            self.block_starters = members(scope, &starters);
            self.block_followers = members(scope, &followers);
            self.deeper_lines_continue = !has_deeper_blocks;
        }
    }

    /// An alternative that leaves a bracket open counts as having the token after it.
    fn is_ever_in_brackets(&self, grammar: &Grammar, token: Terminal) -> bool {
        let mut pending = Vec::new();
        for id in grammar.productions().filter(|_| !self.brackets.is_empty()) {
            let mut depth = 0;
            for &symbol in grammar.production(id).rhs() {
                pending.extend((depth > 0).then_some(symbol));
                if let Symbol::Terminal(terminal) = symbol {
                    depth = 0.max(depth + i32::from(self.brackets[terminal.index()]));
                }
            }
            if depth > 0 {
                return true;
            }
        }
        let mut seen = BitSet::new();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) if terminal == token => return true,
                Symbol::Nonterminal(rule) if seen.insert(rule.index()) => {
                    pending.extend(grammar.alternatives(rule).iter().flat_map(|&id| grammar.production(id).rhs()));
                }
                _ => {}
            }
        }
        false
    }
}

/// The named tokens, and what guards make of them.
fn named(scope: &Scope, names: &[Name]) -> BitSet {
    let tokens = names.iter().filter_map(|name| scope.terminal(name));
    let with_variants = tokens.flat_map(|token| scope.terminals[token.index()].variants.iter().copied().chain([token]));
    with_variants.map(Terminal::index).collect()
}

fn members(scope: &Scope, set: &BitSet) -> Vec<bool> {
    let count = if set.is_empty() { 0 } else { scope.terminals.len() };
    (0..count).map(|terminal| set.contains(terminal)).collect()
}
