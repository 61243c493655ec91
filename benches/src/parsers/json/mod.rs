//! JSON to a tree that borrows its numbers and strings. All contestants check escapes.

mod combinators;
mod descent;
mod generated;
mod language;

use fastrand::Rng;
use logos::Logos;

pub use self::generated::Json;
pub use self::language::{Token, Value};
use super::contestant::{Contestant, Peeked, located};

pub fn contestants<'a>() -> [Contestant<'a, Value<'a>>; 10] {
    [
        ("lr", |input| generated::Json::value().parse(input).ok()),
        ("lr + logos", |input| generated::JsonOverLogos::value().parse(Token::lexer(input).spanned()).ok()),
        ("LALRPOP", |input| generated::json_own::ValueParser::new().parse(input).ok()),
        ("LALRPOP + logos", |input| generated::json_logos::ValueParser::new().parse(located(input)).ok()),
        ("LALRPOP + logos, recursive ascent", |input| {
            generated::json_ascent::ValueParser::new().parse(located(input)).ok()
        }),
        ("pomelo + logos", generated::pomelo),
        ("peg", |input| combinators::peg_json::document(input).ok()),
        ("winnow", combinators::winnow),
        ("recursive descent + logos", |input| Peeked::parse(Token::lexer(input), descent::value)),
        ("recursive descent + tuned lexer", |input| {
            Peeked::parse(descent::Lexer { input, position: 0 }, descent::value)
        }),
    ]
}

/// An array of seeded records, like the answer of a web service.
pub fn generate(bytes: usize) -> String {
    let (mut random, mut text) = (Rng::with_seed(1), "[".to_owned());
    while text.len() < bytes {
        write_container(&mut random, &mut text, 1, true);
        text += ",\n";
    }
    text + "null]"
}

fn write_container(random: &mut Rng, text: &mut String, depth: usize, is_object: bool) {
    text.push(if is_object { '{' } else { '[' });
    for index in 0..random.usize(0..9) {
        *text += if index == 0 { "" } else { ", " };
        if is_object {
            write_string(random, text, 10);
            *text += ": ";
        }
        match random.u8(0..if depth < 5 { 12 } else { 10 }) {
            0 => *text += random.choice(["null", "true", "false"]).unwrap(),
            1..=3 => *text += &random.i32(-100..100_000).to_string(),
            4 => *text += &format!("{:.3}", random.f64() * 1000.0),
            5..=9 => write_string(random, text, 24),
            kind => write_container(random, text, depth + 1, kind == 10),
        }
    }
    text.push(if is_object { '}' } else { ']' });
}

fn write_string(random: &mut Rng, text: &mut String, longest: usize) {
    text.push('"');
    for _ in 0..random.usize(2..=longest) {
        match random.u16(0..400) {
            0 => *text += random.choice([r"\n", r#"\""#, r"\u00e9"]).unwrap(),
            1 => text.push('é'),
            _ => text.push(random.lowercase()),
        }
    }
    text.push('"');
}
