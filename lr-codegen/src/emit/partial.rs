//! A second form, for recovery, of the reductions that have inlined actions that can fail.
//!
//! Every value in it is an `Option`, so each action runs if its own parts have values. That finds
//! the same errors as if the rules were not inlined.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::arms::Arm;
use super::emitter::Emitter;
use super::heights;
use super::idents::{hidden, stack};
use crate::lower::{Composite, Value};
use crate::pack::Reduction;

impl Emitter<'_> {
    /// The methods `has_fallible_parts` and `reduce_partial`, if any production needs them.
    pub(super) fn reduce_partial(&self, reductions: &[Reduction]) -> TokenStream {
        let has_failing_part = |reduction: &&Reduction| match &self.bnf.productions[reduction.production.index()].value
        {
            Value::Composite(composite) => composite.parts.iter().any(|part| part.0.can_fail()),
            _ => false,
        };
        let partial: Vec<&Reduction> = reductions.iter().filter(has_failing_part).collect();
        if partial.is_empty() {
            return TokenStream::new();
        }
        let codes: Vec<Literal> = partial.iter().map(|reduction| Literal::usize_unsuffixed(reduction.code)).collect();
        let arms = partial.iter().map(|reduction| self.partial_arm(reduction));
        let stop = heights::stop_if_too_deep(reductions, &quote!(__lr::None));
        let (token, error) = (&self.signature.token, &self.signature.error);
        quote! {
            #[inline]
            fn has_fallible_parts(__lr::Production(__code): __lr::Production) -> __lr::bool {
                match __code { #(#codes)|* => true, _ => false }
            }
            #[inline]
            #[allow(unreachable_code)]
            fn reduce_partial(&mut self, __lr::Production(__code): __lr::Production, __token: __lr::Option<#token>, __view: __lr::View<'_>, mut __partial: __lr::Partial<'_, #error>) -> __lr::Option<()> {
                #stop
                match __code { #(#codes => { #arms })* _ => __lr::mismatch() }
            }
        }
    }

    fn partial_arm(&self, reduction: &Reduction) -> TokenStream {
        let production = reduction.production;
        let mut arm = Arm::new(self, production);
        arm.statements.extend(self.note_height(reduction));
        for (index, source, _) in self.sources(reduction) {
            let (name, source) = (hidden("__symbol", index), source.into_iter());
            arm.statements.push(quote!(let #name = __partial.part(#index) #(.map(|()| #source))*;));
        }
        arm.take_saved_values(production);
        let result = self.storage.stack(self.bnf.grammar.production(production).lhs().into()).map(stack);
        let value = arm.evaluate_partial(&self.bnf.productions[production.index()].value, result.is_some());
        let (statements, result) = (arm.statements, result.into_iter());
        quote!(#(#statements)* #value.map(|__value| { #(self.#result.push(__value);)* }))
    }
}

impl Arm<'_, '_> {
    /// Like `evaluate`, but gives an `Option`, even if the value is not wanted.
    fn evaluate_partial(&mut self, value: &Value, is_wanted: bool) -> TokenStream {
        match value {
            Value::Composite(composite) => self.build_partial(composite, is_wanted),
            Value::Saved(saved_values) => {
                let (branches, implied) = self.restore(saved_values, is_wanted, Self::evaluate_partial);
                let otherwise = if is_wanted {
                    implied.unwrap_or_else(|| quote!(__lr::mismatch()))
                } else {
                    quote!(__lr::Some(()))
                };
                // Tails without a value have left no saved value.
                self.bind(
                    &quote!(#branches if __partial.part(0).is_some() { #otherwise } else { __lr::None }),
                    None,
                    true,
                )
            }
            Value::Symbol(index, _) if self.restored.is_none() => hidden("__symbol", *index).into_token_stream(),
            _ if is_wanted => {
                let input = self.input(value);
                quote!(__lr::Some(#input))
            }
            _ => quote!(__lr::Some(())),
        }
    }

    fn build_partial(&mut self, composite: &Composite, is_wanted: bool) -> TokenStream {
        let (mut parts, mut names, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (part, is_argument)) in composite.parts.iter().enumerate() {
            let is_wanted = *is_argument && composite.needs_arguments(is_wanted);
            parts.push(self.evaluate_partial(part, is_wanted));
            names.push(hidden("__part", index).into_token_stream());
            arguments.extend(is_wanted.then(|| names[index].clone()));
        }
        let outer = std::mem::take(&mut self.statements);
        let value = self.build(composite, &arguments, is_wanted);
        let value = if is_wanted { value } else { quote!(()) };
        let statements = std::mem::replace(&mut self.statements, outer);
        let attempt = quote!(match (#(#parts,)* true,) {
            (#(__lr::Some(#names),)* true,) => __partial.attempt(|| { #(#statements)* __lr::Ok(#value) }),
            _ => __lr::None,
        });
        self.bind(&attempt, None, true)
    }
}
