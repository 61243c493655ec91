//! The same languages, parsed by this project and by its peers.

mod contestant;
pub mod expr;
pub mod features;
#[cfg(feature = "oxc")]
pub mod javascript;
pub mod json;
mod listening;
pub mod lua;
#[cfg(feature = "ruff")]
pub mod python;
pub mod real_json;
mod semicolons;
pub mod streams;
pub mod toml;

use std::fmt::Debug;
use std::hint::black_box;

use logos::Logos;

use self::contestant::{Contestant, located};
use crate::timing::{race, seconds};

const INPUT_BYTES: usize = 5_000_000;
const ROUNDS: usize = 21;

pub fn run() {
    let (json, expression) = (json::generate(INPUT_BYTES), expr::generate(INPUT_BYTES));
    compare("JSON to a tree", &json, json::Token::lexer(&json).count(), &json::contestants());
    let tokens = expr::Token::lexer(&expression).count();
    compare("Expressions, with precedence declarations", &expression, tokens, &expr::with_precedence());
    compare("Expressions, with a rule for each tier", &expression, tokens, &expr::with_tiers());
    set_up_cost();
    scaling();
}

fn compare<'a, T: PartialEq + Debug>(title: &str, input: &'a str, tokens: usize, contestants: &[Contestant<'a, T>]) {
    let expected = contestants[0].1(input);
    for (name, parse) in contestants {
        assert!(expected.is_some() && parse(input) == expected, "{name} disagrees");
        assert!(parse("(]").is_none(), "{name} accepts anything");
    }
    let times = race(contestants.len(), ROUNDS, |index| seconds(|| contestants[index].1(black_box(input))));
    println!("\n{title}\n{:<36} {:>9} {:>14}", "", "ns/token", "time / lr's");
    for ((name, _), time) in contestants.iter().zip(&times) {
        println!("{name:<36} {:>9.1} {:>14.2}", time * 1e9 / tokens as f64, time / times[0]);
    }
    println!("With logos on both sides, LALRPOP takes {:.2} times as long.", times[3] / times[1]);
}

fn set_up_cost() {
    let (own, with_logos) =
        (expr::lalrpop::precedence_own::ExprParser::new(), expr::lalrpop::precedence_logos::ExprParser::new());
    let million = |parse: &dyn Fn(&str) -> Option<i64>| {
        seconds(|| assert!((0..1_000_000).all(|_| parse(black_box("1+2")) == Some(3))))
    };
    let times = race(3, 7, |index| match index {
        0 => million(&|input| expr::ours::Precedence::expr().parse(input).ok()),
        1 => million(&|input| own.parse(input).ok()),
        _ => million(&|input| with_logos.parse(located::<expr::Token<'_>>(input)).ok()),
    });
    println!(
        "\nParsing `1+2` takes {:.0} ns. A reused LALRPOP parser takes {:.2} times as long, and {:.2} times with logos.",
        times[0] * 1e3,
        times[1] / times[0],
        times[2] / times[0]
    );
}

fn scaling() {
    let inputs = [expr::generate(INPUT_BYTES), expr::generate(10 * INPUT_BYTES)];
    let times = race(2, 7, |index| seconds(|| expr::ours::Precedence::expr().parse(&inputs[index]).unwrap()));
    println!("Ten times the input takes {:.2} times as long.", times[1] / times[0]);
}
