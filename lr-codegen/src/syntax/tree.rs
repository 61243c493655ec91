//! The syntax tree of a grammar.

use lr_core::{Associativity, Options};
use proc_macro2::{Group, Ident, Span, TokenStream};

use crate::diagnostics::SpanRange;
use crate::id::define_id;
use crate::rust::Pattern;

define_id!(RuleId => Rule);
define_id!(
    /// A declaration. A token that is in several modes has one for each.
    TokenId => Token
);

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
    /// Lowest first.
    pub(crate) levels: Vec<Level>,
    pub(crate) rules: Vec<Rule>,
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

/// An identifier, or the spelling of a literal.
#[derive(Clone)]
pub(crate) struct Name {
    /// Without `r#`, and with a literal's quotes.
    pub(crate) text: String,
    /// What a literal stands for.
    pub(crate) literal: Option<Vec<u8>>,
    pub(crate) span: Span,
}

/// A `token`, a `skip`, one literal of a `literal` line, or an entry of `extern`.
pub(crate) struct Token {
    pub(crate) attributes: Attributes,
    /// `None` for `skip`.
    pub(crate) name: Option<Name>,
    /// What trees call a `skip`.
    pub(crate) skip_name: Option<Name>,
    pub(crate) definition: Definition,
    pub(crate) mode: usize,
    /// The pattern's, or else the name's.
    pub(crate) span: Span,
}

pub(crate) enum Definition {
    Regex(String),
    Literal,
    Extern { value_type: Option<TokenStream>, pattern: Pattern },
}

/// `pattern Name = "…";`
pub(crate) struct NamedPattern {
    pub(crate) attributes: Attributes,
    pub(crate) name: Name,
    pub(crate) regex: String,
    /// The regex's.
    pub(crate) span: Span,
}

/// `extends parent`, and the `except` lines of that mode.
pub(crate) struct ModeExtension {
    pub(crate) mode: usize,
    pub(crate) parent: Name,
    pub(crate) excepted: Vec<Name>,
}

pub(crate) struct Level {
    pub(crate) is_silenced: bool,
    pub(crate) associativity: Associativity,
    pub(crate) names: Vec<Name>,
}

pub(crate) struct Rule {
    pub(crate) attributes: Attributes,
    /// Empty unless it is an entry point.
    pub(crate) visibility: TokenStream,
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) value_type: Option<TokenStream>,
    pub(crate) alternatives: Vec<Alternative>,
    /// Whether a syntax error has cost it an alternative.
    pub(crate) is_broken: bool,
    /// Whether `#[cfg]` has.
    pub(crate) has_disabled_alternative: bool,
}

pub(crate) struct Alternative {
    pub(crate) attributes: Attributes,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) parts: Vec<Part>,
    pub(crate) action: Option<Group>,
    /// Its symbols, or whatever stands for an empty one.
    pub(crate) range: SpanRange,
}

pub(crate) struct Part {
    pub(crate) binding: Option<TokenStream>,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) symbol: Symbol,
}

pub(crate) struct Symbol {
    pub(crate) kind: SymbolKind,
    pub(crate) range: SpanRange,
}

pub(crate) enum SymbolKind {
    /// A literal, token or rule, with a template's arguments.
    Named(Name, Vec<Symbol>),
    Group(Vec<Vec<Symbol>>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, char),
}

/// What `#[if(…)]` asks of a template's arguments. Each test begins with a parameter.
#[derive(Clone)]
pub(crate) enum Condition {
    IsTrue(Name),
    Equals(Name, Name),
    Matches(Name, regex_syntax::hir::Hir),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// What the attributes of any item say. Each kind of item allows only some of them.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    /// Whole attributes, to be passed on.
    pub(crate) docs: TokenStream,
    pub(crate) lints: TokenStream,
    /// Whether a lint level turns the macro's own warnings off.
    pub(crate) is_silenced: bool,
    /// Whether the item is from a fragment, which other parsers may use more of.
    pub(crate) is_included: bool,
    pub(crate) options: Options,
    pub(crate) lookahead_span: Option<Span>,
    pub(crate) conflicts: Option<ExpectedConflicts>,
    pub(crate) runtime: Option<TokenStream>,
    pub(crate) bytes: Option<Span>,
    pub(crate) ignore_case: Option<Span>,
    pub(crate) inline: bool,
    pub(crate) display: Option<(String, Span)>,
    pub(crate) empty: Option<Span>,
    /// `Some(None)` for `#[prec()]`, which gives no precedence.
    pub(crate) prec: Option<Option<Name>>,
    pub(crate) prefer_shift: Vec<Name>,
    pub(crate) condition: Option<Condition>,
    pub(crate) fork: Option<Span>,
    pub(crate) weight: Option<(i32, Span)>,
    pub(crate) is_contextual: bool,
    pub(crate) priority: i32,
    pub(crate) mode_change: Option<ModeChange>,
    pub(crate) finish: Option<TokenStream>,
    pub(crate) placeholder: Option<TokenStream>,
    pub(crate) soft: Option<Name>,
}

#[derive(Clone, Copy)]
pub(crate) struct ExpectedConflicts {
    pub(crate) shift_reduce: usize,
    pub(crate) reduce_reduce: usize,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) enum ModeChange {
    Push(Name),
    Pop,
    Switch(Name),
}

impl File {
    pub(crate) fn rules_with_ids(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).map(RuleId).zip(&self.rules)
    }

    pub(crate) fn tokens_with_ids(&self) -> impl Iterator<Item = (TokenId, &Token)> {
        (0..).map(TokenId).zip(&self.tokens)
    }

    /// The number of the mode with this name.
    pub(crate) fn mode(&self, name: &Name) -> Option<usize> {
        if name.text == "main" {
            return Some(0);
        }
        self.modes.iter().position(|mode| mode.text == name.text).map(|index| index + 1)
    }
}

impl Token {
    /// Its name as a token, or as a skip.
    pub(crate) fn any_name(&self) -> Option<&Name> {
        self.name.as_ref().or(self.skip_name.as_ref())
    }
}

impl Name {
    pub(crate) fn boolean(&self) -> Option<bool> {
        self.text.parse().ok()
    }
}

impl Condition {
    /// Calls `visit` with the parameter of each test, and the name that it is compared with.
    pub(crate) fn visit_tests<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, Option<&'a Name>)) {
        match self {
            Condition::IsTrue(subject) | Condition::Matches(subject, _) => visit(subject, None),
            Condition::Equals(subject, other) => visit(subject, Some(other)),
            Condition::Not(inner) => inner.visit_tests(visit),
            Condition::All(parts) | Condition::Any(parts) => parts.iter().for_each(|part| part.visit_tests(visit)),
        }
    }
}

impl Symbol {
    /// Its name, if that is all it is.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            SymbolKind::Named(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }

    /// Calls `visit` with each name in it, and its number of arguments.
    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                visit(name, arguments.len());
                arguments.iter().for_each(|argument| argument.visit_names(visit));
            }
            SymbolKind::Group(choices) => choices.iter().flatten().for_each(|symbol| symbol.visit_names(visit)),
            SymbolKind::Repeated(symbol, _) => symbol.visit_names(visit),
        }
    }
}

impl Rule {
    pub(crate) fn is_entry(&self) -> bool {
        !self.visibility.is_empty()
    }

    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        self.alternatives
            .iter()
            .flat_map(|alternative| &alternative.parts)
            .for_each(|part| part.symbol.visit_names(visit));
    }

    pub(crate) fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.alternatives.iter().filter_map(|alternative| alternative.attributes.condition.as_ref())
    }

    pub(crate) fn parameter(&self, name: &Name) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name.text)
    }

    /// Its name, with a template's parameters.
    pub(crate) fn head(&self) -> String {
        applied(&self.name.text, self.parameters.iter().map(|parameter| parameter.text.clone()).collect())
    }
}

/// `Name<A, B>`, or just the name.
pub(crate) fn applied(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}
