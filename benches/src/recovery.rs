//! How well and how quickly damaged Lua files are repaired.

use fastrand::Rng;
use lr_runtime::{ErrorKind, RepairKind, Span};

use crate::checkout::checkout;
use crate::lua::grammar::Lua;
use crate::lua_corpus::{self, damage};
use crate::timing::{median, race, seconds};

const SINGLE_FAULTS: usize = 6_000;
const TRIPLE_FAULTS: usize = 2_000;

struct Valid {
    source: Vec<u8>,
    tokens: Vec<Span>,
}

pub fn run() {
    let files = lua_corpus::files(checkout()).into_iter();
    let files = files.filter_map(|file| Some(Valid { tokens: lua_corpus::tokens(&file.source)?, source: file.source }));
    let files: Vec<Valid> = files.filter(|file| !file.tokens.is_empty()).collect();
    single_faults(&files);
    triple_faults(&files);
    garbage();
}

/// Damages one token in a part of a file, so that the file is no longer valid.
fn fault(file: &Valid, tokens: &[Span], random: &mut Rng) -> (Span, Vec<u8>) {
    loop {
        let place = tokens[random.usize(..tokens.len())];
        let damaged = damage(&file.source, place, random);
        if Lua::chunk().parse(&damaged).is_err() {
            return (place, damaged);
        }
    }
}

fn single_faults(files: &[Valid]) {
    let (mut random, mut repaired, mut single, mut times) = (Rng::with_seed(3), 0, 0, Vec::new());
    for file in files.iter().cycle().take(SINGLE_FAULTS) {
        let (_, damaged) = fault(file, &file.tokens, &mut random);
        let (_, errors) = Lua::chunk().parse_recovering(&damaged);
        let is_repaired = |error: &lr_runtime::Error<_>| {
            error.kind() == ErrorKind::Action
                || error.repairs().first().is_some_and(|repair| repair.kind() != RepairKind::Skip)
        };
        repaired += usize::from(errors.iter().all(is_repaired));
        single += usize::from(errors.len() == 1);
        times.push(seconds(|| Lua::chunk().parse_recovering(&damaged)) * 1e3);
    }
    let percent = |count| 100.0 * count as f64 / SINGLE_FAULTS as f64;
    println!("\nRecovery: {SINGLE_FAULTS} Lua files with one token deleted, inserted or replaced");
    println!("Repaired without skipping: {:.2}%\nExactly one error: {:.2}%", percent(repaired), percent(single));
    let worst = times.iter().copied().fold(0.0, f64::max);
    println!("Time to parse and repair: median {:.3} ms, worst {worst:.1} ms", median(times));
}

fn triple_faults(files: &[Valid]) {
    let (mut random, mut errors) = (Rng::with_seed(4), 0);
    for file in files.iter().filter(|file| file.tokens.len() >= 500).cycle().take(TRIPLE_FAULTS) {
        // One in the last, the middle and the first fifth. Going backwards keeps the offsets right.
        let (fifth, mut damaged) = (file.tokens.len() / 5, file.source.clone());
        for part in [4, 2, 0] {
            let (place, alone) = fault(file, &file.tokens[part * fifth..][..fifth], &mut random);
            damaged.splice(
                place.range(),
                alone[place.start..alone.len() - (file.source.len() - place.end)].iter().copied(),
            );
        }
        errors += Lua::chunk().parse_recovering(&damaged).1.len();
    }
    println!(
        "Errors for three far-apart faults, in {TRIPLE_FAULTS} files: {:.2} on average",
        errors as f64 / TRIPLE_FAULTS as f64
    );
}

fn garbage() {
    let inputs = [100_000, 1_000_000].map(|bytes| {
        let (mut random, mut text) = (Rng::with_seed(5), Vec::new());
        while text.len() < bytes {
            text.extend(damage(b"", Span::default(), &mut random));
        }
        text
    });
    let times = race(2, 5, |index| seconds(|| Lua::chunk().parse_recovering(&inputs[index])));
    println!("1 MB of random tokens takes {:.2} s, {:.1} times as long as 100 kB", times[1], times[1] / times[0]);
}
