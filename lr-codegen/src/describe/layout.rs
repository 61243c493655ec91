//! A grammar's `layout`.

use crate::resolve::Scope;
use crate::syntax::Layout;

pub struct LayoutRules {
    pub newline: usize,
    pub blocks: Option<(usize, usize)>,
    pub brackets: Vec<i8>,
    pub join: Vec<u8>,
}

impl LayoutRules {
    pub(crate) fn new(scope: &Scope, layout: &Layout) -> Self {
        // A name that means no token has been reported.
        let number = |name| scope.terminal(name).map_or(0, |terminal| terminal.index());
        let mut brackets = vec![0; scope.terminals.len()];
        for (opener, closer) in &layout.brackets {
            brackets[number(opener)] = 1;
            brackets[number(closer)] = -1;
        }
        LayoutRules {
            newline: number(&layout.newline),
            blocks: layout.blocks.as_ref().map(|(indent, dedent)| (number(indent), number(dedent))),
            brackets,
            join: layout.join.clone(),
        }
    }
}
