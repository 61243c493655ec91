//! The contestants that read characters directly.

use std::cell::Cell;

use winnow::ascii::digit1;
use winnow::combinator::{Infix, Prefix, delimited, dispatch, expression, fail, opt, peek, preceded, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

use super::language::number;

peg::parser! {
    pub grammar peg_expr() for str {
        rule _() = quiet!{[' ' | '\n']*}
        rule literal() -> i64 = digits:$(quiet!{['0'..='9']+}) _ { number(digits) }

        pub rule by_precedence() -> i64 = precedence! {
            l:(@) "|" _ r:@ { l | r }
            --
            l:(@) "&" _ r:@ { l & r }
            --
            l:(@) "+" _ r:@ { l.wrapping_add(r) }
            l:(@) "-" _ r:@ { l.wrapping_sub(r) }
            --
            l:(@) "*" _ r:@ { l.wrapping_mul(r) }
            --
            n:literal() { n }
            "(" _ e:by_precedence() ")" _ { e }
            "-" _ e:(@) { e.wrapping_neg() }
        }

        // A repetition without values allocates nothing, so each tier keeps its total in a cell.
        rule total(first: rule<i64>) -> Cell<i64> = value:first() { Cell::new(value) }
        pub rule by_tiers() -> i64 = l:total(<and()>) ("|" _ r:and() { l.update(|l| l | r) })* { l.get() }
        rule and() -> i64 = l:total(<sum()>) ("&" _ r:sum() { l.update(|l| l & r) })* { l.get() }
        rule sum() -> i64 = l:total(<product()>) (r:signed() { l.update(|l| l.wrapping_add(r)) })* { l.get() }
        rule signed() -> i64 = "+" _ r:product() { r } / "-" _ r:product() { r.wrapping_neg() }
        rule product() -> i64 = l:total(<unary()>) ("*" _ r:unary() { l.update(|l| l.wrapping_mul(r)) })* { l.get() }
        rule unary() -> i64 = literal() / "(" _ e:by_tiers() ")" _ { e } / "-" _ e:unary() { e.wrapping_neg() }
    }
}

type Parsed = Result<i64, EmptyError>;

fn blanks(input: &mut &str) -> Result<(), EmptyError> {
    take_while(0.., [' ', '\n']).void().parse_next(input)
}

fn atom(input: &mut &str, inner: fn(&mut &str) -> Parsed) -> Parsed {
    let bare = dispatch! { peek(any);
        '(' => delimited(('(', blanks), inner, ')'),
        _ => digit1.map(number),
    };
    terminated(bare, blanks).parse_next(input)
}

pub fn by_precedence(input: &str) -> Option<i64> {
    pratt.parse(input).ok()
}

fn pratt(input: &mut &str) -> Parsed {
    let infix = dispatch! { terminated(any, blanks);
        '|' => Infix::Left(1, |_, l, r| Ok(l | r)),
        '&' => Infix::Left(3, |_, l, r| Ok(l & r)),
        '+' => Infix::Left(5, |_, l: i64, r| Ok(l.wrapping_add(r))),
        '-' => Infix::Left(5, |_, l: i64, r| Ok(l.wrapping_sub(r))),
        '*' => Infix::Left(7, |_, l: i64, r| Ok(l.wrapping_mul(r))),
        _ => fail,
    };
    let prefix = preceded(('-', blanks), Prefix(9, |_, e: i64| Ok(e.wrapping_neg())));
    expression(|input: &mut &str| atom(input, pratt)).prefix(prefix).infix(infix).parse_next(input)
}

pub fn by_tiers(input: &str) -> Option<i64> {
    or.parse(input).ok()
}

#[inline(always)]
fn tier<const N: usize>(
    input: &mut &str,
    operators: [char; N],
    operand: fn(&mut &str) -> Parsed,
    apply: fn(char, i64, i64) -> i64,
) -> Parsed {
    let mut value = operand(input)?;
    while let Some(operator) = opt(terminated(one_of(operators), blanks)).parse_next(input)? {
        value = apply(operator, value, operand(input)?);
    }
    Ok(value)
}

fn or(input: &mut &str) -> Parsed {
    tier(input, ['|'], and, |_, l, r| l | r)
}

fn and(input: &mut &str) -> Parsed {
    tier(input, ['&'], sum, |_, l, r| l & r)
}

fn sum(input: &mut &str) -> Parsed {
    tier(
        input,
        ['+', '-'],
        product,
        |operator, l, r| if operator == '+' { l.wrapping_add(r) } else { l.wrapping_sub(r) },
    )
}

fn product(input: &mut &str) -> Parsed {
    tier(input, ['*'], unary, |_, l, r| l.wrapping_mul(r))
}

fn unary(input: &mut &str) -> Parsed {
    if opt(('-', blanks)).parse_next(input)?.is_some() { unary(input).map(i64::wrapping_neg) } else { atom(input, or) }
}
