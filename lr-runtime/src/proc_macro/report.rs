//! Leads from spans back to the user's tokens.

use alloc::format;
use alloc::string::ToString;
use core::fmt::Display;

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};

use super::tokens::{Entry, Tokens};
use crate::error::Error;
use crate::span::Span;

impl Tokens {
    /// The place of a span in the user's code. Where the compiler cannot join places, it is that of the first token.
    ///
    /// ```
    /// # use lr_runtime::{Span, proc_macro::Tokens};
    /// let input: proc_macro2::TokenStream = "a b".parse().unwrap();
    /// let place = Tokens::new(input.clone()).span(Span::new(2, 3));
    /// assert_eq!(format!("{place:?}"), format!("{:?}", input.into_iter().last().unwrap().span()));
    /// ```
    pub fn span(&self, span: Span) -> proc_macro2::Span {
        let (first, last) = self.ends(span);
        first.join(last).unwrap_or(first)
    }

    /// A `compile_error!` on the tokens of a span.
    ///
    /// ```
    /// # use lr_runtime::{Span, proc_macro::Tokens};
    /// let output = Tokens::new("a b".parse().unwrap()).error_at(Span::new(2, 3), "`b` is unknown");
    /// assert_eq!(output.to_string(), r#":: core :: compile_error ! { "`b` is unknown" }"#);
    /// ```
    pub fn error_at(&self, span: Span, message: impl Display) -> TokenStream {
        // rustc underlines a macro call from its first token to its last, so that needs no joining.
        let (first, last) = self.ends(span);
        let at = |mut tree: TokenTree, place| {
            tree.set_span(place);
            tree
        };
        let mark = |mark, spacing| at(Punct::new(mark, spacing).into(), first);
        let segment = |name| [mark(':', Spacing::Joint), mark(':', Spacing::Alone), Ident::new(name, first).into()];
        let text = at(Literal::string(&message.to_string()).into(), last);
        let arguments = at(Group::new(Delimiter::Brace, text.into()).into(), last);
        segment("core")
            .into_iter()
            .chain(segment("compile_error"))
            .chain([mark('!', Spacing::Alone), arguments])
            .collect()
    }

    /// A `compile_error!` with a parser's message and help, on the offending tokens.
    ///
    /// ```
    /// use lr_runtime::proc_macro::{Token, Tokens};
    ///
    /// lr_runtime::grammar! {
    ///     parser Switch;
    ///     extern Token<'input> { "on" = Token::Ident("on", ..) }
    ///     pub State = "on";
    /// }
    ///
    /// let tokens = Tokens::new("17".parse().unwrap());
    /// let error = Switch::state().parse(&tokens).unwrap_err();
    /// assert!(tokens.compile_error(&error).to_string().contains("expected `on`, found `17`"));
    /// ```
    pub fn compile_error<E: Display>(&self, error: &Error<E>) -> TokenStream {
        match error.help() {
            Some(help) => self.error_at(error.caret(), format!("{}\nhelp: {help}", error.message())),
            None => self.error_at(error.caret(), error.message()),
        }
    }

    /// The places of a span's first and last tokens. An empty span has those of the token before it.
    fn ends(&self, span: Span) -> (proc_macro2::Span, proc_macro2::Span) {
        let last = self.entries.partition_point(|entry| entry.span.start < span.end).saturating_sub(1);
        let first = self.entries.partition_point(|entry| entry.span.end <= span.start).min(last);
        let place =
            |index| self.entries.get(index).map_or_else(proc_macro2::Span::call_site, |entry: &Entry| entry.place);
        (place(first), place(last))
    }
}
