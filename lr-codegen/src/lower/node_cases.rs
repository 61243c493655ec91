//! Writes the action of an alternative whose rule has a generated type.

use lr_core::Terminal;
use proc_macro2::{Ident, Span};

use super::ast::{Bound, Case, CaseId, CaseKind};
use super::expansion::Part;
use super::lowerer::Lowerer;
use super::origin::Origin;
use super::term::{Term, TermId};
use super::types::{NodeId, Type};
use super::value::Constructor;
use crate::naming::literal_words;
use crate::syntax::{Alternative, Name};

fn name_at(text: impl Into<String>, span: Span) -> Name {
    Name { text: text.into(), literal: None, span }
}

fn name_of(ident: &Ident) -> Name {
    name_at(ident.to_string().trim_start_matches("r#"), ident.span())
}

impl Lowerer<'_> {
    /// How an alternative without an action makes its node. Marks the parts that this takes.
    pub(super) fn build_node(&mut self, node: NodeId, origin: Origin, parts: &mut [Part]) -> Constructor {
        let rule = &self.file.rules[origin.rule];
        let alternative = &rule.alternatives[origin.alternative];
        let mut case = Case {
            origin,
            node,
            kind: CaseKind::Words,
            name: None,
            words: Vec::new(),
            arguments: vec![self.bnf.token_types[Terminal::END.index()]],
            bound: Vec::new(),
            variant: None,
        };
        self.bind_parts(&mut case, alternative, parts);
        let values: Vec<usize> = (0..parts.len()).filter(|&index| self.has_value(parts[index].term)).collect();
        let has_bindings = alternative.parts.iter().any(|part| part.binding.is_some() || part.span_binding.is_some());
        (case.kind, case.name) = match (&alternative.attributes.name, &values[..]) {
            (Some(name), _) => (CaseKind::Named, Some(name.clone())),
            (None, _) if has_bindings => (CaseKind::Bindings, Some(rule.name.clone())),
            // What could not be resolved has an error already.
            (None, _) if parts.iter().any(|part| self.info(part.term).is_unknown) => return Constructor::Tuple,
            (None, []) => {
                case.words = parts.iter().map(|part| part.term).collect();
                (CaseKind::Words, Some(self.name_of_words(alternative, parts)))
            }
            (None, &[index]) => {
                let term = parts[index].term;
                parts[index].is_argument = true;
                if self.bnf.types.as_node(self.info(term).value_type) == Some(node) {
                    return Constructor::Tuple;
                }
                let symbol = &alternative.parts[index].symbol;
                case.bound.clear();
                self.bind(&mut case, name_at("value", Span::call_site()), term, symbol.to_string());
                (CaseKind::Value, self.name_of_symbol(term).map(|text| name_at(text, symbol.range.first)))
            }
            (None, &[first, ..]) => {
                let symbol = &alternative.parts[first].symbol;
                let message = format!(
                    "this alternative has {} values, and its node needs a name for each that it keeps\n\
                     help: bind them, as in `first:{symbol}`; a rule that needs no node can have the type `()`",
                    values.len()
                );
                self.diagnostics.error_once(alternative.range, origin.key(), message);
                return Constructor::Tuple;
            }
        };
        Constructor::Node(self.intern_case(case))
    }

    fn intern_case(&mut self, case: Case) -> CaseId {
        let name = case.name.as_ref().map(|name| name.text.clone());
        let literals = case.bound.iter().map(|bound| bound.literal.clone()).collect();
        let key = (case.origin.rule, case.origin.alternative, case.node, name, case.arguments.clone(), literals);
        *self.ast.case_ids.entry(key).or_insert_with(|| {
            self.ast.cases.push(case);
            CaseId(self.ast.cases.len() - 1)
        })
    }

    fn bind_parts(&mut self, case: &mut Case, alternative: &Alternative, parts: &mut [Part]) {
        let span_field = |ident: &Ident, argument| Bound {
            name: name_of(ident),
            argument,
            literal: None,
            written: format!("@{ident}"),
            rule: None,
        };
        case.bound
            .extend(alternative.span_binding.iter().filter(|name| *name != "span").map(|name| span_field(name, 0)));
        for (written, part) in alternative.parts.iter().zip(parts) {
            part.is_argument = false;
            if let Some(ident) = written.field_name() {
                part.is_argument = true;
                self.bind(case, name_of(&ident), part.term, format!("{ident}:{}", written.symbol));
            } else if let Some(pattern) = written.binding.clone().and_then(|pattern| pattern.into_iter().last()) {
                let message = "a pattern names no field; bind this to one name, or give the alternative an action";
                self.diagnostics.error_once(pattern.span(), case.origin.key(), message);
            }
            if let Some(ident) = &written.span_binding {
                part.takes_span = true;
                case.bound.push(span_field(ident, case.arguments.len()));
                case.arguments.push(case.arguments[0]);
            }
        }
    }

    fn bind(&self, case: &mut Case, name: Name, term: TermId, written: String) {
        let inner = if let Term::Optional(inner) = self.info(term).term { inner } else { term };
        case.bound.push(Bound {
            name,
            argument: case.arguments.len(),
            literal: self.literal(inner).map(|_| self.info(inner).text.clone()),
            written,
            rule: if let Term::Rule(rule, _) = self.info(inner).term { Some(rule) } else { None },
        });
        case.arguments.push(self.info(term).value_type);
    }

    /// Whether an unbound part is more than punctuation.
    fn has_value(&self, term: TermId) -> bool {
        match self.info(term).term {
            Term::Token(Terminal::ERROR | Terminal::END) => false,
            Term::Group(ref choices) => choices.iter().flatten().any(|part| self.has_value(part.0)),
            Term::Optional(inner) | Term::List(inner, _) | Term::OrEmpty(inner, _) => self.has_value(inner),
            _ => self.literal(term).is_none() && self.info(term).value_type != Type::UNIT,
        }
    }

    /// That of a rule or a token. A list or a group has none.
    fn name_of_symbol(&self, term: TermId) -> Option<String> {
        match self.info(term).term {
            Term::Rule(rule, _) => Some(self.file.rules[rule].name.text.clone()),
            Term::Token(_) => Some(self.info(term).text.clone()),
            _ => None,
        }
    }

    /// `"not" "in"` gives `NotIn`. Rules without a value count only if there is nothing else.
    fn name_of_words(&self, alternative: &Alternative, parts: &[Part]) -> Name {
        let has_error = parts.iter().any(|part| self.info(part.term).term == Term::Token(Terminal::ERROR));
        let is_rule = |part: &&Part| matches!(self.info(part.term).term, Term::Rule(..));
        let keeps_rules = parts.iter().all(|part| is_rule(&part));
        let words: String =
            parts.iter().filter(|part| keeps_rules || !is_rule(part)).map(|part| self.as_words(part.term)).collect();
        let text = match words.as_str() {
            _ if has_error => "Error",
            "" => "Empty",
            words => words,
        };
        name_at(text, Span::call_site().located_at(alternative.range.first))
    }

    /// The rules and tokens in a term, as part of an identifier.
    pub(super) fn as_words(&self, term: TermId) -> String {
        match &self.info(term).term {
            Term::Token(Terminal::END) => "EndOfInput".to_owned(),
            Term::Token(terminal) => {
                let info = &self.scope.terminals[terminal.index()];
                let chosen =
                    info.declarations.iter().find_map(|&token| self.file.tokens[token].attributes.name.as_ref());
                match (chosen, &info.name.literal) {
                    (None, Some(literal)) => literal_words(literal),
                    _ => chosen.unwrap_or(&info.name).text.clone(),
                }
            }
            Term::Rule(rule, arguments) => {
                let arguments: String = arguments.iter().map(|&argument| self.as_words(argument)).collect();
                format!("{}{arguments}", self.file.rules[*rule].name.text)
            }
            Term::Group(choices) => choices.iter().flatten().map(|part| self.as_words(part.0)).collect(),
            Term::Optional(inner) => format!("Maybe{}", self.as_words(*inner)),
            Term::List(item, _) => format!("{}List", self.as_words(*item)),
            Term::OrEmpty(list, _) => self.as_words(*list),
            Term::Unknown(_) | Term::Word(..) => String::new(),
        }
    }
}
