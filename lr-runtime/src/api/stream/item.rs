//! The item that a stream is reading, as users drive it.

use alloc::borrow::ToOwned;
use core::fmt;
use core::task::Poll;

use super::reading::{Reading, Streamable};
use crate::api::entry::{Entry, ErrorOf};
use crate::source::Text;

pub(super) type Outcome<S> = Result<<S as Entry>::Output, ErrorOf<S>>;

/// One item of a [`Stream`](crate::Stream), while it is read. It does no I/O, so its bytes can come from
/// anywhere, such as an `async` socket.
#[must_use = "an item does nothing until it is polled"]
pub struct Item<'i, S: Entry, T: ToOwned + ?Sized = str> {
    reading: Reading<'i, S::Grammar, T>,
}

impl<'i, S: Entry<Grammar: Streamable<'i, T>>, T: Text + ToOwned + ?Sized> Item<'i, S, T> {
    #[inline(always)]
    pub(super) fn new(reading: Reading<'i, S::Grammar, T>) -> Self {
        Item { reading }
    }

    /// Reads on. It is `Pending` if it needs more bytes, and gives `None` if the stream has ended without
    /// another item. Once it has been ready, it always gives `None`.
    ///
    /// ```
    /// # use std::task::Poll;
    /// # lr_runtime::grammar! { parser Words; pub Pair = "a" "b"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// stream.push("aba");
    /// assert_eq!(stream.item(Words::pair()).poll(), Poll::Ready(Some(Ok(()))));
    /// assert_eq!(stream.item(Words::pair()).poll(), Poll::Pending);
    /// ```
    pub fn poll(&mut self) -> Poll<Option<Outcome<S>>> {
        let outcome = self.reading.poll();
        outcome.map_ok(|()| S::finish(&mut self.reading.grammar))
    }

    /// Adds bytes to the stream. Those after this item are kept for the next.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; pub Pair = "a" "b"; }
    /// let mut stream = lr_runtime::Stream::new();
    /// let mut item = stream.item(Words::pair());
    /// item.push("a");
    /// assert!(item.poll().is_pending());
    /// item.push("ba");
    /// assert!(item.poll().is_ready());
    /// ```
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        self.reading.stream.buffer.push(bytes.as_ref());
    }

    /// Says that no more bytes will come. The item is then ready.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; pub Run = "a"+; }
    /// let mut stream = lr_runtime::Stream::new();
    /// let mut item = stream.item(Words::run());
    /// item.push("aa");
    /// assert!(item.poll().is_pending());
    /// item.finish();
    /// assert!(item.poll().is_ready());
    /// ```
    pub fn finish(&mut self) {
        self.reading.stream.buffer.finish();
    }
}

impl<S: Entry, T: ToOwned + ?Sized> fmt::Debug for Item<'_, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Item").field("offset", &self.reading.stream.buffer.start).finish_non_exhaustive()
    }
}
