//! The macro, and the reader of Rust files, on mutated grammars: no panic and no hang.
//!
//! The seeds are the grammars in the repository's tests and examples, so they have every construct.

#![no_main]

#[path = "../../lr-codegen/src/tests/mutate.rs"]
mod mutate;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use fastrand::Rng;
use proc_macro2::{TokenStream, TokenTree};

static SEEDS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (mut seeds, mut pending) = (Vec::new(), vec![checkout.join("tests"), checkout.join("examples")]);
    while let Some(path) = pending.pop() {
        pending.extend(fs::read_dir(&path).into_iter().flatten().flatten().map(|entry| entry.path()));
        if path.extension().is_some_and(|extension| extension == "rs") {
            let calls = calls(fs::read_to_string(path).unwrap().parse().unwrap_or_default());
            seeds.extend(calls.iter().map(ToString::to_string).filter(|seed| seed.len() < 4096));
        }
    }
    seeds.sort();
    seeds
});

/// The input of each `grammar!`.
fn calls(tokens: TokenStream) -> Vec<TokenStream> {
    let (trees, mut inputs): (Vec<TokenTree>, _) = (tokens.into_iter().collect(), Vec::new());
    for (index, tree) in trees.iter().enumerate() {
        match (&trees[..index], tree) {
            ([.., TokenTree::Ident(name), _], TokenTree::Group(group)) if name == "grammar" => {
                inputs.push(group.stream())
            }
            (_, TokenTree::Group(group)) => inputs.extend(calls(group.stream())),
            _ => {}
        }
    }
    inputs
}

fn mutant(text: &str, random: &mut Rng) -> Option<String> {
    let seed = random.choice(&*SEEDS)?;
    let (own, other): (TokenStream, TokenStream) = (text.parse().ok()?, seed.parse().ok()?);
    Some(match random.u8(..20) {
        0 => seed.clone(),
        1 => format!("{text} {};", random.choice(seed.split(';').collect::<Vec<_>>())?),
        2 => format!("@include(F) 1 {{ {} }} {text} include F;", seed.replace("parser", "fragment")),
        _ => {
            let spares: Vec<TokenTree> = own.clone().into_iter().chain(other).collect();
            (!spares.is_empty()).then(|| mutate::mutate(own, &spares, random))?.to_string()
        }
    })
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let random = &mut Rng::with_seed(seed.into());
    // Changing bytes is what reaches into patterns and literals.
    let text = std::str::from_utf8(&data[..size]).ok().filter(|_| random.u8(..4) > 0);
    match text.and_then(|text| mutant(text, random)).filter(|mutant| mutant.len() <= max_size) {
        Some(mutant) => {
            data[..mutant.len()].copy_from_slice(mutant.as_bytes());
            mutant.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    // After a `cfg` the macro calls itself.
    let mut input = text.parse::<TokenStream>().ok();
    while let Some(tokens) = input {
        let output = lr_codegen::expand(tokens, None);
        let is_question = output.clone().into_iter().nth(1).is_some_and(|token| token.to_string().starts_with("[cfg"));
        input = output.into_iter().last().filter(|_| is_question).and_then(|call| match call {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        });
    }
    let file = format!("grammar! {{ {text} }}");
    for invocation in lr_codegen::source::find(Path::new("/nowhere/grammar.rs"), &file).into_iter().flatten() {
        for diagnostic in invocation.read(&|name, _| name.len() % 2 == 0).diagnostics() {
            assert!(file.get(diagnostic.location().range()).is_some());
        }
    }
});
