//! Edits Rust types: names the lifetimes that they leave out, and fills in templates' parameters.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser, discouraged::Speculative};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Lifetime, Macro, ParenthesizedGenericArguments, Token, Type, TypeFnPtr, TypeReference};

use super::tokens::{flatten, is_punct, is_word, regrouped};

/// syn's parser recurses.
pub(crate) const MAX_TYPE_DEPTH: usize = 128;

/// Names the lifetimes that a type leaves out, as a struct's field must. Those in a signature, as
/// in `Fn(&str) -> &str`, mean "for any lifetime" and stay as they are.
pub(crate) fn name_lifetimes(written: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    let may_elide = |token: &TokenTree| is_punct(Some(token), '&') || is_word(Some(token), "_");
    if !flatten(written.clone()).iter().any(may_elide) {
        return written;
    }
    Editor { lifetime: Some(name), argument: &mut |_| None }.edit(written)
}

/// Replaces each name that stands for a whole type, if `argument` gives a type for it.
pub(crate) fn substitute(written: TokenStream, argument: &mut dyn FnMut(&Ident) -> Option<TokenStream>) -> TokenStream {
    Editor { lifetime: None, argument }.edit(written)
}

struct Editor<'a> {
    /// `None` where lifetimes are left alone.
    lifetime: Option<&'a mut dyn FnMut() -> String>,
    argument: &'a mut dyn FnMut(&Ident) -> Option<TokenStream>,
}

impl Editor<'_> {
    /// Edits whatever parses as a type, and copies the rest. So it also serves for a type that is
    /// half typed, and for the arguments of a macro.
    fn edit(&mut self, tokens: TokenStream) -> TokenStream {
        let parser = |input: ParseStream<'_>| {
            let mut edited = TokenStream::new();
            // What follows a `;` is an array's length.
            while !input.is_empty() && !input.peek(Token![;]) {
                let attempt = input.fork();
                if let Ok(mut parsed) = attempt.parse::<Type>() {
                    input.advance_to(&attempt);
                    self.visit_type_mut(&mut parsed);
                    parsed.to_tokens(&mut edited);
                } else if input.peek(Token![&]) && !input.peek2(Lifetime) {
                    let (ampersand, lifetime) = (input.parse::<Token![&]>()?, self.fresh_lifetime());
                    edited.extend(quote!(#ampersand #lifetime));
                } else {
                    edited.extend([self.edit_inside(input.parse()?)]);
                }
            }
            edited.extend(input.parse::<TokenStream>()?);
            Ok(edited)
        };
        parser.parse2(tokens.clone()).unwrap_or(tokens)
    }

    fn edit_inside(&mut self, tree: TokenTree) -> TokenTree {
        let TokenTree::Group(group) = tree else { return tree };
        regrouped(&group, self.edit(group.stream()), group.span())
    }

    fn fresh_lifetime(&mut self) -> Option<Lifetime> {
        self.lifetime.as_mut().map(|name| Lifetime::new(&format!("'{}", name()), Span::call_site()))
    }

    fn in_signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.lifetime.take();
        visit(self);
        self.lifetime = outer;
    }
}

impl VisitMut for Editor<'_> {
    fn visit_type_mut(&mut self, node: &mut Type) {
        visit_mut::visit_type_mut(self, node);
        let Type::Path(syn::TypePath { qself: None, path, .. }) = node else { return };
        let Some(first) = path.segments.first().filter(|_| path.leading_colon.is_none()) else { return };
        let Some(argument) = (self.argument)(&first.ident) else { return };
        let (generics, rest) = (&first.arguments, path.segments.iter().skip(1));
        *node = Type::Verbatim(match path.segments.len() {
            1 => quote!(#argument #generics),
            _ => quote!(<#argument #generics> #(::#rest)*),
        });
    }

    fn visit_type_reference_mut(&mut self, node: &mut TypeReference) {
        if node.lifetime.is_none() {
            node.lifetime = self.fresh_lifetime();
        }
        visit_mut::visit_type_reference_mut(self, node);
    }

    fn visit_lifetime_mut(&mut self, node: &mut Lifetime) {
        if node.ident == "_"
            && let Some(named) = self.fresh_lifetime()
        {
            *node = named;
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, node: &mut TypeFnPtr) {
        self.in_signature(|editor| visit_mut::visit_type_fn_ptr_mut(editor, node));
    }

    fn visit_parenthesized_generic_arguments_mut(&mut self, node: &mut ParenthesizedGenericArguments) {
        self.in_signature(|editor| visit_mut::visit_parenthesized_generic_arguments_mut(editor, node));
    }

    fn visit_macro_mut(&mut self, node: &mut Macro) {
        node.tokens = self.edit(std::mem::take(&mut node.tokens));
    }

    fn visit_expr_mut(&mut self, node: &mut Expr) {
        self.in_signature(|editor| visit_mut::visit_expr_mut(editor, node));
        // rustc forgets the grouping of an `$e:expr` in tokens that a macro has rebuilt.
        if let Expr::Group(syn::ExprGroup { expr, .. }) = node
            && matches!(**expr, Expr::Binary(_) | Expr::Cast(_))
        {
            *node = Expr::Verbatim(quote!((#expr)));
        }
    }
}

/// A bound on how deeply a type nests: the most tokens on one path into it.
pub(crate) fn depth(written: TokenStream) -> usize {
    let (mut deepest, mut pending) = (0, vec![(written, 0)]);
    while let Some((tokens, outside)) = pending.pop() {
        // The depths at the `<` that are open. A separator goes back to the last.
        let (mut depth, mut open, mut previous) = (outside, Vec::new(), ' ');
        for token in tokens {
            let punct = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            depth += usize::from(!matches!(token, TokenTree::Ident(_)) && !":'".contains(punct));
            deepest = deepest.max(depth);
            match (token, punct) {
                (TokenTree::Group(group), _) => pending.push((group.stream(), depth)),
                (_, '<') => open.push(depth),
                (_, '>') if previous != '-' => depth = open.pop().unwrap_or(depth),
                (_, ',' | '|' | '+') => depth = open.last().copied().unwrap_or(outside),
                _ => {}
            }
            previous = punct;
        }
    }
    deepest
}
