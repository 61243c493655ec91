//! Takes a parser of any type.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use lr_runtime::__private::{IntoSubject, Subject};

use crate::grammar::Grammar;

/// What an entry function gives, such as `Calc::expr()`, if the grammar has the built-in lexer.
///
/// Guards see the parser's arguments as they were passed, since no action runs.
pub trait TestParser: IntoSubject {}

impl<P: IntoSubject> TestParser for P {}

pub(crate) fn open<'p>(parser: impl TestParser + 'p) -> (Subject<'p>, Grammar) {
    let subject = parser.into_subject(keep);
    let grammar = Grammar::decode(subject.written, subject.entry);
    (subject, grammar)
}

/// Each distinct text is leaked once. Only the tokens that guards are asked about come here, unless the
/// parser has a bound such as `F: Fn(&'input str)`.
fn keep(text: &[u8]) -> &'static [u8] {
    static KEPT: Mutex<BTreeSet<&'static [u8]>> = Mutex::new(BTreeSet::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.get(text).copied().unwrap_or_else(|| {
        let copy = &*Box::leak(text.into());
        kept.insert(copy);
        copy
    })
}
