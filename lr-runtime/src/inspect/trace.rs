//! The steps of a parse.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use super::{Outline, Recording};
use crate::driver::{self, Reduced, Semantics, Stepper, View};
use crate::tables::{END, Tables};

/// The table shows this many symbols of the stack and of the input, so that it stays linear.
const MAX_SHOWN: usize = 16;

/// Every step of a parse, from [`Parser::trace`](crate::Parser::trace).
///
/// `Display` prints the textbook table of stack, remaining input and action, with `$` for the
/// ends. It shortens long stacks and inputs; [`steps`](Self::steps) gives them whole.
#[derive(Clone)]
pub struct Trace<'a> {
    moves: Vec<Move>,
    /// Each symbol that was ever on the stack, with the one below it.
    symbols: Vec<(&'a str, Option<usize>)>,
    input: Vec<&'a str>,
}

#[derive(Clone, Copy)]
struct Move {
    kind: StepKind,
    /// Before the move.
    top: Option<usize>,
    position: usize,
    /// For a reduction, the number of symbols that it pops.
    length: usize,
}

/// One line of a [`Trace`]. It displays as its action, such as `reduce Sum = Sum "+" Num`.
#[derive(Clone, Copy)]
pub struct Step<'t> {
    trace: &'t Trace<'t>,
    index: usize,
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// Moves a token to the stack.
    Shift,
    /// Replaces a production's symbols by its rule.
    Reduce,
    /// Ends a successful parse.
    Accept,
    /// Ends a failed one.
    Error,
}

impl Trace<'_> {
    /// The steps in order. The last is an acceptance or an error.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> + Clone {
        (0..self.moves.len()).map(|index| Step { trace: self, index })
    }
}

impl<'t> Step<'t> {
    /// What it does.
    pub fn kind(self) -> StepKind {
        self.trace.moves[self.index].kind
    }

    /// The symbols on the stack before it, bottom first.
    #[inline]
    pub fn stack(self) -> Vec<&'t str> {
        self.top_symbols(usize::MAX)
    }

    /// The tokens not yet shifted, without the end of input.
    pub fn input(self) -> &'t [&'t str] {
        self.trace.input.get(self.trace.moves[self.index].position..).unwrap_or_default()
    }

    /// For a reduction, the rule and the symbols of its production.
    #[inline]
    pub fn production(self) -> Option<(&'t str, Vec<&'t str>)> {
        let Move { kind, length, .. } = self.trace.moves[self.index];
        // Every step before the last pushes one symbol.
        (kind == StepKind::Reduce).then(|| (self.trace.symbols[self.index].0, self.top_symbols(length)))
    }

    #[inline]
    fn top_symbols(self, most: usize) -> Vec<&'t str> {
        let symbols = &self.trace.symbols;
        let downwards = core::iter::successors(self.trace.moves[self.index].top, |&symbol| symbols[symbol].1);
        let mut names: Vec<_> = downwards.take(most).map(|symbol| symbols[symbol].0).collect();
        names.reverse();
        names
    }

    #[inline]
    fn columns(self) -> [String; 2] {
        let (mut stack, input) = (self.top_symbols(MAX_SHOWN + 1), self.input());
        if stack.len() > MAX_SHOWN {
            stack[0] = "…";
        }
        stack.insert(0, "$");
        let mut input = input[..input.len().min(MAX_SHOWN + 1)].to_vec();
        if input.len() > MAX_SHOWN {
            input[MAX_SHOWN] = "…";
        }
        input.push("$");
        [stack.join(" "), input.join(" ")]
    }
}

impl fmt::Display for Step<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind(), self.production()) {
            (_, Some((rule, symbols))) if symbols.is_empty() => write!(f, "reduce {rule} = ε"),
            (_, Some((rule, symbols))) => write!(f, "reduce {rule} = {}", symbols.join(" ")),
            (StepKind::Shift, _) => write!(f, "shift {}", self.trace.symbols[self.index].0),
            (StepKind::Accept, _) => f.write_str("accept"),
            _ => f.write_str("error"),
        }
    }
}

impl fmt::Display for Trace<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widths = [5; 2];
        for columns in self.steps().map(Step::columns) {
            widths = [0, 1].map(|column| widths[column].max(columns[column].chars().count()));
        }
        let row = |[stack, input]: [String; 2]| {
            let gap = widths[0] + widths[1] - stack.chars().count() - input.chars().count();
            format!("{stack}{}  {input}", " ".repeat(gap))
        };
        write!(f, "{}  action", row(["stack".into(), "input".into()]))?;
        self.steps().try_for_each(|step| write!(f, "\n{}  {step}", row(step.columns())))
    }
}

impl fmt::Debug for Trace<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Step<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[inline]
pub(crate) fn trace<'a>(
    tables: &Tables<'_>,
    outline: &Outline<'a>,
    mut stepper: Stepper<usize>,
    mut source: Recording,
) -> Trace<'a> {
    let tokens = source.tokens.iter().filter(|token| token.terminal != END);
    let input =
        tokens.map(|token| outline.terminals.get(token.terminal).copied().unwrap_or("(unrecognised)")).collect();
    let trace = Trace { moves: Vec::new(), symbols: Vec::new(), input };
    let mut tracer = Tracer { tables, outline: *outline, trace, position: 0 };
    let ending = driver::step_through(tables, &mut stepper, &mut source, &mut tracer);
    tracer.record(if ending.is_ok() { StepKind::Accept } else { StepKind::Error }, 0, "");
    tracer.trace
}

struct Tracer<'t, 'a> {
    tables: &'t Tables<'t>,
    outline: Outline<'a>,
    trace: Trace<'a>,
    position: usize,
}

impl<'a> Tracer<'_, 'a> {
    /// Records a move that replaces `length` symbols by one.
    fn record(&mut self, kind: StepKind, length: usize, pushed: &'a str) {
        let symbols = &mut self.trace.symbols;
        let top = symbols.len().checked_sub(1);
        self.trace.moves.push(Move { kind, top, position: self.position, length });
        let below = (0..length).fold(top, |symbol, _| symbols[symbol?].1);
        symbols.push((pushed, below));
    }
}

impl Semantics for Tracer<'_, '_> {
    type Token = usize;
    type Error = Infallible;
    const SPANS: bool = false;

    fn shift(&mut self, terminal: usize, _: Option<usize>, _: View<'_>) {
        self.record(StepKind::Shift, 0, self.outline.terminals[terminal]);
        self.position += 1;
    }

    fn shift_reduce(
        &mut self,
        code: usize,
        terminal: usize,
        token: Option<usize>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        self.shift(terminal, token, view);
        self.reduce(code, view)
    }

    fn reduce(&mut self, code: usize, _: View<'_>) -> Reduced<Infallible> {
        let (length, rule) = self.tables.shape(code);
        self.record(StepKind::Reduce, length, self.outline.rules[rule]);
        Ok(None)
    }
}
