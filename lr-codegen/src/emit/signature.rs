//! The generics and context arguments that all generated items share.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::idents::local;
use crate::lower::with_input_lifetime;
use crate::rust;
use crate::syntax::File;

pub(super) struct Signature {
    /// With bounds, each followed by a comma, as are the next three.
    pub(super) parameters: TokenStream,
    pub(super) arguments: TokenStream,
    /// Without the lifetimes, which a call must leave to inference.
    pub(super) call_arguments: TokenStream,
    /// Types that mention each parameter.
    pub(super) markers: TokenStream,
    pub(super) where_clause: TokenStream,
    pub(super) context: Vec<Argument>,
    /// The element type of the input, if the lexer is built in.
    pub(super) text: Option<TokenStream>,
    pub(super) token: TokenStream,
    pub(super) error: TokenStream,
}

pub(super) struct Argument {
    pub(super) name: Ident,
    pub(super) value_type: TokenStream,
    /// A reference is passed to every action. Anything else is cloned for those that name it.
    pub(super) is_reference: bool,
}

/// What some code may do with a `&mut` argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    /// An action can change it.
    Exclusive,
    /// A guard cannot.
    Shared,
}

impl Argument {
    /// The type that the code takes. A `&mut` is lent for the call, whatever its own lifetime.
    fn lent_type(&self, access: Access) -> TokenStream {
        let trees = rust::trees(self.value_type.clone());
        match trees.iter().take(4).position(|token| rust::is_word(Some(token), "mut")) {
            Some(keyword) if self.is_reference => {
                trees[..1].iter().chain(&trees[keyword + usize::from(access == Access::Shared)..]).cloned().collect()
            }
            _ => self.value_type.clone(),
        }
    }

    fn lent_value(&self, field: TokenStream, access: Access) -> TokenStream {
        let span = local(self.name.span());
        // Only rustc knows whether a type with a lifetime is an alias of a `&mut`.
        let has_lifetime = rust::flatten(self.value_type.clone()).iter().any(|token| rust::is_punct(Some(token), '\''));
        if self.is_reference {
            field
        } else if has_lifetime && access == Access::Exclusive {
            quote_spanned!(span=> { #[allow(unused_imports)] use __lr::LendClone as _; __lr::Lender(&mut #field).lend() })
        } else {
            quote_spanned!(span=> __lr::Clone::clone(&#field))
        }
    }
}

impl Signature {
    pub(super) fn new(file: &File) -> Self {
        let mut elided = Vec::new();
        let context = file.header.context.iter().map(|(name, written)| Argument {
            name: name.clone(),
            is_reference: rust::is_punct(rust::trees(written.clone()).first(), '&'),
            value_type: rust::name_lifetimes(written.clone(), &mut || {
                elided.push(format!("__context{}", elided.len()));
                elided[elided.len() - 1].clone()
            }),
        });
        let text = if file.header.attributes.bytes.is_some() { quote!([__lr::u8]) } else { quote!(__lr::str) };
        let mut signature = Signature {
            parameters: TokenStream::new(),
            arguments: TokenStream::new(),
            call_arguments: TokenStream::new(),
            markers: TokenStream::new(),
            where_clause: file.header.where_clause.clone(),
            context: context.collect(),
            token: file.token_type.as_ref().map_or_else(|| quote!(__lr::Slice<'input, #text>), with_input_lifetime),
            text: file.token_type.is_none().then_some(text),
            error: file.error_type.as_ref().map_or_else(|| quote!(__lr::Infallible), with_input_lifetime),
        };
        let declares_input = file.header.generics.iter().any(|written| match &rust::trees(written.clone())[..] {
            [apostrophe, name, ..] => rust::is_punct(Some(apostrophe), '\'') && rust::is_word(Some(name), "input"),
            _ => false,
        });
        for name in (!declares_input).then_some("input").into_iter().chain(elided.iter().map(String::as_str)) {
            signature.add(&rust::lifetime(Ident::new(name, Span::call_site())));
        }
        file.header.generics.iter().for_each(|written| signature.add(written));
        signature
    }

    fn add(&mut self, parameter: &TokenStream) {
        let trees: Vec<TokenTree> = parameter.clone().into_iter().flat_map(|tree| rust::trees(tree.into())).collect();
        self.parameters.extend(quote!(#parameter,));
        let (first, second) = (trees.first(), trees.get(1));
        if rust::is_punct(first, '\'') {
            self.arguments.extend(quote!(#first #second,));
            self.markers.extend(quote!(&#first #second (),));
            return;
        }
        let name = if rust::is_word(first, "const") { second } else { first };
        self.arguments.extend(quote!(#name,));
        self.call_arguments.extend(quote!(#name,));
        if !rust::is_word(first, "const") {
            self.markers.extend(quote!(__lr::PhantomData<#name>,));
        }
    }

    /// The parameters by which the function for some code gets the parser's arguments, and what a call passes.
    pub(super) fn context_for(&self, code: &Group, access: Access) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let arguments = self.context.iter().enumerate();
        let used = arguments.filter(|(_, argument)| argument.is_reference || mentions(code.stream(), &argument.name));
        let pairs = used.map(|(index, argument @ Argument { name, .. })| {
            let (index, value_type) = (Literal::usize_unsuffixed(index), argument.lent_type(access));
            (
                quote!(#[allow(unused_variables, clippy::ptr_arg)] #name: #value_type),
                argument.lent_value(quote!(self.__context.#index), access),
            )
        });
        pairs.unzip()
    }

    /// How to call a function that has the parser's generics.
    pub(super) fn path(&self, function: &Ident) -> TokenStream {
        let arguments = &self.call_arguments;
        if arguments.is_empty() { quote!(#function) } else { quote!(#function::<#arguments>) }
    }

    pub(super) fn context_type(&self) -> TokenStream {
        let types = self.context.iter().map(|argument| &argument.value_type);
        quote!((#(#types,)*))
    }

    /// The struct of value stacks. Its last argument makes its impls as private as the types in
    /// them, which lets a `pub` parser have private tokens and errors.
    pub(super) fn values_type(&self) -> TokenStream {
        let (Signature { arguments, token, error, .. }, context) = (self, self.context_type());
        quote!(__LrValues<#arguments (#context, __lr::PhantomData<#token>, __lr::PhantomData<#error>)>)
    }

    /// `impl … for` the struct of value stacks.
    pub(super) fn implement(&self, name: TokenStream) -> TokenStream {
        let (Signature { parameters, where_clause, .. }, values) = (self, self.values_type());
        quote!(#[automatically_derived] impl<#parameters> #name for #values #where_clause)
    }
}

/// Whether some tokens may use a variable, also from inside a format string.
fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    rust::flatten(tokens).iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Literal(literal) => {
            [format!("{{{name}"), format!("{name}$")].iter().any(|usage| literal.to_string().contains(usage))
        }
        _ => false,
    })
}
