//! Checks the names in `layout`, and gives each gap word the precedence of what it leads to.

use lr_core::Precedence;

use super::resolver::Resolver;
use super::scope::Meaning;
use crate::syntax::{Gap, Layout, Name};

/// The runtime keeps a set of them in one word.
const MAX_GAP_WORDS: usize = 64;

impl Resolver<'_> {
    /// Comes after the literals.
    pub(super) fn check_layout(&mut self) {
        let file = self.file;
        file.layout.iter().for_each(|layout| self.check_names(layout));
        file.gaps.iter().for_each(|gap| self.link_gap(gap));
        if let Some(gap) = file.gaps.first().filter(|_| file.token_type.is_some()) {
            let word = gap.name.written();
            self.diagnostics
                .error(gap.name.span, format!("a grammar with `extern` tokens has no built-in lexer, so no `{word}`"));
        }
        if let Some(gap) = file.gaps.get(MAX_GAP_WORDS) {
            let message = format!(
                "gap words are written before more different symbols than the limit of {MAX_GAP_WORDS}\n\
                 help: join alternatives, as in `same_line (\"+\" | \"-\")`"
            );
            self.diagnostics.error(gap.name.span, message);
        }
    }

    fn check_names(&mut self, layout: &Layout) {
        layout.used_names().for_each(|name| _ = self.token(name));
        for (_, closer) in &layout.brackets {
            if layout.brackets.iter().any(|(opener, _)| opener.text == closer.text) {
                self.diagnostics.error(closer.span, format!("`{}` cannot both open and close a bracket", closer.text));
            }
        }
    }

    fn link_gap(&mut self, gap: &Gap) {
        let Some(terminal) = self.scope.terminal(&gap.name) else { return };
        let token = |name| if let Meaning::Token(token) = self.scope.meaning(name)? { Some(token) } else { None };
        let tokens: Option<Vec<_>> = gap.next.iter().map(token).collect();
        self.scope.terminals[terminal.index()].leads_to = tokens.unwrap_or_default();
        let of_tokens: Vec<_> = gap.next.iter().map(|name: &Name| self.precedence(&name.text)).collect();
        let shared =
            of_tokens.first().copied().flatten().filter(|&first| of_tokens.iter().all(|&own| own == Some(first)));
        if let Some(precedence) = shared.or(self.precedence(gap.name.written())) {
            self.scope.builder.precedence(terminal, precedence);
        }
    }

    fn precedence(&self, name: &str) -> Option<Precedence> {
        let mut levels = self.file.levels.iter().zip(0..);
        let (level, number) = levels.find(|(level, _)| level.names.iter().any(|own| own.text == name))?;
        Some(Precedence::new(number, level.associativity))
    }
}
