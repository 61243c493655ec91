//! Turns written symbols into terms, which instantiates templates, and gives each term its type.

use proc_macro2::TokenStream;

use super::lowerer::{Lowered, Lowerer};
use super::term::{Enclosing, Term, TermId, TermInfo};
use super::types::{Type, with_input_lifetime};
use crate::diagnostics::SpanRange;
use crate::resolve::{Meaning, ParameterUse};
use crate::rust;
use crate::syntax::{Name, Rule, RuleId, Symbol, SymbolKind, applied};

/// A template is taken to expand for ever once it has used itself this often with larger arguments.
const MAX_GROWTH: usize = 6;
const MAX_TERM_SIZE: usize = 2_000;
const MAX_INSTANCES: usize = 10_000;

impl Lowerer<'_> {
    pub(super) fn argument(&self, enclosing: Enclosing, name: &Name) -> Option<TermId> {
        let Term::Rule(_, arguments) = &self.info(enclosing.instance).term else { return None };
        self.file.rules[enclosing.rule].parameter(name).map(|index| arguments[index])
    }

    pub(super) fn term(&mut self, symbol: &Symbol, enclosing: Enclosing) -> TermId {
        let range = symbol.range;
        match &symbol.kind {
            SymbolKind::Named(name, arguments) => {
                let arguments: Vec<TermId> = (0..)
                    .zip(arguments)
                    .map(|(index, argument)| self.argument_term(name, index, argument, enclosing))
                    .collect();
                self.argument(enclosing, name).unwrap_or_else(|| self.named(name, arguments, range, enclosing))
            }
            SymbolKind::Group(choices) => {
                let choices: Vec<_> =
                    choices.iter().map(|choice| self.sequence(&choice.iter().collect::<Vec<_>>(), enclosing)).collect();
                let text = |choice: &Vec<(TermId, bool)>| {
                    choice.iter().map(|part| &*self.info(part.0).text).collect::<Vec<_>>().join(" ")
                };
                let text = format!("({})", choices.iter().map(text).collect::<Vec<_>>().join(" | "));
                self.intern(Term::Group(choices), &text, range, Some(enclosing))
            }
            SymbolKind::Repeated(inner, operator) => {
                let inner = self.term(inner, enclosing);
                let text = format!("{}{operator}", self.info(inner).text);
                let term = match operator {
                    '?' => Term::Optional(inner),
                    '+' => Term::List(inner, None),
                    _ => Term::OrEmpty(self.intern(Term::List(inner, None), &text, range, Some(enclosing)), None),
                };
                self.intern(term, &text, range, Some(enclosing))
            }
        }
    }

    /// Instances that differ only in an argument that the template ignores are one rule.
    fn argument_term(&mut self, template: &Name, index: usize, argument: &Symbol, enclosing: Enclosing) -> TermId {
        let rule = &self.file.rules[enclosing.rule];
        let usage = self.scope.argument_use(rule, template, index);
        let (text, literal) = match argument.as_name().filter(|name| rule.parameter(name).is_none()) {
            _ if usage == ParameterUse::None => ("_".to_owned(), None),
            Some(name) if usage == ParameterUse::Condition || self.scope.is_boolean(rule, name) => {
                (name.text.clone(), name.literal.clone())
            }
            _ => {
                let term = self.term(argument, enclosing);
                if usage == ParameterUse::Symbol || self.info(term).is_unknown || self.info(term).size > 1 {
                    return term;
                }
                (self.info(term).text.clone(), self.literal(term).map(<[u8]>::to_vec))
            }
        };
        self.intern(Term::Word(text.clone(), literal), &text, argument.range, Some(enclosing))
    }

    /// The symbols' terms, each with whether a default action keeps its value.
    pub(super) fn sequence(&mut self, symbols: &[&Symbol], enclosing: Enclosing) -> Vec<(TermId, bool)> {
        let terms = symbols.iter().map(|symbol| {
            let term = self.term(symbol, enclosing);
            let has_value = self.literal(term).is_none() && self.info(term).value_type != Type::UNIT;
            (term, symbols.len() == 1 || has_value || is_in_type(&self.file.rules[enclosing.rule], symbol))
        });
        terms.collect()
    }

    fn named(&mut self, name: &Name, arguments: Vec<TermId>, range: SpanRange, enclosing: Enclosing) -> TermId {
        let text =
            applied(name.written(), arguments.iter().map(|&argument| self.info(argument).text.clone()).collect());
        let term = match (self.scope.meaning(name), &arguments[..]) {
            (Some(Meaning::Token(terminal)), []) => Term::Token(terminal),
            (Some(Meaning::Rule(rule)), _) if self.file.rules[rule].parameters.len() == arguments.len() => {
                Term::Rule(rule, arguments)
            }
            (Some(Meaning::List), &[item, separator]) => {
                let list = self.intern(Term::List(item, Some(separator)), &text, range, Some(enclosing));
                match name.text.as_str() {
                    "sep1" => return list,
                    "sep" => Term::OrEmpty(list, None),
                    _ => Term::OrEmpty(list, Some(separator)),
                }
            }
            _ => Term::Unknown(self.terms.len()),
        };
        self.intern(term, &text, range, Some(enclosing))
    }

    pub(super) fn intern(&mut self, term: Term, text: &str, range: SpanRange, enclosing: Option<Enclosing>) -> TermId {
        if let Some(&known) = self.term_ids.get(&term) {
            self.bnf.repeated_terms.insert(known.0);
            // The list within `X*` is spelled `X+` if that is written anywhere.
            if matches!(term, Term::List(..)) && (text.ends_with('+') || text.starts_with("sep1<")) {
                text.clone_into(&mut self.terms[known].text);
            }
            return known;
        }
        let parts = parts(&term);
        let size = 1 + parts.iter().map(|&part| self.info(part).size).sum::<usize>();
        if let Term::Rule(rule, arguments) = &term
            && !arguments.is_empty()
            && !self.may_instantiate(*rule, size, range, enclosing)
        {
            return self.intern(Term::Unknown(self.terms.len()), "…", range, enclosing);
        }
        let is_unknown = matches!(term, Term::Unknown(_)) || parts.iter().any(|&part| self.info(part).is_unknown);
        let value_type = self.value_type(&term);
        self.term_ids.insert(term.clone(), TermId(self.terms.len()));
        self.terms.push(TermInfo { term, text: text.to_owned(), value_type, range, enclosing, size, is_unknown });
        self.lowered.push(Lowered::default());
        TermId(self.terms.len() - 1)
    }

    fn may_instantiate(&mut self, rule: RuleId, size: usize, range: SpanRange, enclosing: Option<Enclosing>) -> bool {
        let users = std::iter::successors(enclosing, |enclosing| self.info(enclosing.instance).enclosing);
        let growth = users.take(1000).filter(|user| user.rule == rule && self.info(user.instance).size < size).count();
        let name = &self.file.rules[rule].name.text;
        self.instances += 1;
        let problem = if growth >= MAX_GROWTH || growth > 0 && size > MAX_TERM_SIZE {
            format!(
                "the template `{name}` expands for ever: it uses itself with a larger argument each time (the limit is {MAX_GROWTH} times)"
            )
        } else if size > MAX_TERM_SIZE {
            format!("the arguments of `{name}` grow beyond the limit of {MAX_TERM_SIZE} symbols")
        } else if self.instances > MAX_INSTANCES {
            format!("the templates have more instances than the limit of {MAX_INSTANCES}")
        } else {
            return !self.has_runaway_template;
        };
        if !std::mem::replace(&mut self.has_runaway_template, true) {
            self.diagnostics.error(range, problem);
        }
        false
    }

    fn value_type(&mut self, term: &Term) -> Type {
        match term {
            Term::Token(terminal) => self.bnf.token_types[terminal.index()],
            Term::Unknown(_) | Term::Word(..) => Type::UNIT,
            Term::Rule(rule, arguments) if self.file.header.attributes.ast.is_some() => {
                self.type_with_ast(*rule, arguments)
            }
            Term::Rule(rule, arguments) => {
                let written = self.substitute(&self.file.rules[*rule], arguments);
                written.map_or(Type::UNIT, |written| self.bnf.types.intern(written))
            }
            Term::Group(choices) => self.sequence_type(&choices[0]),
            Term::Optional(inner) => self.bnf.types.option(self.info(*inner).value_type),
            Term::List(item, _) => self.bnf.types.list(self.info(*item).value_type),
            Term::OrEmpty(list, _) => self.info(*list).value_type,
        }
    }

    /// The type that the default action gives.
    pub(super) fn sequence_type(&mut self, sequence: &[(TermId, bool)]) -> Type {
        let kept: Vec<Type> = sequence.iter().filter(|part| part.1).map(|part| self.info(part.0).value_type).collect();
        self.bnf.types.tuple(&kept)
    }

    /// A rule's type, with each parameter replaced by its argument's type.
    fn substitute(&self, rule: &Rule, arguments: &[TermId]) -> Option<TokenStream> {
        Some(self.with_arguments(with_input_lifetime(rule.value_type.as_ref()?), rule, arguments))
    }

    /// The same for a part of that type.
    pub(super) fn with_arguments(&self, written: TokenStream, rule: &Rule, arguments: &[TermId]) -> TokenStream {
        if arguments.is_empty() {
            return written;
        }
        rust::substitute(written, &mut |ident| {
            let parameter = rule.parameters.iter().position(|parameter| *ident == parameter.text)?;
            Some(self.bnf.types.tokens(self.info(arguments[parameter]).value_type).clone())
        })
    }
}

fn parts(term: &Term) -> Vec<TermId> {
    match term {
        Term::Token(_) | Term::Unknown(_) | Term::Word(..) => Vec::new(),
        Term::Rule(_, arguments) => arguments.clone(),
        Term::Group(choices) => choices.iter().flatten().map(|part| part.0).collect(),
        Term::Optional(inner) => vec![*inner],
        Term::List(inner, separator) | Term::OrEmpty(inner, separator) => {
            [*inner].into_iter().chain(*separator).collect()
        }
    }
}

/// Whether the symbol is a parameter that the template's type mentions. Then its value is wanted
/// whatever the argument is.
fn is_in_type(rule: &Rule, symbol: &Symbol) -> bool {
    let (SymbolKind::Named(name, _), Some(written)) = (&symbol.kind, &rule.value_type) else { return false };
    if rule.parameter(name).is_none() {
        return false;
    }
    let mut is_mentioned = false;
    rust::substitute(written.clone(), &mut |ident| {
        is_mentioned |= *ident == name.text;
        None
    });
    is_mentioned
}
