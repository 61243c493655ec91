//! Runs tables that were built at run time.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::machine::{self, DEFAULT_MAX_DEPTH, FORK_LIMITS, Halt, IDLE_LIMIT, Machine, Sink, Verdict};
use crate::sink::{self, Recogniser, RuleSpans, Trace, TreeBuilder};
use crate::source::Sentence;
use crate::span::Span;
use crate::tables::{self, Tables};
use crate::tree::{Log, Outline, Tree, plain_programs};

/// Begins an example with a `parser`, and the indices `a` and `b` of its terminals.
macro_rules! example_parser {
    () => {
        r#"// The entry points are `List = a List | a` and `Tie = #[fork] Tie Tie | b`.
# let mut builder = lr_core::GrammarBuilder::new();
# let [a, b] = ["a", "b"].map(|name| builder.terminal(name));
# let [list, tie] = ["List", "Tie"].map(|name| builder.nonterminal(name));
# builder.production(list, &[a.into(), list.into()]);
# builder.production(list, &[a.into()]);
# let pair = builder.production(tie, &[tie.into(), tie.into()]);
# builder.fork(pair);
# builder.production(tie, &[b.into()]);
# builder.entry(list);
# builder.entry(tie);
# let grammar = builder.build();
# let table = lr_core::ParseTable::build(&grammar, Default::default()).unwrap();
# let packed = lr_core::PackedTables::new(&table, &Default::default());
# let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
# let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
# let parser = lr_runtime::Interpreter::new(packed.as_bytes(), &terminals, &rules).unwrap();
# let (a, b) = (a.index(), b.index());"#
    };
}

/// Runs the packed tables of lr-core on the machine that `grammar!` uses, without values.
///
/// A sentence is a slice of terminals' indices, without the end of input. Each token's span is
/// its index in that slice.
#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    tables: Tables<'a>,
    outline: Outline<'a>,
    entry: usize,
    max_depth: usize,
    is_on_hot_loop: bool,
}

/// The bytes are not tables from the same version of lr-core, or the names or the entry point
/// are not theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadTables;

/// Where and why an [`Interpreter`] stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    span: Span,
    expected: Vec<usize>,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Syntax,
    Ambiguity,
    Loop,
    Depth,
    Readings,
}

impl<'a> Interpreter<'a> {
    /// Opens packed tables at their first entry point. The names are for trees and traces, and
    /// are in the order of the grammar's terminals and nonterminals.
    ///
    /// ```
    /// use lr_core::{GrammarBuilder, Options, PackOptions, PackedTables, ParseTable};
    /// use lr_runtime::Interpreter;
    ///
    /// let mut builder = GrammarBuilder::new();
    /// let (a, pair) = (builder.terminal("a"), builder.nonterminal("Pair"));
    /// builder.production(pair, &[a.into(), a.into()]);
    /// builder.entry(pair);
    /// let grammar = builder.build();
    /// let packed = PackedTables::new(&ParseTable::build(&grammar, Options::default())?, &PackOptions::default());
    ///
    /// let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    /// let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
    /// assert!(Interpreter::new(packed.as_bytes(), &terminals, &rules)?.parse(&[a.index(); 2]).is_ok());
    /// assert!(Interpreter::new(b"no tables", &terminals, &rules).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(tables: &'a [u8], terminals: &'a [&'a str], nonterminals: &'a [&'a str]) -> Result<Self, BadTables> {
        let tables = tables::validated(tables).ok_or(BadTables)?;
        if terminals.len() != tables.terminals || nonterminals.len() != tables.rules {
            return Err(BadTables);
        }
        let outline = Outline::of_names(terminals, nonterminals);
        Ok(Interpreter { tables, outline, entry: 0, max_depth: DEFAULT_MAX_DEPTH, is_on_hot_loop: false })
    }

    /// Chooses another entry point.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert!(parser.entry(1).unwrap().parse(&[b]).is_ok() && parser.parse(&[b]).is_err());
    /// assert!(parser.entry(2).is_err());
    /// ```
    pub fn entry(self, entry: usize) -> Result<Self, BadTables> {
        if entry < self.tables.entries { Ok(Interpreter { entry, ..self }) } else { Err(BadTables) }
    }

    /// Limits the stack, as [`Parser::max_depth`](crate::Parser::max_depth) does.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert!(parser.parse(&[a; 20]).is_ok() && parser.max_depth(10).parse(&[a; 20]).is_err());
    /// ```
    #[must_use]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Interpreter { max_depth, ..self }
    }

    /// For tests: `parse` and `tree` use the hot loop, unless the tables may loop. It trusts the tables, so
    /// damaged ones can make it panic or run for ever.
    #[doc(hidden)]
    #[must_use]
    pub fn on_hot_loop(self) -> Self {
        Interpreter { is_on_hot_loop: !self.tables.may_loop, ..self }
    }

    /// Says whether the sentence is in the language.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert!(parser.parse(&[a, a]).is_ok() && parser.parse(&[a, b]).is_err());
    /// ```
    #[inline]
    pub fn parse(&self, sentence: &[usize]) -> Result<(), Rejection> {
        self.run(sentence, &mut Recogniser::<false>)
    }

    /// For `lr diff`: the rule and the tokens of each reduction, or else the index at which the parser stops, which for a
    /// tie is the end. It takes no time for the size of the grammar, as trees and lists of expected terminals do.
    #[doc(hidden)]
    #[inline]
    pub fn rule_spans(&self, sentence: &[usize]) -> Result<Vec<(usize, Range<usize>)>, usize> {
        let (mut machine, mut source) = self.begin(sentence);
        let mut spans = RuleSpans::new(&self.tables);
        match machine::run_plainly(&self.tables, &mut machine, &mut source, &mut spans) {
            Ok(()) => Ok(spans.found),
            Err(Halt::Rejected(lexeme)) => Err(lexeme.bounds.start),
            Err(Halt::TooDeep(span) | Halt::TooManyReadings(span)) => Err(span.start),
            Err(Halt::Ambiguous) => Err(sentence.len()),
        }
    }

    /// The sentence's parse tree.
    ///
    /// ```
    #[doc = example_parser!()]
    /// let tree = parser.tree(&[a, a]).unwrap();
    /// assert!(tree.root().children().map(|child| child.name()).eq(["a", "List"]));
    /// ```
    #[inline]
    pub fn tree(&self, sentence: &[usize]) -> Result<Tree<'a>, Rejection> {
        plain_programs(&self.tables, |programs| {
            let mut builder = TreeBuilder::<false>(Log::new(None, programs));
            self.run(sentence, &mut builder)?;
            Ok(Tree::new(builder.0, &self.outline, (0, true), (&[], Vec::new())))
        })
    }

    /// Each step of parsing the sentence.
    ///
    /// ```
    #[doc = example_parser!()]
    /// let trace = parser.trace(&[a]);
    /// assert!(trace.steps().map(|step| step.to_string()).eq(["shift a", "reduce List = a", "accept"]));
    /// ```
    #[inline]
    pub fn trace(&self, sentence: &[usize]) -> Trace<'a> {
        let (machine, source) = self.begin(sentence);
        sink::trace(&self.tables, &self.outline, Recogniser::<false>, machine, source)
    }

    #[inline]
    fn begin<'s>(&self, sentence: &'s [usize]) -> (Machine<()>, Sentence<'s>) {
        (Machine::new(&self.tables, self.entry, self.max_depth), Sentence::new(sentence, self.tables.no_token()))
    }

    /// Only the plain machine notices when tables make it reduce for ever, or reduce what is not there.
    #[inline]
    fn run(&self, sentence: &[usize], sink: &mut impl Sink<Token = (), Error = Infallible>) -> Result<(), Rejection> {
        let (mut machine, mut source) = self.begin(sentence);
        let outcome = if self.is_on_hot_loop {
            machine::run::<false, _, _>(&self.tables, &mut machine, &mut source, sink)
        } else {
            machine::run_plainly(&self.tables, &mut machine, &mut source, sink)
        };
        let Err(halt) = outcome else { return Ok(()) };
        let mut expected = Vec::new();
        let (span, cause) = match halt {
            Halt::Rejected(lexeme) if source.has_repeated_end_too_often() => (lexeme.bounds.span(), Cause::Loop),
            Halt::Rejected(lexeme) => {
                let (mut simulator, probe) = machine.simulator(&self.tables);
                let is_loop = simulator.feed(&mut { probe }, lexeme.terminal, lexeme.bounds) == Verdict::Rejected
                    && simulator.has_looped;
                simulator.each_expected(&probe, |terminal, _| expected.push(terminal.0));
                let cause = if is_loop { Cause::Loop } else { Cause::Syntax };
                (lexeme.bounds.span(), if simulator.is_exhausted { Cause::Readings } else { cause })
            }
            Halt::Ambiguous => (machine.ambiguities[0].span, Cause::Ambiguity),
            Halt::TooDeep(span) => (span, Cause::Depth),
            Halt::TooManyReadings(span) => (span, Cause::Readings),
        };
        Err(Rejection { span, expected, cause })
    }
}

impl Rejection {
    /// The index of the offending token, which is the sentence's length for its end.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert_eq!(parser.parse(&[a, a, b]).unwrap_err().index(), 2);
    /// ```
    pub fn index(&self) -> usize {
        self.span.start
    }

    /// The indices of the offending token, or of the stretch that has two best readings.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert_eq!(parser.parse(&[a, a, b]).unwrap_err().span().range(), 2..3);
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// Exactly the terminals that could have come there. The end of input, 0, is last.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert_eq!(parser.parse(&[a, b]).unwrap_err().expected(), [a, 0]);
    /// ```
    pub fn expected(&self) -> &[usize] {
        &self.expected
    }

    /// Whether a limit stopped the parse. `Display` names it.
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert!(parser.max_depth(10).parse(&[a; 20]).unwrap_err().is_at_limit());
    /// ```
    pub fn is_at_limit(&self) -> bool {
        matches!(self.cause, Cause::Loop | Cause::Depth | Cause::Readings)
    }

    /// Whether the sentence is in the language, but has two best readings. They begin to differ at
    /// [`index`](Self::index).
    ///
    /// ```
    #[doc = example_parser!()]
    /// assert!(parser.entry(1).unwrap().parse(&[b, b, b]).unwrap_err().is_ambiguous());
    /// ```
    pub fn is_ambiguous(&self) -> bool {
        self.cause == Cause::Ambiguity
    }
}

impl fmt::Debug for Interpreter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpreter").field("entry", &self.entry).finish_non_exhaustive()
    }
}

impl fmt::Display for BadTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the tables are damaged, are from another version, or do not fit the names or entry point")
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "token {} ", self.index())?;
        match self.cause {
            Cause::Syntax => f.write_str("cannot continue the sentence"),
            Cause::Ambiguity => f.write_str("begins a stretch with two best readings"),
            Cause::Loop => f.write_str(IDLE_LIMIT),
            Cause::Depth => f.write_str("is nested more deeply than `max_depth`"),
            Cause::Readings => write!(f, "has too many readings: {FORK_LIMITS}"),
        }
    }
}

impl core::error::Error for BadTables {}

impl core::error::Error for Rejection {}
