//! One call of `grammar!`, and the answers that the compiler would give to its questions.

use std::path::Path;

use proc_macro2::{Span, TokenStream};

use super::calls::{Call, Contents};
use super::definition::Definition;
use super::files::{Diagnostic, SourceFile};
use super::fragments;
use super::predicate::{self, Configuration};
use crate::diagnostics::{Diagnostics, SpanRange};
use crate::syntax::{self, File, Question};

/// Each answer means parsing again. rustc stops at 128, unless its limit on recursion is raised.
const MAX_QUESTIONS: usize = 256;

/// A `grammar!` that defines a parser.
#[derive(Debug)]
pub struct Invocation {
    name: Option<String>,
    file: SourceFile,
    call: Call,
    start: Option<String>,
}

/// The parsers that a file defines, in order. Fragments, and calls inside `macro_rules!`, are left out.
///
/// `path` is where the search for included fragments begins. It is an error if the text is not made of Rust's tokens.
pub fn find(path: &Path, text: &str) -> Result<Vec<Invocation>, Diagnostic> {
    let file = SourceFile::new(path, text)?;
    let invocations = Contents::of(&file.tokens).calls.into_iter().filter_map(|call| {
        let parsed = call.parse(&TokenStream::new(), &mut Diagnostics::default());
        let name = parsed.header.name.map(|name| name.to_string());
        (!parsed.composition.is_fragment).then(|| Invocation { name, file: file.clone(), call, start: None })
    });
    Ok(invocations.collect())
}

impl Invocation {
    /// The name on its `parser` line, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Has the rule of this name read as if it were `pub`, if there is one.
    pub fn starting_at(self, rule: Option<String>) -> Self {
        Invocation { start: rule, ..self }
    }

    /// Reads it, with the fragments that it includes, and lowers it to BNF.
    ///
    /// `is_set` decides each `cfg` option: `("test", None)`, or `("feature", Some("serde"))`.
    pub fn read(&self, is_set: &dyn Fn(&str, Option<&str>) -> bool) -> Definition {
        let mut answerer = Answerer { is_set, files: vec![self.file.clone()], questions: 0 };
        match answerer.settle(&self.call) {
            Ok((_, mut file, diagnostics)) => {
                if let Some(rule) = file.rules.iter_mut().find(|rule| Some(&rule.name.text) == self.start.as_ref()) {
                    rule.visibility = quote::quote!(pub);
                }
                Definition::new(file, answerer.files, diagnostics)
            }
            Err((range, message)) => Definition::failed(answerer.files, range, message),
        }
    }
}

struct Answerer<'a> {
    is_set: &'a Configuration<'a>,
    files: Vec<SourceFile>,
    questions: usize,
}

impl Answerer<'_> {
    /// Parses a call until it has no question left. Gives the answers, and what the last parse gave.
    fn settle(&mut self, call: &Call) -> Result<(TokenStream, File, Diagnostics), (SpanRange, String)> {
        let mut answers = TokenStream::new();
        loop {
            let mut diagnostics = Diagnostics::default();
            let file = call.parse(&answers, &mut diagnostics);
            let Some(question) = &file.composition.question else { return Ok((answers, file, diagnostics)) };
            self.questions += 1;
            if self.questions > MAX_QUESTIONS {
                return Err((
                    call.span.into(),
                    format!("this has more `cfg`s and fragments than the limit of {MAX_QUESTIONS}"),
                ));
            }
            answers.extend(self.answer(question, call)?);
        }
    }

    fn answer(&mut self, question: &Question, call: &Call) -> Result<TokenStream, (SpanRange, String)> {
        match question {
            Question::Cfg(tokens) => {
                let malformed =
                    || (range(tokens, call.span), "expected a predicate, such as `feature = \"x\"`".to_owned());
                Ok(syntax::cfg_answer(tokens, predicate::holds(tokens.clone(), self.is_set).ok_or_else(malformed)?))
            }
            Question::Include(path) => {
                let fragment = fragments::locate(path, call, &mut self.files)
                    .map_err(|message| (range(path, call.span), message))?;
                let (mut tokens, ..) = self.settle(&fragment)?;
                tokens.extend(fragment.input);
                Ok(syntax::include_answer(path, syntax::identity(&tokens), &tokens))
            }
        }
    }
}

fn range(tokens: &TokenStream, otherwise: Span) -> SpanRange {
    let spans: Vec<Span> = tokens.clone().into_iter().map(|token| token.span()).collect();
    SpanRange { first: *spans.first().unwrap_or(&otherwise), last: *spans.last().unwrap_or(&otherwise) }
}
