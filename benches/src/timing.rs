//! Timing on a noisy machine: contestants take turns, and medians are compared.

use std::hint::black_box;
use std::time::Instant;

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// How long `work` takes, without dropping its result.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed().as_secs_f64();
    drop(result);
    elapsed
}

/// Each contestant's median, where `measure` is given a contestant's index.
pub fn race(contestants: usize, rounds: usize, mut measure: impl FnMut(usize) -> f64) -> Vec<f64> {
    let mut samples = vec![Vec::new(); contestants];
    for round in 0..rounds {
        for turn in 0..contestants {
            // Each leaves the allocator in a different state, so the order changes.
            let index = if round % 2 == 0 {
                (turn + round) % contestants
            } else {
                contestants - 1 - (turn + round) % contestants
            };
            samples[index].push(measure(index));
        }
    }
    samples.into_iter().map(median).collect()
}
