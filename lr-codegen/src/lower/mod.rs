//! Lowers the rules to plain BNF. Each production remembers where it came from, and how its
//! value is made.

mod expand;
mod recipes;
mod tails;
mod terms;
mod types;
mod value;

use std::collections::HashMap;
use std::rc::Rc;

use expand::{Expansion, Ways};
use lr_core::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
use quote::quote;
use recipes::Recipe;
use terms::{Term, TermId, TermInfo};
pub(crate) use types::{Type, Types, with_input_lifetime};
pub(crate) use value::{Built, How, Stash, Value};

use crate::diagnostics::{Diagnostics, Place};
use crate::resolve::{Meaning, Scope};
use crate::syntax::{Alternative, Definition, File};

/// An alternative is written out in all its combinations up to this many, and up to more if
/// precedence may tell them apart. See `tails` for the rest.
const MAX_COMBINATIONS: usize = 32;
const MAX_COMBINATIONS_WITH_PRECEDENCE: usize = 1024;
const MAX_PRODUCTIONS: usize = 200_000;

pub(crate) struct Bnf {
    pub(crate) grammar: Grammar,
    /// By nonterminal, without `$accept`.
    pub(crate) rules: Vec<RuleInfo>,
    /// By production, without those of `$accept`.
    pub(crate) productions: Vec<ProductionInfo>,
    pub(crate) actions: Vec<Action>,
    pub(crate) types: Types,
    /// By terminal.
    pub(crate) token_types: Vec<Type>,
    /// By entry point: its rule in the file.
    pub(crate) entries: Vec<usize>,
    pub(crate) inlined_names: Vec<String>,
    /// Each token in a `#[prefer_shift]`: its rule, alternative and place in the list.
    pub(crate) preferences: Vec<(usize, usize, usize)>,
    pub(crate) stash_count: usize,
    /// By the number of a repetition, or other symbol: whether it is written in more than one place.
    pub(crate) is_repeated: Vec<bool>,
}

pub(crate) struct RuleInfo {
    pub(crate) value_type: Type,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A rule of the file, or an instance of it.
    Written(usize),
    /// A repetition, or a group too large to inline.
    Sugar,
    Tail,
}

pub(crate) struct ProductionInfo {
    pub(crate) origin: Origin,
    pub(crate) value: Value,
    /// What a tail puts aside.
    pub(crate) stores: Vec<Stash>,
    pub(crate) marks: Vec<Mark>,
    /// The terminals that it prefers to shift, each with its index in `preferences`.
    pub(crate) preferences: Vec<(Terminal, usize)>,
}

/// The written alternative that something belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) rule: usize,
    pub(crate) alternative: usize,
    /// The number and place of the repetition in it, if that is what this is.
    pub(crate) sugar: Option<(usize, Place)>,
}

/// For parse trees, which show inlined rules too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Symbol,
    /// With an index into `inlined_names`.
    Open(usize),
    Close,
}

/// An action, with the types that one instance of its rule gives it.
pub(crate) struct Action {
    pub(crate) origin: Origin,
    pub(crate) part_types: Vec<Type>,
    pub(crate) result: Type,
    pub(crate) can_fail: bool,
}

impl Origin {
    pub(crate) fn written(self, file: &File) -> Option<&Alternative> {
        file.rules[self.rule].alternatives.get(self.alternative)
    }

    pub(crate) fn place(self, file: &File) -> Place {
        let written =
            || self.written(file).map_or(file.rules[self.rule].name.span.into(), |alternative| alternative.place);
        self.sugar.map_or_else(written, |sugar| sugar.1)
    }

    /// The alternative as the user wrote it.
    pub(crate) fn text(self, file: &File) -> String {
        format!(
            "{} = {}",
            file.rules[self.rule].head(),
            self.written(file).map(Alternative::to_string).unwrap_or_default()
        )
    }
}

impl Bnf {
    pub(crate) fn value_type(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Terminal(terminal) => self.token_types.get(terminal.index()).copied().unwrap_or(Type::UNIT),
            Symbol::Nonterminal(rule) => self.rules[rule.index()].value_type,
        }
    }
}

struct Lowerer<'a> {
    file: &'a File,
    scope: &'a Scope,
    diagnostics: &'a mut Diagnostics,
    bnf: Bnf,
    builder: GrammarBuilder,
    terms: Vec<TermInfo>,
    term_ids: HashMap<Term, TermId>,
    /// The terms that have a nonterminal, in order.
    queue: Vec<TermId>,
    /// The terms being inlined, outermost first.
    inlining: Vec<TermId>,
    /// Kept back, to be put in the order in which they are written.
    productions: Vec<(Nonterminal, Expansion, Origin, Vec<Stash>)>,
    has_precedence: Vec<bool>,
    instances: usize,
    has_runaway_template: bool,
    unknown_terminal: Option<Terminal>,
}

pub(crate) fn lower(file: &File, scope: &Scope, diagnostics: &mut Diagnostics) -> Bnf {
    let mut lowerer = Lowerer::new(file, scope, diagnostics);
    for (index, rule) in file.rules.iter().enumerate().filter(|(_, rule)| rule.parameters.is_empty()) {
        let term = lowerer.intern(Term::Rule(index, Vec::new()), &rule.name.text, rule.name.span.into(), None);
        // Even an unused rule's actions are checked.
        lowerer.cached_recipes(term);
        if rule.is_entry() || !rule.attributes.inline {
            let nonterminal = lowerer.nonterminal(term);
            if rule.is_entry() && scope.meaning(&rule.name) == Some(Meaning::Rule(index)) {
                lowerer.builder.entry(nonterminal);
                lowerer.bnf.entries.push(index);
            }
        }
    }
    let mut next = 0;
    while let Some(&term) = lowerer.queue.get(next) {
        lowerer.define(term);
        next += 1;
    }
    lowerer.finish()
}

impl<'a> Lowerer<'a> {
    fn new(file: &'a File, scope: &'a Scope, diagnostics: &'a mut Diagnostics) -> Self {
        let mut types = Types::new();
        let text =
            if file.header.attributes.bytes.is_some() { quote!(&'input [__lr::u8]) } else { quote!(&'input __lr::str) };
        let (text, span) = (types.intern(text), types.intern(quote!(__lr::Span)));
        let token_types = scope.terminals.iter().map(|info| {
            match info.declarations.first().map(|&index| &file.tokens[index].definition) {
                Some(Definition::Extern { value_type, .. }) => types.written(value_type.as_ref()),
                _ if [Terminal::END, Terminal::ERROR].contains(&info.terminal) => span,
                _ => text,
            }
        });
        let mut has_precedence = vec![false; scope.terminals.len() + 1];
        for terminal in file.levels.iter().flat_map(|level| &level.names).filter_map(|name| scope.terminal(name)) {
            has_precedence[terminal.index()] = true;
        }
        let bnf = Bnf {
            grammar: GrammarBuilder::new().build(),
            rules: Vec::new(),
            productions: Vec::new(),
            actions: Vec::new(),
            token_types: token_types.collect(),
            types,
            entries: Vec::new(),
            inlined_names: Vec::new(),
            preferences: Vec::new(),
            stash_count: 0,
            is_repeated: Vec::new(),
        };
        Lowerer {
            file,
            scope,
            diagnostics,
            bnf,
            builder: scope.builder.clone(),
            terms: Vec::new(),
            term_ids: HashMap::new(),
            queue: Vec::new(),
            inlining: Vec::new(),
            productions: Vec::new(),
            has_precedence,
            instances: 0,
            has_runaway_template: false,
            unknown_terminal: None,
        }
    }

    fn unknown_terminal(&mut self) -> Terminal {
        *self.unknown_terminal.get_or_insert_with(|| self.builder.terminal("…"))
    }

    fn cached_recipes(&mut self, term: TermId) -> Rc<[Recipe]> {
        let recipes = self.info(term).recipes.clone().unwrap_or_else(|| self.recipes(term).into());
        Rc::clone(self.terms[term.0].recipes.insert(recipes))
    }

    fn declare(&mut self, name: &str, value_type: Type, role: Role) -> Nonterminal {
        self.bnf.rules.push(RuleInfo { value_type, role });
        self.builder.nonterminal(name)
    }

    fn nonterminal(&mut self, term: TermId) -> Nonterminal {
        let info = self.info(term);
        if let Some(nonterminal) = info.nonterminal {
            return nonterminal;
        }
        let role = if let Term::Rule(rule, _) = info.term { Role::Written(rule) } else { Role::Sugar };
        let nonterminal = self.declare(&info.text.clone(), info.value_type, role);
        self.queue.push(term);
        *self.terms[term.0].nonterminal.insert(nonterminal)
    }

    fn define(&mut self, term: TermId) {
        let lhs = self.nonterminal(term);
        for recipe in self.cached_recipes(term).iter() {
            let before = self.productions.len();
            if before > MAX_PRODUCTIONS {
                // A stand-in, so that nothing else is blamed.
                let expansion = Expansion::of(self.unknown_terminal().into());
                return self.add(lhs, expansion, recipe.origin, Vec::new());
            }
            let parts = self.ways_of_parts(recipe);
            if self.is_written_out(&parts) {
                expand::combine(recipe, &parts)
                    .into_iter()
                    .for_each(|expansion| self.add(lhs, expansion, recipe.origin, Vec::new()));
            } else {
                self.add_with_tails(lhs, recipe, &parts);
            }
            if self.productions.len() > MAX_PRODUCTIONS {
                let message =
                    format!("with this, the grammar expands to more productions than the limit of {MAX_PRODUCTIONS}");
                self.diagnostics.error(recipe.origin.place(self.file), message);
            }
        }
    }

    fn is_written_out(&self, parts: &[Ways]) -> bool {
        let count = expand::count(parts);
        let bears_precedence = |way: &Expansion| {
            let has_precedence =
                |symbol: &Symbol| matches!(symbol, Symbol::Terminal(terminal) if self.has_precedence[terminal.index()]);
            way.choices.precedence.is_some() || way.symbols.iter().any(has_precedence)
        };
        count <= MAX_COMBINATIONS
            || parts.iter().any(|ways| ways.len() == count)
            || count <= MAX_COMBINATIONS_WITH_PRECEDENCE
                && parts.iter().flat_map(|ways| ways.iter()).any(bears_precedence)
    }

    fn add(&mut self, lhs: Nonterminal, expansion: Expansion, origin: Origin, stores: Vec<Stash>) {
        self.productions.push((lhs, expansion, origin, stores));
    }

    fn finish(mut self) -> Bnf {
        // In an accepted conflict the earlier alternative wins, wherever its template was used.
        let mut order: Vec<_> = self
            .productions
            .iter()
            .zip(0..)
            .map(|((_, _, origin, _), index)| ((origin.rule, origin.alternative), index))
            .collect();
        order.sort_unstable();
        let mut productions: Vec<_> = self.productions.into_iter().map(Some).collect();
        for (lhs, expansion, origin, stores) in
            order.into_iter().filter_map(|(_, index): (_, usize)| productions[index].take())
        {
            let Expansion { symbols, value, choices, marks } = expansion;
            let production = self.builder.production(lhs, &symbols);
            if let Some(terminal) = choices.precedence {
                self.builder.production_precedence(production, terminal);
            }
            for &(terminal, _) in &choices.shifts {
                self.builder.prefer_shift(production, terminal);
            }
            self.bnf.productions.push(ProductionInfo { origin, value, stores, marks, preferences: choices.shifts });
        }
        Bnf { grammar: self.builder.build(), ..self.bnf }
    }
}
