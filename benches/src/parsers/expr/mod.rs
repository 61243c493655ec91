//! Integer expressions with five levels of precedence, evaluated as they are parsed.

mod combinators;
mod descent;
mod language;
mod lemon;
pub mod ours;

pub mod lalrpop {
    use lalrpop_util::lalrpop_mod;

    lalrpop_mod!(pub precedence_own);
    lalrpop_mod!(pub precedence_logos);
    lalrpop_mod!(pub precedence_ascent);
    lalrpop_mod!(pub tiers_own);
    lalrpop_mod!(pub tiers_logos);
    lalrpop_mod!(pub tiers_ascent);
}

use fastrand::Rng;
use logos::Logos;

pub use self::language::{Token, number};
use super::contestant::{Contestant, Peeked, located};

macro_rules! contestants {
    ($name:ident: $ours:ident $ours_logos:ident $own:ident $logos:ident $ascent:ident $style:ident) => {
        pub fn $name<'a>() -> [Contestant<'a, i64>; 10] {
            [
                ("lr", |input| ours::$ours::expr().parse(input).ok()),
                ("lr + logos", |input| ours::$ours_logos::expr().parse(Token::lexer(input).spanned()).ok()),
                ("LALRPOP", |input| lalrpop::$own::ExprParser::new().parse(input).ok()),
                ("LALRPOP + logos", |input| lalrpop::$logos::ExprParser::new().parse(located(input)).ok()),
                ("LALRPOP + logos, recursive ascent", |input| {
                    lalrpop::$ascent::ExprParser::new().parse(located(input)).ok()
                }),
                ("pomelo + logos", lemon::$style),
                ("peg", |input| combinators::peg_expr::$style(input).ok()),
                ("winnow", combinators::$style),
                ("recursive descent + logos", |input| Peeked::parse(Token::lexer(input), descent::$style)),
                ("recursive descent + tuned lexer", |input| {
                    Peeked::parse(descent::Lexer { input, position: 0 }, descent::$style)
                }),
            ]
        }
    };
}

contestants!(with_precedence: Precedence PrecedenceOverLogos precedence_own precedence_logos precedence_ascent by_precedence);
contestants!(with_tiers: Tiers TiersOverLogos tiers_own tiers_logos tiers_ascent by_tiers);

/// A seeded sum of expressions. Only `+` joins them, so that every one shows in the result.
pub fn generate(bytes: usize) -> String {
    let (mut random, mut text) = (Rng::with_seed(2), String::new());
    while text.len() < bytes {
        write_group(&mut random, &mut text, 1);
        text += " +\n";
    }
    text + "0"
}

fn write_group(random: &mut Rng, text: &mut String, depth: usize) {
    text.push('(');
    for index in 0..random.usize(2..8) {
        *text +=
            if index == 0 { "" } else { random.choice([" + ", " + ", " - ", " * ", " * ", " & ", " | "]).unwrap() };
        *text += if random.u8(0..10) == 0 { "-" } else { "" };
        if depth < 6 && random.u8(0..5) == 0 {
            write_group(random, text, depth + 1);
        } else {
            *text += &random.u32(0..10_000).to_string();
        }
    }
    text.push(')');
}
