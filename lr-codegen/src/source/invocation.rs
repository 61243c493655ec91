//! One call of `grammar!`, and the answers that the compiler would give to its questions.

use std::path::Path;

use proc_macro2::{Span, TokenStream};

use super::calls::{Call, Contents};
use super::definition::Definition;
use super::files::{Diagnostic, SourceFile};
use super::fragments;
use super::predicate::{self, Configuration};
use crate::diagnostics::{Diagnostics, SpanRange};
use crate::syntax::{self, File, Name, Question, Rule};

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
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(invocations[0].name(), Some("Sums"));
    /// ```
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Whether no `#[cfg]` on the call, or on an item around it, leaves it out. `is_set` is as for [`read`](Self::read).
    ///
    /// ```
    /// let text = r#"#[cfg(unix)] lr_runtime::grammar! { parser One; pub E = "1"; }"#;
    /// let invocations = lr_codegen::source::find("one.rs".as_ref(), text).unwrap();
    /// assert!(!invocations[0].is_enabled(&|name, _| name == "windows"));
    /// ```
    pub fn is_enabled(&self, is_set: &dyn Fn(&str, Option<&str>) -> bool) -> bool {
        self.call.is_enabled(is_set)
    }

    /// Has the rule of this name read as if it were `pub`, if there is one. For an instance of a template, such as
    /// `Expr<true>`, a last entry point is added that only uses it.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Pairs; pub Pair = Digit Digit; Digit = "1"; }"#;
    /// let invocation = lr_codegen::source::find("pairs.rs".as_ref(), text).unwrap().remove(0);
    /// let definition = invocation.starting_at(Some("Digit".to_owned())).read(&|_, _| false);
    /// assert_eq!(definition.grammar().unwrap().entries().len(), 2);
    /// ```
    pub fn starting_at(self, rule: Option<String>) -> Self {
        Invocation { start: rule, ..self }
    }

    /// Reads it, with the fragments that it includes, and lowers it to BNF.
    ///
    /// `is_set` decides each `cfg` option: `("test", None)`, or `("feature", Some("serde"))`.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = "1" | #[cfg(big)] "2"; }"#;
    #[doc = given!()]
    /// let count = |is_set: bool| invocations[0].read(&|_, _| is_set).grammar().unwrap().productions().len();
    /// assert_eq!(count(true), count(false) + 1);
    /// ```
    pub fn read(&self, is_set: &dyn Fn(&str, Option<&str>) -> bool) -> Definition {
        let mut answerer = Answerer { is_set, files: vec![self.file.clone()], questions: 0 };
        match answerer.settle(&self.call) {
            Ok((_, mut file, diagnostics)) => {
                let written_rules = file.rules.len();
                if let Some(start) = &self.start {
                    add_entry(&mut file, start);
                }
                let has_added_entry = file.rules.len() > written_rules;
                let mut definition = Definition::new(file, answerer.files, diagnostics);
                definition.has_added_entry = has_added_entry;
                definition
            }
            Err((range, message)) => Definition::failed(answerer.files, range, message),
        }
    }
}

fn add_entry(file: &mut File, start: &str) {
    let (name, has_arguments) = start.split_once('<').map_or((start, false), |(name, _)| (name.trim(), true));
    let Some(rule) = file.rules.iter_mut().find(|rule| rule.name.text == name) else { return };
    match (rule.parameters.is_empty(), has_arguments) {
        (true, false) => rule.visibility = quote::quote!(pub),
        (false, true) => file.rules.extend(rule_around(file, start)),
        _ => {}
    }
}

/// `pub Start: () = instance;`, under a name that is free. `None` if the text is not one symbol.
fn rule_around(file: &File, instance: &str) -> Option<Rule> {
    let tokens = file.tokens.iter().filter_map(|token| token.any_name());
    let names: Vec<&Name> = file.rules.iter().map(|rule| &rule.name).chain(tokens).collect();
    let mut name = "Start".to_owned();
    while names.iter().any(|taken| taken.text == name) {
        name.push('_');
    }
    let text = format!("grammar! {{ parser P; pub {name}: () = {instance} {{}}; }}");
    let call = Contents::of(&SourceFile::new(Path::new(""), &text).ok()?.tokens).calls.pop()?;
    let diagnostics = &mut Diagnostics::default();
    let [rule] = <[Rule; 1]>::try_from(call.parse(&TokenStream::new(), diagnostics).rules).ok()?;
    let is_one_symbol = matches!(&rule.alternatives[..], [only] if only.parts.len() == 1);
    (is_one_symbol && !diagnostics.has_errors()).then_some(rule)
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
        call.conditions.iter().try_for_each(|condition| self.holds(condition, call).map(drop))?;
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

    fn holds(&self, tokens: &TokenStream, call: &Call) -> Result<bool, (SpanRange, String)> {
        let malformed = || (range(tokens, call.span), "expected one predicate, such as `feature = \"x\"`".to_owned());
        predicate::holds(tokens.clone(), self.is_set).ok_or_else(malformed)
    }

    fn answer(&mut self, question: &Question, call: &Call) -> Result<TokenStream, (SpanRange, String)> {
        match question {
            Question::Cfg(tokens) => Ok(syntax::cfg_answer(tokens, self.holds(tokens, call)?)),
            Question::Include(path) => {
                let fragment = fragments::locate(path, call, self.is_set, &mut self.files)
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
