//! Merges the bindings of the alternatives that share a struct.

use std::collections::{HashMap, HashSet};

use super::model::{Bound, CaseId, Field, Presence};
use super::plan::Planner;
use crate::lower::types::{NodeId, Structure, Type};
use crate::naming::{ident, mention};
use crate::rust;
use crate::syntax::Name;

/// One binding of a field.
#[derive(Clone, Copy)]
struct Use {
    case: CaseId,
    /// An index into the case's `bound`.
    bound: usize,
    /// Without the `Option` that it may have.
    value_type: Type,
    is_optional: bool,
}

impl Planner<'_> {
    /// In the order in which they are first written.
    pub(super) fn fields(&mut self, cases: &[CaseId]) -> Vec<Field> {
        let mut fields: Vec<Vec<Use>> = Vec::new();
        let mut numbers = HashMap::new();
        for &case in cases {
            let mut seen = HashSet::new();
            for index in 0..self.ast.cases[case].bound.len() {
                let Bound { name, argument, .. } = &self.ast.cases[case].bound[index];
                let (name, key) = (name.clone(), ident(name).to_string());
                let (value_type, is_optional) =
                    self.ast.types.without_option(self.ast.cases[case].arguments[*argument]);
                if name.text == "span" {
                    self.refuse_at(case, &name, "every node has a field `span` of its own; choose another name".into());
                } else if !seen.insert(key.clone()) {
                    self.refuse_at(
                        case,
                        &name,
                        format!("`{}` is bound twice in this alternative; rename one", name.text),
                    );
                } else {
                    let number = *numbers.entry(key).or_insert(fields.len());
                    fields.resize(fields.len().max(number + 1), Vec::new());
                    fields[number].push(Use { case, bound: index, value_type, is_optional });
                }
            }
        }
        fields.iter().map(|uses| self.field(uses, cases.len())).collect()
    }

    fn field(&mut self, uses: &[Use], case_count: usize) -> Field {
        let first = self.bound(uses[0]);
        let is_one_literal =
            first.literal.is_some() && uses.iter().all(|&other| self.bound(other).literal == first.literal);
        let is_optional_literal = |&other: &Use| other.is_optional && self.bound(other).literal.is_some();
        let presence = if uses.len() == case_count && !uses.iter().any(|other| other.is_optional) {
            Presence::Always
        } else if is_one_literal || uses.iter().all(is_optional_literal) {
            Presence::Flag
        } else {
            Presence::Optional
        };
        let mut field = Field {
            name: first.name.clone(),
            value_type: if presence == Presence::Flag { Type::UNIT } else { uses[0].value_type },
            presence,
            is_boxed: false,
            written: first.written.clone(),
            rule: first.rule,
        };
        let differs = |other: &&Use| presence != Presence::Flag && !self.is_same(other.value_type, field.value_type);
        if let Some(&other) = uses.iter().find(differs) {
            let (here, there) = (self.spelling(other.value_type), self.spelling(field.value_type));
            let message = format!(
                "the field `{}` has two types: `{here}` here, and `{there}` in `{}`\n\
                 help: rename one of the bindings, give the alternatives different `#[name(…)]`s, or bind a rule \
                 that is a choice between the two",
                field.name.text,
                self.ast.cases[uses[0].case].origin.text(self.file)
            );
            self.refuse_at(other.case, &self.bound(other).name.clone(), message);
        }
        field.value_type = self.without_generics(field.value_type, uses[0].case);
        field
    }

    /// The type of a rule that is just a list, or something else without a name.
    pub(super) fn alias(&mut self, node: NodeId, cases: &[CaseId]) -> Type {
        let value_type = |case: CaseId| self.ast.cases[case].arguments[1];
        let first = value_type(cases[0]);
        if let Some(&other) = cases.iter().find(|&&other| !self.is_same(value_type(other), first)) {
            let message = format!(
                "`{}` would be both `{}` and `{}`; write each alternative as `#[name(…)] value:…`",
                self.ast.nodes[node].name.text,
                self.spelling(first),
                self.spelling(value_type(other))
            );
            self.refuse(other, message);
        }
        self.without_generics(first, cases[0])
    }

    /// The same type, or after an error `()`. Nodes have no parameter but `'input`.
    fn without_generics(&mut self, value_type: Type, case: CaseId) -> Type {
        let tokens = rust::flatten(self.ast.types.tokens(value_type).clone());
        let names = self.file.header.generics.iter().filter_map(|generic| {
            let words = rust::trees(generic.clone()).into_iter().map(|token| token.to_string());
            words.into_iter().find(|word| word != "'" && word != "const").filter(|word| word != "input")
        });
        let Some(name) = names.into_iter().find(|name| tokens.iter().any(|token| rust::is_word(Some(token), name)))
        else {
            return value_type;
        };
        let message = format!(
            "a generated type cannot hold `{}`, which has the parser's parameter `{name}`\n\
             help: only `'input` is allowed; give this rule a type and actions of its own",
            self.spelling(value_type)
        );
        self.refuse(case, message);
        Type::UNIT
    }

    fn bound(&self, binding: Use) -> &Bound {
        &self.ast.cases[binding.case].bound[binding.bound]
    }

    fn refuse_at(&mut self, case: CaseId, name: &Name, message: String) {
        let origin = self.ast.cases[case].origin;
        self.diagnostics.error_once(name.span, origin.key(), message);
    }

    /// Whether two values are kept as one type. A token and a rule of type `&str` are, unless tokens are owned.
    fn is_same(&self, one: Type, other: Type) -> bool {
        one == other || self.spelling(one) == self.spelling(other)
    }

    /// For messages.
    fn spelling(&self, value_type: Type) -> String {
        let types = &self.ast.types;
        match types.structure(value_type) {
            Structure::Text if self.ast.is_owned && self.file.header.attributes.bytes.is_some() => "Vec<u8>".to_owned(),
            Structure::Text if self.ast.is_owned => "String".to_owned(),
            Structure::Option(inner) => format!("Option<{}>", self.spelling(*inner)),
            Structure::List(item) => format!("Vec<{}>", self.spelling(*item)),
            Structure::Tuple(parts) => {
                format!("({})", parts.iter().map(|&part| self.spelling(part)).collect::<Vec<_>>().join(", "))
            }
            _ => {
                let named = types.with_nodes(value_type, &|node| {
                    quote::ToTokens::into_token_stream(mention(&self.ast.nodes[node].name))
                });
                rust::spelling(&named).replace("__lr::", "")
            }
        }
    }
}
