//! Precedence climbing and plain recursive descent, and a lexer tuned by hand.

use super::language::{Token, number};
use crate::parsers::contestant::Peeked;

pub trait Tokens<'a>: Iterator<Item = Result<Token<'a>, ()>> {}

impl<'a, I: Iterator<Item = Result<Token<'a>, ()>>> Tokens<'a> for I {}

pub fn by_precedence<'a>(tokens: &mut Peeked<Token<'a>, impl Tokens<'a>>) -> Option<i64> {
    climb(tokens, 0)
}

fn climb<'a>(tokens: &mut Peeked<Token<'a>, impl Tokens<'a>>, least: u8) -> Option<i64> {
    let mut value = match tokens.take()? {
        Token::Number(digits) => number(digits),
        Token::Minus => climb(tokens, 5)?.wrapping_neg(),
        Token::Open => climb(tokens, 0).filter(|_| matches!(tokens.take(), Some(Token::Close)))?,
        _ => return None,
    };
    loop {
        value = match tokens.token {
            Some(Token::Or) if least < 1 => value | tokens.take().and_then(|_| climb(tokens, 1))?,
            Some(Token::And) if least < 2 => value & tokens.take().and_then(|_| climb(tokens, 2))?,
            Some(Token::Plus) if least < 3 => value.wrapping_add(tokens.take().and_then(|_| climb(tokens, 3))?),
            Some(Token::Minus) if least < 3 => value.wrapping_sub(tokens.take().and_then(|_| climb(tokens, 3))?),
            Some(Token::Star) if least < 4 => value.wrapping_mul(tokens.take().and_then(|_| climb(tokens, 4))?),
            _ => return Some(value),
        };
    }
}

macro_rules! tier {
    ($name:ident, $operand:ident, $($operator:ident => $apply:expr),*) => {
        pub fn $name<'a>(tokens: &mut Peeked<Token<'a>, impl Tokens<'a>>) -> Option<i64> {
            let mut value = $operand(tokens)?;
            loop {
                value = match tokens.token {
                    $(Some(Token::$operator) => $apply(value, tokens.take().and_then(|_| $operand(tokens))?),)*
                    _ => return Some(value),
                };
            }
        }
    };
}

tier!(by_tiers, and, Or => std::ops::BitOr::bitor);
tier!(and, sum, And => std::ops::BitAnd::bitand);
tier!(sum, product, Plus => i64::wrapping_add, Minus => i64::wrapping_sub);
tier!(product, unary, Star => i64::wrapping_mul);

fn unary<'a>(tokens: &mut Peeked<Token<'a>, impl Tokens<'a>>) -> Option<i64> {
    match tokens.take()? {
        Token::Number(digits) => Some(number(digits)),
        Token::Minus => unary(tokens).map(i64::wrapping_neg),
        Token::Open => by_tiers(tokens).filter(|_| matches!(tokens.take(), Some(Token::Close))),
        _ => None,
    }
}

pub struct Lexer<'a> {
    pub input: &'a str,
    pub position: usize,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Result<Token<'a>, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (bytes, mut start) = (self.input.as_bytes(), self.position);
        while matches!(bytes.get(start)?, b' ' | b'\n') {
            start += 1;
        }
        self.position = start + 1;
        Some(Ok(match bytes[start] {
            b'|' => Token::Or,
            b'&' => Token::And,
            b'+' => Token::Plus,
            b'-' => Token::Minus,
            b'*' => Token::Star,
            b'(' => Token::Open,
            b')' => Token::Close,
            b'0'..=b'9' => {
                let end = start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                self.position = end;
                Token::Number(&self.input[start..end])
            }
            _ => return Some(Err(())),
        }))
    }
}
