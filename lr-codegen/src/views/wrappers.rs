//! The structs and enums that wrap nodes, with their accessors.

use lr_core::BitSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::plan::{Variant, View};
use crate::lower::{Binding, Bnf, Field, Kinds};
use crate::naming::{ident, struct_name, text_block, written};
use crate::resolve::Meaning;
use crate::syntax::{File, Name, RuleId};

struct Writer<'a> {
    file: &'a File,
    bnf: &'a Bnf,
    /// By rule: its view, its bindings, and the kinds of its nodes with their named alternatives.
    views: Vec<Option<&'a View<'a>>>,
    bindings: Vec<Vec<&'a Binding>>,
    kinds: Vec<Vec<(u32, Option<usize>)>>,
    /// By transparent rule: each alternative that can have a rule as its only child, with that rule.
    stand_ins: Vec<Vec<(usize, RuleId)>>,
}

pub(super) fn wrappers(file: &File, bnf: &Bnf, kinds: &Kinds<'_>, views: &[View<'_>]) -> TokenStream {
    let rules = file.rules.len();
    let mut writer = Writer {
        file,
        bnf,
        views: vec![None; rules],
        bindings: vec![Vec::new(); rules],
        kinds: vec![Vec::new(); rules],
        stand_ins: vec![Vec::new(); rules],
    };
    for &(origin, child) in &bnf.stand_ins {
        writer.stand_ins[origin.rule.0].push((origin.alternative, child));
    }
    views.iter().for_each(|view| writer.views[view.rule.0] = Some(view));
    bnf.bindings.iter().for_each(|binding| writer.bindings[binding.rule.0].push(binding));
    for (index, kind) in kinds.all.iter().enumerate() {
        kind.rule.into_iter().for_each(|rule| writer.kinds[rule.0].push((kinds.label(index), kind.alternative)));
    }
    views.iter().map(|view| writer.view(view)).collect()
}

impl Writer<'_> {
    fn view(&self, view: &View<'_>) -> TokenStream {
        let rule = &self.file.rules[view.rule];
        let all: Vec<usize> = (0..rule.alternatives.len()).collect();
        let (name, docs) = (ident(&rule.name), self.docs(view.rule, &all, &rule.attributes.docs));
        if view.variants.is_empty() {
            return self.wrapper(&name, &docs, view.rule, &all, self.has_kind(view.rule, |_| true));
        }
        let [mut structs, mut variants, mut named, mut by_child, mut in_place] = [(); 5].map(|()| TokenStream::new());
        for Variant { name: variant, alternatives, only_part } in &view.variants {
            let own_docs = alternatives.iter().map(|&index| rule.alternatives[index].attributes.docs.clone()).collect();
            let (docs, tag) = (self.docs(view.rule, alternatives, &own_docs), ident(variant));
            let (payload, cast) = match *only_part {
                Some(Meaning::Rule(part)) if self.fits_every_use(part) && !self.contains(part, view.rule) => {
                    self.payload(Some(part))
                }
                Some(Meaning::Rule(part)) => (self.payload(None).0, Self::filter(&self.is_use_of(part))),
                Some(Meaning::Token(terminal)) => {
                    let number = Literal::usize_unsuffixed(terminal.index());
                    (self.payload(None).0, Self::filter(&quote!(__lr::kind_number(node) == #number)))
                }
                _ => {
                    let own = ident(&struct_name(&rule.name, variant));
                    let is_own = self.has_kind(view.rule, |kind| kind.is_some_and(|kind| alternatives.contains(&kind)));
                    structs.extend(self.wrapper(&own, &docs, view.rule, alternatives, is_own));
                    (quote!(#own<'t>), quote!(#own::cast))
                }
            };
            variants.extend(quote!(#docs #tag(#payload),));
            let attempt = quote!(if let __lr::Some(view) = (#cast)(node) { return __lr::Some(#name::#tag(view)); });
            if matches!(only_part, Some(Meaning::Rule(_))) && self.file.is_transparent(view.rule) {
                in_place.extend(attempt.clone());
            }
            if only_part.is_some() { &mut by_child } else { &mut named }.extend(attempt);
        }
        let is_unnamed = self.has_kind(view.rule, |alternative| alternative.is_none());
        let by_child =
            (!by_child.is_empty()).then(|| quote!(if #is_unnamed { for node in node.children() { #by_child } }));
        let arms = view.variants.iter().map(|variant| ident(variant.name));
        let cast = quote!(#named #by_child #in_place __lr::None);
        let common = Self::common(&name, &cast, &quote!(match self { #(#name::#arms(view) => view,)* }));
        quote! {
            #structs #docs
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
            pub enum #name<'t> { #variants }
            #common
        }
    }

    fn wrapper(
        &self,
        name: &Ident,
        docs: &TokenStream,
        rule: RuleId,
        alternatives: &[usize],
        is_own: TokenStream,
    ) -> TokenStream {
        let mut bindings = self.bindings[rule.0].clone();
        bindings.retain(|binding| alternatives.contains(&binding.alternative));
        bindings.sort_by_key(|binding| binding.field);
        let accessors = bindings.chunk_by(|one, other| one.field == other.field).map(|same| self.accessor(same));
        let cast = quote!((#is_own).then_some(#name { node }));
        let common = Self::common(name, &cast, &quote!(&self.node));
        quote! {
            #docs
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
            pub struct #name<'t> { node: __lr::Node<'t> }
            impl<'t> #name<'t> { #(#accessors)* }
            #common
        }
    }

    fn common(name: &Ident, cast: &TokenStream, node: &TokenStream) -> TokenStream {
        quote! {
            impl<'t> #name<'t> {
                /// The view of a node of this grammar, if it is of this kind. `*view` is the node again.
                pub fn cast(node: __lr::Node<'t>) -> __lr::Option<Self> { #cast }
            }
            impl<'t> ::core::ops::Deref for #name<'t> {
                type Target = __lr::Node<'t>;
                fn deref(&self) -> &__lr::Node<'t> { #node }
            }
        }
    }

    /// For all the bindings of one name.
    fn accessor(&self, bindings: &[&Binding]) -> TokenStream {
        let Binding { field, target, span, rule, .. } = *bindings[0];
        let (item, cast) = self.payload(target.filter(|_| bindings.iter().all(|other| other.target == target)));
        let text = &self.bnf.fields[field];
        let name = ident(&Name { text: if text == "cast" { "cast_" } else { text }.to_owned(), literal: None, span });
        let symbols = bindings.iter().map(|binding| {
            let symbol = &self.file.rules[rule].alternatives[binding.alternative].parts[binding.part].symbol;
            format!("`` {text}:{symbol} ``")
        });
        let mut symbols: Vec<String> = symbols.collect();
        symbols.sort_unstable();
        symbols.dedup();
        let summary = format!("What {} matched, without missing tokens.", symbols.join(" or "));
        let target_docs = target.map(|target| &self.file.rules[target].attributes.docs);
        let (docs, number) = (quote!(#[doc = #summary] #[doc = ""] #target_docs), Field::Named(field).number());
        let all = quote!(__lr::Iterator::filter_map(__lr::present_fields(self.node, #number), #cast));
        let is_twice = |pair: &[&Binding]| pair[0].alternative == pair[1].alternative && pair[0].part != pair[1].part;
        if bindings.iter().any(|binding| binding.is_many) || bindings.windows(2).any(is_twice) {
            quote!(#docs pub fn #name(self) -> impl __lr::Iterator<Item = #item> + __lr::Clone { #all })
        } else {
            quote!(#docs pub fn #name(self) -> __lr::Option<#item> { __lr::Iterator::next(&mut #all) })
        }
    }

    /// The type for a rule's nodes or else for any, and the function that makes it.
    fn payload(&self, rule: Option<RuleId>) -> (TokenStream, TokenStream) {
        match rule.filter(|&rule| self.fits_every_use(rule)).map(|rule| ident(&self.file.rules[rule].name)) {
            Some(name) => (quote!(#name<'t>), quote!(#name::cast)),
            None => (quote!(__lr::Node<'t>), quote!(__lr::Some)),
        }
    }

    fn filter(condition: &TokenStream) -> TokenStream {
        quote!(|node| (#condition).then_some(node))
    }

    /// Whether `node` is of a rule, and of a named alternative or of none as `is_wanted` says.
    fn has_kind(&self, rule: RuleId, is_wanted: impl Fn(Option<usize>) -> bool) -> TokenStream {
        let numbers =
            self.kinds[rule.0].iter().filter(|kind| is_wanted(kind.1)).map(|kind| Literal::u32_unsuffixed(kind.0));
        quote!([#(#numbers),*].contains(&__lr::kind_number(node)))
    }

    /// Whether `node` is of a rule, or of one that can take its place because it is transparent.
    fn is_use_of(&self, rule: RuleId) -> TokenStream {
        let mut pending = vec![rule];
        let mut seen = BitSet::new();
        let mut numbers = Vec::new();
        while let Some(rule) = pending.pop() {
            if seen.insert(rule.0) {
                numbers.extend(self.kinds[rule.0].iter().map(|kind| Literal::u32_unsuffixed(kind.0)));
                pending.extend(self.stand_ins[rule.0].iter().map(|stand_in| stand_in.1));
            }
        }
        quote!([#(#numbers),*].contains(&__lr::kind_number(node)))
    }

    /// Whether a rule has a view, with a variant for whatever can take the place of its node.
    fn fits_every_use(&self, rule: RuleId) -> bool {
        let Some(view) = self.views[rule.0] else { return false };
        self.stand_ins[rule.0].iter().all(|(alternative, _)| {
            view.variants
                .iter()
                .any(|variant| variant.only_part.is_some() && variant.alternatives.contains(alternative))
        })
    }

    /// Whether the enum of `outer` would hold that of `inner`, which then cannot hold it too.
    fn contains(&self, outer: RuleId, inner: RuleId) -> bool {
        let mut pending = vec![outer];
        let mut seen = BitSet::new();
        while let Some(rule) = pending.pop() {
            if seen.insert(rule.0) {
                for variant in self.views[rule.0].iter().flat_map(|view| &view.variants) {
                    pending.extend(if let Some(Meaning::Rule(part)) = variant.only_part { Some(part) } else { None });
                }
            }
        }
        seen.contains(inner.0)
    }

    /// The grammar's comments, and then the alternatives as they are written.
    fn docs(&self, rule: RuleId, alternatives: &[usize], own: &TokenStream) -> TokenStream {
        let text = text_block(&written(&self.file.rules[rule], alternatives.iter().copied()));
        quote!(#own #text)
    }
}
