//! The fast algorithms against plain ones, on seeded random grammars.
//!
//! `PROPTEST_CASES=100000 cargo test --release --test theory` searches much further.

mod chart;
mod constructions;
mod damaged_tables;
mod explanations;
mod fork_tables;
mod forks;
mod hard_cases;
mod parse_counter;
mod random;
mod running;
mod textbook;
