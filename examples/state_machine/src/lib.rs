//! A procedural macro that parses its input with a `grammar!`, and reports errors on the user's tokens.

mod grammar;

use grammar::{Machine, Syntax, Transition};
use lr_runtime::proc_macro::Tokens;
use proc_macro2::TokenStream;
use quote::quote;

/// Defines an enum of states, whose `next` takes the first transition that applies, or else stays.
///
/// ```text
/// state_machine! {
///     machine Turnstile(cents: u32);
///     states Locked, Open;
///     Locked -> Open if cents >= 50;
///     Open -> Locked;
/// }
/// ```
#[proc_macro]
pub fn state_machine(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let tokens = Tokens::new(input.into());
    let output = match Syntax::machine().parse_recovering(&tokens) {
        (Some(machine), errors) if errors.is_empty() => check(&machine, &tokens).unwrap_or_else(|| expand(&machine)),
        (_, errors) => errors.iter().map(|error| tokens.compile_error(error)).collect(),
    };
    output.into()
}

/// The errors for states that are not declared, if there are any.
fn check(machine: &Machine<'_>, tokens: &Tokens) -> Option<TokenStream> {
    let used = machine.transitions.iter().flat_map(|transition| transition.from.iter().chain([&transition.to]));
    let unknown = used.filter(|(name, _)| !machine.states.contains(name));
    let errors = unknown.map(|(name, span)| tokens.error_at(*span, format!("`{name}` is not among the `states`")));
    Some(errors.collect::<TokenStream>()).filter(|errors| !errors.is_empty())
}

fn expand(Machine { name, states, input, input_type, transitions }: &Machine<'_>) -> TokenStream {
    let arms = transitions.iter().map(|Transition { from, to: (to, _), condition }| {
        let from = from.iter().map(|(name, _)| name);
        let condition = condition.iter();
        quote!(#(Self::#from)|* #(if #condition)* => Self::#to,)
    });
    quote! {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        enum #name { #(#states),* }

        impl #name {
            fn next(self, #input: #input_type) -> Self {
                match self { #(#arms)* _ => self }
            }
        }
    }
}
