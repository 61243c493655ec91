//! What attributes say.

use lr_core::Options;
use proc_macro2::{Span, TokenStream};

use super::name::Name;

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
    /// The module of typed views.
    pub(crate) views: Option<Name>,
    /// Only on the `parser` line.
    pub(crate) ast: Option<AstOptions>,
    /// Whole attributes, for the generated types.
    pub(crate) for_ast_types: TokenStream,
    pub(crate) is_transparent: bool,
    pub(crate) reports_all_errors: bool,
    /// What typed views and ASTs call an alternative or a literal.
    pub(crate) name: Option<Name>,
    pub(crate) display: Option<(String, Span)>,
    pub(crate) empty: Option<Span>,
    /// `Some(None)` for `#[prec()]`, which gives no precedence.
    pub(crate) prec: Option<Option<Name>>,
    pub(crate) prefer_shift: Vec<Name>,
    pub(crate) condition: Option<Condition>,
    pub(crate) fork: Option<Span>,
    pub(crate) ordered: Option<Span>,
    pub(crate) right: Option<Span>,
    pub(crate) weight: Option<(i32, Span)>,
    pub(crate) is_contextual: bool,
    pub(crate) priority: i32,
    pub(crate) mode_change: Option<ModeChange>,
    pub(crate) start_mode: Option<Name>,
    pub(crate) finish: Option<TokenStream>,
    pub(crate) placeholder: Option<TokenStream>,
    pub(crate) soft: Option<Name>,
}

/// What `#[ast(…)]` asks for.
#[derive(Clone)]
pub(crate) struct AstOptions {
    pub(crate) module: Name,
    pub(crate) owned: Option<Span>,
    /// One of the parser's arguments.
    pub(crate) arena: Option<Name>,
    pub(crate) visit: Option<Span>,
    pub(crate) visit_mut: Option<Span>,
    pub(crate) max_depth: u32,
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
