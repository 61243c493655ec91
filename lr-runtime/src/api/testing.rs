//! What lr-test sees of a parser: its lexer's automaton, and what it reads a text as.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::entry::Entry;
use super::parser::Parser;
use crate::invariant::present;
use crate::machine::{Halt, Machine, Reduced, Sink, View};
use crate::matcher::Dfa;
use crate::sink::Grammar;
use crate::source::{ForValues, Lexeme, Lexicon, Scanner, Slice, Source, Text};
use crate::span::Span;
use crate::tables::{Production, TableSet, Tables, Terminal};

/// What generated code adds for lr-test.
pub trait Testable<T: ?Sized> {
    /// The rules, as lr-codegen's `written` encodes them.
    fn written() -> &'static [u8];

    /// Calls [`Reader::read`], for a text that does not live as long as the parser's `'input`.
    fn scan_text(text: &T, reader: &mut Reader<'_>);
}

/// A parser that has the built-in lexer.
#[diagnostic::on_unimplemented(
    message = "lr-test cannot work with a `{Self}`",
    note = "it takes what an entry function gives, such as `Calc::expr()`",
    note = "the grammar must have the built-in lexer, as `extern` tokens have no text"
)]
pub trait IntoSubject {
    #[doc(hidden)]
    fn into_subject<'p>(self, keep: Keep) -> Subject<'p>
    where
        Self: 'p;
}

/// Gives a copy that is never freed. A guard needs that, as it may compare a token with its parser's arguments.
type Keep = fn(&[u8]) -> &'static [u8];

/// Given a match and the input after it, says how many more bytes the token has.
type Finish = Box<dyn Fn(&[u8], &[u8]) -> Option<usize>>;

/// A parser without its types.
pub struct Subject<'p> {
    /// The rules, as lr-codegen's `written` encodes them.
    pub written: &'static [u8],
    /// The number of the entry point.
    pub entry: usize,
    /// The mode that the lexer starts in.
    pub mode: usize,
    /// The lexer's automaton.
    pub dfa: &'static Dfa,
    /// By action of the lexer: its terminal, unless it is a skip, and its `#[finish]`.
    pub actions: Vec<(Option<usize>, Option<Finish>)>,
    tables: &'static Tables<'static>,
    max_depth: usize,
    keep: Keep,
    guard: Box<dyn Fn(Terminal, &'static [u8]) -> Terminal + 'p>,
    scan: fn(&[u8], &mut Reader<'_>),
}

#[diagnostic::do_not_recommend]
impl<'i, S, C, G, T> IntoSubject for Parser<S, C>
where
    S: Entry<Grammar = G>,
    G: Grammar<Context = C, Token = Slice<'i, T>> + Lexicon<'i, T> + Testable<T>,
    T: Text + ?Sized,
{
    fn into_subject<'p>(self, keep: Keep) -> Subject<'p>
    where
        Self: 'p,
    {
        let actions = G::actions().iter().map(|action| {
            let finish = action.finish.map(|finish| -> Finish {
                Box::new(move |matched, rest| finish(T::from_bytes(matched)?, T::from_bytes(rest)?))
            });
            (action.terminal.map(|terminal| terminal.0), finish)
        });
        let grammar = S::Grammar::new(self.context);
        Subject {
            written: G::written(),
            entry: S::index(),
            mode: S::mode(),
            dfa: G::dfa(),
            actions: actions.collect(),
            tables: <G as TableSet>::plain(),
            max_depth: self.max_depth,
            keep,
            guard: guard_of::<S, T>(grammar),
            scan: |text, reader| T::from_bytes(text).into_iter().for_each(|text| G::scan_text(text, reader)),
        }
    }
}

fn guard_of<'p, 'i, S: Entry<Grammar: Sink<Token = Slice<'i, T>>> + 'p, T: Text + ?Sized>(
    grammar: S::Grammar,
) -> Box<dyn Fn(Terminal, &'static [u8]) -> Terminal + 'p> {
    Box::new(move |terminal, text| match T::from_bytes(text) {
        Some(text) => grammar.guard(terminal, &Slice::of(text)),
        None => terminal,
    })
}

impl Subject<'_> {
    /// The terminal that the guards pick for a token.
    pub fn guarded(&self, terminal: usize, text: &[u8]) -> usize {
        let is_guarded = self.tables.is_guarded(Terminal(terminal));
        if is_guarded { (self.guard)(Terminal(terminal), (self.keep)(text)).0 } else { terminal }
    }

    /// Parses a text as [`Parser::tree`] does.
    pub fn read(&self, text: &[u8]) -> Reading {
        let reading = Reading { tokens: Vec::new(), productions: Vec::new(), failure: Some(Span::default()) };
        let mut reader = Reader { subject: self, reading };
        (self.scan)(text, &mut reader);
        reader.reading
    }
}

/// What a parser has made of a text.
pub struct Reading {
    /// The terminals, up to the end of input or to one that was rejected.
    pub tokens: Vec<(usize, Span)>,
    /// The codes of the productions that were reduced.
    pub productions: Vec<usize>,
    /// Where the error is, if there is one.
    pub failure: Option<Span>,
}

/// A parse for a [`Reading`].
pub struct Reader<'a> {
    subject: &'a Subject<'a>,
    reading: Reading,
}

impl Reader<'_> {
    /// A copy of a text that lives for any `'input`.
    pub fn keep<T: Text + ?Sized>(&self, text: &T) -> &'static T {
        present(T::from_bytes((self.subject.keep)(text.bytes())))
    }

    /// Parses all of a text.
    pub fn read<'i, L: Lexicon<'i, T>, T: Text + ?Sized>(&mut self, text: &'i T) {
        let Subject { tables, entry, mode, max_depth, .. } = *self.subject;
        let mut scanner = Scanner::<L, T, ForValues>::new(text, mode);
        let mut machine = Machine::new(tables, entry, max_depth);
        let mut sink = Reductions { subject: self.subject, productions: &mut self.reading.productions };
        self.reading.failure = loop {
            let Lexeme { terminal, bounds, token } = scanner.next(&mut |token| machine.token_fits(tables, token));
            let token = token.map(|token| token.text().bytes());
            let outcome = machine.feed(tables, Lexeme { terminal, bounds, token }, &mut sink);
            let terminal = match &outcome {
                Ok(taken) => taken.terminal,
                Err(Halt::Rejected(lexeme)) => lexeme.terminal,
                Err(_) => terminal,
            };
            self.reading.tokens.push((terminal.0, bounds.span()));
            match outcome {
                Ok(taken) if taken.is_accepted => break None,
                Ok(_) => scanner.took(terminal, bounds),
                Err(Halt::Ambiguous) => break Some(machine.ambiguities[0].span),
                Err(_) => break Some(bounds.span()),
            }
        };
    }
}

struct Reductions<'a> {
    subject: &'a Subject<'a>,
    productions: &'a mut Vec<usize>,
}

impl<'a> Sink for Reductions<'a> {
    type Token = &'a [u8];
    type Error = Infallible;

    fn shift(&mut self, _: Terminal, _: Option<&[u8]>, _: View<'_>) {}

    fn reduce(&mut self, production: Production, _: View<'_>) -> Reduced<Infallible> {
        self.productions.push(production.0);
        Ok(None)
    }

    fn guard(&self, terminal: Terminal, text: &&[u8]) -> Terminal {
        Terminal(self.subject.guarded(terminal.0, text))
    }
}
