//! The built-in lexer as a source: the declared tokens, and those that hooks and layout put before them.
//!
//! `progress` is all that taking tokens has changed. The other fields describe the latest lexeme,
//! and `next` can work them out again. Lexemes count from the start of the whole input, and
//! everything else here from the start of this piece of it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::declared::{Declared, Piece};
use super::fits::Fits;
use super::hook::{Cursor, Scan, Token, TokenKind};
use super::layout::{Ahead, Event, Layout, Nesting, Place, Skips, final_join};
use super::lexeme::{Fault, Found, Lexeme, Skimmer, Source};
use super::lexicon::Lexicon;
use super::lines::BYTE_ORDER_MARK;
use super::listening::Listening;
use super::modes::{ModeChange, ModeStacks, Modes};
use super::purpose::{ForValues, Purpose};
use super::skim;
use super::text::{Slice, Text};
use super::window::Window;
use crate::invariant::present;
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// A hook could otherwise make them for ever.
const MAX_EMPTY_TOKENS: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Progress<H> {
    pub(super) position: usize,
    /// In the whole input: where the latest token that has text ends.
    pub(super) last_end: usize,
    /// Since then.
    empty_tokens: usize,
    /// The last token with text that the parser has taken, for errors.
    previous: Span,
    /// Whether recovery has dropped an empty token of theirs here, which they would make again.
    pub(super) are_hooks_muted: bool,
    pub(super) modes: Modes,
    pub(super) layout: Layout,
    hooks: H,
}

impl<H: Default> Progress<H> {
    #[inline(always)]
    pub(super) fn new(mode: usize) -> Self {
        Progress { modes: Modes::new(mode), ..Progress::default() }
    }
}

/// What made the latest lexeme.
#[derive(Clone, Copy)]
pub(super) enum Maker {
    Pattern,
    /// With the place that the hook gave it.
    Hook(Span),
    Layout(Event),
}

pub struct Scanner<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P = ForValues> {
    pub(super) declared: Declared<'i, L, T, P>,
    pub(super) progress: Progress<L::Hooks>,
    pub(super) nesting: Nesting,
    pub(super) maker: Maker,
    /// The latest declared token, and whether it comes next again after an empty one.
    pub(super) upcoming: (Terminal, Span),
    pub(super) is_upcoming_known: bool,
    /// Whether finding it has asked what fits.
    has_asked: bool,
    /// What this piece skipped before it, and where that puts it.
    pub(super) gap: Span,
    pub(super) place: Place,
    /// What earlier pieces skipped after their last token, and room to add this piece's to that.
    pub(super) earlier_gap: Vec<u8>,
    pub(super) joined_gap: Vec<u8>,
    /// The token that hooks see at a cursor. Without one they are not asked there.
    pub(super) supposed: Option<Terminal>,
    /// Whether there is a latest lexeme. Only debug builds keep track.
    pub(super) has_read: bool,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Scanner<'i, L, T, P> {
    /// Whether the code for hooks and layout is compiled. It must also be right for a lexer with neither.
    pub(super) const MAKES_TOKENS: bool = L::HAS_HOOKS || L::MAY_HAVE_LAYOUT;

    #[inline(always)]
    fn has_only_patterns() -> bool {
        !L::HAS_HOOKS && L::layout().is_none()
    }

    #[inline(always)]
    pub(crate) fn new(input: &'i T, mode: usize) -> Self {
        Scanner::with(input, Piece { offset: 0, is_last: true }, Progress::new(mode), ModeStacks::default())
    }

    #[inline(always)]
    pub(super) fn with(input: &'i T, piece: Piece, progress: Progress<L::Hooks>, stacks: ModeStacks) -> Self {
        Scanner {
            declared: Declared::new(input, piece, stacks, progress.modes),
            progress,
            nesting: Nesting::default(),
            maker: Maker::Pattern,
            upcoming: Default::default(),
            is_upcoming_known: false,
            has_asked: false,
            gap: Span::default(),
            place: Place::SameLine,
            earlier_gap: Vec::new(),
            joined_gap: Vec::new(),
            supposed: None,
            has_read: false,
        }
    }

    /// Enforces the protocol of [`Source`].
    #[inline(always)]
    pub(super) fn use_up_lexeme(&mut self) {
        debug_assert!(core::mem::take(&mut self.has_read), "there is no lexeme to move past");
    }

    #[inline(always)]
    pub(super) fn is_latest_empty(&self) -> bool {
        match self.maker {
            _ if !Self::MAKES_TOKENS => false,
            Maker::Pattern => false,
            Maker::Hook(span) => span.is_empty(),
            Maker::Layout(_) => true,
        }
    }

    #[inline(always)]
    fn has_joined_gap(&self) -> bool {
        P::IS_PIECE && self.progress.position == 0 && !self.earlier_gap.is_empty()
    }

    /// Whether the upcoming token is only the end of a pushed piece.
    #[inline(always)]
    fn is_between_pieces(&self) -> bool {
        self.upcoming.0 == Terminal::END && !self.declared.is_last_piece()
    }

    #[inline(always)]
    fn is_at_cursor(&self) -> bool {
        P::ENDS_AT_CURSOR && self.upcoming.0 == L::no_token() && self.declared.fault.is_cursor()
    }

    #[inline(always)]
    fn lexeme(&mut self, terminal: Terminal, span: Span) -> Lexeme<Slice<'i, T>> {
        if cfg!(debug_assertions) {
            self.has_read = true;
        }
        let bounds = self.declared.in_whole_input(span).into();
        Lexeme { terminal, bounds, token: Some(Slice { input: self.declared.input, span }) }
    }

    #[inline(always)]
    pub(super) fn find_upcoming(&mut self, fits: &mut impl Fits) {
        if self.is_upcoming_known {
            return;
        }
        let has_gap_words = L::dfa().has_contextual() && L::layout().is_some_and(|rules| !rules.gaps.is_empty());
        // A contextual token may fit only after a gap word, and whether that holds is known once the gap is.
        let mut gap_words = 0;
        loop {
            let mut asked = Listening { fits, gap_words, layout: L::layout(), has_been_asked: &mut self.has_asked };
            self.upcoming = self.declared.next(self.progress.position, &self.progress.modes, &mut asked);
            self.is_upcoming_known = !(L::dfa().has_contextual() && core::mem::take(&mut self.has_asked));
            self.note_gap();
            let may_read_again = has_gap_words && !self.is_upcoming_known && gap_words == 0;
            gap_words = if may_read_again { self.gap_words(u64::MAX, fits) } else { 0 };
            if gap_words == 0 {
                return;
            }
        }
    }

    /// Those of some gap words that hold before the upcoming token, and fit.
    #[inline(always)]
    fn gap_words(&self, candidates: u64, fits: &mut impl Fits) -> u64 {
        let Some(rules) = L::layout() else { return 0 };
        let gap = || (self.place, self.gap.is_empty() && !self.has_joined_gap());
        rules.gaps.fitting(self.progress.layout.previous(), candidates, gap, fits)
    }

    #[inline(always)]
    pub(super) fn skips(&self) -> Skips {
        Skips { split: skim::skips::<L, T>, mode: self.progress.modes.current }
    }

    #[inline(always)]
    fn note_gap(&mut self) {
        let (terminal, span) = self.upcoming;
        let position = self.progress.position;
        if position == 0 || L::layout().is_some() && (terminal == Terminal::END || terminal == L::no_token()) {
            return self.note_unusual_gap();
        }
        self.gap = Span::new(position, span.start);
        if let Some(rules) = L::layout() {
            let input = self.declared.input.bytes();
            let is_close = span.start - position <= 1 && input[span.start - 1] >= b' ';
            let gap = || &input[self.gap.range()];
            self.place = if is_close { Place::SameLine } else { Place::after(gap(), rules, false, self.skips()) };
        }
    }

    /// At either end of a piece, or before what is no token.
    #[cold]
    fn note_unusual_gap(&mut self) {
        let (terminal, span) = self.upcoming;
        let position = self.progress.position;
        let input = self.declared.input.bytes();
        let has_mark = position + self.declared.offset() == 0 && input.starts_with(BYTE_ORDER_MARK);
        self.gap = Span::new(if has_mark { BYTE_ORDER_MARK.len().min(span.start) } else { position }, span.start);
        self.place = Place::SameLine;
        if self.is_between_pieces() {
            return;
        }
        let mut text = &input[self.gap.range()];
        if self.has_joined_gap() {
            self.joined_gap.clone_from(&self.earlier_gap);
            self.joined_gap.extend_from_slice(text);
            text = &self.joined_gap;
        }
        let Some(rules) = L::layout() else { return };
        if terminal != Terminal::END {
            let is_first = position == 0 && self.progress.last_end == 0;
            self.place = Place::after(text, rules, is_first, self.skips());
        } else if !rules.join.is_empty()
            && let Some(join) = final_join(text, rules, self.skips())
        {
            self.gap.end = span.end.saturating_sub(text.len() - join).max(position);
            self.declared.forget_skips_from(self.gap.end);
            let terminal = self.report("this joins its line to the next, but the input ends".into());
            self.upcoming = (terminal, Span::new(self.gap.end, span.end));
        } else {
            self.place = Place::End;
        }
    }

    /// What a hook or the layout puts before the upcoming token.
    #[inline(always)]
    fn made_token(&mut self, fits: &mut impl Fits) -> Option<Lexeme<Slice<'i, T>>> {
        let is_cursor = self.is_at_cursor();
        let upcoming = if is_cursor { self.supposed } else { Some(self.upcoming.0) };
        if L::HAS_HOOKS && !self.progress.are_hooks_muted && !self.is_between_pieces() && upcoming.is_some() {
            let fits = RefCell::new(&mut *fits);
            let at = Cursor {
                input: self.declared.input,
                gap: self.gap,
                joined_gap: self.has_joined_gap().then(|| present(T::from_bytes(&self.joined_gap))),
                upcoming: upcoming.filter(|terminal| ![Terminal::END, L::no_token()].contains(terminal)),
                is_cursor,
                fits: &always_inlined(
                    #[inline(always)]
                    |terminal| fits.borrow_mut().fits(terminal),
                ),
            };
            if let Some(scan) = L::scan(&self.progress.hooks, at) {
                return Some(self.hook_token(scan));
            }
        }
        let rules = L::layout()?;
        let next = upcoming.filter(|_| !self.is_between_pieces());
        let gap_word = match next {
            Some(next) => rules.gaps.first(self.gap_words(rules.gaps.before(next), fits)),
            None => None,
        };
        let mut ahead = Ahead { place: self.place, terminal: next, has_gap_word: gap_word.is_some(), fits };
        let event = self.progress.layout.scan(rules, &self.nesting, &mut ahead).or(gap_word.map(|_| Event::Gap))?;
        self.maker = Maker::Layout(event);
        let terminal = match event {
            Event::Newline | Event::LastNewline => rules.newline?,
            Event::Indent => rules.blocks?.0,
            Event::Dedent => rules.blocks?.1,
            Event::Gap => gap_word?,
            Event::Error(message) => self.report(message.into()),
        };
        Some(self.empty_token(terminal))
    }

    fn hook_token(&mut self, Scan { mut outcome, span }: Scan) -> Lexeme<Slice<'i, T>> {
        if span.is_empty() && self.progress.empty_tokens >= MAX_EMPTY_TOKENS {
            outcome = Err(format!("a hook made more empty tokens in a row than the limit of {MAX_EMPTY_TOKENS}"));
        }
        self.maker = Maker::Hook(span);
        let terminal = outcome.unwrap_or_else(|message| self.report(message));
        if span.is_empty() { self.empty_token(terminal) } else { self.lexeme(terminal, span) }
    }

    #[inline(always)]
    fn empty_token(&mut self, terminal: Terminal) -> Lexeme<Slice<'i, T>> {
        let bounds = Bounds { start: self.declared.offset() + self.gap.end, end: self.progress.last_end };
        Lexeme { bounds, ..self.lexeme(terminal, Span::default()) }
    }

    #[cold]
    fn report(&mut self, message: String) -> Terminal {
        self.declared.fault = Fault::Reported(message);
        // The upcoming token may have a fault too.
        self.is_upcoming_known = false;
        L::no_token()
    }

    /// Moves to a place after the latest lexeme's start.
    #[inline(always)]
    pub(super) fn pass(&mut self, position: usize, modes: Option<Modes>) {
        self.progress.position = position;
        if !L::actions().is_empty()
            && let Some(modes) = modes
        {
            self.progress.modes = modes;
        }
        if Self::MAKES_TOKENS {
            self.is_upcoming_known = false;
        }
        if L::HAS_HOOKS {
            self.progress.empty_tokens = 0;
            self.progress.are_hooks_muted = false;
        }
    }

    /// The modes after the skips that come before a token at `start`.
    pub(super) fn modes_before(&self, start: usize) -> Option<Modes> {
        self.declared.after_skips.filter(|_| start == self.upcoming.1.start || Self::has_only_patterns())
    }

    /// Does what a token does to the modes, although no pattern has matched it.
    #[inline]
    pub(super) fn change_mode(&mut self, terminal: Terminal) {
        let change = L::mode_change(terminal, self.progress.modes.current);
        if !matches!(change, ModeChange::Stay) {
            self.progress.modes = self.declared.stacks.changed(self.progress.modes, change, None);
            self.is_upcoming_known = false;
        }
    }

    /// `text` is in this piece, and `span` in the whole input.
    #[inline(always)]
    pub(super) fn tell_hooks(&mut self, terminal: Terminal, text: Span, span: Span, is_inserted: bool) {
        if L::HAS_HOOKS {
            let text = Slice { input: self.declared.input, span: text };
            L::took(&mut self.progress.hooks, &Token { kind: TokenKind(terminal), text, span, is_inserted });
        }
    }

    /// Whether its tokens depend on nothing but the text, so that reading some again gives the same.
    #[inline(always)]
    fn can_skim_exactly() -> bool {
        let has_one_start = L::dfa().mode_count() == 1 && L::dfa().input_start(0) == L::dfa().start_of(0);
        Self::has_only_patterns() && !P::IS_PIECE && has_one_start && !L::dfa().has_contextual()
    }

    #[inline(always)]
    fn move_past(&mut self, terminal: Terminal, bounds: Bounds) {
        self.use_up_lexeme();
        if Self::MAKES_TOKENS {
            if !matches!(self.maker, Maker::Pattern) {
                return self.took_made_token(terminal, bounds);
            }
            if terminal != Terminal::END {
                self.took_text(terminal, bounds);
            }
        }
        let end = self.declared.in_piece(bounds).end;
        // Looking first spares most tokens a copy of the modes.
        match self.declared.after_token.as_ref().or(self.declared.after_skips.as_ref()) {
            Some(&modes) => self.pass(end, Some(modes)),
            None => self.pass(end, None),
        }
    }

    #[inline(always)]
    fn took_text(&mut self, terminal: Terminal, bounds: Bounds) {
        if let Some(rules) = L::layout() {
            self.progress.layout.took(rules, &mut self.nesting, terminal, bounds.start, self.place);
        }
        self.tell_hooks(terminal, self.declared.in_piece(bounds), Span::new(bounds.start, bounds.end), false);
        self.progress.last_end = bounds.end;
    }

    #[inline(always)]
    fn took_made_token(&mut self, terminal: Terminal, bounds: Bounds) {
        if !L::HAS_HOOKS || self.is_latest_empty() {
            if let Some(rules) = L::layout() {
                self.progress.layout.note_previous(rules, terminal);
                if let Maker::Layout(event) = self.maker {
                    let piece = (self.declared.input.bytes(), self.declared.offset());
                    self.progress.layout.took_event(rules, &mut self.nesting, event, bounds.start, piece, self.place);
                }
            }
            self.progress.empty_tokens += usize::from(L::HAS_HOOKS);
            self.tell_hooks(terminal, Span::default(), Span::new(bounds.end, bounds.end), false);
        } else {
            let span = self.declared.in_piece(bounds);
            self.took_text(terminal, bounds);
            self.pass(span.end, self.modes_before(span.start));
        }
        self.change_mode(terminal);
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Source for Scanner<'i, L, T, P> {
    type Token = Slice<'i, T>;
    const RECALLS_TOKENS: bool = true;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<Slice<'i, T>> {
        if !Self::MAKES_TOKENS {
            let (terminal, span) = self.declared.next(self.progress.position, &self.progress.modes, fits);
            return self.lexeme(terminal, span);
        }
        self.find_upcoming(fits);
        self.maker = Maker::Pattern;
        self.made_token(fits).unwrap_or_else(|| self.lexeme(self.upcoming.0, self.upcoming.1))
    }

    #[inline(always)]
    fn next_after(&mut self, end: usize, fits: &mut impl Fits) -> Lexeme<Slice<'i, T>> {
        if Self::MAKES_TOKENS || P::IS_PIECE {
            return self.next(fits);
        }
        debug_assert_eq!(end, self.progress.position);
        let (terminal, span) = self.declared.next(end, &self.progress.modes, fits);
        self.lexeme(terminal, span)
    }

    #[inline(always)]
    fn took(&mut self, terminal: Terminal, bounds: Bounds) {
        bounds.keep_if_text(&mut self.progress.previous);
        self.move_past(terminal, bounds);
    }

    #[inline(always)]
    fn took_unnoted(&mut self, terminal: Terminal, bounds: Bounds) {
        if Self::can_skim_exactly() { self.move_past(terminal, bounds) } else { self.took(terminal, bounds) }
    }

    #[inline]
    fn recall_previous(&mut self, start: usize) {
        let Progress { position, ref mut previous, .. } = self.progress;
        if Self::can_skim_exactly() && previous.end < position {
            // The top symbol has no text if a rule has read the end of input.
            let start = if start < position { start } else { previous.end };
            skim::read::<L, T>(self.declared.input.bytes(), start, 0, &mut |_, span| {
                *previous = span;
                span.end < position
            });
        }
    }

    #[inline(always)]
    fn recall(&self, bounds: Bounds) -> Option<Slice<'i, T>> {
        let has_text = bounds.has_text() || !Self::MAKES_TOKENS;
        let span = if has_text { self.declared.in_piece(bounds) } else { Span::default() };
        Some(Slice { input: self.declared.input, span })
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        let fault = &self.declared.fault;
        let next = Span::new(bounds.start, bounds.start);
        let span = match (self.maker, fault) {
            (Maker::Hook(place), _) if self.is_latest_empty() && place.start == self.gap.end => next,
            (Maker::Hook(_) | Maker::Layout(Event::Newline | Event::LastNewline), _) if self.is_latest_empty() => {
                bounds.span()
            }
            _ if self.is_latest_empty() => next,
            (_, &Fault::Unclosed { opener }) if terminal == L::no_token() => Span::new(opener, bounds.end),
            (_, Fault::Unrecognised) if terminal == L::no_token() => {
                self.declared.flaw(bounds.start - self.declared.offset(), &self.progress.modes).unwrap_or(bounds.span())
            }
            _ => bounds.span(),
        };
        // It may begin in an earlier piece.
        let text = self.declared.window().get(span).unwrap_or_default();
        let input = if P::SHOWS_TEXT { self.declared.window() } else { Window::NONE };
        let skimmer = Skimmer { read: skim::read::<L, T>, mode: self.progress.modes.current };
        let previous = self.progress.previous;
        let is_cut_short = self.is_cut_short(terminal, bounds);
        Found { terminal, span, text, fault, previous, input, skimmer, is_cut_short }
    }

    fn text(&self) -> &[u8] {
        self.declared.input.bytes()
    }
}

/// An attribute can only stand on a closure that is an argument.
#[inline(always)]
fn always_inlined<F: Fn(Terminal) -> bool>(closure: F) -> F {
    closure
}
