//! Has lr-core build the built-in lexer, and puts its complaints on the user's patterns.

mod errors;
mod patterns;
mod source;

use std::sync::Arc;

pub(crate) use errors::{narrower_skip, report_tie, tie_help};
use lr_core::Terminal;
use lr_core::lexer::{self, Encoding, LexerError, Outcome, Rule};
use patterns::Patterns;
pub(crate) use source::Source;

use crate::cache::Cache;
use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::{File, NamedPattern, Token};

/// By the number of terminals, the encoding and the rules.
pub(crate) type LexerCache = Cache<(usize, Encoding, Vec<Rule>), Result<Arc<lexer::Lexer>, Vec<LexerError>>>;

pub(crate) struct Lexer<'a> {
    pub(crate) built: Arc<lexer::Lexer>,
    /// By rule of the lexer.
    pub(crate) sources: Vec<Source<'a>>,
    hook_sources: Vec<Source<'a>>,
    /// The tokens that change the mode or call a function, by the number of their action.
    pub(crate) actions: Vec<(Option<Terminal>, &'a Token)>,
    pub(crate) unused_patterns: Vec<&'a NamedPattern>,
}

/// `None` with `extern` tokens, or after errors.
pub(crate) fn build<'a>(
    file: &'a File,
    scope: &'a Scope,
    bnf: &Bnf,
    cache: &LexerCache,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer<'a>> {
    if file.token_type.is_some() {
        return None;
    }
    let mut patterns = Patterns::new(file, diagnostics);
    let (mut rules, mut sources, mut actions) = (Vec::new(), Vec::new(), Vec::new());
    for source in source::sources(file, scope) {
        let Some(pattern) = patterns.compile(&source, diagnostics) else { continue };
        let outcome = match (source.token, source.terminal) {
            (Some(token), _) if token.attributes.mode_change.is_some() || token.attributes.finish.is_some() => {
                actions.push((source.terminal, token));
                Outcome::Action(actions.len() - 1)
            }
            (_, Some(terminal)) => Outcome::Token(terminal),
            (token, None) => token.and_then(|skip| scope.skip_number(skip)).map_or(Outcome::Skip, Outcome::NamedSkip),
        };
        rules.push(configure(Rule::new(pattern, outcome), &source));
        sources.push(source);
    }
    let key = (bnf.grammar.terminals().len(), patterns.encoding, rules);
    match &*cache.get(key, |(_, encoding, rules)| lexer::Lexer::build(&bnf.grammar, *encoding, rules).map(Arc::new)) {
        Ok(built) => {
            let hook_sources = source::hook_sources(file, scope);
            Some(Lexer { built: Arc::clone(built), sources, hook_sources, actions, unused_patterns: patterns.unused() })
        }
        Err(errors) => {
            errors.iter().for_each(|error| errors::report(error, &sources, file.header.span(), diagnostics));
            None
        }
    }
}

fn configure(mut rule: Rule, source: &Source<'_>) -> Rule {
    if let Some(terminal) = source.terminal {
        rule = rule.making(terminal);
    }
    if source.is_contextual() {
        rule = rule.contextual();
    }
    rule.in_modes(source.modes.clone()).with_priority(source.priority())
}

impl<'a> Lexer<'a> {
    /// Each rule with its pattern, which is compiled again.
    #[cfg(feature = "source")]
    pub(crate) fn patterns(&self, file: &File) -> Vec<(&Source<'a>, lexer::Pattern)> {
        let diagnostics = &mut Diagnostics::default();
        let mut patterns = Patterns::new(file, diagnostics);
        self.sources.iter().filter_map(|source| Some((source, patterns.compile(source, diagnostics)?))).collect()
    }

    /// Its rules, and the tokens that only a hook makes.
    pub(crate) fn all_sources(&self) -> impl Iterator<Item = &Source<'a>> {
        self.sources.iter().chain(&self.hook_sources)
    }

    /// By terminal: the rules whose matches can be read as it.
    pub(crate) fn sources_by_terminal(&self, scope: &Scope) -> Vec<Vec<&Source<'a>>> {
        let mut sources = vec![Vec::new(); scope.terminals.len()];
        for source in self.all_sources() {
            source.readings(scope).for_each(|terminal| sources[terminal.index()].push(source));
        }
        sources
    }

    /// Each terminal with some text that is read as it.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (Terminal, &str, lexer::Touching)> {
        let sources = self.sources.iter().enumerate();
        sources
            .filter_map(|(rule, source)| Some((source.terminal?, self.built.sample(rule)?, self.built.touching(rule))))
    }
}
