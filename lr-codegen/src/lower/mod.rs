//! Lowers the rules to plain BNF. Each production remembers where it came from, and how its
//! value is made.
//!
//! Symbols become terms (`intern`), terms get alternatives (`alternatives`), and each alternative
//! expands to productions (`inline`, `productions`, `tails`).

mod alternatives;
mod ast;
mod bnf;
mod conditions;
mod expansion;
mod fields;
mod inline;
mod intern;
mod kinds;
mod lowerer;
mod marks;
mod matching;
mod node_cases;
mod node_types;
mod order;
mod origin;
mod productions;
mod stand_ins;
mod tails;
mod term;
mod types;
mod value;
mod vanish;

pub(crate) use ast::{Ast, Body, Bound, Case, CaseId, Field as AstField, Node, Presence, Variant};
pub(crate) use bnf::{Bnf, Role};
pub(crate) use kinds::Kinds;
use lowerer::Lowerer;
pub(crate) use marks::{Binding, Field, TreeMark};
pub use matching::is_found;
pub(crate) use origin::Origin;
use term::Term;
pub(crate) use types::{NodeId, Structure, Type, with_input_lifetime};
pub(crate) use value::{Action, ActionId, Composite, Constructor, SavedValue, TypeCheck, Value};

use crate::diagnostics::Diagnostics;
use crate::resolve::{Meaning, Scope};
use crate::syntax::File;

pub(crate) fn lower(file: &File, scope: &Scope, diagnostics: &mut Diagnostics) -> Bnf {
    let mut lowerer = Lowerer::new(file, scope, diagnostics);
    for (index, rule) in file.rules_with_ids().filter(|(_, rule)| rule.parameters.is_empty()) {
        let term = lowerer.intern(Term::Rule(index, Vec::new()), &rule.name.text, rule.name.span.into(), None);
        // Even an unused rule's actions are checked.
        lowerer.cached_alternatives(term);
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
    lowerer.remove_void_rules();
    lowerer.finish()
}
