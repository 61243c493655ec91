//! Lists what was expected, in words.

use alloc::vec::Vec;

use super::message::Message;
use super::vocabulary::Vocabulary;
use crate::tables::Terminal;

/// A message lists this many expectations, and counts the rest.
const MAX_LISTED: usize = 12;
/// Tokens may share a display name. Only so many are compared, which keeps that linear.
const MAX_COMPARED: usize = 100;

/// `expected a, b or c, found `. An entry is a terminal, or a label numbered after the terminals.
///
/// Rules come before tokens. If some must be left out, the `closers` of the open bracket come
/// before both, and the other tokens that end a construct before those that continue it.
#[inline(never)]
pub(super) fn list(message: &mut Message, vocabulary: &Vocabulary, entries: &[usize], closers: &[u16]) {
    let label = |entry: usize| vocabulary.labels.get(entry.wrapping_sub(vocabulary.terminals.len())).copied();
    let word = |entry| label(entry).unwrap_or_else(|| vocabulary.word(Terminal(entry)));
    let mut distinct: Vec<usize> = Vec::new();
    for &entry in entries {
        let (own_word, is_known_rule) = (word(entry), label(entry).is_some() && distinct.contains(&entry));
        if !is_known_rule && !distinct.iter().take(MAX_COMPARED).any(|&other| word(other) == own_word) {
            distinct.push(entry);
        }
    }
    let is_cut = distinct.len() > MAX_LISTED + 1;
    let is_among =
        |terminals: &[u16], entry| is_cut && terminals.iter().any(|&terminal| usize::from(terminal) == entry);
    let rank = |entry| match entry {
        _ if is_among(closers, entry) => 0,
        _ if label(entry).is_some() => 1,
        _ if is_among(vocabulary.enders, entry) => 2,
        _ => 3,
    };
    let (count, listed) = (distinct.len(), if is_cut { MAX_LISTED } else { distinct.len() });
    message.add(if count == 0 { "unexpected " } else { "expected " });
    // One pass for each rank, as a sort would add kilobytes to every program.
    let ranked = (0..4 * count).filter(|turn| rank(distinct[turn % count]) == turn / count);
    for (place, entry) in ranked.map(|turn| distinct[turn % count]).take(listed).enumerate() {
        message.add(match place {
            0 => "",
            _ if place + 1 == count => " or ",
            _ => ", ",
        });
        match label(entry) {
            Some(label) => _ = message.add(label),
            None => vocabulary.name(message, Terminal(entry)),
        }
    }
    if is_cut {
        message.add(" or ").number(count - listed).add(" others");
    }
    message.add(if count == 0 { "" } else { ", found " });
}
