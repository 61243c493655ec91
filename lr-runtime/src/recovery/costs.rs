//! The cost function. A repair costs the sum of its edits, and of what speaks against it in the text after them.
//!
//! A cost stands for how unlikely it is that a writer made that slip. Inserting a keyword or an
//! operator costs 10, and the others are set beside that.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::{Vocabulary, is_misspelling};
use crate::sink::{Grammar, StandIn};
use crate::tables::Terminal;

pub(super) type Cost = usize;

/// Inserting a closer or a separator. These carry no meaning, and are forgotten most often.
const INSERT_ENDER: Cost = 8;
const INSERT_LITERAL: Cost = 10;
/// Deleting a token is worse than adding a literal, as it throws away what was written.
pub(super) const DELETE: Cost = 11;
/// Inserting a name or a number is worse still, as it makes text up.
const INSERT_OTHER: Cost = 12;
/// The same, where an action would lack its value.
const INSERT_VALUELESS: Cost = 13;
/// The same, in a parse whose only purpose is its value.
const LOSE_VALUE: Cost = 60;

/// What replacing a token adds to inserting one. One wrong token is one slip, not two.
pub(super) const REPLACE: Cost = 5;
/// Replacing a word by a keyword that is spelled nearly the same, which is hardly ever chance.
pub(super) const MISSPELT: Cost = 2;
/// Replacing the last word of a line by a literal that begins with it.
const HALF_TYPED: Cost = 8;
/// Ending a token such as a string somewhere else. Where the lexer has failed on it, little else can be meant.
pub(super) const END_BROKEN_TOKEN: Cost = 7;
pub(super) const CUT_WHOLE_TOKEN: Cost = 12;
/// Each further line of such a token adds one, up to this. Otherwise a late end would hide other errors for free.
pub(super) const LONG_TOKEN: Cost = 15;
/// Taking some lines for the rest of a token that has lost its beginning. It only beats a repair that is soon stuck again.
pub(super) const BEGIN_BROKEN_TOKEN: Cost = 32;
/// Each further token that finishes an open construct. A half-typed construct is one slip, however much it lacks.
/// At the end of the input that is certain, and they are free.
pub(super) const FINISH: Cost = 3;
/// The same in the middle of a line, where people less often stop typing.
pub(super) const FINISH_IN_LINE: Cost = 4;
/// The first of some tokens that open a construct, before a line that is deeper. The others cost as if they finished one.
pub(super) const OPEN: Cost = 10;
/// What a token adds that pushes a mode. An opening quote would mend anything, by making a string of what follows.
pub(super) const ENTER_MODE: Cost = FURTHER_ERROR;

/// Passing over the rest of a line. It is dearer than any one edit, and gets dearer with what is lost.
pub(super) const SKIP: Cost = 18;
pub(super) const SKIP_WORD: Cost = 4;
pub(super) const SKIP_MARK: Cost = 2;
/// A further line must not be lost just to hide an error of its own.
pub(super) const SKIP_FURTHER_LINE: Cost = FURTHER_ERROR;
/// Each further line of one token that is lost.
pub(super) const LOSE_LINE: Cost = 4;
/// Passing over a ruler, which is hardly ever code. Passing over all up to the next one too is less than one misfit more.
pub(super) const SKIP_RULER: Cost = 6;
pub(super) const SKIP_BETWEEN_RULERS: Cost = SKIP_RULER + MISFIT - 1;

/// What each move after the first adds. Two slips in one place are rare, and no edit should pay just by hiding a misfit.
pub(super) const FURTHER_MOVE: Cost = 4;

/// An edit before the offending token, as the text there seemed right. The end of a line is
/// free of this, because that is where people stop typing.
pub(super) const GO_BACK: Cost = 3;
/// A line whose indentation contradicts the parse. It outweighs going back, and one such line is about one slip.
pub(super) const MISFIT: Cost = 10;
/// Meeting another error where some other repair gets further. It is worse than a second edit here.
pub(super) const FURTHER_ERROR: Cost = 20;
/// Meeting it within `TOKENS_TO_SUCCEED`, which shows that the repair is not complete.
pub(super) const FAILURE: Cost = 45;
pub(super) const TOKENS_TO_SUCCEED: usize = 3;

/// A repair is clearly the best if each that gives other tokens costs so much more.
pub(super) const CLEAR_LEAD: Cost = 2;
/// The same for one that throws text away. Being nearer to the error is then not enough.
pub(super) const CLEAR_LEAD_OF_REMOVAL: Cost = GO_BACK + 1;

/// No edit costs less.
pub(super) const CHEAPEST: Cost = MISSPELT;

/// The costs that depend on the grammar.
pub(super) struct Costs {
    /// By terminal.
    insertions: Vec<u8>,
    literals: Vec<&'static [u8]>,
    /// The literals that are the opener of some construct.
    pub(super) openers: Vec<Terminal>,
    pub(super) vocabulary: &'static Vocabulary,
}

impl Costs {
    pub(super) fn new<G: Grammar>(is_for_value: bool) -> Costs {
        let vocabulary = G::vocabulary();
        let cost = |terminal: Terminal| match G::stand_in(terminal) {
            StandIn::Missing if is_for_value => LOSE_VALUE,
            StandIn::Missing => INSERT_VALUELESS,
            _ if vocabulary.literal(terminal).is_empty() => INSERT_OTHER,
            _ if vocabulary.enders.binary_search(&(terminal.0 as u16)).is_ok() => INSERT_ENDER,
            _ => INSERT_LITERAL,
        };
        let terminals = (0..vocabulary.terminals.len()).map(Terminal);
        let insertions = terminals.clone().map(|terminal| cost(terminal) as u8).collect();
        let literals: Vec<_> = terminals.clone().map(|terminal| vocabulary.literal(terminal)).collect();
        let mut is_opener = vec![false; literals.len()];
        G::recovering().openers().for_each(|opener| is_opener[opener.0] = true);
        let openers = terminals.filter(|terminal| is_opener[terminal.0] && !literals[terminal.0].is_empty()).collect();
        Costs { insertions, literals, openers, vocabulary }
    }

    #[inline]
    pub(super) fn insertion(&self, terminal: Terminal) -> Cost {
        self.insertions[terminal.0].into()
    }

    pub(super) fn can_begin_brackets(&self, terminal: Terminal) -> bool {
        self.vocabulary.brackets.iter().any(|bracket| bracket.symbol as usize == terminal.0 && bracket.opens > 0)
    }

    pub(super) fn is_closing_bracket(&self, text: &[u8]) -> bool {
        let mut closers = self.vocabulary.brackets.iter().filter(|bracket| bracket.closes > 0);
        closers.any(|bracket| self.literals.get(bracket.symbol as usize) == Some(&text))
    }

    /// Of a token that finishes a construct, after another. `base` depends on the place.
    #[inline]
    pub(super) fn finishing(&self, terminal: Terminal, base: Cost) -> Cost {
        base + self.insertion(terminal).saturating_sub(INSERT_OTHER)
    }

    /// Of replacing some text by a literal, if they are spelled alike.
    #[inline]
    pub(super) fn respelling(&self, text: &[u8], ends_line: bool, terminal: Terminal) -> Option<Cost> {
        let keyword = self.literals[terminal.0];
        if is_misspelling(text, keyword) {
            return Some(MISSPELT);
        }
        (ends_line && !text.is_empty() && keyword.starts_with(text)).then_some(HALF_TYPED)
    }
}
