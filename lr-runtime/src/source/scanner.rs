//! The built-in lexer as a source: the declared tokens, and those that hooks and layout put before them.

use alloc::format;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::declared::{BYTE_ORDER_MARK, Declared, Piece};
use super::for_trees::{Skipped, TreeSource};
use super::hook::{Cursor, Scan, Token, TokenKind};
use super::layout::{Event, Layout};
use super::lexeme::{Fault, Found, Lexeme, Source};
use super::lexicon::Lexicon;
use super::lines::Place;
use super::modes::{ModeChange, ModeStacks, Modes};
use super::text::{Slice, Text};
use crate::invariant::present;
use crate::span::Span;
use crate::tables::Terminal;

/// A hook could otherwise make them for ever.
const MAX_EMPTY_TOKENS: usize = 1 << 16;

/// All that the tokens taken so far have changed, apart from the modes.
#[derive(Clone, Default)]
struct Progress<H> {
    position: usize,
    /// In the whole input: where the latest token that is not empty ends.
    last_end: usize,
    /// Since then.
    empty_tokens: usize,
    /// Whether recovery has dropped an empty token of theirs here, which they would make again.
    are_hooks_muted: bool,
    layout: Layout,
    hooks: H,
}

#[derive(Clone)]
pub struct Mark<H>(Progress<H>, Modes);

/// A scanner between two pushed pieces.
#[derive(Default)]
pub(crate) struct Suspended<H> {
    progress: Progress<H>,
    modes: Modes,
    stacks: ModeStacks,
    earlier_gap: Vec<u8>,
}

impl<H: Default> Suspended<H> {
    /// Before the first piece.
    #[inline(always)]
    pub(crate) fn new(mode: usize) -> Self {
        Suspended { modes: Modes::new(mode), ..Suspended::default() }
    }
}

/// Where the latest lexeme came from.
#[derive(Clone, Copy)]
enum Origin {
    Pattern,
    /// With the place that the hook gave it.
    Hook(Span),
    Layout(Event),
}

pub struct Scanner<'i, L: Lexicon<'i, T>, T: Text + ?Sized, const FOR_TREES: bool = false> {
    declared: Declared<'i, L, T, FOR_TREES>,
    progress: Progress<L::Hooks>,
    origin: Origin,
    /// The latest declared token, and whether it comes next again after an empty one.
    upcoming: (Terminal, Span),
    is_upcoming_known: bool,
    /// What this piece skipped before it, and where that puts it.
    gap: Span,
    place: Place,
    /// What earlier pieces skipped after their last token, and room to add this piece's to that.
    earlier_gap: Vec<u8>,
    joined_gap: Vec<u8>,
    /// An editor's cursor, if it is `FOR_TREES`.
    cut: usize,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, const FOR_TREES: bool> Scanner<'i, L, T, FOR_TREES> {
    const MAKES_TOKENS: bool = L::HAS_HOOKS || L::LAYOUT.is_some();

    #[inline(always)]
    pub(crate) fn new(input: &'i T, mode: usize) -> Self {
        Scanner::resume(Suspended::new(mode), input, 0, true)
    }

    /// Scans the piece of the input that starts at `offset`. Lexemes' spans count from there.
    #[inline(always)]
    pub(crate) fn resume(suspended: Suspended<L::Hooks>, input: &'i T, offset: usize, is_last: bool) -> Self {
        let Suspended { progress, modes, stacks, earlier_gap } = suspended;
        Scanner {
            declared: Declared::new(input, Piece { offset, is_last }, stacks, modes),
            progress: Progress { position: 0, ..progress },
            origin: Origin::Pattern,
            upcoming: Default::default(),
            is_upcoming_known: false,
            gap: Span::default(),
            place: Place::SameLine,
            earlier_gap,
            joined_gap: Vec::new(),
            cut: usize::MAX,
        }
    }

    /// Keeps what has been taken. `is_finished` if the latest lexeme was the piece's end.
    pub(crate) fn suspend(mut self, is_finished: bool) -> Suspended<L::Hooks> {
        if self.progress.position > 0 {
            self.earlier_gap.clear();
        }
        if is_finished {
            self.declared.modes = self.declared.after_skips.unwrap_or(self.declared.modes);
            if Self::MAKES_TOKENS {
                self.earlier_gap.extend_from_slice(&self.declared.input.bytes()[self.gap.range()]);
            }
        }
        let Declared { modes, stacks, .. } = self.declared;
        Suspended { progress: self.progress, modes, stacks, earlier_gap: self.earlier_gap }
    }

    /// How much of the piece has been taken.
    pub(crate) fn position(&self) -> usize {
        self.progress.position
    }

    /// The latest lexeme's span, counted from the start of the whole input.
    pub(super) fn in_whole_input(&self, span: Span) -> Span {
        let offset = self.declared.piece.offset;
        Span::new(offset.wrapping_add(span.start), if self.is_latest_empty() { span.end } else { offset + span.end })
    }

    #[inline(always)]
    fn is_latest_empty(&self) -> bool {
        match self.origin {
            Origin::Pattern => false,
            Origin::Hook(span) => span.is_empty(),
            Origin::Layout(_) => true,
        }
    }

    #[inline(always)]
    fn has_joined_gap(&self) -> bool {
        self.progress.position == 0 && !self.earlier_gap.is_empty()
    }

    /// Whether the upcoming token is only the end of a pushed piece.
    #[inline(always)]
    fn is_between_pieces(&self) -> bool {
        self.upcoming.0 == Terminal::END && !self.declared.piece.is_last
    }

    #[inline(always)]
    fn lexeme(&self, terminal: Terminal, span: Span) -> Lexeme<Slice<'i, T>> {
        Lexeme { terminal, span, token: Some(Slice { input: self.declared.input, span }) }
    }

    #[inline(always)]
    fn find_upcoming(&mut self, fits: &mut impl FnMut(Terminal) -> bool) {
        if !self.is_upcoming_known {
            let mut has_asked = false;
            self.upcoming = self.declared.next(self.progress.position, &mut |terminal| {
                has_asked = true;
                fits(terminal)
            });
            self.is_upcoming_known = !has_asked;
            if FOR_TREES && self.upcoming.1.start >= self.cut {
                self.upcoming = (L::NO_TOKEN, Span::new(self.cut, self.cut));
            }
            self.note_gap();
        }
    }

    #[inline(always)]
    fn note_gap(&mut self) {
        let (position, (terminal, span), input) = (self.progress.position, self.upcoming, self.declared.input.bytes());
        if position == 0 || terminal == Terminal::END || terminal == L::NO_TOKEN {
            return self.note_unusual_gap();
        }
        self.gap = Span::new(position, span.start);
        if let Some(rules) = L::LAYOUT {
            let is_close = span.start - position <= 1 && input[span.start - 1] >= b' ';
            self.place =
                if is_close { Place::SameLine } else { Place::after(&input[self.gap.range()], rules.join, false) };
        }
    }

    /// At either end of a piece, or before what is no token.
    #[cold]
    fn note_unusual_gap(&mut self) {
        let (position, (terminal, span), input) = (self.progress.position, self.upcoming, self.declared.input.bytes());
        let has_mark = position + self.declared.piece.offset == 0 && input.starts_with(BYTE_ORDER_MARK);
        // An unclosed comment is reported from its start, which may be before the latest token.
        let end = if (position..=span.end).contains(&span.start) { span.start } else { position };
        self.gap = Span::new(if has_mark { BYTE_ORDER_MARK.len().min(end) } else { position }, end);
        self.place = Place::SameLine;
        if self.is_between_pieces() {
            return;
        }
        let mut text = &input[self.gap.range()];
        if self.has_joined_gap() {
            self.joined_gap = [&self.earlier_gap, text].concat();
            text = &self.joined_gap;
        }
        if let Some(rules) = L::LAYOUT {
            let is_first = self.progress.layout.is_at_start();
            self.place = if terminal == Terminal::END { Place::End } else { Place::after(text, rules.join, is_first) };
        }
    }

    /// What a hook or the layout puts before the upcoming token.
    #[inline(always)]
    fn made_token(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Option<Lexeme<Slice<'i, T>>> {
        if L::HAS_HOOKS && !self.progress.are_hooks_muted && !self.is_between_pieces() {
            let fits = RefCell::new(fits);
            let at = Cursor {
                input: self.declared.input,
                gap: self.gap,
                joined_gap: self.has_joined_gap().then(|| present(T::from_bytes(&self.joined_gap))),
                upcoming: Some(self.upcoming.0).filter(|terminal| ![Terminal::END, L::NO_TOKEN].contains(terminal)),
                fits: &|terminal| fits.borrow_mut()(terminal),
            };
            if let Some(scan) = L::scan(&self.progress.hooks, at) {
                return Some(self.hook_token(scan));
            }
        }
        let rules = L::LAYOUT?;
        let event = self.progress.layout.scan(rules, self.place)?;
        self.origin = Origin::Layout(event);
        let terminal = match event {
            Event::Newline => rules.newline,
            Event::Indent(terminal) | Event::Dedent(terminal) => terminal,
            Event::Error(message) => self.report(message.into()),
        };
        Some(self.empty_token(terminal))
    }

    fn hook_token(&mut self, Scan { mut outcome, span }: Scan) -> Lexeme<Slice<'i, T>> {
        if span.is_empty() && self.progress.empty_tokens >= MAX_EMPTY_TOKENS {
            outcome = Err(format!("a hook made more empty tokens in a row than the limit of {MAX_EMPTY_TOKENS}"));
        }
        self.origin = Origin::Hook(span);
        let terminal = outcome.unwrap_or_else(|message| self.report(message));
        if span.is_empty() { self.empty_token(terminal) } else { self.lexeme(terminal, span) }
    }

    #[inline(always)]
    fn empty_token(&self, terminal: Terminal) -> Lexeme<Slice<'i, T>> {
        Lexeme { span: Span::new(self.gap.end, self.progress.last_end), ..self.lexeme(terminal, Span::default()) }
    }

    #[cold]
    fn report(&mut self, message: alloc::string::String) -> Terminal {
        // The upcoming token may have a fault too.
        (self.declared.fault, self.is_upcoming_known) = (Fault::Reported(message), false);
        L::NO_TOKEN
    }

    /// Moves to the end of the latest lexeme, which is not empty.
    #[inline(always)]
    fn pass(&mut self, span: Span, modes: Option<Modes>) {
        self.progress.position = span.end;
        if !L::ACTIONS.is_empty()
            && let Some(modes) = modes
        {
            self.declared.modes = modes;
        }
        if Self::MAKES_TOKENS {
            self.is_upcoming_known = false;
        }
        if L::HAS_HOOKS {
            (self.progress.empty_tokens, self.progress.are_hooks_muted) = (0, false);
        }
    }

    /// The modes after the skips that come before a token at `start`.
    fn modes_before(&self, start: usize) -> Option<Modes> {
        self.declared.after_skips.filter(|_| start == self.upcoming.1.start || !Self::MAKES_TOKENS)
    }

    /// Does what a token does to the modes, although no pattern has matched it.
    #[inline]
    fn change_mode(&mut self, terminal: Terminal) {
        let change = L::mode_change(terminal, self.declared.modes.current);
        if !matches!(change, ModeChange::Stay) {
            self.declared.modes = self.declared.stacks.changed(self.declared.modes, change, None);
            self.is_upcoming_known = false;
        }
    }

    #[inline(always)]
    fn tell_hooks(&mut self, terminal: Terminal, text: Span, span: Span, is_inserted: bool) {
        if L::HAS_HOOKS {
            let text = present(self.declared.input.part(text));
            L::took(&mut self.progress.hooks, &Token { kind: TokenKind(terminal), text, span, is_inserted });
        }
    }

    #[inline(always)]
    fn took_text(&mut self, terminal: Terminal, span: Span) {
        let place = Span::new(self.declared.piece.offset + span.start, self.declared.piece.offset + span.end);
        if let Some(rules) = L::LAYOUT {
            self.progress.layout.took(rules, terminal, place.start, self.place);
        }
        self.tell_hooks(terminal, span, place, false);
        self.progress.last_end = place.end;
    }

    #[inline(always)]
    fn took_made_token(&mut self, terminal: Terminal, span: Span) {
        if !L::HAS_HOOKS || self.is_latest_empty() {
            if let (Origin::Layout(event), Some(_)) = (self.origin, L::LAYOUT) {
                self.progress.layout.took_event(event, self.declared.piece.offset + span.start, self.place);
            }
            self.progress.empty_tokens += usize::from(L::HAS_HOOKS);
            self.tell_hooks(terminal, Span::default(), Span::new(span.end, span.end), false);
        } else {
            self.took_text(terminal, span);
            self.pass(span, self.modes_before(span.start));
        }
        self.change_mode(terminal);
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, const FOR_TREES: bool> Source for Scanner<'i, L, T, FOR_TREES> {
    type Token = Slice<'i, T>;
    type Mark = Mark<L::Hooks>;
    const LISTENS: bool = L::LISTENS;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<Slice<'i, T>> {
        if !Self::MAKES_TOKENS {
            let (terminal, span) = self.declared.next(self.progress.position, fits);
            return self.lexeme(terminal, span);
        }
        self.find_upcoming(fits);
        self.origin = Origin::Pattern;
        self.made_token(fits).unwrap_or_else(|| self.lexeme(self.upcoming.0, self.upcoming.1))
    }

    #[inline(always)]
    fn next_after(&mut self, end: usize, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<Slice<'i, T>> {
        if Self::MAKES_TOKENS {
            return self.next(fits);
        }
        debug_assert_eq!(end, self.progress.position);
        let (terminal, span) = self.declared.next(end, fits);
        self.lexeme(terminal, span)
    }

    #[inline(always)]
    fn took(&mut self, terminal: Terminal, span: Span) {
        if Self::MAKES_TOKENS {
            if !matches!(self.origin, Origin::Pattern) {
                return self.took_made_token(terminal, span);
            }
            if terminal != Terminal::END {
                self.took_text(terminal, span);
            }
        }
        // Looking first spares most tokens a copy of the modes.
        match self.declared.after_token.as_ref().or(self.declared.after_skips.as_ref()) {
            Some(&modes) => self.pass(span, Some(modes)),
            None => self.pass(span, None),
        }
    }

    fn dropped(&mut self, _: Terminal, span: Span) {
        if let Origin::Layout(event) = self.origin {
            self.progress.layout.dropped_event(event, self.place);
        } else if self.is_latest_empty() {
            self.progress.are_hooks_muted = true;
        } else {
            self.progress.layout.dropped();
            self.pass(span, self.modes_before(span.start));
        }
    }

    fn inserted(&mut self, terminal: Terminal, span: Span) {
        if let Some(rules) = L::LAYOUT {
            self.find_upcoming(&mut |_| false);
            self.progress.layout.inserted(rules, terminal, span, self.place);
        }
        self.tell_hooks(terminal, Span::default(), span, true);
        self.change_mode(terminal);
    }

    fn enters_mode(&self, terminal: Terminal) -> bool {
        matches!(L::mode_change(terminal, self.declared.modes.current), ModeChange::Push(_))
    }

    fn mark(&self) -> Self::Mark {
        Mark(self.progress.clone(), self.declared.modes)
    }

    fn reset(&mut self, Mark(progress, modes): &Self::Mark) {
        self.is_upcoming_known = false;
        (self.progress, self.declared.modes) = (progress.clone(), *modes);
    }

    fn jump(&mut self, from: &Self::Mark, offset: usize) {
        self.reset(from);
        self.progress.layout.dropped();
        self.pass(Span::new(offset, offset), None);
        self.declared.forget_from(offset);
    }

    fn found(&self, terminal: Terminal, span: Span) -> Found<'_> {
        let offset = self.declared.piece.offset;
        let (text, span) = match self.origin {
            _ if !Self::MAKES_TOKENS || !self.is_latest_empty() => (span, self.in_whole_input(span)),
            Origin::Hook(place) if place.start == span.start => {
                (place, Span::new(offset + span.start, offset + span.start))
            }
            Origin::Hook(_) | Origin::Layout(Event::Newline) => (Span::default(), Span::new(span.end, span.end)),
            _ => (Span::default(), Span::new(offset + span.start, offset + span.start)),
        };
        Found { terminal, span, text: self.text().get(text.range()).unwrap_or_default(), fault: &self.declared.fault }
    }

    fn text(&self) -> &[u8] {
        self.declared.input.bytes()
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> TreeSource for Scanner<'i, L, T, true> {
    const HAS_TEXT: bool = true;

    fn take_skips(&mut self) -> Vec<Skipped> {
        core::mem::take(&mut self.declared.skips)
    }

    fn rewind(&mut self, start: &Self::Mark) {
        self.reset(start);
        self.declared.forget_from(0);
    }

    fn end(&mut self) -> usize {
        self.text().len()
    }

    fn cut_at(&mut self, offset: usize) {
        // Hooks get the text on both sides.
        let is_boundary = |&cut: &usize| self.declared.input.part(Span::new(0, cut)).is_some();
        self.cut = (offset..=self.text().len()).find(is_boundary).unwrap_or(offset);
    }

    fn is_in_comment(&self, offset: usize) -> bool {
        let skip = self.declared.skips.iter().rfind(|skip| skip.span.start < offset);
        skip.filter(|skip| offset <= skip.span.end).is_some_and(|skip| {
            let is_blank = || self.text()[skip.span.range()].utf8_chunks().all(|chunk| chunk.valid().trim().is_empty());
            skip.is_unclosed || !is_blank() && (offset < skip.span.end || self.declared.could_go_on(skip))
        })
    }
}
