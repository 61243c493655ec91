//! Reads one entry point again and again, over bytes that arrive in pieces.
//!
//! An `item` is one parse, which stops where the text runs out, and goes on when there is more. So
//! each action runs once. The `buffer` holds the bytes, values borrow `copies` of them, and after
//! a `bad_item` the stream must `resume` somewhere.

mod bad_item;
mod buffer;
mod copies;
mod item;
mod reading;
mod resume;

use alloc::borrow::ToOwned;
use alloc::string::String;
use core::fmt;

use buffer::Buffer;
use copies::Copies;
pub use item::Item;
use reading::{Reading, State, Streamable};
use resume::{End, Remains};

use super::entry::Entry;
use super::parser::Parser;
use crate::error::Error;
use crate::sink::Grammar;
use crate::source::Text;

const DEFAULT_MAX_ITEM_SIZE: usize = 64 << 20;

/// Items of a grammar, such as records or statements, in bytes that arrive in pieces of any size.
///
/// An item ends before the first token that does not fit. Its value may borrow its text, until the stream is
/// next used. Offsets count from the stream's start. `T` is `str`, or `[u8]` with `#[bytes]`.
///
/// ```
/// use std::task::Poll;
///
/// lr_runtime::grammar! {
///     parser Lists;
///     skip r"\s+";
///     token Name = "[a-z]+";
///     pub List: Vec<&'input str> = "(" Name* ")";
/// }
///
/// let mut stream = lr_runtime::Stream::new();
/// stream.push("(a b) (c d");
/// assert_eq!(stream.item(Lists::list()).poll(), Poll::Ready(Some(Ok(vec!["a", "b"]))));
///
/// let mut item = stream.item(Lists::list());
/// assert_eq!(item.poll(), Poll::Pending);
/// item.push("e)");
/// assert_eq!(item.poll(), Poll::Ready(Some(Ok(vec!["c", "de"]))));
/// ```
pub struct Stream<T: ToOwned + ?Sized = str> {
    state: State,
    copies: Copies<T>,
}

impl<T: Text + ToOwned + ?Sized> Stream<T> {
    /// A stream of which nothing has arrived.
    ///
    /// ```
    /// let stream = lr_runtime::Stream::<str>::new();
    /// assert_eq!(stream.line_column(0), (1, 1));
    /// ```
    pub fn new() -> Self {
        let buffer = Buffer::new(T::from_bytes(b"\xFF").is_none());
        Stream { state: State { buffer, remains: None, max_item_size: DEFAULT_MAX_ITEM_SIZE }, copies: Copies::NONE }
    }

    /// Limits an item to this many bytes, by default 64 MiB. That includes what has to be read after it to
    /// tell that it has ended. A longer one is an error of kind [`TooLong`](crate::ErrorKind::TooLong).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let mut stream = lr_runtime::Stream::new().max_item_size(3);
    /// stream.push("((x))");
    /// let std::task::Poll::Ready(Some(Err(error))) = stream.item(Nest::item()).poll() else { panic!() };
    /// assert_eq!(error.kind(), lr_runtime::ErrorKind::TooLong);
    /// ```
    #[must_use]
    pub fn max_item_size(mut self, bytes: usize) -> Self {
        self.state.max_item_size = bytes;
        self
    }

    /// Adds bytes, which may end inside a token or a character. After [`finish`](Self::finish) they are ignored.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; pub Word = "é"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.push([0xC3]);
    /// stream.push([0xA9]);
    /// assert!(stream.item(Words::word()).poll().is_ready());
    /// ```
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        self.state.buffer.push(bytes.as_ref());
    }

    /// Says that no more bytes will come.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; pub Word = "a"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.finish();
    /// assert_eq!(stream.item(Words::word()).poll(), std::task::Poll::Ready(None));
    /// ```
    pub fn finish(&mut self) {
        self.state.buffer.finish();
    }

    /// Begins the next item. If that is dropped before it is ready, the next call begins the same one again.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; pub Head = "a"; pub Body = "b"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.push("ab");
    /// assert_eq!(stream.item(Words::head()).poll(), std::task::Poll::Ready(Some(Ok(()))));
    /// assert_eq!(stream.item(Words::body()).poll(), std::task::Poll::Ready(Some(Ok(()))));
    /// ```
    #[inline]
    pub fn item<'i, S, C>(&'i mut self, parser: Parser<S, C>) -> Item<'i, S, T>
    where
        S: Entry<Grammar: Streamable<'i, T> + Grammar<Context = C>>,
    {
        let grammar = S::Grammar::new(parser.context);
        let entry = (S::index(), S::mode());
        Item::new(Reading::new(&mut self.state, self.copies.lend(), grammar, entry, parser.max_depth))
    }

    /// The next item, or `None` at the end. It reads only when it needs more bytes. This needs the `std` feature.
    ///
    /// A failed read loses nothing: the next call begins the same item again, and runs its actions again.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; skip " "; token Name = "[a-z]+"; pub Word: &'input str = Name; }
    /// let mut reader = "one three".as_bytes();
    /// let mut stream = lr_runtime::Stream::new();
    /// let mut letters = 0;
    /// while let Some(word) = stream.read(Words::word(), &mut reader)? {
    ///     letters += word?.len();
    /// }
    /// assert_eq!(letters, 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn read<'i, S, C>(
        &'i mut self,
        parser: Parser<S, C>,
        reader: &mut (impl std::io::BufRead + ?Sized),
    ) -> std::io::Result<Option<item::Outcome<S>>>
    where
        S: Entry<Grammar: Streamable<'i, T> + Grammar<Context = C>>,
    {
        let mut item = self.item(parser);
        loop {
            if let core::task::Poll::Ready(outcome) = item.poll() {
                return Ok(outcome);
            }
            match reader.fill_buf() {
                Ok([]) => item.finish(),
                Ok(bytes) => {
                    // A slice offers all of itself at once.
                    let length = bytes.len().min(reading::PIECE_SIZE);
                    item.push(&bytes[..length]);
                    reader.consume(length);
                }
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// After an error, makes the stream go on after the next such byte, from the error's start on.
    ///
    /// Otherwise it goes on at the next line that is no deeper than the bad item's first, and does not begin with
    /// a closing bracket. If the latest item was good, this passes over the text from its end on.
    ///
    /// ```
    /// # use std::task::Poll;
    /// # lr_runtime::grammar! { parser Words; pub Statement = "a" ";"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.push("aaa;a;\n");
    /// assert!(matches!(stream.item(Words::statement()).poll(), Poll::Ready(Some(Err(_)))));
    /// stream.skip_past(b';');
    /// assert_eq!(stream.item(Words::statement()).poll(), Poll::Ready(Some(Ok(()))));
    /// ```
    pub fn skip_past(&mut self, separator: u8) {
        let State { buffer, remains, .. } = &mut self.state;
        let error = remains.map_or(0, |remains| remains.error).max(buffer.start);
        *remains = Some(Remains { position: error, error, end: End::After(separator) });
    }

    /// The line and column of an offset in the latest item or its error, as [`LineIndex`](crate::LineIndex) gives them.
    ///
    /// ```
    /// let mut stream = lr_runtime::Stream::<str>::new();
    /// stream.push("one\r\ntwo");
    /// assert_eq!(stream.line_column(6), (2, 2));
    /// ```
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let buffer = &self.state.buffer;
        let place = buffer.locate(buffer.boundary(offset.max(buffer.origin.offset)));
        (place.lines + 1, place.columns + 1)
    }

    /// Shows the latest item's error, as [`Error::render_named`] does. The name may be empty.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; skip r"\s+"; pub Statement = "a" ";"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.push("\na a;\n");
    /// let std::task::Poll::Ready(Some(Err(error))) = stream.item(Words::statement()).poll() else { panic!() };
    /// assert!(stream.render("stdin", &error).contains("--> stdin:2:3"));
    /// ```
    pub fn render<E: fmt::Display>(&self, name: &str, error: &Error<E>) -> String {
        let buffer = &self.state.buffer;
        error.render_part(name, buffer.from(buffer.origin.offset), &buffer.origin)
    }
}

impl<T: Text + ToOwned + ?Sized> Default for Stream<T> {
    fn default() -> Self {
        Stream::new()
    }
}

impl<T: ToOwned + ?Sized> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("offset", &self.state.buffer.start).finish_non_exhaustive()
    }
}
