//! What the code in a grammar's `hook` works with.

use alloc::string::{String, ToString};
use core::fmt;

use super::text::{Slice, Text};
use crate::invariant::present;
use crate::span::Span;
use crate::tables::Terminal;

/// A kind of token. In a hook, `token!(Name)` and `token!("+")` give one, also as a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenKind(pub(super) Terminal);

/// What `token!` expands to.
pub const fn token_kind(terminal: usize) -> TokenKind {
    TokenKind(Terminal(terminal))
}

/// What a mistaken `token!` expands to, in a grammar that has errors.
pub const NO_KIND: TokenKind = token_kind(0);

/// The place where the next token begins. `T` is `str`, or `[u8]` with `#[bytes]`.
pub struct Cursor<'a, 'input, T: ?Sized = str> {
    pub(super) input: &'input T,
    /// What was skipped in `input`.
    pub(super) gap: Span,
    /// All that was skipped, if some of it was in earlier pushed pieces.
    pub(super) joined_gap: Option<&'a T>,
    pub(super) upcoming: Option<Terminal>,
    pub(super) is_cursor: bool,
    pub(super) fits: &'a dyn Fn(Terminal) -> bool,
}

/// A token or an error that a hook has found.
#[derive(Debug)]
#[must_use = "the hook must return it"]
pub struct Scan {
    pub(super) outcome: Result<Terminal, String>,
    pub(super) span: Span,
}

/// A token that the parser has taken.
pub struct Token<'input, T: ?Sized = str> {
    pub(super) kind: TokenKind,
    pub(super) text: Slice<'input, T>,
    pub(super) span: Span,
    pub(super) is_inserted: bool,
}

impl<'a, 'input: 'a, T: Text + ?Sized> Cursor<'a, 'input, T> {
    /// The text that was skipped since the last token that is not empty.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     skip r"\s+";
    ///     hook {
    ///         scan(at) { at.skipped().contains('\t').then(|| at.error("tabs are not allowed", 0)) }
    ///     }
    ///     pub All = "go"*;
    /// }
    /// assert_eq!(Words::all().parse("go\tgo").unwrap_err().message(), "tabs are not allowed");
    /// ```
    #[inline]
    pub fn skipped(&self) -> &'a T {
        match self.joined_gap {
            Some(joined) => joined,
            // Many tokens touch, and this spares them the checks for split characters.
            None if self.gap.is_empty() => T::EMPTY,
            None => present(self.input.part(self.gap)),
        }
    }

    /// The input before here. In a push parser, only the present piece's, and in a stream at least its line.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Lines;
    ///     skip r"\s+";
    ///     token Bullet;
    ///     hook {
    ///         scan(at) { (at.before().ends_with('\n') && at.rest().starts_with('-')).then(|| at.token(token!(Bullet), 1)) }
    ///     }
    ///     pub Item = "go" Bullet "-";
    /// }
    /// assert!(Lines::item().parse("go\n- -").is_ok());
    /// ```
    #[inline]
    pub fn before(&self) -> &'input T {
        present(self.input.part(Span::new(0, self.gap.end)))
    }

    /// The input from here on. In a push parser, only the present piece's, and in a stream at least the rest of its
    /// line. At an editor's [cursor](Self::is_cursor), it is what has been typed of the word there, or else a `\u{FFFD}`.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Script;
    ///     token Data;
    ///     hook {
    ///         scan(at) { at.fits(token!(Data)).then(|| at.token(token!(Data), at.rest().len())) }
    ///     }
    ///     pub File: &str = "END" Data;
    /// }
    /// assert_eq!(Script::file().parse("END any text"), Ok(" any text"));
    /// ```
    #[inline]
    pub fn rest(&self) -> &'input T {
        let rest = present(self.input.part(Span::new(self.gap.end, self.input.bytes().len())));
        if self.is_cursor && rest.bytes().is_empty() { present(T::from_bytes("\u{FFFD}".as_bytes())) } else { rest }
    }

    /// Whether this is the cursor of [`expected_at`](crate::Parser::expected_at), where the input does not
    /// end but is unknown. The hook is asked once for each token that could be [`upcoming`](Self::upcoming).
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     skip " ";
    ///     hook {
    ///         scan(at) { (!at.is_cursor() && at.fits(token!("."))).then(|| at.empty(token!("."))) }
    ///     }
    ///     pub Sentence = "go" ".";
    /// }
    /// assert!(Words::sentence().expected_at("go ", 3).eq([r#"".""#]));
    /// ```
    #[inline]
    pub fn is_cursor(&self) -> bool {
        self.is_cursor
    }

    /// The declared token that comes next unless the hook makes one. `None` at the end of input,
    /// and before text that is no token.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Block;
    ///     hook {
    ///         scan(at) { (at.upcoming() == Some(token!("}")) && at.fits(token!(";"))).then(|| at.empty(token!(";"))) }
    ///     }
    ///     pub Body = "{" "go" ";" "}";
    /// }
    /// assert!(Block::body().parse("{go}").is_ok());
    /// ```
    #[inline]
    pub fn upcoming(&self) -> Option<TokenKind> {
        self.upcoming.map(TokenKind)
    }

    /// Whether the parser can take such a token next.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Cards;
    ///     token Suit;
    ///     hook {
    ///         scan(at) { at.fits(token!(Suit)).then(|| at.token(token!(Suit), 1)) }
    ///     }
    ///     pub Card: &str = "ace" Suit "!";
    /// }
    /// assert_eq!(Cards::card().parse("ace!!"), Ok("!"));
    /// ```
    #[inline(always)]
    pub fn fits(&self, kind: TokenKind) -> bool {
        (self.fits)(kind.0)
    }

    /// The place up to so many bytes back in the skipped text, which is then part of
    /// [`rest`](Self::rest) again. It does not go into an earlier pushed piece, or into a character.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Lines;
    ///     skip " +";
    ///     token Blanks;
    ///     hook {
    ///         scan(at) { at.fits(token!(Blanks)).then(|| at.back(usize::MAX).token(token!(Blanks), at.skipped().len())) }
    ///     }
    ///     pub Line: &str = ">" Blanks "go";
    /// }
    /// assert_eq!(Lines::line().parse(">   go"), Ok("   "));
    /// ```
    #[must_use]
    pub fn back(&self, bytes: usize) -> Self {
        let ends = self.gap.end.saturating_sub(bytes).max(self.gap.start)..self.gap.end;
        let gap = ends.map(|end| Span { end, ..self.gap }).find(|&gap| self.input.part(gap).is_some());
        let gap = gap.unwrap_or(self.gap);
        let shorten = |joined: &'a T| joined.part(Span::new(0, joined.bytes().len() - (self.gap.end - gap.end)));
        Cursor { gap, joined_gap: self.joined_gap.and_then(shorten), ..*self }
    }

    /// A token of the next `length` bytes. It is an error if the input has no such part.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Codes;
    ///     token Code;
    ///     hook {
    ///         scan(at) { at.fits(token!(Code)).then(|| at.token(token!(Code), 3)) }
    ///     }
    ///     pub Tag: &str = "#" Code;
    /// }
    /// assert_eq!(Codes::tag().parse("#a b"), Ok("a b"));
    /// assert!(Codes::tag().parse("#a").is_err());
    /// ```
    pub fn token(&self, kind: TokenKind, length: usize) -> Scan {
        match self.span(length) {
            Some(span) => Scan { outcome: Ok(kind.0), span },
            None => {
                // An error that takes all the rest says that more input may mend it.
                let blamed = if length > self.input.bytes().len() - self.gap.end { length } else { 0 };
                self.error("a hook made a token that ends beyond the input, or inside a character", blamed)
            }
        }
    }

    /// A token without text, straight after the previous one. The hook is then asked again, and
    /// sees the same skipped text.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     hook {
    ///         scan(at) { (at.rest().is_empty() && at.fits(token!("."))).then(|| at.empty(token!("."))) }
    ///     }
    ///     pub Sentence = "go" ".";
    /// }
    /// assert!(Words::sentence().parse("go").is_ok());
    /// ```
    #[inline]
    pub fn empty(&self, kind: TokenKind) -> Scan {
        Scan { outcome: Ok(kind.0), span: Span::new(self.gap.start, self.gap.start) }
    }

    /// A lexical error at the next `length` bytes, or at all the rest. Recovery passes over them.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     hook {
    ///         scan(at) { at.rest().starts_with("stop").then(|| at.error("there is no stopping", 4)) }
    ///     }
    ///     pub All = "go"*;
    /// }
    /// let error = Words::all().parse("gostop").unwrap_err();
    /// assert_eq!((error.message().as_str(), error.span().range()), ("there is no stopping", 2..6));
    /// ```
    pub fn error(&self, message: impl fmt::Display, length: usize) -> Scan {
        let span = self.span(length).unwrap_or(Span::new(self.gap.end, self.input.bytes().len()));
        Scan { outcome: Err(message.to_string()), span }
    }

    fn span(&self, length: usize) -> Option<Span> {
        Some(Span::new(self.gap.end, self.gap.end.checked_add(length)?)).filter(|&span| self.input.part(span).is_some())
    }
}

impl<'input, T: Text + ?Sized> Token<'input, T> {
    /// What the parser took it as. That is `token!(error)` when recovery uses an `error` alternative.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Nest;
    ///     hook(depth: u8) {
    ///         scan(at) { (*depth > 2).then(|| at.error("too deep", usize::MAX)) }
    ///         took(token) { *depth += u8::from(token.kind() == token!("(")); }
    ///     }
    ///     pub Item = "x" | "(" Item ")";
    /// }
    /// assert_eq!(Nest::item().parse("(((x)))").unwrap_err().message(), "too deep");
    /// ```
    #[inline]
    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    /// Its text, which is empty if recovery inserted it.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     skip " ";
    ///     token Word = "[a-z]+";
    ///     hook(last: &'input str) {
    ///         scan(at) { (!last.is_empty() && at.rest() == *last).then(|| at.error("the last word is doubled", usize::MAX)) }
    ///         took(token) { *last = token.text(); }
    ///     }
    ///     pub All = Word*;
    /// }
    /// assert!(Words::all().parse("go on").is_ok() && Words::all().parse("go on on").is_err());
    /// ```
    #[inline]
    pub fn text(&self) -> &'input T {
        self.text.text()
    }

    /// Where it is. For `error`, the symbols that recovery took off the stack.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Words;
    ///     hook(end: usize) {
    ///         scan(at) { (*end > 4).then(|| at.error(format_args!("{end} bytes are too many"), usize::MAX)) }
    ///         took(token) { *end = token.span().end; }
    ///     }
    ///     pub All = "go"*;
    /// }
    /// assert_eq!(Words::all().parse("gogogogo").unwrap_err().message(), "6 bytes are too many");
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether it comes from recovery, not from the input.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Strings;
    ///     token Text;
    ///     hook(is_quoted: bool) {
    ///         scan(at) { (*is_quoted && at.fits(token!(Text))).then(|| at.token(token!(Text), 1)) }
    ///         // A quote that recovery makes up must not turn what follows into text.
    ///         took(token) { *is_quoted = token.kind() == token!("'") && !token.is_inserted(); }
    ///     }
    ///     pub Value = "=" "'" (Text | "nil") ";";
    /// }
    /// let (tree, _) = Strings::value().tree_recovering("=nil;");
    /// assert!(tree.leaves().any(|leaf| leaf.text() == "nil" && leaf.is_token()));
    /// ```
    #[inline]
    pub fn is_inserted(&self) -> bool {
        self.is_inserted
    }
}

impl<T: ?Sized> Clone for Cursor<'_, '_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Cursor<'_, '_, T> {}

impl<T: ?Sized> fmt::Debug for Cursor<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("skipped", &self.gap).finish_non_exhaustive()
    }
}

impl<T: Text + fmt::Debug + ?Sized> fmt::Debug for Token<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Token({:?} {:?})", self.text(), self.span)
    }
}
