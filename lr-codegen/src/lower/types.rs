//! The Rust types of symbols. Two that are spelled alike share a value stack.

use std::collections::HashMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::rust::{self, MAX_TYPE_DEPTH, spelling};

/// With its number after it, this spells a node's type until the AST is planned.
const NODE: &str = "__LrNode";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Type(pub(crate) usize);

impl Type {
    /// `()`, which is never stored.
    pub(crate) const UNIT: Type = Type(0);
}

/// One of the types of a generated AST.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub(crate) usize);

/// What a generated AST needs to know of a type.
#[derive(Clone)]
pub(crate) enum Structure {
    /// The text of a token.
    Text,
    Node(NodeId),
    Option(Type),
    List(Type),
    /// A `Box` of a node.
    Boxed(Type),
    Tuple(Vec<Type>),
    Other,
}

#[derive(Clone)]
pub(crate) struct Types {
    spellings: Vec<TokenStream>,
    /// By type: its structure, and how deeply that nests.
    structures: Vec<(Structure, usize)>,
    numbers: HashMap<String, usize>,
}

/// In the types of rules, tokens and errors, a lifetime that is left out is the input's.
pub(crate) fn with_input_lifetime(written: &TokenStream) -> TokenStream {
    rust::name_lifetimes(written.clone(), &mut || "input".to_owned())
}

impl Types {
    pub(super) fn new() -> Self {
        let mut types = Types { spellings: Vec::new(), structures: Vec::new(), numbers: HashMap::new() };
        types.intern(quote!(()));
        types
    }

    pub(crate) fn len(&self) -> usize {
        self.spellings.len()
    }

    pub(crate) fn tokens(&self, value_type: Type) -> &TokenStream {
        &self.spellings[value_type.0]
    }

    pub(super) fn intern(&mut self, tokens: TokenStream) -> Type {
        Type(*self.numbers.entry(spelling(&tokens)).or_insert_with(|| {
            self.spellings.push(tokens);
            self.structures.push((Structure::Other, 0));
            self.spellings.len() - 1
        }))
    }

    pub(super) fn written(&mut self, written: Option<&TokenStream>) -> Type {
        written.map_or(Type::UNIT, |written| self.intern(with_input_lifetime(written)))
    }

    pub(super) fn option(&mut self, inner: Type) -> Type {
        let tokens = self.tokens(inner);
        self.structured(quote!(__lr::Option<#tokens>), Structure::Option(inner), &[inner])
    }

    pub(super) fn list(&mut self, inner: Type) -> Type {
        let tokens = self.tokens(inner);
        self.structured(quote!(__lr::Vec<#tokens>), Structure::List(inner), &[inner])
    }

    pub(super) fn boxed(&mut self, inner: Type) -> Type {
        let tokens = self.tokens(inner);
        self.structured(quote!(__lr::Box<#tokens>), Structure::Boxed(inner), &[inner])
    }

    pub(super) fn text(&mut self, tokens: TokenStream) -> Type {
        self.structured(tokens, Structure::Text, &[])
    }

    /// Whether a written type is the type `text`.
    pub(super) fn is_text(&self, written: &TokenStream, text: Type) -> bool {
        spelling(&with_input_lifetime(written)) == spelling(self.tokens(text)).replace("__lr::", "")
    }

    pub(super) fn node(&mut self, node: NodeId) -> Type {
        let name = format_ident!("{NODE}{}", node.0);
        self.structured(quote!(#name), Structure::Node(node), &[])
    }

    /// Passes follow a structure by recursion, so one that nests too deeply is not recorded.
    fn structured(&mut self, tokens: TokenStream, structure: Structure, parts: &[Type]) -> Type {
        let depth = 1 + parts.iter().map(|part| self.structures[part.0].1).max().unwrap_or(0);
        let own = self.intern(tokens);
        if own != Type::UNIT {
            self.structures[own.0] = (if depth <= MAX_TYPE_DEPTH { structure } else { Structure::Other }, depth);
        }
        own
    }

    /// Whether Rust might convert the one to the other, as from `Box<u8>` to `Box<dyn Debug>`.
    pub(super) fn may_coerce(&self, from: Type, to: Type) -> bool {
        let text = |value_type| spelling(self.tokens(value_type)).replace("&'input __lr::", "");
        let (from, to) = (text(from), text(to));
        let is_target = ["dyn ", "dyn(", "dyn::", "fn(", "*", "["].iter().any(|sign| to.contains(sign));
        from != "()"
            && (is_target || from.contains('&') && to != "()" || from.starts_with("Box<") && !to.contains("()"))
    }

    /// A tuple, unless there is just one.
    pub(super) fn tuple(&mut self, parts: &[Type]) -> Type {
        if let [only] = parts {
            return *only;
        }
        let tokens = parts.iter().map(|&part| self.tokens(part));
        self.structured(quote!((#(#tokens),*)), Structure::Tuple(parts.to_vec()), parts)
    }
}

/// The nodes of a generated AST, within types.
impl Types {
    pub(crate) fn structure(&self, value_type: Type) -> &Structure {
        &self.structures[value_type.0].0
    }

    pub(crate) fn as_node(&self, value_type: Type) -> Option<NodeId> {
        if let Structure::Node(node) = self.structure(value_type) { Some(*node) } else { None }
    }

    pub(crate) fn is_node_or_box(&self, value_type: Type) -> bool {
        matches!(self.structure(value_type), Structure::Node(_) | Structure::Boxed(_))
    }

    /// What is inside an `Option` and `true`, or else the same type and `false`.
    pub(crate) fn without_option(&self, value_type: Type) -> (Type, bool) {
        if let Structure::Option(inner) = self.structure(value_type) { (*inner, true) } else { (value_type, false) }
    }

    /// Calls `visit` with each node in a type, and whether that may be there without a list or a box around it.
    pub(super) fn visit_nodes(&self, value_type: Type, is_direct: bool, visit: &mut dyn FnMut(NodeId, bool)) {
        match self.structure(value_type) {
            Structure::Text => {}
            Structure::Node(node) => visit(*node, is_direct),
            Structure::Option(inner) => self.visit_nodes(*inner, is_direct, visit),
            Structure::List(inner) | Structure::Boxed(inner) => self.visit_nodes(*inner, false, visit),
            Structure::Tuple(parts) => parts.iter().for_each(|&part| self.visit_nodes(part, is_direct, visit)),
            Structure::Other => {
                let tokens = rust::flatten(self.tokens(value_type).clone());
                tokens.iter().filter_map(|token| self.node_spelled(token)).for_each(|node| visit(node, is_direct));
            }
        }
    }

    /// A type's tokens, with a real spelling for each node.
    pub(crate) fn with_nodes(&self, value_type: Type, spell: &dyn Fn(NodeId) -> TokenStream) -> TokenStream {
        rust::replace_leaves(self.tokens(value_type).clone(), &mut |token, _| self.node_spelled(token).map(spell))
    }

    pub(super) fn spell_nodes(&mut self, spell: &dyn Fn(NodeId) -> TokenStream) {
        self.spellings = (0..self.len()).map(|index| self.with_nodes(Type(index), spell)).collect();
    }

    fn node_spelled(&self, token: &TokenTree) -> Option<NodeId> {
        let TokenTree::Ident(name) = token else { return None };
        self.as_node(Type(*self.numbers.get(&name.to_string())?))
    }
}
