//! Makes a struct, an enum or an alias of each node's cases.

use std::collections::{HashMap, HashSet};

use super::gathered::Gathered;
use super::model::{Ast, Body, Case, CaseId, CaseKind, Node, Variant};
use super::{graph, options};
use crate::diagnostics::Diagnostics;
use crate::lower::origin::Origin;
use crate::lower::types::{NodeId, Types};
use crate::naming::{ident, mention, struct_name};
use crate::syntax::{File, Name};

pub(super) struct Planner<'a> {
    pub(super) file: &'a File,
    pub(super) ast: Ast,
    pub(super) diagnostics: &'a mut Diagnostics,
    /// By node of a rule.
    forms: Vec<Form>,
    /// The names of the types so far.
    taken: HashSet<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Alias,
    Struct,
    PlainEnum,
    Enum,
}

/// Also gives the nodes among the grammar's `types` their real spelling.
pub(in crate::lower) fn plan(
    file: &File,
    gathered: Gathered,
    types: &mut Types,
    diagnostics: &mut Diagnostics,
) -> Option<Ast> {
    options::check_type_attributes(file, diagnostics);
    let options = file.header.attributes.ast.as_ref()?;
    let Gathered { nodes, cases, suffixes, .. } = gathered;
    let mut by_node = vec![Vec::new(); nodes.len()];
    for (index, case) in cases.iter().enumerate() {
        by_node[case.node.0].push(CaseId(index));
    }
    for own in &mut by_node {
        own.sort_by_key(|&case| (cases[case].origin.rule, cases[case].origin.alternative));
    }
    let forms =
        nodes.iter().zip(&by_node).map(|(node, own)| form(node, own.iter().map(|&case| &cases[case]))).collect();
    let arena = options::check(file, options, diagnostics);
    let ast = Ast { nodes, cases, types: types.clone(), arena, is_owned: options.owned.is_some() };
    let mut planner = Planner { file, ast, diagnostics, forms, taken: options::reserved_names(options) };
    planner.name_nodes(&suffixes);
    for (index, own) in by_node.iter().enumerate() {
        planner.define(NodeId(index), own);
    }
    let mut ast = planner.ast;
    graph::add_boxes_and_lifetimes(&mut ast, diagnostics);
    let module = mention(&options.module);
    types.spell_nodes(&|node| {
        let (name, lifetime) = (mention(&ast.nodes[node].name), ast.nodes[node].lifetime());
        quote::quote!(#module::#name #lifetime)
    });
    Some(ast)
}

fn form<'a>(node: &Node, mut cases: impl Iterator<Item = &'a Case> + Clone) -> Form {
    let is_named = cases.clone().any(|case| case.kind == CaseKind::Named);
    let binds = cases.clone().any(|case| case.kind == CaseKind::Bindings && Some(case.origin.rule) == node.rule);
    if binds && !is_named {
        Form::Struct
    } else if cases.clone().all(|case| case.bound.is_empty()) {
        Form::PlainEnum
    } else if cases.all(|case| case.name.is_none()) {
        Form::Alias
    } else {
        Form::Enum
    }
}

impl Planner<'_> {
    /// A template that has several types gets its arguments in their names.
    fn name_nodes(&mut self, suffixes: &[String]) {
        let mut counts = HashMap::new();
        self.ast.nodes.iter().for_each(|node| *counts.entry(node.rule).or_insert(0) += 1);
        let (mut several, single): (Vec<usize>, _) =
            (0..suffixes.len()).partition(|&index| counts[&self.ast.nodes[index].rule] > 1);
        several.iter().for_each(|&index| self.ast.nodes[index].name.text += &suffixes[index]);
        several.splice(..0, single);
        for index in several {
            self.ast.nodes[index].name = self.claim(self.ast.nodes[index].name.clone(), "rename this rule");
        }
    }

    /// The name of a new type. After an error, that is one that is still free.
    fn claim(&mut self, mut name: Name, advice: &str) -> Name {
        if self.taken.contains(&ident(&name).to_string()) {
            self.diagnostics.error(name.span, format!("the AST would have two items called `{}`; {advice}", name.text));
            name.text = format!("{}_{}", name.text, self.taken.len());
        }
        self.taken.insert(ident(&name).to_string());
        name
    }

    fn define(&mut self, node: NodeId, cases: &[CaseId]) {
        self.ast.nodes[node].origins = self.origins(cases);
        self.ast.nodes[node].body = match self.forms[node.0] {
            Form::Alias => Body::Alias(self.alias(node, cases)),
            Form::Struct => {
                let (values, others): (Vec<CaseId>, Vec<CaseId>) =
                    cases.iter().partition(|&&case| self.ast.cases[case].kind == CaseKind::Value);
                for case in values {
                    let name = &self.ast.nodes[node].name.text;
                    let message = format!(
                        "`{name}` has bindings and no names, so it is a struct, and this value has no field in it\n\
                         help: bind it, as in `value:{}`, or make `{name}` an enum: put a `#[name(…)]` on each \
                         alternative that has bindings",
                        self.ast.cases[case].bound[0].written
                    );
                    self.refuse(case, message);
                }
                Body::Struct(self.fields(&others))
            }
            Form::PlainEnum | Form::Enum => Body::Enum(self.variants(node, cases)),
        };
    }

    fn variants(&mut self, node: NodeId, cases: &[CaseId]) -> Vec<Variant> {
        let mut groups: Vec<(Name, Vec<CaseId>)> = Vec::new();
        let mut numbers = HashMap::new();
        for &case in cases {
            let Some(mut name) = self.variant_name(node, case) else { continue };
            // `"a"` and `"A"` are spelled out alike, but must stay apart.
            while numbers
                .get(&ident(&name).to_string())
                .is_some_and(|&number: &usize| self.differ_in_words(groups[number].1[0], case))
            {
                name.text.push('_');
            }
            let number = *numbers.entry(ident(&name).to_string()).or_insert(groups.len());
            groups.extend((number == groups.len()).then(|| (name, Vec::new())));
            groups[number].1.push(case);
            self.ast.cases[case].variant = Some(number);
        }
        let variants = groups.into_iter().map(|(name, cases)| Variant {
            payload: (self.forms[node.0] == Form::Enum).then(|| self.payload(node, &name, &cases)),
            origins: self.origins(&cases),
            name,
            is_boxed: false,
        });
        variants.collect()
    }

    fn differ_in_words(&self, one: CaseId, other: CaseId) -> bool {
        let (one, other) = (&self.ast.cases[one], &self.ast.cases[other]);
        let is_error = one.name.as_ref().is_some_and(|name| name.text == "Error");
        one.kind == CaseKind::Words && other.kind == CaseKind::Words && one.words != other.words && !is_error
    }

    fn variant_name(&mut self, node: NodeId, id: CaseId) -> Option<Name> {
        let (case, own) = (&self.ast.cases[id], &self.ast.nodes[node]);
        let help = match &case.name {
            None => format!("write `#[name(…)] value:{}`", case.bound[0].written),
            Some(_) if case.kind == CaseKind::Bindings && Some(case.origin.rule) == own.rule => {
                "put a `#[name(…)]` before it".to_owned()
            }
            Some(name) => {
                // Instances of a template may have several types, which need a variant each.
                let held = self.held_node(case).map(|held| &self.ast.nodes[held]);
                let instance =
                    held.filter(|held| held.rule.is_some_and(|rule| self.file.rules[rule].name.text == name.text));
                return Some(Name { text: instance.map_or(name, |held| &held.name).text.clone(), ..name.clone() });
            }
        };
        self.refuse(
            id,
            format!("`{}` is an enum, and this alternative has no name for its variant; {help}", own.name.text),
        );
        None
    }

    /// The node that is all of a case, if that has a span. Any other value needs a struct for one.
    fn held_node(&self, case: &Case) -> Option<NodeId> {
        let node = self.ast.types.as_node(*case.arguments.last()?).filter(|_| case.kind == CaseKind::Value)?;
        matches!(self.forms[node.0], Form::Struct | Form::Enum).then_some(node)
    }

    fn payload(&mut self, node: NodeId, variant: &Name, cases: &[CaseId]) -> NodeId {
        let held = self.held_node(&self.ast.cases[cases[0]]);
        if let Some(&other) = cases.iter().find(|&&case| self.held_node(&self.ast.cases[case]) != held) {
            let name = &self.ast.nodes[node].name.text;
            let message = format!(
                "`{name}` has another variant called `{}`; give one of them a different `#[name(…)]`",
                variant.text
            );
            self.refuse(other, message);
        }
        held.unwrap_or_else(|| {
            let name = struct_name(&self.ast.nodes[node].name, variant);
            let name = self.claim(name, "give this alternative another `#[name(…)]`");
            let (origins, body) = (self.origins(cases), Body::Struct(self.fields(cases)));
            self.ast.nodes.push(Node { name, rule: None, origins, body, has_lifetime: false });
            NodeId(self.ast.nodes.len() - 1)
        })
    }

    fn origins(&self, cases: &[CaseId]) -> Vec<Origin> {
        let mut origins: Vec<Origin> = cases.iter().map(|&case| self.ast.cases[case].origin).collect();
        origins.dedup_by_key(|origin| (origin.rule, origin.alternative));
        origins
    }

    pub(super) fn refuse(&mut self, case: CaseId, message: String) {
        let origin = self.ast.cases[case].origin;
        self.diagnostics.error_once(origin.range(self.file), origin.key(), message);
    }
}
