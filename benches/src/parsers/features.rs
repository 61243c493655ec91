//! What each feature costs on valid input, beside plain `parse`. The actions cost next to nothing,
//! so they hide nothing.

use super::expr::ours::Tiers;
use super::{expr, listening, semicolons};
use crate::timing::{race, seconds};

const INPUT_BYTES: usize = 1_000_000;

pub fn run() {
    listening::run();
    semicolons::run();
    let (input, parser) = (expr::generate(INPUT_BYTES), Tiers::expr());
    let times = race(4, 51, |index| match index {
        0 => seconds(|| parser.parse(&input).unwrap()),
        1 => seconds(|| parser.parse_recovering(&input).0.unwrap()),
        2 => seconds(|| parser.tree(&input).unwrap()),
        _ => seconds(|| parser.tree_recovering(&input)),
    });
    println!("\nExpressions, with a rule for each tier\n{:<36} {:>9} {:>14}", "", "MB/s", "time / parse's");
    for (name, time) in ["parse", "parse_recovering", "tree", "tree_recovering"].iter().zip(&times) {
        println!("{name:<36} {:>9.0} {:>14.2}", input.len() as f64 / 1e6 / time, time / times[0]);
    }
}
