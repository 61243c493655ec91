//! Describes each alternative of a term, written or implied, in one form.

use lr_core::Terminal;
use proc_macro2::Span;

use super::terms::{Host, Term, TermId};
use super::{Action, How, Lowerer, Origin, Type, Value};
use crate::syntax::{Alternative, Name, rust};

/// One alternative: its parts, and how to make its value from theirs.
pub(super) struct Recipe {
    pub(super) parts: Vec<Part>,
    pub(super) how: How,
    /// Whether its own span is the first argument.
    pub(super) takes_span: bool,
    pub(super) check: Option<(Type, Span)>,
    pub(super) choices: Choices,
    pub(super) origin: Origin,
}

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) term: TermId,
    pub(super) is_argument: bool,
    /// Whether its span is an argument, after its value.
    pub(super) takes_span: bool,
}

/// What an alternative declares about its conflicts.
#[derive(Clone, Default)]
pub(super) struct Choices {
    pub(super) precedence: Option<Option<Terminal>>,
    /// Each with its index in the grammar's `preferences`.
    pub(super) shifts: Vec<(Terminal, usize)>,
}

impl Recipe {
    /// `parts` has each part's value and span, and `length` is the number of symbols.
    pub(super) fn value(&self, parts: Vec<(Value, Value)>, length: usize) -> Value {
        let mut arguments = Vec::new();
        arguments.extend(self.takes_span.then_some((Value::Span(0, length), true)));
        for (part, (value, span)) in self.parts.iter().zip(parts) {
            arguments.push((value, part.is_argument));
            arguments.extend(part.takes_span.then_some((span, true)));
        }
        arguments.extend(matches!(self.how, How::Attempt(_)).then_some((Value::Span(0, length), true)));
        Value::built(self.how, arguments, self.check)
    }
}

impl Lowerer<'_> {
    pub(super) fn recipes(&mut self, id: TermId) -> Vec<Recipe> {
        let info = self.info(id);
        let (check, place) = (Some((info.value_type, info.place.first)), info.place);
        if let Term::Rule(rule, _) = info.term {
            return self.written_recipes(id, rule);
        }
        let Some(Host { rule, alternative, .. }) = info.host else { return Vec::new() };
        let recipe = |how, parts: &[(TermId, bool)]| Recipe {
            parts: parts.iter().map(|&(term, is_argument)| Part { term, is_argument, takes_span: false }).collect(),
            how,
            takes_span: false,
            check: check.filter(|_| how == How::Tuple),
            choices: Choices::default(),
            origin: Origin { rule, alternative, sugar: Some((id.0, place)) },
        };
        match info.term {
            Term::Group(ref choices) => choices.iter().map(|choice| recipe(How::Tuple, choice)).collect(),
            Term::Optional(inner) => vec![recipe(How::None, &[]), recipe(How::Some, &[(inner, true)])],
            Term::List(item, separator) => {
                let longer: Vec<_> =
                    [(id, true)].into_iter().chain(separator.map(|term| (term, false))).chain([(item, true)]).collect();
                vec![recipe(How::ListOf, &[(item, true)]), recipe(How::Append, &longer)]
            }
            Term::OrEmpty(list, trailer) => {
                let trailing = trailer.map(|trailer| recipe(How::Tuple, &[(list, true), (trailer, false)]));
                [recipe(How::EmptyList, &[]), recipe(How::Tuple, &[(list, true)])].into_iter().chain(trailing).collect()
            }
            Term::Token(_) | Term::Unknown(_) | Term::Rule(..) => Vec::new(),
        }
    }

    fn written_recipes(&mut self, instance: TermId, index: usize) -> Vec<Recipe> {
        let (rule, result) = (&self.file.rules[index], self.info(instance).value_type);
        let mut recipes = Vec::new();
        for (number, alternative) in rule.alternatives.iter().enumerate() {
            let host = Host { instance, rule: index, alternative: number };
            let terms = self.sequence(&alternative.parts.iter().map(|part| &part.symbol).collect::<Vec<_>>(), host);
            let has_action = alternative.action.is_some();
            let parts = alternative.parts.iter().zip(terms).map(|(part, (term, is_kept))| Part {
                term,
                is_argument: if has_action { part.binding.is_some() } else { is_kept && result != Type::UNIT },
                takes_span: has_action && part.span_binding.is_some(),
            });
            let parts: Vec<Part> = parts.collect();
            let origin = Origin { rule: index, alternative: number, sugar: None };
            recipes.push(Recipe {
                how: if has_action { self.action(origin, &parts, result) } else { How::Tuple },
                takes_span: has_action && alternative.span_binding.is_some(),
                check: (!has_action).then(|| (result, value_span(alternative, &parts))),
                choices: self.choices(alternative, host),
                parts,
                origin,
            });
        }
        if rule.is_broken {
            // Stands for what could not be read, so that the rule does not look unproductive.
            let term = self.intern(Term::Unknown(self.terms.len()), "…", rule.name.span.into(), None);
            let (parts, origin) = (
                vec![Part { term, is_argument: false, takes_span: false }],
                Origin { rule: index, alternative: 0, sugar: None },
            );
            recipes.push(Recipe {
                parts,
                how: How::Tuple,
                takes_span: false,
                check: None,
                choices: Choices::default(),
                origin,
            });
        }
        recipes
    }

    fn action(&mut self, origin: Origin, parts: &[Part], result: Type) -> How {
        // With a made-up type, the action would only get errors that follow from the first.
        let is_in_doubt = |part: &Part| part.is_argument && self.info(part.term).is_unknown;
        if parts.iter().any(is_in_doubt) {
            return How::Tuple;
        }
        let part_types = parts.iter().map(|part| self.info(part.term).value_type).collect();
        let block = origin.written(self.file).and_then(|alternative| alternative.action.as_ref());
        let can_fail = self.file.error_type.is_some() && block.is_some_and(|block| rust::may_return(block.stream()));
        let number = self.bnf.actions.len();
        self.bnf.actions.push(Action { origin, part_types, result, can_fail });
        if can_fail { How::Attempt(number) } else { How::Action(number) }
    }

    fn choices(&mut self, alternative: &Alternative, host: Host) -> Choices {
        let precedence = alternative.attributes.prec.as_ref().map(|name| self.choice_terminal(name.as_ref()?, host));
        let mut shifts = Vec::new();
        for (index, name) in alternative.attributes.prefer_shift.iter().enumerate() {
            let preference = (host.rule, host.alternative, index);
            let preferences = &mut self.bnf.preferences;
            let number = preferences.iter().position(|known| *known == preference).unwrap_or_else(|| {
                preferences.push(preference);
                preferences.len() - 1
            });
            shifts.extend(self.choice_terminal(name, host).map(|terminal| (terminal, number)));
        }
        Choices { precedence, shifts }
    }

    fn choice_terminal(&mut self, name: &Name, host: Host) -> Option<Terminal> {
        let Some(argument) = self.argument(host, name) else { return self.scope.terminal(name) };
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
    first_value.map_or(alternative.place.first, |(part, _)| part.symbol.place.first)
}
