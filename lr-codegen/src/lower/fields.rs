//! Works out which nodes of a tree a binding names.

use lr_core::Terminal;

use super::lowerer::Lowerer;
use super::marks::{Binding, Field, MAX_FIELDS};
use super::term::{Enclosing, Term, TermId};
use crate::syntax::{Definition, Part, RuleId};

impl Lowerer<'_> {
    /// The field of a part of a written alternative, which is that term.
    pub(super) fn field(&mut self, enclosing: Enclosing, (index, part): (usize, &Part), term: TermId) -> Field {
        let Some(name) = part.field_name() else { return Field::None };
        let (text, fields) = (name.to_string(), &mut self.bnf.fields);
        let text = text.trim_start_matches("r#");
        let field = fields.iter().position(|field| field == text).unwrap_or(fields.len());
        let has_views = self.file.header.attributes.views.is_some();
        if field == MAX_FIELDS {
            if has_views {
                self.diagnostics
                    .error(name.span(), format!("the bindings have more names than the limit of {MAX_FIELDS}"));
            }
            return Field::None;
        }
        fields.extend((field == fields.len()).then(|| text.to_owned()));
        if has_views {
            let (Enclosing { rule, alternative, .. }, mut rules) = (enclosing, Vec::new());
            let is_many = self.nodes_in(term, &mut rules) > 1;
            let target = rules.first().filter(|first| rules.iter().all(|other| other == *first)).copied().flatten();
            self.bnf.bindings.push(Binding {
                rule,
                alternative,
                part: index,
                field,
                span: name.span(),
                target,
                is_many,
            });
        }
        Field::Named(field)
    }

    /// The most nodes that get a term's field. Adds their rules, with `None` for a token.
    fn nodes_in(&self, term: TermId, rules: &mut Vec<Option<RuleId>>) -> usize {
        match self.info(term).term {
            Term::Group(ref choices) => {
                let counts = choices.iter().map(|choice| {
                    let parts = choice.iter().filter(|part| self.inherits(part.0, choice));
                    parts.map(|part| self.nodes_in(part.0, rules)).sum::<usize>()
                });
                counts.max().unwrap_or(0)
            }
            Term::Optional(inner) | Term::OrEmpty(inner, _) => self.nodes_in(inner, rules),
            Term::List(item, _) => self.nodes_in(item, rules) + 1,
            ref symbol => {
                rules.push(if let Term::Rule(rule, _) = *symbol { Some(rule) } else { None });
                1
            }
        }
    }

    /// Whether a part of a group's alternative gets the group's field: `Expr` in `("=" Expr)`, and
    /// both in `("is" "not")`.
    pub(super) fn inherits(&self, part: TermId, sequence: &[(TermId, bool)]) -> bool {
        !self.is_punctuation(part) || sequence.iter().all(|other| self.is_punctuation(other.0))
    }

    /// Whether it has only literals and the tokens of layout.
    fn is_punctuation(&self, term: TermId) -> bool {
        match self.info(term).term {
            Term::Token(terminal) => self.literal(term).is_some() || self.is_layout(terminal),
            Term::Group(ref choices) => choices.iter().flatten().all(|part| self.is_punctuation(part.0)),
            Term::Optional(inner) | Term::List(inner, _) | Term::OrEmpty(inner, _) => self.is_punctuation(inner),
            Term::Unknown(_) | Term::Word(..) | Term::Rule(..) => false,
        }
    }

    fn is_layout(&self, terminal: Terminal) -> bool {
        let declarations = &self.scope.terminals[terminal.index()].declarations;
        declarations.iter().any(|&token| matches!(self.file.tokens[token].definition, Definition::Layout))
    }
}
