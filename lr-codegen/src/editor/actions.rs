//! Gives an editor the actions of a fragment, with the types of their bindings.
//!
//! The real functions are in the parsers that include it, where the editor does not look. These
//! stand-ins are never compiled. Each rule and token gets a type alias, so that a fragment needs
//! to know nothing of the others. Whatever cannot be known gets a type that does not exist, about
//! which the editor says nothing.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::lower::with_input_lifetime;
use crate::rust;
use crate::syntax::{Alternative, Definition, File, Guard, Hook, HookFunction, LISTS, Name, Rule, Symbol, SymbolKind};

pub(super) fn stand_ins(file: &File) -> TokenStream {
    let mut items = rust::merged_imports(&file.composition.imports);
    let text = if file.header.attributes.bytes.is_some() { quote!(&'input [u8]) } else { quote!(&'input str) };
    let written = |value_type: &Option<TokenStream>| value_type.as_ref().map_or(quote!(()), with_input_lifetime);
    for token in &file.tokens {
        if let Some(name) = token.name.as_ref().filter(|name| name.literal.is_none()).map(alias) {
            let value_type = match &token.definition {
                Definition::Extern { value_type, .. } => written(value_type),
                Definition::Layout => quote!(()),
                _ => text.clone(),
            };
            items.extend(quote!(pub type #name<'input> = #value_type;));
        }
        if let Some(Guard { binding: Some(binding), condition, .. }) = token.guard() {
            items.extend(quote!(const _: () = { fn guard<'input>(#binding: #text) -> bool #condition };));
        }
    }
    items.extend(file.hooks.iter().map(|hook| hook_functions(file, hook)));
    items.extend(file.mistakes.iter().map(|mistake| super::mistakes::stand_in(file, mistake)));
    for rule in &file.rules {
        let name = alias(&rule.name);
        // The parser may give an untyped rule a generated type.
        let value_type = rule.value_type.as_ref().map_or(quote!(__LrUnknown), with_input_lifetime);
        let parameters = rule.parameters.iter().filter_map(|name| rust::identifier(&name.text, name.span));
        let actions = rule.alternatives.iter().map(|alternative| action(file, rule, alternative));
        items.extend(quote!(pub type #name<'input, #(#parameters),*> = #value_type; #(#actions)*));
    }
    items
}

fn hook_functions(file: &File, hook: &Hook) -> TokenStream {
    let (runtime, text) = (file.header.runtime(), file.header.attributes.bytes.map(|_| quote!([u8])));
    let state = hook.state.as_ref().map(|(name, written)| {
        let state_type = with_input_lifetime(written);
        quote!(#name: &mut #state_type,)
    });
    let cursor = (&hook.scan, quote!(#runtime::hook::Cursor<'_, 'input, #text>));
    let functions = [cursor, (&hook.took, quote!(&#runtime::hook::Token<'input, #text>))].map(|(function, given)| {
        let HookFunction { parameter, body, .. } = function.as_ref()?;
        Some(quote!(const _: () = { fn hook<'input>(#state #parameter: #given) -> __LrUnknown #body };))
    });
    quote!(#(#functions)*)
}

fn alias(name: &Name) -> Ident {
    format_ident!("__LrTypeOf{}", name.text)
}

fn action(file: &File, rule: &Rule, alternative: &Alternative) -> Option<TokenStream> {
    let (block, runtime) = (alternative.action.as_ref()?, file.header.runtime());
    let parts = &alternative.parts;
    let values = parts.iter().filter_map(|part| {
        let (binding, value_type) = (part.binding.as_ref()?, symbol_type(rule, &part.symbol));
        Some(quote!(#binding: #value_type))
    });
    let spans = parts.iter().filter_map(|part| part.span_binding.as_ref()).chain(&alternative.span_binding);
    Some(quote! {
        const _: () = { fn action<'input>(#(#values,)* #(#spans: #runtime::Span,)*) -> __LrUnknown #block };
    })
}

fn symbol_type(rule: &Rule, symbol: &Symbol) -> TokenStream {
    let is_literal = |symbol: &&Symbol| symbol.as_name().is_some_and(|name| name.literal.is_some());
    match &symbol.kind {
        SymbolKind::Named(name, _) if name.literal.is_some() || rule.parameter(name).is_some() => quote!(__LrUnknown),
        SymbolKind::Named(name, arguments) => {
            let mut arguments = arguments.iter().map(|argument| symbol_type(rule, argument));
            if LISTS.contains(&name.text.as_str()) {
                let item = arguments.next();
                return quote!(Vec<#item>);
            }
            let name = alias(name);
            quote!(#name<'input, #(#arguments),*>)
        }
        SymbolKind::Repeated(inner, operator) => {
            let inner = symbol_type(rule, inner);
            if *operator == '?' { quote!(Option<#inner>) } else { quote!(Vec<#inner>) }
        }
        // Of several symbols, those of type `()` would be dropped.
        SymbolKind::Group(choices) => {
            match choices[0].iter().filter(|symbol| !is_literal(symbol)).collect::<Vec<_>>()[..] {
                [only] => symbol_type(rule, only),
                _ => quote!(__LrUnknown),
            }
        }
    }
}
