//! The result of lowering: plain BNF, and what later passes need to know beside it.

use lr_core::{BitSet, Grammar, Nonterminal, Symbol, Terminal};

use super::ast::Ast;
use super::marks::{Binding, TreeMark};
use super::origin::Origin;
use super::types::{Type, Types};
use super::value::{Action, SavedValue, Value};
use crate::syntax::{File, RuleId};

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
    pub(crate) entries: Vec<RuleId>,
    /// The `#[inline]` rules that have been written out, for trees.
    pub(crate) inlined_names: Vec<String>,
    /// The names of bindings, for trees.
    pub(crate) fields: Vec<String>,
    /// Only if the grammar has typed views.
    pub(crate) bindings: Vec<Binding>,
    /// Only if it has typed views: an alternative of a transparent rule, and a rule that can be its only child.
    pub(crate) stand_ins: Vec<(Origin, RuleId)>,
    pub(crate) ast: Option<Ast>,
    /// Each token in a `#[prefer_shift]`: its rule, alternative and place in the list.
    pub(crate) preferences: Vec<(RuleId, usize, usize)>,
    /// How many [`SavedValue`]s there are.
    pub(crate) saved_count: usize,
    /// The terms that are written in more than one place.
    pub(crate) repeated_terms: BitSet,
}

pub(crate) struct RuleInfo {
    pub(crate) value_type: Type,
    pub(crate) role: Role,
    /// Whether `#[if]` or `#[cfg]` has left nothing of it. Then it has no productions and no uses.
    pub(crate) is_void: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A rule of the file, or an instance of it.
    Written(RuleId),
    /// A repetition, or a group too large to inline.
    Helper,
    /// The rest of a long alternative: see `tails`.
    Tail,
}

pub(crate) struct ProductionInfo {
    pub(crate) origin: Origin,
    pub(crate) value: Value,
    /// What it keeps for the alternative's own reduction, if it is a tail's.
    pub(crate) saves: Vec<SavedValue>,
    pub(crate) tree_marks: Vec<TreeMark>,
    /// The terminals that it prefers to shift, each with its index in `preferences`.
    pub(crate) preferences: Vec<(Terminal, usize)>,
    /// The alternatives in it that `#[fork]` marks: its own, and inlined ones.
    pub(crate) forks: Vec<(RuleId, usize)>,
}

impl Bnf {
    /// The rules that have a display name, with it.
    pub(crate) fn labels<'a>(&'a self, file: &'a File) -> impl Iterator<Item = (Nonterminal, &'a str)> {
        self.grammar.nonterminals().zip(&self.rules).filter_map(|(nonterminal, info)| {
            let Role::Written(rule) = info.role else { return None };
            Some((nonterminal, file.rules[rule].attributes.display.as_ref()?.0.as_str()))
        })
    }

    pub(crate) fn value_type(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Terminal(terminal) => self.token_types.get(terminal.index()).copied().unwrap_or(Type::UNIT),
            Symbol::Nonterminal(rule) => self.rules[rule.index()].value_type,
        }
    }
}
