//! Gives rules their types in a grammar with a generated AST.

use lr_core::BitSet;
use proc_macro2::TokenStream;

use super::ast::{Body, Node};
use super::lowerer::Lowerer;
use super::term::TermId;
use super::types::{NodeId, Type, with_input_lifetime};
use crate::resolve::{Meaning, ParameterUse, Scope};
use crate::rust::{self, Outermost};
use crate::syntax::{Alternative, File, Name, Rule, RuleId};

/// The untyped rules that some rule's type names.
fn named_rules(file: &File, scope: &Scope) -> BitSet {
    let mut named = BitSet::new();
    for rule in &file.rules {
        let Some(written) = &rule.value_type else { continue };
        rust::replace_paths(written.clone(), &mut |path| {
            if let Some(owner) = owner(file, scope, rule, path) {
                named.insert(owner.0);
            }
            None
        });
    }
    named
}

/// The untyped rule that a path in the type of `user` stands for, perhaps through the types of other rules.
fn owner<'a>(file: &'a File, scope: &Scope, mut user: &'a Rule, path: &[String]) -> Option<RuleId> {
    let module = &file.header.attributes.ast.as_ref()?.module.text;
    let mut path = path.to_vec();
    let mut seen = BitSet::new();
    loop {
        let text = match &path[..] {
            [name] if user.parameters.iter().all(|parameter| parameter.text != *name) => name,
            [first, name] if first == module => name,
            _ => return None,
        };
        let name = Name { text: text.clone(), ..user.name.clone() };
        let Meaning::Rule(rule) = scope.meaning(&name)? else { return None };
        user = &file.rules[rule];
        let Some(written) = &user.value_type else { return Some(rule) };
        match rust::outermost(written.clone()) {
            Outermost::Path(next, _) if seen.insert(rule.0) => path = next,
            _ => return None,
        }
    }
}

impl Lowerer<'_> {
    /// The type of an instance of a rule.
    pub(super) fn type_with_ast(&mut self, id: RuleId, arguments: &[TermId]) -> Type {
        let rule = &self.file.rules[id];
        if let Some(written) = &rule.value_type {
            return self.resolve_type(with_input_lifetime(written), rule, arguments);
        }
        if self.ast.named.get_or_insert_with(|| named_rules(self.file, self.scope)).contains(id.0) {
            return self.node_type(id, &[]);
        }
        let is_for_effects = rule.alternatives.iter().all(|alternative| alternative.action.is_some());
        if is_for_effects && !rule.alternatives.is_empty() {
            return Type::UNIT;
        }
        let in_fields = arguments.iter().enumerate().filter(|&(index, _)| self.may_be_in_field(rule, index));
        let in_fields: Vec<TermId> = in_fields.map(|(_, &argument)| argument).collect();
        self.node_type(id, &in_fields)
    }

    /// Whether the value of a template's argument may be kept in its node.
    fn may_be_in_field(&self, rule: &Rule, parameter: usize) -> bool {
        let keeps = |alternative: &Alternative| {
            let has_bindings = alternative.parts.iter().any(|part| part.binding.is_some());
            let keeps_unbound = !has_bindings && alternative.attributes.name.is_none();
            let mut is_kept = false;
            for part in alternative.parts.iter().filter(|part| keeps_unbound || part.binding.is_some()) {
                part.symbol.visit_names(&mut |name, _| is_kept |= rule.parameter(name) == Some(parameter));
            }
            is_kept && alternative.action.is_none()
        };
        self.scope.argument_use(rule, &rule.name, parameter) == ParameterUse::Symbol
            && rule.alternatives.iter().any(keeps)
    }

    fn node_type(&mut self, rule: RuleId, arguments: &[TermId]) -> Type {
        let key = (rule, arguments.iter().map(|&argument| self.info(argument).value_type).collect());
        let next = NodeId(self.ast.nodes.len());
        let node = *self.ast.node_ids.entry(key).or_insert(next);
        if node == next {
            self.ast.suffixes.push(arguments.iter().map(|&argument| self.as_words(argument)).collect());
            self.ast.nodes.push(Node {
                name: self.file.rules[rule].name.clone(),
                rule: Some(rule),
                origins: Vec::new(),
                body: Body::Enum(Vec::new()),
                has_lifetime: false,
            });
        }
        self.bnf.types.node(node)
    }

    /// A written type, with the containers in it known as such, and with rules' names for their nodes.
    fn resolve_type(&mut self, written: TokenStream, rule: &Rule, arguments: &[TermId]) -> Type {
        match rust::outermost(written.clone()) {
            Outermost::Path(path, inner) => {
                let parameter = rule.parameters.iter().position(|parameter| path == [parameter.text.as_str()]);
                if let (Some(parameter), None) = (parameter, &inner) {
                    return self.info(arguments[parameter]).value_type;
                }
                if let ([container], Some(inner)) = (&path[..], inner)
                    && ["Vec", "Option", "Box"].contains(&container.as_str())
                {
                    let inner = self.resolve_type(inner, rule, arguments);
                    match container.as_str() {
                        "Vec" => return self.bnf.types.list(inner),
                        "Option" => return self.bnf.types.option(inner),
                        // What else is in a box may have no size.
                        _ if self.bnf.types.as_node(inner).is_some() => return self.bnf.types.boxed(inner),
                        _ => {}
                    }
                }
            }
            Outermost::Tuple(parts) if parts.len() != 1 => {
                let parts: Vec<Type> = parts.into_iter().map(|part| self.resolve_type(part, rule, arguments)).collect();
                return self.bnf.types.tuple(&parts);
            }
            Outermost::Tuple(_) | Outermost::Other => {}
        }
        // A node's type has one spelling, so interning that finds the node again.
        let with_nodes = rust::replace_paths(written, &mut |path| {
            let node = self.node_type(owner(self.file, self.scope, rule, path)?, &[]);
            Some(self.bnf.types.tokens(node).clone())
        });
        let with_arguments = self.with_arguments(with_nodes, rule, arguments);
        self.bnf.types.intern(with_arguments)
    }
}
