//! The hot loop against the plain machine, on random grammars and inputs.

extern crate std;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use lr_core::{GrammarBuilder, Health, Method, Options, PackOptions, PackedTables, ParseTable, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Halt, Machine, Reduced, Sink, View, run};
use crate::source::{Classified, Tokens};
use crate::span::Span;
use crate::tables::{Production, Tables, Terminal};

const TOKENS: usize = 4;
const RULES: usize = 4;
/// After the end of input and `error`.
const FIRST_TOKEN: usize = 2;

/// Each rule's alternatives. The symbols from `TOKENS` on are rules.
type Rules = Vec<Vec<Vec<usize>>>;

/// Writes each value as a tree with spans, and notes every call.
struct Recorder<'t> {
    tables: Tables<'t>,
    values: Vec<String>,
    calls: Vec<String>,
    failing_call: usize,
    /// The productions that do nothing, which a parser is free to skip.
    silent: &'t [usize],
}

impl Sink for Recorder<'_> {
    type Token = usize;
    type Error = usize;

    fn shift(&mut self, terminal: Terminal, token: Option<usize>, view: View<'_>) {
        self.values.push(format!("{}={token:?}@{:?}", terminal.0, view.span(1, 0, 1)));
        self.calls.extend(self.values.last().cloned());
    }

    fn reduce(&mut self, production: Production, view: View<'_>) -> Reduced<usize> {
        if self.silent.contains(&production.0) {
            return Ok(None);
        }
        let (length, rule) = self.tables.shape(production);
        let spans: Vec<Span> = (0..length).map(|part| view.span(length, part, part + 1)).collect();
        let (whole, parts) = (view.span(length, 0, length), self.values.split_off(self.values.len() - length));
        self.values.push(format!("({}@{whole:?} {spans:?} {})", production.0, parts.join(" ")));
        self.calls.push(format!("{}@{whole:?}", production.0));
        if self.calls.len() == self.failing_call {
            return Err((production.0, whole));
        }
        // Generated code says the shape in small grammars, and leaves it to the tables in large ones.
        Ok(production.0.is_multiple_of(2).then_some((length, rule.0)))
    }
}

struct Numbers;

impl Classified<usize> for Numbers {
    const NO_TOKEN: Terminal = Terminal(FIRST_TOKEN + TOKENS);

    fn classify(token: &usize) -> Terminal {
        Terminal(FIRST_TOKEN + token)
    }
}

#[derive(Clone, Copy)]
enum Loop {
    Plain,
    Hot,
    HotWithChecks,
}

#[derive(Debug, PartialEq)]
enum Ending {
    Value(Vec<String>),
    Rejected(Span, Vec<usize>),
    Failed(usize, Span),
    Other(&'static str),
}

fn parse(
    (packed, silent): &(PackedTables, Vec<usize>),
    input: &[usize],
    failing_call: usize,
    way: Loop,
) -> (Ending, Vec<String>) {
    let tables = Tables::new(packed.as_bytes()).with_certainty(packed.certainty_bytes());
    let spanned = input.iter().enumerate().map(|(index, &token)| (token, 3 * index + 1..3 * index + 3));
    let (source, machine) = (&mut Tokens::<Numbers, _, _>::new(spanned), &mut Machine::new(&tables, 0, 1_000));
    let mut sink = Recorder { tables, values: Vec::new(), calls: Vec::new(), failing_call, silent };
    let outcome = match way {
        Loop::Plain => loop {
            match machine.feed_from(&tables, source, &mut sink) {
                Ok(false) => {}
                ended => break ended.map(drop),
            }
        },
        Loop::Hot => run::<false, _, _>(&tables, machine, source, &mut sink),
        Loop::HotWithChecks => run::<true, _, _>(&tables, machine, source, &mut sink),
    };
    let ending = match outcome {
        Ok(()) => Ending::Value(sink.values),
        Err(Halt::Rejected(lexeme)) => {
            let (mut simulator, probe) = machine.simulator(&tables);
            let mut expected = Vec::new();
            simulator.each_expected(&probe, |terminal, _| expected.push(terminal.0));
            Ending::Rejected(lexeme.bounds.span(), expected)
        }
        Err(Halt::Failed(error, span)) => Ending::Failed(error, span),
        Err(Halt::Ambiguous) => Ending::Other("ambiguous"),
        Err(_) => Ending::Other("a limit"),
    };
    (ending, sink.calls)
}

/// With the silent productions. `None` if a rule cannot finish, or the parser could loop.
fn pack(rules: &Rules, options: Options, [forks, bypasses, is_soft]: [bool; 3]) -> Option<(PackedTables, Vec<usize>)> {
    let mut builder = GrammarBuilder::new();
    let tokens: Vec<_> = (0..TOKENS).map(|token| builder.terminal(&format!("t{token}"))).collect();
    let names: Vec<_> = (0..RULES).map(|rule| builder.nonterminal(&format!("R{rule}"))).collect();
    let symbols: Vec<Symbol> =
        tokens.iter().map(|&token| token.into()).chain(names.iter().map(|&name| name.into())).collect();
    let (mut packing, mut silent) = (PackOptions::default(), Vec::new());
    builder.entry(names[0]);
    for (&name, parts) in names.iter().zip(rules).flat_map(|(name, rule)| rule.iter().map(move |parts| (name, parts))) {
        let production = builder.production(name, &parts.iter().map(|&part| symbols[part]).collect::<Vec<_>>());
        if forks {
            builder.fork(production);
        }
        if bypasses && matches!(parts[..], [part] if part >= TOKENS) {
            packing.silent(production);
            silent.push(production);
        }
    }
    if is_soft {
        packing.soft(tokens[1], tokens[0]);
    }
    let grammar = builder.build();
    let health = Health::of(&grammar);
    let is_sound = health.cycles().is_empty() && names.iter().all(|&name| health.is_productive(name));
    let packed = PackedTables::new(&is_sound.then(|| ParseTable::build(&grammar, options).unwrap())?, &packing);
    let silent = silent.into_iter().map(|production| packed.code(production)).collect();
    (!Tables::new(packed.as_bytes()).may_loop).then_some((packed, silent))
}

/// Expands the first rule by `choices`, for as long as they last. Most results are sentences.
fn derive(rules: &Rules, choices: &[usize]) -> Vec<usize> {
    let (mut pending, mut tokens, mut choices) = (Vec::from([TOKENS]), Vec::new(), choices.iter());
    while let Some(symbol) = pending.pop() {
        match symbol.checked_sub(TOKENS).map(|rule| &rules[rule]) {
            None => tokens.push(symbol),
            Some(rule) => {
                pending.extend(choices.next().into_iter().flat_map(|choice| rule[choice % rule.len()].iter().rev()))
            }
        }
    }
    tokens
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1_500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_hot_loop_does_what_the_plain_machine_does(
        rules in vec(vec(vec(0..TOKENS + RULES, 0..4), 1..4), RULES),
        method in prop::sample::select(&["lr0", "slr", "lalr", "lr", "canonical"]),
        lookahead in 1..3usize,
        features in any::<[bool; 3]>(),
        inputs in vec((vec(0..6usize, 20), 0..20usize, 0..=TOKENS, 0..60usize), 6),
    ) {
        let method = Method::from_name(method).unwrap();
        let lookahead = if matches!(method, Method::Lr0) { 1 } else { lookahead };
        let options = Options::default().with_method(method).with_lookahead(lookahead);
        let Some(packed) = pack(&rules, options, features) else { return Ok(()) };
        for (choices, place, stray, failing_call) in inputs {
            let mut input = derive(&rules, &choices);
            if place <= input.len() {
                input.insert(place, stray);
            }
            let plain = parse(&packed, &input, failing_call, Loop::Plain);
            prop_assert_eq!(&parse(&packed, &input, failing_call, Loop::HotWithChecks), &plain);

            // Without checks, it may also reduce for a token that it then rejects.
            let is_rejected = matches!(plain.0, Ending::Rejected(..));
            let mut hot = parse(&packed, &input, if is_rejected { 0 } else { failing_call }, Loop::Hot);
            if is_rejected {
                hot.1.truncate(plain.1.len());
            }
            prop_assert_eq!(hot, plain);
        }
    }
}
