//! Parses one item, a piece at a time.
//!
//! ```text
//! start       position      read_to
//! │ taken     │ undecided   │ not yet scanned
//! ```
//!
//! Each piece begins at `position`, so the undecided text is scanned again. A `Watch` puts that off
//! until it can decide something, which keeps the time linear when a long token arrives byte by byte.

use alloc::borrow::ToOwned;
use core::mem::{replace, take};
use core::task::Poll;

use super::buffer::Buffer;
use super::copies::Lender;
use super::resume::Remains;
use crate::api::input::BuiltIn;
use crate::api::prefix;
use crate::error::Error;
use crate::machine::{self, Halt, Machine};
use crate::matcher::Watch;
use crate::sink::Grammar;
use crate::source::{Arriving, Lexicon, MAX_SIGHT, Slice, Suspended, Text, is_line_break};
use crate::span::Span;
use crate::steps;
use crate::tables::{Recovering, Terminal};

/// How much new text a piece has, unless a longer token needs more.
pub(super) const PIECE_SIZE: usize = 64 << 10;
/// A watch cannot tell when a hook or a `#[finish]` function will be content. So an item may only scan
/// this many bytes again, and some more for each of its own. Beyond that it waits until it has grown.
const RESCANS_PER_ITEM: usize = 1 << 20;
const RESCANS_PER_BYTE: usize = 4;

/// A grammar whose built-in lexer reads a `&'i T`.
#[diagnostic::on_unimplemented(message = "a stream needs a grammar with the built-in lexer, and no `extern` tokens")]
pub trait Streamable<'i, T: Text + ?Sized>:
    Grammar<Token = Slice<'i, T>, Lexer = BuiltIn<T>> + Lexicon<'i, T, Hooks = <Self as Grammar>::HookStates>
{
}

impl<'i, G, T: Text + ?Sized> Streamable<'i, T> for G where
    G: Grammar<Token = Slice<'i, T>, Lexer = BuiltIn<T>> + Lexicon<'i, T, Hooks = <G as Grammar>::HookStates>
{
}

/// What a stream keeps from one item to the next.
pub(super) struct State {
    pub(super) buffer: Buffer,
    pub(super) remains: Option<Remains>,
    pub(super) max_item_size: usize,
}

enum Phase<G: Grammar> {
    /// The remains of a bad item may come first.
    Starting,
    /// The text has run out, at the start of the watch's match.
    Waiting(Watch),
    /// The error is made once the line at this offset has arrived.
    Rejected(Halt<G::Token, G::Error>, usize),
    Over,
}

/// `None` if the stream has ended before it.
pub(super) type Ending<G> = Option<Result<(), Error<<G as machine::Sink>::Error>>>;

pub(super) struct Reading<'i, G: Grammar, T: ToOwned + ?Sized> {
    pub(super) stream: &'i mut State,
    pub(super) copies: Lender<'i, T>,
    pub(super) grammar: G,
    pub(super) machine: Machine<G::Token>,
    pub(super) scanner: Suspended<G::HookStates>,
    pub(super) entry: usize,
    pub(super) mode: usize,
    phase: Phase<G>,
    /// Where the item before this one ends.
    pub(super) previous_end: usize,
    pub(super) position: usize,
    pub(super) read_to: usize,
    rescanned: usize,
    /// Follows the skips before the item.
    lead: Watch,
}

impl<'i, G: Streamable<'i, T>, T: Text + ToOwned + ?Sized> Reading<'i, G, T> {
    #[inline(always)]
    pub(super) fn new(
        stream: &'i mut State,
        copies: Lender<'i, T>,
        grammar: G,
        (entry, mode): (usize, usize),
        max_depth: usize,
    ) -> Self {
        Reading {
            stream,
            copies,
            grammar,
            machine: Machine::new(G::recovering(), entry, max_depth),
            scanner: Suspended::new(mode),
            entry,
            mode,
            phase: Phase::Starting,
            previous_end: 0,
            position: 0,
            read_to: 0,
            rescanned: 0,
            lead: Watch::default(),
        }
    }

    pub(super) fn poll(&mut self) -> Poll<Ending<G>> {
        loop {
            let ending = match &mut self.phase {
                Phase::Starting => {
                    if self.stream.remains.is_some() && !self.pass_remains() {
                        return Poll::Pending;
                    }
                    self.begin();
                    self.read_piece()
                }
                &mut Phase::Waiting(mut watch) => {
                    self.drop_leading_skips();
                    let is_worth_reading = self.is_worth_reading(&mut watch);
                    self.phase = Phase::Waiting(watch);
                    match self.is_full() {
                        true if self.read_to >= self.limit() => Poll::Ready(Some(Err(self.too_long()))),
                        false if !is_worth_reading => return Poll::Pending,
                        _ => self.read_piece(),
                    }
                }
                &mut Phase::Rejected(_, line) => {
                    let line_end = self.stream.buffer.line_end(line);
                    if line_end.is_none() && !self.stream.buffer.is_finished {
                        return Poll::Pending;
                    }
                    let Phase::Rejected(halt, _) = replace(&mut self.phase, Phase::Over) else { continue };
                    Poll::Ready(Some(Err(self.failure(halt, line_end))))
                }
                Phase::Over => Poll::Ready(None),
            };
            if ending.is_ready() {
                self.phase = Phase::Over;
                return ending;
            }
        }
    }

    /// Whether layout or hooks look at the text between tokens.
    #[inline(always)]
    fn makes_tokens() -> bool {
        G::HAS_HOOKS || G::layout().is_some()
    }

    #[inline]
    fn begin(&mut self) {
        let buffer = &mut self.stream.buffer;
        buffer.forget_passed();
        self.previous_end = buffer.start;
        // Layout must see the line break that the remains of a bad item end with.
        if G::layout().is_some()
            && buffer.start > buffer.origin.offset
            && is_line_break(&buffer.from(buffer.start - 1)[0])
        {
            buffer.start -= 1;
        }
        let start = buffer.start;
        self.position = start;
        self.read_to = start;
        self.machine.start_after(self.previous_end);
        self.scanner.start_after(self.previous_end);
        self.lead = Watch::new(G::dfa(), self.mode, start);
    }

    /// How far the item may be read.
    #[inline]
    pub(super) fn limit(&self) -> usize {
        let State { buffer, max_item_size, .. } = &*self.stream;
        buffer.boundary(buffer.start.max(self.previous_end).saturating_add(*max_item_size))
    }

    fn is_full(&self) -> bool {
        self.limit() < self.stream.buffer.end()
    }

    /// Plain skips before an item are no part of it, so any amount of them may come between two items.
    pub(super) fn drop_leading_skips(&mut self) {
        while !Self::makes_tokens() && !self.lead.has_stopped {
            let limit = self.limit();
            let buffer = &mut self.stream.buffer;
            let end = buffer.invalid_before(limit).unwrap_or(limit);
            self.lead.follow(G::dfa(), buffer.get(Span::new(self.lead.position, end)));
            if self.lead.start == buffer.start {
                break;
            }
            buffer.pass(self.lead.start);
            self.position = self.position.max(buffer.start);
            self.read_to = self.read_to.max(buffer.start);
        }
    }

    /// Whether what has arrived since the latest piece may decide something.
    fn is_worth_reading(&self, watch: &mut Watch) -> bool {
        let buffer = &self.stream.buffer;
        if watch.position < self.position {
            *watch = Watch::new(G::dfa(), self.scanner.mode(), self.position);
        }
        watch.follow(G::dfa(), buffer.get(Span::new(watch.position, self.limit())));
        let unread = buffer.from(self.read_to);
        let rescans = self.rescanned + self.read_to - self.position;
        let is_affordable = rescans <= RESCANS_PER_ITEM + RESCANS_PER_BYTE * (buffer.end() - buffer.start);
        let has_line = || !G::HAS_HOOKS || unread.len() > MAX_SIGHT || unread.iter().any(is_line_break);
        buffer.is_finished || watch.has_stopped && !unread.is_empty() && is_affordable && has_line()
    }

    /// The undecided text with some more. Hooks and layout also get the line before it.
    #[inline]
    fn next_piece(&mut self) -> Span {
        let buffer = &self.stream.buffer;
        let start = if Self::makes_tokens() { buffer.line_start(self.position) } else { self.position };
        let again = self.read_to - start;
        let at_hand = self.copies.reach(start);
        let end = if at_hand > self.read_to { at_hand } else { buffer.boundary(self.read_to + again.max(PIECE_SIZE)) };
        self.rescanned += again;
        steps::count(again);
        self.read_to = end.min(self.limit());
        Span::new(start, self.read_to)
    }

    /// If it is `Pending`, the phase says what for.
    fn read_piece(&mut self) -> Poll<Ending<G>> {
        let tables = Recovering::<G>::REF;
        let piece = self.next_piece();
        let buffer = &self.stream.buffer;
        let is_last = buffer.is_finished && piece.end == buffer.end();
        let mut scanner = take(&mut self.scanner).resume(self.copies.get(buffer, piece), piece.start, is_last);
        scanner.move_to(self.position);
        let mut source = Arriving::<G, T>::new(scanner);
        if !self.has_text() && source.is_at_end(&mut |token| self.machine.token_fits(tables, token)) {
            return Poll::Ready(self.complete(piece.end, Ok(())).err().map(Err));
        }
        let outcome = machine::run::<true, _, G>(tables, &mut self.machine, &mut source, &mut self.grammar);
        let has_run_out = source.has_run_out;
        let line = match &outcome {
            Err(Halt::Rejected(lexeme)) => source.last_line(lexeme.terminal, lexeme.bounds),
            _ => 0,
        };
        let (length, scanner) = source.scanner.suspend(false);
        self.scanner = scanner;
        self.position = piece.start + length;
        let outcome = match outcome {
            Err(Halt::Rejected(_)) if self.has_ended(has_run_out) => {
                prefix::end(&mut self.grammar, &mut self.machine, self.position)
            }
            Err(Halt::Rejected(_)) if has_run_out => {
                self.phase = Phase::Waiting(Watch::new(G::dfa(), self.scanner.mode(), self.position));
                return Poll::Pending;
            }
            Err(halt @ Halt::Rejected(_)) => {
                self.phase = Phase::Rejected(halt, line);
                return Poll::Pending;
            }
            outcome => outcome,
        };
        Poll::Ready(Some(match outcome {
            Ok(()) => self.complete(self.position, self.grammar.check_depth()),
            Err(halt) => Err(self.failure(halt, Some(self.read_to))),
        }))
    }

    /// Whether a token with text has been taken. An item without one would be found for ever.
    #[inline]
    pub(super) fn has_text(&self) -> bool {
        self.position > self.stream.buffer.start
    }

    /// Whether the item ends before the latest lexeme. If that is not known yet, no token at all may fit.
    fn has_ended(&mut self, has_run_out: bool) -> bool {
        let tables = Recovering::<G>::REF;
        let mut tokens = (Terminal::ERROR.0 + 1..tables.terminals).map(Terminal);
        self.has_text()
            && prefix::ends_needed::<G>(&mut self.machine) == Some(1)
            && !(has_run_out && tokens.any(|terminal| self.machine.fits(tables, terminal)))
    }
}
