//! What a parser needs of a supply of tokens.

use alloc::string::String;

use crate::span::Span;
use crate::tables::Terminal;

/// One token, as the parser sees it.
pub struct Lexeme<T> {
    pub(crate) terminal: Terminal,
    /// For an empty token from a hook, this *starts* where the next token does, and *ends* where
    /// the previous one does. So it widens no span that begins or ends with it.
    pub(crate) span: Span,
    /// `None` if it is not in the input.
    pub(crate) token: Option<T>,
}

/// Why a lexeme is no token.
#[derive(Clone, Default)]
pub(crate) enum Fault {
    /// The lexer could not read it.
    #[default]
    Unrecognised,
    /// A function was to finish this token or skip, or a mode to be left, and that did not happen.
    Unfinished(Option<Terminal>),
    /// It is an `extern` token that the grammar does not list.
    Unlisted,
    /// A hook, or the user's lexer, says why.
    Reported(String),
}

/// A lexeme, as errors show it.
pub struct Found<'a> {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
    pub(crate) text: &'a [u8],
    /// Only meaningful if it is no token.
    pub(crate) fault: &'a Fault,
}

/// A supply of tokens. After the last it gives the end of input for ever.
///
/// Reading has two halves: `next` finds a token, and `took` or `dropped` moves past it.
pub trait Source {
    /// What actions take values from.
    type Token;
    /// All that a source that listens needs to go back.
    type Mark: Clone;
    /// Whether its tokens depend on the parse. Then `next` may be called again for the same place.
    const LISTENS: bool = false;

    /// The next token. `fits` says whether the parser can take a terminal next.
    fn next(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<Self::Token>;

    /// The same, for a caller that has just taken a token, and has its end in a register.
    #[inline(always)]
    fn next_after(&mut self, _end: usize, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<Self::Token> {
        self.next(fits)
    }

    /// The parser has taken the latest lexeme, as this terminal.
    #[inline(always)]
    fn took(&mut self, _terminal: Terminal, _span: Span) {}

    /// Recovery has passed over the latest lexeme. Only a source that listens is told.
    fn dropped(&mut self, _terminal: Terminal, _span: Span) {}

    /// The parser has taken a token that is not in the input. Only a source that listens is told.
    fn inserted(&mut self, _terminal: Terminal, _span: Span) {}

    /// Whether inserting this terminal now would push a mode.
    fn enters_mode(&self, _terminal: Terminal) -> bool {
        false
    }

    /// Its present place.
    fn mark(&self) -> Self::Mark;

    /// Goes to a place, if it listens. `Lookahead` does that for the others.
    fn reset(&mut self, _mark: &Self::Mark) {}

    /// Goes to a mark, and then to a place in its `text`, as if recovery had passed over what lies between.
    fn jump(&mut self, _from: &Self::Mark, _offset: usize) {}

    /// The latest lexeme, which has this terminal and span.
    fn found(&self, terminal: Terminal, span: Span) -> Found<'_>;

    /// The whole input, or nothing if it is not known.
    fn text(&self) -> &[u8] {
        &[]
    }

    /// Whether a lexeme stands for all the input after an editor's cursor, which may be anything.
    #[inline(always)]
    fn is_cut(&self, _lexeme: &Lexeme<Self::Token>) -> bool {
        false
    }
}
