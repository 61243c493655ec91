//! The grammar as lr-test needs it, to make texts and to say which written alternatives they use.
//!
//! A number is a little-endian `u32`. A list is its length and its items, and a text is a list of bytes.
//! There are five lists:
//!
//! - The terminals. Each has its name, a [`Kind`], its literal or placeholder, the terminal that its guard tests, and
//!   1 if a line break can stand for it.
//! - The written alternatives. Each has its file, its line and its text.
//! - The rules. Each is 1 if it is written, and 0 if it is a helper.
//! - The productions. Each has its code in the tables, its rule, its symbols and its written alternatives, with
//!   the inlined ones last. As symbols, rules are numbered after the terminals.
//! - The rules of the entry points.

use lr_core::{PackedTables, ProductionId, Symbol, Terminal};
use proc_macro2::Span;

use crate::lower::{Bnf, Origin, Role, TreeMark};
use crate::resolve::{Scope, TerminalInfo};
use crate::syntax::{Definition, File, GapWord};

/// Gives the file and the line of a span.
pub(crate) type Locate<'a> = &'a dyn Fn(Span) -> (String, usize);

/// Where a terminal's texts come from.
enum Kind {
    Pattern,
    Literal,
    Guard,
    Hook,
    /// Or `line_break`.
    Newline,
    Indent,
    Dedent,
    Touching,
    SameLine,
    End,
    Error,
}

#[derive(Default)]
struct Encoder(Vec<u8>);

impl Encoder {
    fn number(&mut self, number: usize) {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
    }

    fn numbers(&mut self, numbers: impl ExactSizeIterator<Item = usize>) {
        self.number(numbers.len());
        numbers.for_each(|number| self.number(number));
    }

    fn text(&mut self, text: impl AsRef<[u8]>) {
        self.number(text.as_ref().len());
        self.0.extend_from_slice(text.as_ref());
    }
}

pub(crate) fn encode(file: &File, scope: &Scope, bnf: &Bnf, plain: &PackedTables, locate: Locate<'_>) -> Vec<u8> {
    let mut out = Encoder::default();
    out.number(scope.terminals.len());
    scope.terminals.iter().for_each(|info| terminal(&mut out, file, scope, info));

    let mut first_alternatives = Vec::new();
    let mut origins = Vec::new();
    for (rule, written) in file.rules_with_ids() {
        first_alternatives.push(origins.len());
        origins.extend((0..written.alternatives.len()).map(|alternative| Origin { rule, alternative, helper: None }));
    }
    out.number(origins.len());
    for origin in origins {
        let (path, line) = locate(origin.range(file).first);
        out.text(path);
        out.number(line);
        out.text(origin.text(file));
    }

    out.numbers(bnf.rules.iter().map(|rule| usize::from(matches!(rule.role, Role::Written(_)))));
    out.number(bnf.productions.len());
    for id in bnf.grammar.productions().take(bnf.productions.len()) {
        let production = bnf.grammar.production(id);
        out.number(plain.code(id));
        out.number(production.lhs().index());
        out.numbers(production.rhs().iter().map(|symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => scope.terminals.len() + rule.index(),
        }));
        out.numbers(
            alternatives(bnf, id).into_iter().map(|(rule, alternative)| first_alternatives[rule] + alternative),
        );
    }
    out.numbers(bnf.grammar.entries().iter().map(|rule| rule.index()));
    out.0
}

/// The keys of the written alternatives that reducing a production uses.
fn alternatives(bnf: &Bnf, id: ProductionId) -> Vec<(usize, usize)> {
    let info = &bnf.productions[id.index()];
    // A helper is shared by all the alternatives that spell it alike, and its origin is only the first of them.
    let own = info.origin.helper.is_none().then(|| info.origin.key());
    let inlined = info.tree_marks.iter().filter_map(|mark| match mark {
        TreeMark::Open(inlined, _) => Some((inlined.rule.0, inlined.alternative)),
        _ => None,
    });
    own.into_iter().chain(inlined).collect()
}

fn terminal(out: &mut Encoder, file: &File, scope: &Scope, info: &TerminalInfo) {
    let declarations = || info.declarations.iter().map(|&token| &file.tokens[token]);
    let placeholder = declarations().find_map(|token| match syn::parse2(token.attributes.placeholder.clone()?) {
        Ok(syn::Lit::Str(text)) => Some(text.value().into_bytes()),
        Ok(syn::Lit::ByteStr(bytes)) => Some(bytes.value()),
        _ => None,
    });
    let base = declarations().find_map(|token| scope.terminal(&token.guard()?.base));
    out.text(&info.name.text);
    out.number(kind(file, scope, info) as usize);
    out.text(info.name.literal.clone().or(placeholder).unwrap_or_default());
    out.number(base.unwrap_or(info.terminal).index());
    out.number(file.layout.iter().any(|layout| scope.terminal(&layout.newline.name) == Some(info.terminal)).into());
}

fn kind(file: &File, scope: &Scope, info: &TerminalInfo) -> Kind {
    let is_named = |name| scope.terminal(name) == Some(info.terminal);
    let blocks = file.layout.as_ref().and_then(|layout| layout.blocks.as_ref());
    let word = file.gaps.iter().find(|gap| is_named(&gap.name)).map(|gap| gap.word);
    match info.declarations.first().map(|&token| &file.tokens[token].definition) {
        _ if info.terminal == Terminal::END => Kind::End,
        _ if info.terminal == Terminal::ERROR => Kind::Error,
        _ if info.name.literal.is_some() => Kind::Literal,
        _ if word == Some(GapWord::Touching) => Kind::Touching,
        _ if word == Some(GapWord::SameLine) => Kind::SameLine,
        Some(Definition::Guard(_)) => Kind::Guard,
        Some(Definition::Layout) if blocks.is_some_and(|(indent, _)| is_named(indent)) => Kind::Indent,
        Some(Definition::Layout) if blocks.is_some_and(|(_, dedent)| is_named(dedent)) => Kind::Dedent,
        Some(Definition::Layout) => Kind::Newline,
        Some(Definition::Regex(_)) => Kind::Pattern,
        _ => Kind::Hook,
    }
}
