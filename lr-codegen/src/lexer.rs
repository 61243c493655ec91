//! Has lr-core build the built-in lexer, and puts its complaints on the user's patterns.

use std::sync::Arc;

use lr_core::Terminal;
use lr_core::lexer::{self, Encoding, LexerError, Outcome, Pattern, Rule};
use proc_macro2::Span;

use crate::cache::Cache;
use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::{Definition, File, Name, Token};

type Built = Result<lexer::Lexer, Vec<LexerError>>;

/// By the number of terminals, the encoding and the rules.
pub(crate) type LexerCache = Cache<(usize, Encoding, Vec<Rule>), Built>;

pub(crate) struct Lexer<'a> {
    built: Arc<Built>,
    /// By rule of the lexer.
    sources: Vec<Source<'a>>,
    /// The tokens that change the mode or call a function, by the number of their action.
    pub(crate) actions: Vec<(Option<Terminal>, &'a Token)>,
}

/// Where a rule of the lexer is written.
struct Source<'a> {
    /// `None` for `skip`.
    name: Option<&'a Name>,
    terminal: Option<Terminal>,
    /// `None` for a literal that is just used.
    token: Option<&'a Token>,
    span: Span,
}

impl Source<'_> {
    fn describe(&self) -> String {
        self.name.map_or("a `skip` pattern".to_owned(), |name| format!("`{}`", name.text))
    }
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
    let encoding = if file.header.attributes.bytes.is_some() { Encoding::Bytes } else { Encoding::Text };
    let declared = file.tokens_with_ids().filter_map(|(index, token)| {
        let terminal = token.name.as_ref().and_then(|name| scope.terminal(name));
        let is_repeat =
            terminal.is_some_and(|terminal| !scope.terminals[terminal.index()].declarations.contains(&index));
        (!is_repeat).then_some(Source { name: token.name.as_ref(), terminal, token: Some(token), span: token.span })
    });
    let used = scope.terminals.iter().filter(|info| info.is_token && info.declarations.is_empty());
    let used = used.map(|info| Source {
        name: Some(&info.name),
        terminal: Some(info.terminal),
        token: None,
        span: info.name.span,
    });

    let (mut rules, mut sources, mut actions) = (Vec::new(), Vec::new(), Vec::new());
    for source in declared.chain(used) {
        let pattern = match source.token.map(|token| &token.definition) {
            Some(Definition::Regex(regex)) => Pattern::regex(regex, encoding),
            _ => {
                let own = source.token.and_then(|token| token.attributes.ignore_case);
                let text = source.name.and_then(|name| name.literal.as_deref()).unwrap_or_default();
                Pattern::literal(text, own.or(file.header.attributes.ignore_case).is_some(), encoding)
            }
        };
        let Ok(pattern) = pattern.map_err(|error| diagnostics.error(source.span, error.to_string())) else { continue };
        let mut outcome = source.terminal.map_or(Outcome::Skip, Outcome::Token);
        if let Some(token) =
            source.token.filter(|token| token.attributes.mode_change.is_some() || token.attributes.finish.is_some())
        {
            outcome = Outcome::Action(actions.len());
            actions.push((source.terminal, token));
        }
        let (mode, priority) = source.token.map_or((0, 0), |token| (token.mode, token.attributes.priority));
        rules.push(Rule::new(pattern, outcome).in_mode(mode).with_priority(priority));
        sources.push(source);
    }
    let key = (bnf.grammar.terminals().len(), encoding, rules);
    let built = cache.get(key, |(_, encoding, rules)| lexer::Lexer::build(&bnf.grammar, *encoding, rules));
    for error in built.as_ref().as_ref().err().into_iter().flatten() {
        report(error, &sources, file.header.span(), diagnostics);
    }
    built.is_ok().then_some(Lexer { built, sources, actions })
}

fn report(error: &LexerError, sources: &[Source<'_>], parser: Span, diagnostics: &mut Diagnostics) {
    match error {
        LexerError::Tie { first, second, sample, .. } => {
            let (first, second) = (&sources[*first], &sources[*second]);
            let help = match second.name.is_some_and(|name| name.literal.is_some()) {
                true => "they differ only in case, which is ignored; use one spelling",
                false => "make the patterns distinct, or put `#[priority(1)]` on the one that should win",
            };
            diagnostics.error(
                second.span,
                format!("{} and {} both match `{sample}`\nhelp: {help}", second.describe(), first.describe()),
            );
            diagnostics.error(first.span, format!("this also matches `{sample}`, like {}", second.describe()));
        }
        LexerError::PatternTooLarge(rule) | LexerError::LexerTooLarge(rule) => {
            let help = "match only the token's start, and find its end with `#[finish(function)]`";
            diagnostics.error(sources[*rule].span, format!("{error}\nhelp: {help}"));
        }
        _ => diagnostics.error(parser, error.to_string()),
    }
}

impl Lexer<'_> {
    pub(crate) fn bytes(&self) -> &[u8] {
        self.built.as_ref().as_ref().map_or(&[], lexer::Lexer::as_bytes)
    }

    fn sample_of_rule(&self, rule: usize) -> Option<&str> {
        self.built.as_ref().as_ref().ok()?.sample(rule)
    }

    /// Each terminal with some text that is read as it.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (Terminal, &str)> {
        self.sources.iter().enumerate().filter_map(|(rule, source)| source.terminal.zip(self.sample_of_rule(rule)))
    }

    /// Warns of the patterns that always lose to others.
    pub(crate) fn warn(&self, diagnostics: &mut Diagnostics) {
        for (rule, source) in self.sources.iter().enumerate() {
            if self.sample_of_rule(rule).is_none() && !source.token.is_some_and(|token| token.attributes.is_silenced) {
                let message =
                    format!("{} can never match: whatever it matches is read as something else", source.describe());
                diagnostics.warn(source.span, "token_never_matches", message);
            }
        }
    }
}
