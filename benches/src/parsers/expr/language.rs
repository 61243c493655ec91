//! The tokens of expressions, and the value of a number.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token<'a> {
    #[token("|")]
    Or,
    #[token("&")]
    And,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+")]
    Number(&'a str),
}

#[inline]
pub fn number(digits: &str) -> i64 {
    digits.bytes().fold(0, |value: i64, digit| value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')))
}
