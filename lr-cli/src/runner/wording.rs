//! A mistake's condition and its sentences, without the compiler.

use lr_codegen::describe::MistakeCode;
use lr_runtime::__private::{self as runtime, Captures};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::Expr;
use syn::parse::Parser;

use super::expression::{Bindings, Value, arguments};

/// Parsing and evaluating recurse over the tokens of an expression.
const MAX_TOKENS: usize = 256;

/// What is said of a mistake that has no `Wording`.
pub(super) fn refusal() -> String {
    format!(
        "`lr` cannot run this Rust, so it does not look for this mistake\n\
         note: it knows the common tests on text, up to a limit of {MAX_TOKENS} tokens"
    )
}

pub(super) struct Wording {
    /// By part: the names of its text and of its span.
    bindings: Vec<[Option<String>; 2]>,
    condition: Option<Expr>,
    /// Here and below, the arguments of `format!`.
    message: Vec<Expr>,
    help: Option<Vec<Expr>>,
    labels: Vec<((usize, usize), Vec<Expr>)>,
}

impl Wording {
    /// Fails with the place of what cannot be evaluated.
    pub(super) fn new(code: &MistakeCode) -> Result<Wording, Span> {
        let names =
            code.bindings.iter().map(|(text, span)| [text, span].map(|own| own.as_ref().map(ToString::to_string)));
        let bindings: Vec<_> = names.collect();
        // All of an expression is always evaluated, so one that works on these works on any.
        let samples = bind(&bindings, |_| (String::new(), lr_runtime::Span::default()));
        let checked = |tokens: &TokenStream, works: &dyn Fn(&[Expr]) -> bool| {
            let parsed = (size(tokens) <= MAX_TOKENS).then(|| arguments.parse2(tokens.clone()).ok()).flatten();
            let place = || tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span());
            parsed.filter(|parsed| works(parsed)).ok_or_else(place)
        };
        let is_test = |all: &[Expr]| matches!(all, [test] if matches!(samples.evaluate(test), Some(Value::Bool(_))));
        let sentence = |tokens| checked(tokens, &|all| samples.format(all).is_some());
        Ok(Wording {
            condition: code
                .condition
                .as_ref()
                .map(|own| checked(own, &is_test))
                .transpose()?
                .and_then(|mut all| all.pop()),
            message: sentence(&code.message)?,
            help: code.help.as_ref().map(sentence).transpose()?,
            labels: code
                .labels
                .iter()
                .map(|(parts, text)| Ok((*parts, sentence(text)?)))
                .collect::<Result<_, Span>>()?,
            bindings,
        })
    }

    /// `None` if the condition does not hold.
    pub(super) fn word(&self, captures: &Captures<'_>) -> Option<runtime::Wording> {
        let bindings = bind(&self.bindings, |part| (captures.text(part).to_owned(), captures.span(part, part)));
        if self.condition.as_ref().is_some_and(|test| bindings.evaluate(test) != Some(Value::Bool(true))) {
            return None;
        }
        let labels = self
            .labels
            .iter()
            .filter_map(|((first, last), text)| Some((captures.span(*first, *last), bindings.format(text)?)));
        let help = self.help.as_ref().and_then(|help| bindings.format(help));
        Some(runtime::Wording::new(bindings.format(&self.message)?, help, labels.collect::<Vec<_>>()))
    }
}

fn bind(names: &[[Option<String>; 2]], capture: impl Fn(usize) -> (String, lr_runtime::Span)) -> Bindings {
    let mut bindings = Vec::new();
    for (part, [text_name, span_name]) in names.iter().enumerate() {
        let (text, span) = capture(part);
        bindings.extend(text_name.clone().map(|name| (name, Value::Text(text))));
        bindings.extend(span_name.clone().map(|name| (name, Value::Span(span.start, span.end))));
    }
    Bindings(bindings)
}

fn size(tokens: &TokenStream) -> usize {
    let sizes = tokens.clone().into_iter().map(|token| match token {
        TokenTree::Group(group) => 1 + size(&group.stream()),
        _ => 1,
    });
    sizes.sum()
}
