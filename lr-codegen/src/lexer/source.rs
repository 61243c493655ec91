//! Where each rule of the lexer is written.

use lr_core::Terminal;
use proc_macro2::Span;

use crate::resolve::Scope;
use crate::syntax::{Definition, File, ModeChange, Name, Token};

pub(crate) struct Source<'a> {
    /// Of the token, or of the skip if that has one.
    pub(crate) name: Option<&'a Name>,
    /// `None` for `skip`.
    pub(crate) terminal: Option<Terminal>,
    /// `None` for a literal that is just used.
    pub(crate) token: Option<&'a Token>,
    pub(crate) span: Span,
    /// Its own mode, and those that inherit it.
    pub(crate) modes: Vec<usize>,
}

impl Source<'_> {
    pub(crate) fn describe(&self) -> String {
        self.name.map_or("a `skip` pattern".to_owned(), |name| format!("`{}`", name.text))
    }

    /// The terminals that the parser may take a match as.
    pub(crate) fn readings<'s>(&self, scope: &'s Scope) -> impl Iterator<Item = Terminal> + use<'s> {
        self.terminal.into_iter().flat_map(|token| scope.readings(token))
    }

    pub(crate) fn mode_change(&self) -> Option<&ModeChange> {
        self.token?.attributes.mode_change.as_ref()
    }

    pub(crate) fn is_contextual(&self) -> bool {
        self.token.is_some_and(|token| token.attributes.is_contextual)
    }

    pub(crate) fn priority(&self) -> i32 {
        self.token.map_or(0, |token| token.attributes.priority)
    }

    pub(crate) fn is_silenced(&self) -> bool {
        self.token.is_some_and(|token| token.attributes.is_silenced)
    }
}

/// The tokens that only a hook makes, which it can in any mode.
pub(super) fn hook_sources<'a>(file: &'a File, scope: &Scope) -> Vec<Source<'a>> {
    let tokens = file.tokens.iter().filter(|token| matches!(token.definition, Definition::Hook));
    let sources = tokens.map(|token| Source {
        name: token.name.as_ref(),
        terminal: token.name.as_ref().and_then(|name| scope.terminal(name)),
        token: Some(token),
        span: token.span,
        modes: (0..scope.modes.len()).collect(),
    });
    sources.collect()
}

/// The declarations with a pattern, and then the literals that are just used.
pub(super) fn sources<'a>(file: &'a File, scope: &'a Scope) -> impl Iterator<Item = Source<'a>> {
    let declared = file.tokens_with_ids().filter_map(|(index, token)| {
        let terminal = token.name.as_ref().and_then(|name| scope.terminal(name));
        let is_repeat =
            terminal.is_some_and(|terminal| !scope.terminals[terminal.index()].declarations.contains(&index));
        let (name, span) = (token.any_name(), token.span);
        (!is_repeat && token.has_pattern()).then(|| Source {
            name,
            terminal,
            token: Some(token),
            span,
            modes: scope.modes.having(token.mode, name),
        })
    });
    let used = scope.terminals.iter().filter(|info| info.is_token && info.declarations.is_empty());
    declared.chain(used.map(|info| Source {
        name: Some(&info.name),
        terminal: Some(info.terminal),
        token: None,
        span: info.name.span,
        modes: scope.modes.having(0, Some(&info.name)),
    }))
}
