//! Errors and warnings at the user's tokens.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// The first and last of a run of tokens. Stable Rust cannot join them into one span.
#[derive(Clone, Copy)]
pub(crate) struct SpanRange {
    pub(crate) first: Span,
    pub(crate) last: Span,
}

impl From<Span> for SpanRange {
    fn from(span: Span) -> Self {
        SpanRange { first: span, last: span }
    }
}

impl From<&Ident> for SpanRange {
    fn from(ident: &Ident) -> Self {
        ident.span().into()
    }
}

#[derive(Default)]
pub(crate) struct Diagnostics {
    errors: Vec<(SpanRange, String)>,
    warnings: Vec<(Span, &'static str, String)>,
    /// The alternatives that `error_once` has blamed, by the numbers of their rule and of their place in it.
    blamed: Vec<(usize, usize)>,
}

impl Diagnostics {
    pub(crate) fn error(&mut self, range: impl Into<SpanRange>, message: impl Into<String>) {
        self.errors.push((range.into(), message.into()));
    }

    /// An error in an alternative, unless that has one from here already. A template would repeat it for each instance.
    pub(crate) fn error_once(
        &mut self,
        range: impl Into<SpanRange>,
        alternative: (usize, usize),
        message: impl Into<String>,
    ) {
        if !self.blamed.contains(&alternative) {
            self.blamed.push(alternative);
            self.error(range, message);
        }
    }

    pub(crate) fn syntax_error(&mut self, error: &syn::Error) {
        self.error(error.span(), error.to_string());
    }

    /// `kind` becomes part of the message.
    pub(crate) fn warn(&mut self, span: Span, kind: &'static str, message: String) {
        self.warnings.push((span, kind, message));
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Each with whether it is an error.
    #[cfg(feature = "source")]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (bool, SpanRange, &str)> {
        let errors = self.errors.iter().map(|(range, message)| (true, *range, message.as_str()));
        errors.chain(self.warnings.iter().map(|(span, _, message)| (false, (*span).into(), message.as_str())))
    }

    /// rustc underlines each from its path to its arguments.
    pub(crate) fn errors(&self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (range, message) in &self.errors {
            let mut message = Literal::string(message);
            message.set_span(range.last);
            let mut arguments = Group::new(Delimiter::Brace, message.into_token_stream());
            arguments.set_span(range.last);
            tokens.extend(quote_spanned!(range.first=> ::core::compile_error! #arguments));
        }
        tokens
    }

    /// Using a deprecated item is the only way for a macro to warn on stable Rust.
    pub(crate) fn warnings(&self) -> TokenStream {
        let warnings = self.warnings.iter().map(|(span, kind, message)| {
            let (definition, usage) = (Ident::new(kind, Span::call_site()), Ident::new(kind, *span));
            quote! {
                const _: () = {
                    #[deprecated = #message]
                    #[allow(non_upper_case_globals)]
                    const #definition: () = ();
                    #usage
                };
            }
        });
        warnings.collect()
    }
}
