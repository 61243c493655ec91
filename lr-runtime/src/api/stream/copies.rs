//! The pieces of text that an item's values borrow.
//!
//! More bytes arrive while those values live, so they cannot borrow the stream's buffer, which moves
//! as it grows. They borrow copies, in a list that only grows until the next item begins. One copy
//! serves all the items that lie within it.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use core::borrow::Borrow;

use super::buffer::Buffer;
use crate::invariant::present;
use crate::source::Text;
use crate::span::Span;

type Link<T> = Option<Box<Piece<T>>>;

struct Piece<T: ToOwned + ?Sized> {
    offset: usize,
    text: T::Owned,
    next: Link<T>,
}

pub(super) struct Copies<T: ToOwned + ?Sized>(Link<T>);

/// The list for the length of one item.
pub(super) struct Lender<'i, T: ToOwned + ?Sized> {
    /// The latest copy, after its offset.
    latest: Option<(usize, &'i T)>,
    next: Option<&'i mut Link<T>>,
}

impl<T: ToOwned + ?Sized> Copies<T> {
    pub(super) const NONE: Self = Copies(None);

    /// One at a time, as a long list would otherwise be dropped by recursion.
    fn keep_latest(&mut self) {
        while let Some(next) = self.0.as_mut().and_then(|first| first.next.take()) {
            self.0 = Some(next);
        }
    }

    pub(super) fn lend(&mut self) -> Lender<'_, T> {
        self.keep_latest();
        match &mut self.0 {
            Some(piece) => Lender::after(piece),
            none => Lender { latest: None, next: Some(none) },
        }
    }
}

impl<T: ToOwned + ?Sized> Drop for Copies<T> {
    fn drop(&mut self) {
        self.keep_latest();
    }
}

impl<'i, T: ToOwned + ?Sized> Lender<'i, T> {
    fn after(Piece { offset, text, next }: &'i mut Piece<T>) -> Self {
        let text: &'i T::Owned = text;
        Lender { latest: Some((*offset, text.borrow())), next: Some(next) }
    }
}

impl<'i, T: Text + ToOwned + ?Sized> Lender<'i, T> {
    /// How far the text from `start` on can be had without a new copy.
    pub(super) fn reach(&self, start: usize) -> usize {
        self.latest.filter(|latest| latest.0 <= start).map_or(0, |(offset, text)| offset + text.bytes().len())
    }

    /// A part of the buffer, which splits no character.
    pub(super) fn get(&mut self, buffer: &Buffer, span: Span) -> &'i T {
        if self.latest.is_none_or(|latest| latest.0 > span.start) || self.reach(span.start) < span.end {
            let text = present(T::from_bytes(buffer.get(span))).to_owned();
            let piece = Box::new(Piece { offset: span.start, text, next: None });
            *self = Lender::after(present(self.next.take()).insert(piece));
        }
        let (offset, text) = present(self.latest);
        present(text.part(Span::new(span.start - offset, span.end - offset)))
    }
}
