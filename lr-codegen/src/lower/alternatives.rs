//! Gives each term its alternatives: a rule's are written, and those of `X?` or `X+` are implied.

use std::rc::Rc;

use lr_core::Terminal;
use proc_macro2::Span;

use super::expansion::{ConflictSettings, Part, TermAlternative};
use super::lowerer::Lowerer;
use super::marks::Field;
use super::origin::Origin;
use super::term::{Enclosing, Term, TermId};
use super::types::Type;
use super::value::{Action, ActionId, Constructor, TypeCheck};
use crate::rust;
use crate::syntax::{Alternative, Name, RuleId};

impl Lowerer<'_> {
    pub(super) fn cached_alternatives(&mut self, term: TermId) -> Rc<[TermAlternative]> {
        let known = self.lowered[term.0].alternatives.clone();
        let alternatives = known.unwrap_or_else(|| self.alternatives(term).into());
        Rc::clone(self.lowered[term.0].alternatives.insert(alternatives))
    }

    fn alternatives(&mut self, id: TermId) -> Vec<TermAlternative> {
        let info = self.info(id);
        let (expected, range) = (info.value_type, info.range);
        let check = Some(TypeCheck { expected, span: range.first, differs_in_group: false });
        if let Term::Rule(rule, _) = info.term {
            let mut alternatives = self.written_alternatives(id, rule);
            self.rank_written(id, &mut alternatives);
            return alternatives;
        }
        let Some(Enclosing { rule, alternative, .. }) = info.enclosing else { return Vec::new() };
        let is_group = matches!(info.term, Term::Group(_));
        let part = |&(term, is_argument): &(TermId, bool), parts: &[(TermId, bool)]| {
            // In a list, only separators are no arguments.
            let inherits = if is_group { self.inherits(term, parts) } else { is_argument };
            Part { term, is_argument, takes_span: false, field: if inherits { Field::Inherited } else { Field::None } }
        };
        let alternative = |rank: usize, constructor, parts: &[(TermId, bool)]| TermAlternative {
            parts: parts.iter().map(|own| part(own, parts)).collect(),
            constructor,
            takes_span: false,
            check: check.filter(|_| constructor == Constructor::Tuple),
            settings: ConflictSettings::default(),
            origin: Origin { rule, alternative, helper: Some((id.0, range)) },
            rank: self.has_order.then_some(rank as u32),
        };
        match info.term.clone() {
            Term::Group(choices) => {
                let unchecked: Vec<_> = choices
                    .iter()
                    .enumerate()
                    .map(|(rank, choice)| alternative(rank, Constructor::Tuple, choice))
                    .collect();
                let checked = choices.iter().zip(unchecked).map(|(choice, alternative)| {
                    let found = self.sequence_type(choice);
                    let differs_in_group = found != expected && !self.bnf.types.may_coerce(found, expected);
                    let check = check.map(|check| TypeCheck { differs_in_group, ..check });
                    TermAlternative { check, ..alternative }
                });
                checked.collect()
            }
            Term::Optional(inner) => {
                vec![alternative(1, Constructor::None, &[]), alternative(0, Constructor::Some, &[(inner, true)])]
            }
            Term::List(item, separator) => {
                let longer: Vec<_> =
                    [(id, true)].into_iter().chain(separator.map(|term| (term, false))).chain([(item, true)]).collect();
                vec![alternative(0, Constructor::ListOf, &[(item, true)]), alternative(1, Constructor::Append, &longer)]
            }
            Term::OrEmpty(list, trailer) => {
                let trailing =
                    trailer.map(|trailer| alternative(0, Constructor::Tuple, &[(list, true), (trailer, false)]));
                [alternative(2, Constructor::EmptyList, &[]), alternative(1, Constructor::Tuple, &[(list, true)])]
                    .into_iter()
                    .chain(trailing)
                    .collect()
            }
            Term::Token(_) | Term::Unknown(_) | Term::Word(..) | Term::Rule(..) => Vec::new(),
        }
    }

    fn written_alternatives(&mut self, instance: TermId, index: RuleId) -> Vec<TermAlternative> {
        let (rule, result) = (&self.file.rules[index], self.info(instance).value_type);
        let mut alternatives = Vec::new();
        for (number, alternative) in rule.alternatives.iter().enumerate() {
            let enclosing = Enclosing { instance, rule: index, alternative: number };
            if alternative.attributes.condition.as_ref().is_some_and(|condition| !self.holds(condition, enclosing)) {
                continue;
            }
            let terms =
                self.sequence(&alternative.parts.iter().map(|part| &part.symbol).collect::<Vec<_>>(), enclosing);
            let has_action = alternative.action.is_some();
            let parts = alternative.parts.iter().enumerate().zip(terms).map(|((index, part), (term, is_kept))| Part {
                term,
                is_argument: if has_action { part.binding.is_some() } else { is_kept && result != Type::UNIT },
                takes_span: has_action && part.span_binding.is_some(),
                field: self.field(enclosing, (index, part), term),
            });
            let mut parts: Vec<Part> = parts.collect();
            let origin = Origin { rule: index, alternative: number, helper: None };
            if self.file.header.attributes.views.is_some() && self.file.is_transparent(index) {
                let children = self.only_children(parts.iter().map(|part| part.term));
                self.bnf.stand_ins.extend(children.into_iter().map(|child| (origin, child)));
            }
            let constructor = match self.bnf.types.as_node(result) {
                _ if has_action => self.action(origin, &parts, result),
                Some(node) => self.build_node(node, origin, &mut parts),
                None => Constructor::Tuple,
            };
            let builds_node = matches!(constructor, Constructor::Node(_));
            alternatives.push(TermAlternative {
                constructor,
                takes_span: builds_node || has_action && alternative.span_binding.is_some(),
                check: (!has_action && !builds_node).then(|| TypeCheck {
                    expected: result,
                    span: value_span(alternative, &parts),
                    differs_in_group: false,
                }),
                settings: self.settings(alternative, enclosing),
                parts,
                origin,
                rank: None,
            });
        }
        if rule.is_broken {
            // Stands for what could not be read, so that the rule does not look unproductive.
            let term = self.intern(Term::Unknown(self.terms.len()), "…", rule.name.span.into(), None);
            let (parts, origin) = (
                vec![Part { term, is_argument: false, takes_span: false, field: Field::None }],
                Origin { rule: index, alternative: 0, helper: None },
            );
            alternatives.push(TermAlternative {
                parts,
                constructor: Constructor::Tuple,
                takes_span: false,
                check: None,
                settings: ConflictSettings::default(),
                origin,
                rank: None,
            });
        }
        alternatives
    }

    fn action(&mut self, origin: Origin, parts: &[Part], result: Type) -> Constructor {
        // With a made-up type, the action would only get errors that follow from the first.
        let is_in_doubt = |part: &Part| part.is_argument && self.info(part.term).is_unknown;
        if parts.iter().any(is_in_doubt) {
            return Constructor::Tuple;
        }
        let part_types: Vec<Type> = parts.iter().map(|part| self.info(part.term).value_type).collect();
        let block = origin.written(self.file).and_then(|alternative| alternative.action.as_ref());
        let can_fail = self.file.error_type.is_some() && block.is_some_and(|block| rust::may_return(block.stream()));
        let key = (origin.rule, origin.alternative, part_types.clone(), result);
        let number = *self.action_ids.entry(key).or_insert_with(|| {
            self.bnf.actions.push(Action { origin, part_types, result, can_fail });
            ActionId(self.bnf.actions.len() - 1)
        });
        if can_fail { Constructor::FallibleAction(number) } else { Constructor::Action(number) }
    }

    fn settings(&mut self, alternative: &Alternative, enclosing: Enclosing) -> ConflictSettings {
        let precedence =
            alternative.attributes.prec.as_ref().map(|name| self.setting_terminal(name.as_ref()?, enclosing));
        let mut shifts = Vec::new();
        for (index, name) in alternative.attributes.prefer_shift.iter().enumerate() {
            let preference = (enclosing.rule, enclosing.alternative, index);
            let preferences = &mut self.bnf.preferences;
            let number = preferences.iter().position(|known| *known == preference).unwrap_or_else(|| {
                preferences.push(preference);
                preferences.len() - 1
            });
            let terminals = self.setting_terminal(name, enclosing).into_iter().chain(self.scope.gap_words_of(name));
            shifts.extend(terminals.map(|terminal| (terminal, number)));
        }
        let rule = &self.file.rules[enclosing.rule];
        let levels = [&alternative.attributes, &rule.attributes, &self.file.header.attributes];
        // A mark on an inlined part has more of its user written out, and here that user is marked itself.
        let is_only_inlined = rule.attributes.inline && !rule.is_entry() && rule.attributes.ordered.is_none();
        let is_fork = levels.iter().any(|attributes| attributes.fork.is_some())
            || self.file.is_ordered(enclosing.rule) && !is_only_inlined;
        let forks = Vec::from_iter(is_fork.then_some((enclosing.rule, enclosing.alternative)));
        ConflictSettings {
            precedence,
            shifts,
            forks,
            weight: alternative.attributes.weight.map_or(0, |weight| weight.0),
            operand: 0,
        }
    }

    fn setting_terminal(&mut self, name: &Name, enclosing: Enclosing) -> Option<Terminal> {
        let Some(argument) = self.argument(enclosing, name) else { return self.scope.terminal(name) };
        match self.info(argument).term {
            Term::Token(terminal) => return Some(terminal),
            Term::Unknown(_) => {}
            _ => {
                let message =
                    format!("`{}` must be a token here, but its argument is `{}`", name.text, self.info(argument).text);
                self.diagnostics.error(name.span, message);
            }
        }
        None
    }
}

/// Where to point if a default action's value has the wrong type.
fn value_span(alternative: &Alternative, parts: &[Part]) -> Span {
    let first_value = alternative.parts.iter().zip(parts).find(|(_, part)| part.is_argument);
    first_value.map_or(alternative.range.first, |(part, _)| part.symbol.range.first)
}
