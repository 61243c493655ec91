//! What a parser needs of a supply of tokens.

use alloc::string::String;

use super::fits::Fits;
use super::window::Window;
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// One token, as the parser sees it.
pub struct Lexeme<T> {
    pub(crate) terminal: Terminal,
    pub(crate) bounds: Bounds,
    /// `None` if it is not in the input.
    pub(crate) token: Option<T>,
}

/// Why a lexeme is no token.
#[derive(Clone, Default)]
pub(crate) enum Fault {
    /// The lexer could not read it.
    #[default]
    Unrecognised,
    /// A function was to finish this token or skip, and did not.
    Unfinished(Option<Terminal>),
    /// The input ends in a mode that the skip at this offset pushed.
    Unclosed { opener: usize },
    /// It is an `extern` token that the grammar does not list.
    Unlisted,
    /// A hook, or the user's lexer, says why.
    Reported(String),
    /// It is an editor's cursor, with the word that is being typed there.
    Cursor,
    /// It is a cursor with the beginning of any other token or skip.
    CursorInside,
}

impl Fault {
    pub(crate) fn is_cursor(&self) -> bool {
        matches!(self, Fault::Cursor | Fault::CursorInside)
    }
}

/// A lexeme, as errors show it.
pub struct Found<'a> {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
    pub(crate) text: &'a [u8],
    /// Only meaningful if it is no token.
    pub(crate) fault: &'a Fault,
    /// The last token with text that the parser has taken. It is empty if there is none.
    pub(crate) previous: Span,
    /// The input as far as it is known, and the lexer for it.
    pub(crate) input: Window<'a>,
    pub(crate) skimmer: Skimmer,
    /// Whether it is only what it is because the input ends.
    pub(crate) is_cut_short: bool,
}

impl<'a> Found<'a> {
    /// For a source that has no text.
    #[inline]
    pub(crate) fn without_text(terminal: Terminal, bounds: Bounds, fault: &'a Fault) -> Self {
        Found {
            terminal,
            span: bounds.span(),
            text: &[],
            fault,
            previous: Span::default(),
            input: Window::NONE,
            skimmer: Skimmer::NONE,
            is_cut_short: terminal == Terminal::END,
        }
    }
}

/// A token that could have been longer or shorter, such as a string.
#[derive(Clone, Copy)]
pub struct Broken {
    /// `None` for a skip.
    pub(crate) terminal: Option<Terminal>,
    /// Up to here, the text could be part of it.
    pub(crate) reach: usize,
}

/// A supply of tokens. After the last it gives the end of input for ever.
///
/// Reading has two halves:
///
/// 1. `next` finds a token, which is then the *latest lexeme*. That commits nothing. If it has asked
///    what fits, calling it again reads the same place again, with the new answers.
/// 2. `took` moves past the latest lexeme. There must be one, and afterwards there is none.
pub trait Source {
    /// What actions take values from.
    type Token;

    /// Whether `recall` gives tokens again, so that they need not be kept.
    const RECALLS_TOKENS: bool = false;

    /// The next token.
    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<Self::Token>;

    /// The same, for a caller that has just taken a token, and has its end in a register.
    #[inline(always)]
    fn next_after(&mut self, _end: usize, fits: &mut impl Fits) -> Lexeme<Self::Token> {
        self.next(fits)
    }

    /// The parser has taken the latest lexeme, as this terminal.
    #[inline(always)]
    fn took(&mut self, _terminal: Terminal, _bounds: Bounds) {}

    /// The same in a parse that stops at its first error. It need not note a token that `recall_previous` can find.
    #[inline(always)]
    fn took_unnoted(&mut self, terminal: Terminal, bounds: Bounds) {
        self.took(terminal, bounds);
    }

    /// Finds the last token that was taken, for [`Found::previous`]. `start` is that of the parser's top symbol.
    #[inline(always)]
    fn recall_previous(&mut self, _start: usize) {}

    /// A token that has been taken.
    #[inline(always)]
    fn recall(&self, _bounds: Bounds) -> Option<Self::Token> {
        None
    }

    /// The latest lexeme, which has this terminal and these bounds.
    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_>;

    /// The whole input, or nothing if it is not known.
    fn text(&self) -> &[u8] {
        &[]
    }
}

/// Gets each token in turn, and says whether to go on.
pub(crate) type TokenVisitor<'a> = &'a mut dyn FnMut(Terminal, Span) -> bool;

/// A lexer in one of its modes.
#[derive(Clone, Copy)]
pub(crate) struct Skimmer {
    /// Takes the text, where to start, and the mode.
    pub(super) read: fn(&[u8], usize, usize, TokenVisitor<'_>),
    pub(super) mode: usize,
}

impl Skimmer {
    /// For a source without text. It finds no token.
    pub(crate) const NONE: Skimmer = Skimmer { read: |_, _, _, _| {}, mode: 0 };

    /// Visits the tokens in a part of the input, which may reach beyond the window's end.
    #[inline(never)]
    pub(crate) fn skim(self, input: &Window<'_>, part: Span, visit: TokenVisitor<'_>) {
        let Window { bytes: text, offset, .. } = *input;
        // The matcher needs whole characters.
        let is_continuation = |byte: &&u8| byte.leading_ones() == 1;
        let end = part.end.wrapping_sub(offset).min(text.len());
        let end = end + text[end..].iter().take(3).take_while(is_continuation).count();
        (self.read)(&text[..end], part.start.wrapping_sub(offset), self.mode, &mut |terminal, span| {
            visit(terminal, Span::new(offset + span.start, offset + span.end))
        });
    }
}
