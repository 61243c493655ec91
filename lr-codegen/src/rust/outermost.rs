//! Takes written types apart, as far as a generated AST must see into them.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, PathArguments, Type};

/// The outermost layer of a type.
pub(crate) enum Outermost {
    /// The names in a path, and its last one's argument if that has just one, which is a type.
    Path(Vec<String>, Option<TokenStream>),
    Tuple(Vec<TokenStream>),
    Other,
}

pub(crate) fn outermost(written: TokenStream) -> Outermost {
    syn::parse2(written).map_or(Outermost::Other, |parsed| of_type(&parsed))
}

fn of_type(parsed: &Type) -> Outermost {
    match parsed {
        Type::Group(group) => of_type(&group.elem),
        Type::Paren(parenthesised) => of_type(&parenthesised.elem),
        Type::Tuple(tuple) => Outermost::Tuple(tuple.elems.iter().map(ToTokens::to_token_stream).collect()),
        Type::Path(syn::TypePath { qself: None, path, .. }) if path.leading_colon.is_none() => {
            let names = path.segments.iter().map(|segment| segment.ident.to_string().replace("r#", ""));
            let argument = match path.segments.last().map(|last| &last.arguments) {
                Some(PathArguments::AngleBracketed(list)) if list.args.len() == 1 => list.args.first(),
                _ => None,
            };
            let argument = argument.filter(|argument| matches!(argument, GenericArgument::Type(_)));
            Outermost::Path(names.collect(), argument.map(ToTokens::to_token_stream))
        }
        _ => Outermost::Other,
    }
}

/// Gives what replaces a path and its arguments, from its names.
type Replace<'a> = dyn FnMut(&[String]) -> Option<TokenStream> + 'a;

/// Replaces whole paths, at any depth of a type.
pub(crate) fn replace_paths(written: TokenStream, replace: &mut Replace<'_>) -> TokenStream {
    let Ok(mut parsed) = syn::parse2::<Type>(written.clone()) else { return written };
    Replacer(replace).visit_type_mut(&mut parsed);
    parsed.into_token_stream()
}

struct Replacer<'a, 'b>(&'a mut Replace<'b>);

impl VisitMut for Replacer<'_, '_> {
    fn visit_type_mut(&mut self, node: &mut Type) {
        if matches!(node, Type::Path(_))
            && let Outermost::Path(names, _) = of_type(node)
            && let Some(replacement) = (self.0)(&names)
        {
            *node = Type::Verbatim(replacement);
        } else {
            visit_mut::visit_type_mut(self, node);
        }
    }
}
