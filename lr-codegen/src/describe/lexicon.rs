//! The built-in lexer: its automaton, and what its matches do.

use std::sync::Arc;

use lr_core::Terminal;
use proc_macro2::TokenStream;

use crate::lexer::Lexer;
use crate::resolve::Scope;
use crate::syntax::{self, File};

pub struct Lexicon {
    pub no_token: usize,
    pub dfa: Arc<lr_core::lexer::Lexer>,
    pub actions: Vec<LexerAction>,
    /// What tokens do to the modes when a hook makes them, or a repair inserts them. The first that applies counts.
    pub mode_changes: Vec<ModeChanges>,
}

pub struct LexerAction {
    pub terminal: Option<usize>,
    pub skip_name: Option<usize>,
    pub mode: ModeChange,
    pub(crate) finish: Option<TokenStream>,
}

#[derive(Clone, Copy)]
pub enum ModeChange {
    Stay,
    Push(usize),
    Pop,
    Switch(usize),
}

/// What any of some terminals does in any of some modes.
pub struct ModeChanges {
    pub terminals: Vec<usize>,
    pub modes: Vec<usize>,
    pub change: ModeChange,
}

impl Lexicon {
    pub(crate) fn new(file: &File, scope: &Scope, lexer: &Lexer<'_>) -> Self {
        let actions = lexer.actions.iter().map(|(terminal, token)| LexerAction {
            terminal: terminal.map(Terminal::index),
            skip_name: scope.skip_number(token),
            mode: ModeChange::new(file, token.attributes.mode_change.as_ref()),
            finish: token.attributes.finish.clone(),
        });
        let changing = lexer.all_sources().filter(|source| source.terminal.is_some() && source.mode_change().is_some());
        let mode_changes = changing.filter(|source| !source.modes.is_empty()).map(|source| ModeChanges {
            terminals: source.readings(scope).map(Terminal::index).collect(),
            modes: source.modes.clone(),
            change: ModeChange::new(file, source.mode_change()),
        });
        Lexicon {
            no_token: scope.terminals.len(),
            dfa: Arc::clone(&lexer.built),
            actions: actions.collect(),
            mode_changes: mode_changes.collect(),
        }
    }
}

impl ModeChange {
    pub(crate) fn new(file: &File, written: Option<&syntax::ModeChange>) -> Self {
        match written {
            None => ModeChange::Stay,
            Some(syntax::ModeChange::Pop) => ModeChange::Pop,
            Some(syntax::ModeChange::Push(name)) => ModeChange::Push(file.mode(name).unwrap_or(0)),
            Some(syntax::ModeChange::Switch(name)) => ModeChange::Switch(file.mode(name).unwrap_or(0)),
        }
    }
}
