//! The code of one reduction: pop the values, run the actions in source order, push the result.

use lr_core::{ProductionId, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::emitter::Emitter;
use super::idents::{hidden, local, stack};
use crate::ast;
use crate::lower::{Composite, Constructor, SavedValue, Type, TypeCheck, Value};
use crate::pack::Reduction;

pub(super) struct Arm<'e, 'a> {
    pub(super) emitter: &'e Emitter<'a>,
    length: usize,
    pub(super) statements: Vec<TokenStream>,
    temporaries: usize,
    /// Inside a saved value, its remaining contents stand in for the symbols and spans.
    pub(super) restored: Option<std::vec::IntoIter<TokenStream>>,
}

impl Emitter<'_> {
    /// Empty if the reduction has nothing to do.
    pub(super) fn arm(&self, reduction: &Reduction) -> TokenStream {
        let (id, staying) = (reduction.production, reduction.kept_in_place);
        let info = &self.bnf.productions[id.index()];
        let result = self.storage.stack(self.bnf.grammar.production(id).lhs().into());
        let mut arm = Arm::new(self, id);
        arm.statements.extend(self.note_height(reduction));
        for (index, source, is_read) in self.sources(reduction).into_iter().filter(|source| Some(source.0) != staying) {
            let name = if is_read { hidden("__symbol", index).into_token_stream() } else { quote!(_) };
            arm.statements.extend(source.map(|source| quote!(let #name = #source;)));
        }
        arm.take_saved_values(id);
        for saved in &info.saves {
            if let Some(contents) = self.storage.saved_contents(saved) {
                let (name, contents) = (
                    hidden("__saved", saved.id.0),
                    contents.into_iter().map(|input| arm.input(input)).collect::<Vec<_>>(),
                );
                arm.statements.push(quote!(self.#name = __lr::Some((#(#contents,)*));));
            }
        }
        match (result.map(stack), staying, &info.value) {
            (Some(stack), Some(_), Value::Composite(composite)) if composite.constructor == Constructor::Append => {
                let item = arm.arguments(composite, true).pop();
                arm.statements.push(quote!(__lr::top(&mut self.#stack).push(#item);));
            }
            (Some(stack), None, value) => {
                let value = arm.evaluate(value, true);
                arm.statements.push(quote!(self.#stack.push(#value);));
            }
            (.., value) => drop(arm.evaluate(value, false)),
        }
        debug_assert_eq!(reduction.has_effect, !arm.statements.is_empty(), "only empty arms may be bypassed");
        arm.statements.into_iter().collect()
    }

    /// From the last symbol to the first: its index, the code that takes its value, and whether that is read.
    pub(super) fn sources(&self, reduction: &Reduction) -> Vec<(usize, Option<TokenStream>, bool)> {
        let sources = reduction.operands.iter().enumerate().rev().map(|(index, operand)| {
            let (symbol, is_read) = (operand.symbol, operand.is_read);
            let source = match (operand.stack.map(stack), symbol) {
                (Some(stack), _) => Some(quote!(__lr::pop(&mut self.#stack))),
                (None, Symbol::Terminal(terminal)) if is_read && self.bnf.value_type(symbol) != Type::UNIT => {
                    Some(self.token_value(terminal))
                }
                (None, _) => None,
            };
            (index, source, is_read)
        });
        sources.collect()
    }
}

impl<'e, 'a> Arm<'e, 'a> {
    pub(super) fn new(emitter: &'e Emitter<'a>, id: ProductionId) -> Self {
        let length = emitter.bnf.grammar.production(id).rhs().len();
        Arm { emitter, length, statements: Vec::new(), temporaries: 0, restored: None }
    }

    /// All are taken first, so that a failing action leaves none behind.
    pub(super) fn take_saved_values(&mut self, id: ProductionId) {
        let storage = &self.emitter.storage;
        for saved in storage.taken_saved_values(id).filter(|saved| storage.saved_contents(saved).is_some()) {
            let name = hidden("__saved", saved.id.0);
            self.statements.push(quote!(let #name = self.#name.take();));
        }
    }

    /// A symbol's value, or a span.
    pub(super) fn input(&mut self, input: &Value) -> TokenStream {
        if let Some(contents) = &mut self.restored {
            return contents.next().unwrap_or_default();
        }
        match *input {
            Value::Symbol(index, symbol) if self.emitter.bnf.value_type(symbol) != Type::UNIT => {
                hidden("__symbol", index).into_token_stream()
            }
            Value::Span(from, to) => {
                let [length, from, to] = [self.length, from, to].map(Literal::usize_unsuffixed);
                quote!(__view.span(#length, #from, #to))
            }
            _ => quote!(()),
        }
    }

    /// Emits the statements that make a value, and gives an expression without effects for it.
    fn evaluate(&mut self, value: &Value, is_wanted: bool) -> TokenStream {
        match value {
            Value::Composite(composite) => {
                let arguments = self.arguments(composite, is_wanted);
                self.build(composite, &arguments, is_wanted)
            }
            Value::Saved(saved_values) if is_wanted || value.runs_action() => {
                let (branches, implied) = self.restore(saved_values, is_wanted, Self::evaluate);
                let otherwise = implied.or_else(|| is_wanted.then(|| quote!(__lr::mismatch())));
                self.bind(&quote!(#branches { #otherwise }), None, is_wanted)
            }
            Value::Symbol(..) | Value::Span(..) if is_wanted => self.input(value),
            _ => TokenStream::new(),
        }
    }

    fn arguments(&mut self, composite: &Composite, is_wanted: bool) -> Vec<TokenStream> {
        let mut arguments = Vec::new();
        for (part, is_argument) in &composite.parts {
            let is_wanted = *is_argument && composite.needs_arguments(is_wanted);
            let argument = self.evaluate(part, is_wanted);
            arguments.extend(is_wanted.then_some(argument));
        }
        arguments
    }

    pub(super) fn build(&mut self, composite: &Composite, arguments: &[TokenStream], is_wanted: bool) -> TokenStream {
        let value = match (composite.constructor, arguments) {
            (Constructor::Action(action), _) => {
                return self.bind(&self.emitter.actions.call(action, arguments), None, is_wanted);
            }
            (Constructor::FallibleAction(action), _) => {
                let (arguments, span) = arguments.split_at(arguments.len() - 1);
                let call = self.emitter.actions.call(action, arguments);
                let value = quote!(match #call {
                    __lr::Ok(__value) => __value,
                    __lr::Err(__error) => return __lr::Err((__error, #(#span)*)),
                });
                return self.bind(&value, None, is_wanted);
            }
            _ if !is_wanted => return TokenStream::new(),
            (Constructor::Node(case), _) => {
                return self.bind(&ast::call(self.emitter.bnf.ast.as_ref(), case, arguments), None, true);
            }
            (Constructor::Tuple, [only]) => only.clone(),
            (Constructor::Tuple, _) => quote!((#(#arguments),*)),
            (Constructor::Some, _) => quote!(__lr::Some(#(#arguments)*)),
            (Constructor::None, _) => quote!(__lr::None),
            (Constructor::EmptyList, _) => quote!(__lr::Vec::new()),
            (Constructor::ListOf, _) => quote!(__lr::list_of(#(#arguments)*)),
            (Constructor::Append, _) => quote!(__lr::appended(#(#arguments),*)),
        };
        match composite.check {
            Some(TypeCheck { expected, span, differs_in_group }) => {
                let relocated = value.into_iter().map(|mut token| {
                    token.set_span(token.span().located_at(span));
                    token
                });
                let mut value: TokenStream = relocated.collect();
                if differs_in_group {
                    let expected = self.emitter.bnf.types.tokens(expected);
                    value = quote_spanned!(local(span)=> __lr::SameType::<#expected>::same(#value));
                }
                self.bind(&value, Some(expected), true)
            }
            None => value,
        }
    }

    pub(super) fn bind(&mut self, value: &TokenStream, expected: Option<Type>, is_wanted: bool) -> TokenStream {
        self.temporaries += 1;
        let name = is_wanted.then(|| hidden("__value", self.temporaries));
        let pattern = name.as_ref().map_or_else(|| quote!(_), ToTokens::to_token_stream);
        let expected = expected.map(|expected| self.emitter.bnf.types.tokens(expected)).into_iter();
        self.statements.push(quote!(let #pattern #(: #expected)* = #value;));
        name.into_token_stream()
    }

    /// An `if … else` for each saved value that may be filled, and the code for the one that is implied otherwise.
    pub(super) fn restore(
        &mut self,
        saved_values: &[SavedValue],
        is_wanted: bool,
        evaluate: fn(&mut Self, &Value, bool) -> TokenStream,
    ) -> (TokenStream, Option<TokenStream>) {
        let outer = std::mem::take(&mut self.statements);
        let (mut branches, mut implied) = (TokenStream::new(), None);
        for saved in saved_values {
            let contents = self.emitter.storage.saved_contents(saved);
            let names: Vec<_> = (0..contents.as_ref().map_or(0, Vec::len))
                .map(|index| hidden("__content", index).into_token_stream())
                .collect();
            self.restored = Some(names.clone().into_iter());
            let value = evaluate(self, &saved.value, is_wanted);
            let (name, statements) = (hidden("__saved", saved.id.0), std::mem::take(&mut self.statements));
            match contents {
                Some(_) => {
                    branches.extend(quote!(if let __lr::Some((#(#names,)*)) = #name { #(#statements)* #value } else))
                }
                None if saved.is_empty => implied = Some(quote!(#(#statements)* #value)),
                None => {}
            }
        }
        (self.statements, self.restored) = (outer, None);
        (branches, implied)
    }
}
