//! A whole grammar.

use lr_core::Associativity;
use proc_macro2::{Ident, Span, TokenStream};

use super::attributes::Attributes;
use super::hooks::Hook;
use super::layout::{Gap, Layout};
use super::mistakes::Mistake;
use super::name::Name;
use super::rules::{Rule, RuleId};
use super::tokens::{ModeExtension, NamedPattern, Token, TokenId};

/// All that is inside one `grammar!`.
#[derive(Default)]
pub(crate) struct File {
    pub(crate) header: Header,
    pub(crate) error_type: Option<TokenStream>,
    pub(crate) tokens: Vec<Token>,
    /// The type after `extern`.
    pub(crate) token_type: Option<TokenStream>,
    /// The named modes. Mode 0 is `main`, so these count from 1.
    pub(crate) modes: Vec<Name>,
    pub(crate) extensions: Vec<ModeExtension>,
    pub(crate) patterns: Vec<NamedPattern>,
    pub(crate) layout: Option<Layout>,
    pub(crate) gaps: Vec<Gap>,
    pub(crate) hooks: Vec<Hook>,
    /// Lowest first.
    pub(crate) levels: Vec<Level>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) mistakes: Vec<Mistake>,
    /// The names and literals in what a syntax error made the parser skip. They may be defined there.
    pub(crate) skipped: Vec<String>,
    pub(crate) composition: Composition,
}

/// What `#[cfg]` and fragments add to a file.
#[derive(Default)]
pub(crate) struct Composition {
    /// Whether the header is a `fragment` line.
    pub(crate) is_fragment: bool,
    /// What must be answered first. Until then the rest of the file is a guess.
    pub(crate) question: Option<Question>,
    /// The path of each `include`.
    pub(crate) includes: Vec<TokenStream>,
    /// The identities of the fragments that have been read.
    pub(crate) included: Vec<String>,
    /// What follows each `use`.
    pub(crate) imports: Vec<TokenStream>,
    /// The names and literals in what `#[cfg]` has switched off.
    pub(crate) disabled: Vec<String>,
}

pub(crate) enum Question {
    /// Whether this predicate holds.
    Cfg(TokenStream),
    /// What is in the fragment at this path.
    Include(TokenStream),
}

/// The `parser` line.
#[derive(Default)]
pub(crate) struct Header {
    pub(crate) attributes: Attributes,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Option<Ident>,
    /// Each with its bounds.
    pub(crate) generics: Vec<TokenStream>,
    pub(crate) context: Vec<(Ident, TokenStream)>,
    pub(crate) where_clause: TokenStream,
}

impl Header {
    /// The path of `lr_runtime`.
    pub(crate) fn runtime(&self) -> TokenStream {
        self.attributes.runtime.clone().unwrap_or_else(|| quote::quote!(::lr_runtime))
    }

    pub(crate) fn span(&self) -> Span {
        self.name.as_ref().map_or_else(Span::call_site, Ident::span)
    }
}

pub(crate) struct Level {
    pub(crate) is_silenced: bool,
    pub(crate) associativity: Associativity,
    pub(crate) names: Vec<Name>,
}

impl File {
    pub(crate) fn rules_with_ids(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).map(RuleId).zip(&self.rules)
    }

    pub(crate) fn tokens_with_ids(&self) -> impl Iterator<Item = (TokenId, &Token)> {
        (0..).map(TokenId).zip(&self.tokens)
    }

    /// Whether a use of the rule has no node in trees, if its only child is a rule.
    pub(crate) fn is_transparent(&self, rule: RuleId) -> bool {
        self.header.attributes.is_transparent || self.rules[rule].attributes.is_transparent
    }

    pub(crate) fn is_ordered(&self, rule: RuleId) -> bool {
        self.header.attributes.ordered.is_some() || self.rules[rule].attributes.ordered.is_some()
    }

    /// Whether a rule that is not ordered has a `#[fork]`, so that readings can tie.
    pub(crate) fn has_plain_forks(&self) -> bool {
        self.rules_with_ids().filter(|&(id, _)| !self.is_ordered(id)).any(|(_, rule)| {
            let alternatives = rule.alternatives.iter().map(|alternative| &alternative.attributes);
            alternatives.chain([&rule.attributes, &self.header.attributes]).any(|attributes| attributes.fork.is_some())
        })
    }

    /// Whether the lexer may ask which tokens fit.
    pub(crate) fn lexer_asks(&self) -> bool {
        self.tokens.iter().any(|token| token.attributes.is_contextual)
            || self.hooks.iter().any(|hook| hook.scan.is_some())
    }

    /// Whether a hook may make this token. A syntax error may have hidden that it does.
    pub(crate) fn may_scan(&self, token: &Name) -> bool {
        let mut named = self.hooks.iter().flat_map(|hook| &hook.scan).flat_map(|scan| &scan.kinds);
        named.any(|(name, _)| name.text == token.text) || self.skipped.contains(&token.text)
    }

    /// The number of the mode with this name.
    pub(crate) fn mode(&self, name: &Name) -> Option<usize> {
        if name.text == "main" {
            return Some(0);
        }
        self.modes.iter().position(|mode| mode.text == name.text).map(|index| index + 1)
    }

    /// The mode that an entry point starts in.
    pub(crate) fn start_mode(&self, rule: &Rule) -> usize {
        rule.attributes.start_mode.as_ref().and_then(|name| self.mode(name)).unwrap_or(0)
    }
}
