//! The code of one reduction: pop the values, run the actions in source order, push the result.

use lr_core::{ProductionId, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{Emitter, hidden, stack};
use crate::lower::{Built, How, Stash, Type, Value};

pub(super) struct Arm<'e, 'a> {
    pub(super) emitter: &'e Emitter<'a>,
    length: usize,
    pub(super) statements: Vec<TokenStream>,
    temporaries: usize,
    /// Inside a stash, its remaining contents stand in for the symbols and spans.
    pub(super) stashed: Option<std::vec::IntoIter<TokenStream>>,
}

impl Emitter<'_> {
    /// Empty if the reduction has nothing to do.
    pub(super) fn arm(&self, id: ProductionId, is_fused: bool) -> TokenStream {
        let (production, info) = (self.bnf.grammar.production(id), &self.bnf.productions[id.index()]);
        let result = self.storage.stack(production.lhs().into());
        // A value that is passed on, or a list that is added to, can stay where it is.
        let staying = result.and_then(|result| {
            let index = kept_in_place(&info.value, result)?;
            (self.stacks(id, is_fused).iter().position(|&stack| stack == Some(result)) == Some(index)).then_some(index)
        });

        let mut arm = Arm::new(self, id);
        for (index, source, is_read) in
            self.sources(id, is_fused).into_iter().filter(|source| Some(source.0) != staying)
        {
            let name = if is_read { hidden("__symbol", index).into_token_stream() } else { quote!(_) };
            arm.statements.extend(source.map(|source| quote!(let #name = #source;)));
        }
        arm.take_stashes(id);
        for stash in &info.stores {
            if let Some(contents) = self.storage.stash_contents(stash) {
                let (name, contents) = (
                    hidden("__stash", stash.number),
                    contents.into_iter().map(|input| arm.input(input)).collect::<Vec<_>>(),
                );
                arm.statements.push(quote!(self.#name = __lr::Some((#(#contents,)*));));
            }
        }
        match (result.map(stack), staying, &info.value) {
            (Some(stack), Some(_), Value::Built(built)) if built.how == How::Append => {
                let item = arm.arguments(built, true).pop();
                arm.statements.push(quote!(__lr::top(&mut self.#stack).push(#item);));
            }
            (Some(stack), None, value) => {
                let value = arm.evaluate(value, true);
                arm.statements.push(quote!(self.#stack.push(#value);));
            }
            (.., value) => drop(arm.evaluate(value, false)),
        }
        arm.statements.into_iter().collect()
    }

    /// By symbol of a production: the stack that holds its value.
    fn stacks(&self, id: ProductionId, is_fused: bool) -> Vec<Option<Type>> {
        let symbols = self.bnf.grammar.production(id).rhs();
        let is_pushed = |index| !is_fused || index + 1 < symbols.len();
        symbols
            .iter()
            .enumerate()
            .map(|(index, &symbol)| self.storage.stack(symbol).filter(|_| is_pushed(index)))
            .collect()
    }

    /// From the last symbol to the first: its index, the code that takes its value, and whether that is read.
    pub(super) fn sources(&self, id: ProductionId, is_fused: bool) -> Vec<(usize, Option<TokenStream>, bool)> {
        let (stacks, inputs) = (self.stacks(id, is_fused), self.storage.inputs(id));
        let sources = self.bnf.grammar.production(id).rhs().iter().enumerate().rev().map(|(index, &symbol)| {
            let is_read = inputs.iter().any(|input| matches!(input.0, Value::Symbol(read, _) if *read == index));
            let source = match (stacks[index].map(stack), symbol) {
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

/// The symbol whose place on the stack of `result` the value can take over.
fn kept_in_place(value: &Value, result: Type) -> Option<usize> {
    // After a failure, none of the production's values may be left.
    if value.can_fail() {
        return None;
    }
    match value {
        Value::Built(built) if built.how == How::Append => passed_on(&built.parts[0].0, result),
        _ => passed_on(value, result),
    }
}

fn passed_on(value: &Value, result: Type) -> Option<usize> {
    match value {
        Value::Symbol(index, _) => Some(*index),
        Value::Built(built) if built.how == How::Tuple && built.check.is_none_or(|check| check.0 == result) => {
            let mut arguments = built.parts.iter().filter(|part| part.1);
            arguments.next().filter(|_| arguments.next().is_none()).and_then(|only| passed_on(&only.0, result))
        }
        _ => None,
    }
}

impl<'e, 'a> Arm<'e, 'a> {
    pub(super) fn new(emitter: &'e Emitter<'a>, id: ProductionId) -> Self {
        let length = emitter.bnf.grammar.production(id).rhs().len();
        Arm { emitter, length, statements: Vec::new(), temporaries: 0, stashed: None }
    }

    /// All are taken first, so that a failing action leaves none behind.
    pub(super) fn take_stashes(&mut self, id: ProductionId) {
        let storage = &self.emitter.storage;
        for stash in storage.taken_stashes(id).filter(|stash| storage.stash_contents(stash).is_some()) {
            let name = hidden("__stash", stash.number);
            self.statements.push(quote!(let #name = self.#name.take();));
        }
    }

    /// A symbol's value, or a span.
    pub(super) fn input(&mut self, input: &Value) -> TokenStream {
        if let Some(contents) = &mut self.stashed {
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
            Value::Built(built) => {
                let arguments = self.arguments(built, is_wanted);
                self.build(built, &arguments, is_wanted)
            }
            Value::Stashed(stashes) if is_wanted || value.runs_action() => {
                let (branches, implied) = self.unstash(stashes, is_wanted, Self::evaluate);
                let otherwise = implied.or_else(|| is_wanted.then(|| quote!(__lr::mismatch())));
                self.bind(&quote!(#branches { #otherwise }), None, is_wanted)
            }
            Value::Symbol(..) | Value::Span(..) if is_wanted => self.input(value),
            _ => TokenStream::new(),
        }
    }

    fn arguments(&mut self, built: &Built, is_wanted: bool) -> Vec<TokenStream> {
        let mut arguments = Vec::new();
        for (part, is_argument) in &built.parts {
            let is_wanted = *is_argument && built.needs_arguments(is_wanted);
            let argument = self.evaluate(part, is_wanted);
            arguments.extend(is_wanted.then_some(argument));
        }
        arguments
    }

    pub(super) fn build(&mut self, built: &Built, arguments: &[TokenStream], is_wanted: bool) -> TokenStream {
        let value = match (built.how, arguments) {
            (How::Action(action), _) => {
                return self.bind(&self.emitter.actions.call(action, arguments), None, is_wanted);
            }
            (How::Attempt(action), _) => {
                let (arguments, span) = arguments.split_at(arguments.len() - 1);
                let call = self.emitter.actions.call(action, arguments);
                let value = quote!(match #call {
                    __lr::Ok(__value) => __value,
                    __lr::Err(__error) => return __lr::Err((__error, #(#span)*)),
                });
                return self.bind(&value, None, is_wanted);
            }
            _ if !is_wanted => return TokenStream::new(),
            (How::Tuple, [only]) => only.clone(),
            (How::Tuple, _) => quote!((#(#arguments),*)),
            (How::Some, _) => quote!(__lr::Some(#(#arguments)*)),
            (How::None, _) => quote!(__lr::None),
            (How::EmptyList, _) => quote!(__lr::Vec::new()),
            (How::ListOf, _) => quote!(__lr::list_of(#(#arguments)*)),
            (How::Append, _) => quote!(__lr::appended(#(#arguments),*)),
        };
        match built.check {
            Some((expected, span)) => {
                let relocated = value.into_iter().map(|mut token| {
                    token.set_span(token.span().located_at(span));
                    token
                });
                let value: TokenStream = relocated.collect();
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

    /// An `if … else` for each stash that may be filled, and the code for the one that is implied otherwise.
    pub(super) fn unstash(
        &mut self,
        stashes: &[Stash],
        is_wanted: bool,
        evaluate: fn(&mut Self, &Value, bool) -> TokenStream,
    ) -> (TokenStream, Option<TokenStream>) {
        let outer = std::mem::take(&mut self.statements);
        let (mut branches, mut implied) = (TokenStream::new(), None);
        for stash in stashes {
            let contents = self.emitter.storage.stash_contents(stash);
            let names: Vec<_> = (0..contents.as_ref().map_or(0, Vec::len))
                .map(|index| hidden("__content", index).into_token_stream())
                .collect();
            self.stashed = Some(names.clone().into_iter());
            let value = evaluate(self, &stash.value, is_wanted);
            let (name, statements) = (hidden("__stash", stash.number), std::mem::take(&mut self.statements));
            match contents {
                Some(_) => {
                    branches.extend(quote!(if let __lr::Some((#(#names,)*)) = #name { #(#statements)* #value } else))
                }
                None if stash.is_empty => implied = Some(quote!(#(#statements)* #value)),
                None => {}
            }
        }
        (self.statements, self.stashed) = (outer, None);
        (branches, implied)
    }
}
