//! The steps of a parse.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// The table shows this many symbols of the stack and of the input, so that it stays linear.
const MAX_SHOWN: usize = 16;

/// Every step of a parse, from [`Parser::trace`](crate::Parser::trace).
///
/// `Display` prints the textbook table of stack, remaining input and action, with `$` for the
/// ends. It shortens long stacks and inputs; [`steps`](Self::steps) gives them whole.
#[derive(Clone)]
pub struct Trace<'a> {
    pub(super) lines: Vec<Line>,
    /// Each symbol that was ever on the stack, with the one below it.
    pub(super) symbols: Vec<(&'a str, Option<usize>)>,
    pub(super) input: Vec<&'a str>,
}

#[derive(Clone)]
pub(super) struct Line {
    pub(super) kind: StepKind,
    /// Before the step.
    pub(super) top: Option<usize>,
    pub(super) position: usize,
    /// For a reduction, the number of symbols that it pops.
    pub(super) length: usize,
    /// The symbol that it pushes, or would.
    pub(super) pushed: usize,
    /// For a fork's steps, what they display.
    pub(super) note: String,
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
    /// Follows several choices. The next steps are those that were abandoned, and then the one that won.
    Fork,
    /// Says why a choice of the latest fork was not taken. It changes nothing.
    Abandon,
}

impl<'a> Trace<'a> {
    /// Up to `most` symbols of a stack, bottom first.
    #[inline]
    pub(super) fn symbols_under(&self, top: Option<usize>, most: usize) -> Vec<&'a str> {
        let downwards = core::iter::successors(top, |&symbol| self.symbols[symbol].1);
        let mut names: Vec<_> = downwards.take(most).map(|symbol| self.symbols[symbol].0).collect();
        names.reverse();
        names
    }

    /// The steps in order. The last is an acceptance or an error.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let trace = Nest::item().trace("(x)");
    /// assert_eq!(trace.steps().last().unwrap().to_string(), "accept");
    /// ```
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> + Clone {
        (0..self.lines.len()).map(|index| Step { trace: self, index })
    }
}

impl<'t> Step<'t> {
    /// What it does.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let trace = Nest::item().trace("(x)");
    /// assert_eq!(trace.steps().next().unwrap().kind(), lr_runtime::StepKind::Shift);
    /// ```
    pub fn kind(self) -> StepKind {
        self.trace.lines[self.index].kind
    }

    /// The symbols on the stack before it, bottom first.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let trace = Nest::item().trace("(x)");
    /// assert_eq!(trace.steps().nth(3).unwrap().stack(), [r#""(""#, "Item"]);
    /// ```
    #[inline]
    pub fn stack(self) -> Vec<&'t str> {
        self.top_symbols(usize::MAX)
    }

    /// The tokens not yet shifted, without the end of input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let trace = Nest::item().trace("(x)");
    /// assert_eq!(trace.steps().nth(3).unwrap().input(), [r#"")""#]);
    /// ```
    pub fn input(self) -> &'t [&'t str] {
        self.trace.input.get(self.trace.lines[self.index].position..).unwrap_or_default()
    }

    /// For a reduction, the rule and the symbols of its production.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let trace = Nest::item().trace("(x)");
    /// assert_eq!(trace.steps().find_map(|step| step.production()), Some(("Item", vec![r#""x""#])));
    /// ```
    #[inline]
    pub fn production(self) -> Option<(&'t str, Vec<&'t str>)> {
        let Line { kind, length, pushed, .. } = self.trace.lines[self.index];
        (kind == StepKind::Reduce).then(|| (self.trace.symbols[pushed].0, self.top_symbols(length)))
    }

    #[inline]
    fn top_symbols(self, most: usize) -> Vec<&'t str> {
        self.trace.symbols_under(self.trace.lines[self.index].top, most)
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
        let line = &self.trace.lines[self.index];
        match (line.kind, self.production()) {
            (_, Some((rule, symbols))) => f.write_str(&reduction(rule, &symbols)),
            (StepKind::Shift, _) => write!(f, "shift {}", self.trace.symbols[line.pushed].0),
            (StepKind::Accept, _) => f.write_str("accept"),
            (StepKind::Fork | StepKind::Abandon, _) => f.write_str(&line.note),
            _ => f.write_str("error"),
        }
    }
}

#[inline]
pub(super) fn reduction(rule: &str, symbols: &[&str]) -> String {
    if symbols.is_empty() { format!("reduce {rule} = ε") } else { format!("reduce {rule} = {}", symbols.join(" ")) }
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
