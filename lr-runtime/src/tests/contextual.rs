//! Contextual lexing against its definition: ask canonical LR which tokens fit, and try each
//! pattern with the `regex` crate.

extern crate std;

use std::format;
use std::prelude::rust_2024::*;
use std::vec;

use lr_core::lexer::Encoding;
use lr_core::{
    Action, Associativity, Grammar, GrammarBuilder, Method, Options, PackOptions, PackedTables, ParseTable, Precedence,
    StateId, Symbol,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::machine::{self, Machine};
use crate::matcher::tests::reference::{CONTEXTS, FIRST_TERMINAL, Reference, Rule, compile, next_match};
use crate::matcher::{Backtracker, Dfa, Outcome};
use crate::sink::Recogniser;
use crate::source::{Fault, Found, Lexeme, Source};
use crate::span::Bounds;
use crate::tables::{Tables, Terminal};

const TOKENS: usize = 4;
const RULES: usize = 3;

/// A grammar and its lexer. Symbols are numbered with the tokens first.
#[derive(Debug)]
struct Language {
    /// One for each token, and then a skip.
    patterns: Vec<Rule>,
    /// By rule.
    alternatives: Vec<Vec<Vec<usize>>>,
    /// By token.
    precedence: Option<Vec<(u32, Associativity)>>,
    /// Whether the last token is a soft keyword, which falls back on the first.
    has_soft_keyword: bool,
}

fn languages() -> impl Strategy<Value = Language> {
    use proptest::collection::vec;
    let bodies = ["a", "b", "c", "a", "ab", "aa", "a+", "[ab]+", "ba?", "b[ac]*b", "[ c]", "(ab)+"];
    let context = prop_oneof![6 => Just(("", "")), 1 => select(CONTEXTS.to_vec())];
    let token =
        (select(bodies.to_vec()), context, prop::bool::weighted(0.7)).prop_map(|(body, context, is_contextual)| Rule {
            body: body.into(),
            context,
            is_contextual,
            ..Rule::default()
        });
    let skip =
        select(vec![" ", " +", " |c"]).prop_map(|body| Rule { body: body.into(), is_skip: true, ..Rule::default() });
    let alternatives = vec(vec(vec(0..TOKENS + RULES, 0..4), 1..4), RULES);
    let level = (0..3u32, select(vec![Associativity::Left, Associativity::Right, Associativity::Nonassoc]));
    let precedence = prop::option::weighted(0.3, vec(level, TOKENS));
    (vec(token, TOKENS), skip, alternatives, precedence, prop::bool::weighted(0.3)).prop_map(
        |(tokens, skip, alternatives, precedence, has_soft_keyword)| Language {
            patterns: tokens.into_iter().chain([skip]).collect(),
            alternatives,
            precedence,
            has_soft_keyword,
        },
    )
}

impl Language {
    fn grammar(&self) -> Grammar {
        let mut builder = GrammarBuilder::new();
        let tokens: Vec<_> = (0..=TOKENS).map(|token| builder.terminal(&format!("T{token}"))).collect();
        let rules: Vec<_> = (0..RULES).map(|rule| builder.nonterminal(&format!("R{rule}"))).collect();
        let symbol = |&number: &usize| {
            number.checked_sub(TOKENS).map_or_else(|| tokens[number].into(), |rule| rules[rule].into())
        };
        for (&rule, alternatives) in rules.iter().zip(&self.alternatives) {
            for symbols in alternatives {
                builder.production(rule, &symbols.iter().map(symbol).collect::<Vec<Symbol>>());
            }
        }
        for (&token, &(level, associativity)) in tokens.iter().zip(self.precedence.iter().flatten()) {
            builder.precedence(token, Precedence::new(level, associativity));
        }
        builder.entry(rules[0]);
        builder.build()
    }

    /// The terminals that a token can be read as, the preferred one first.
    fn readings(&self, terminal: usize) -> impl Iterator<Item = usize> {
        let is_soft = self.has_soft_keyword && terminal == FIRST_TERMINAL + TOKENS - 1;
        [terminal].into_iter().chain(is_soft.then_some(FIRST_TERMINAL))
    }

    /// The terminals that are taken, each with its end. The end of input is last if it is accepted.
    fn parse_plainly(&self, canonical: &ParseTable, reference: &Reference<'_>, input: &[u8]) -> Vec<(usize, usize)> {
        let (mut stacks, mut taken, mut position) = (vec![vec![canonical.states().next().unwrap()]], Vec::new(), 0);
        loop {
            let read =
                |terminal| self.readings(terminal).find(|&terminal| !after(canonical, &stacks, terminal).is_empty());
            let terminal = match reference.choose(&reference.ends(input, position), |terminal| read(terminal).is_some())
            {
                _ if position == input.len() => Terminal::END.0,
                None => return taken,
                Some((rule, end)) => {
                    position = end;
                    if rule == TOKENS {
                        continue;
                    }
                    FIRST_TERMINAL + rule
                }
            };
            let Some(terminal) = read(terminal) else { return taken };
            taken.push((terminal, position));
            if terminal == Terminal::END.0 {
                return taken;
            }
            stacks = after(canonical, &stacks, terminal);
        }
    }
}

/// The stacks after a terminal. Where the table would peek, every choice is followed.
fn after(table: &ParseTable, stacks: &[Vec<StateId>], terminal: usize) -> Vec<Vec<StateId>> {
    let terminal = table.grammar().terminals().nth(terminal).unwrap();
    let with_action = |stack: Vec<StateId>| (table.action(stack[stack.len() - 1], terminal), stack);
    let (mut pending, mut shifted): (Vec<_>, _) = (stacks.iter().cloned().map(with_action).collect(), Vec::new());
    while let Some((action, mut stack)) = pending.pop() {
        match action {
            Some(Action::Shift(state)) => shifted.push([stack, vec![state]].concat()),
            Some(Action::Accept) => shifted.push(stack),
            Some(Action::Reduce(id)) => {
                let production = table.grammar().production(id);
                stack.truncate(stack.len() - production.rhs().len());
                stack.push(table.target(stack[stack.len() - 1], production.lhs()).unwrap());
                // Precedence can make a parser pile up empty symbols for ever.
                pending.extend((stack.len() < 200).then(|| with_action(stack)));
            }
            Some(Action::Peek(branches)) => {
                pending.extend(branches.into_iter().map(|branch| (Some(branch.1), stack.clone())))
            }
            _ => {}
        }
    }
    shifted.sort();
    shifted.dedup();
    shifted
}

/// The real `Scanner` needs its automaton as a constant.
struct Scanner<'a> {
    dfa: &'a Dfa,
    backtracker: Backtracker,
    input: &'a [u8],
    no_token: Terminal,
    taken: Vec<(usize, usize)>,
}

impl Source for Scanner<'_> {
    type Token = ();

    fn next(&mut self, fits: &mut impl crate::source::Fits) -> Lexeme<()> {
        let mut position = self.taken.last().map_or(0, |token| token.1);
        loop {
            let found = next_match(self.dfa, &mut self.backtracker, self.input, position, |terminal| {
                fits.fits(Terminal(terminal))
            });
            position = found.end;
            let terminal = match found.outcome {
                Outcome::Skip => continue,
                Outcome::Token(terminal) => Terminal(terminal),
                _ if found.start == self.input.len() => Terminal::END,
                _ => self.no_token,
            };
            return Lexeme { terminal, bounds: Bounds { start: found.start, end: found.end }, token: Some(()) };
        }
    }

    fn took(&mut self, terminal: Terminal, bounds: Bounds) {
        self.taken.extend((terminal != Terminal::END).then_some((terminal.0, bounds.end)));
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        Found::without_text(terminal, bounds, &Fault::Unrecognised)
    }
}

/// Parses on each of the machine's three paths, which must agree.
fn parse(packed: &PackedTables, dfa: &Dfa, input: &[u8]) -> Vec<(usize, usize)> {
    let tables = &Tables::new(packed.as_bytes()).with_certainty(packed.certainty_bytes());
    let [plain, hot, checked] = [0, 1, 2].map(|path| {
        let (machine, no_token) = (&mut Machine::new(tables, 0, 300), tables.no_token());
        let mut scanner = Scanner { dfa, backtracker: Backtracker::default(), input, no_token, taken: Vec::new() };
        let outcome = match path {
            0 => machine::run_plainly(tables, machine, &mut scanner, &mut Recogniser::<false>),
            1 => machine::run::<false, _, _>(tables, machine, &mut scanner, &mut Recogniser::<false>),
            _ => machine::run::<true, _, _>(tables, machine, &mut scanner, &mut Recogniser::<false>),
        };
        scanner.taken.extend(outcome.is_ok().then_some((Terminal::END.0, input.len())));
        scanner.taken
    });
    assert!(plain == hot && plain == checked, "{plain:?} {hot:?} {checked:?}");
    plain
}

/// Inputs that mostly parse for a while, each with what the definition makes of it.
fn inputs(language: &Language, canonical: &ParseTable, random: &mut TestRng) -> Vec<(String, Vec<(usize, usize)>)> {
    let (reference, mut inputs) = (Reference::new(&language.patterns), Vec::new());
    let mut viable = String::new();
    for _ in 0..24 {
        let input =
            viable.clone() + ["a", "b", "c", " ", "ab", "aa", "bab", " a", " b"][random.next_u32() as usize % 9];
        let taken = language.parse_plainly(canonical, &reference, input.as_bytes());
        if taken.last().is_some_and(|token| token.1 == input.len()) {
            viable = if input.len() < 10 { input.clone() } else { String::new() };
        }
        inputs.push((input, taken));
    }
    inputs
}

fn table(grammar: &Grammar, method: Method, k: usize) -> Option<ParseTable> {
    let table = ParseTable::build(grammar, Options::default().with_method(method).with_lookahead(k)).ok()?;
    table.conflicts().is_empty().then_some(table)
}

/// `PROPTEST_CASES=100000 cargo test --release -p lr-runtime contextual` searches much further.
#[test]
fn the_lexer_hears_exactly_what_canonical_lr_can_take() {
    let cases: usize = std::env::var("PROPTEST_CASES").map_or(60, |cases| cases.parse().unwrap());
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let mut random = TestRng::deterministic_rng(RngAlgorithm::default());
    let methods = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr, Method::Canonical];
    // By lookahead and method: the tokens that were compared.
    let (mut compared, mut tested) = ([[0; 5]; 2], [0; 2]);
    while tested.iter().any(|&count| count < cases / 2) {
        let language = languages().new_tree(&mut runner).unwrap().current();
        let grammar = language.grammar();
        let Some((k, canonical)) = [1, 2].into_iter().find_map(|k| Some((k, table(&grammar, Method::Canonical, k)?)))
        else {
            continue;
        };
        // With precedence, only these methods promise canonical LR's language, and only on one token.
        let is_exact =
            |method| language.precedence.is_none() || k == 1 && matches!(method, Method::Lr | Method::Canonical);
        let is_cyclic = !lr_core::Health::of(&grammar).cycles().is_empty();
        if is_cyclic || canonical.states().len() < 8 || tested[k - 1] == cases / 2 || !is_exact(Method::Lr) {
            continue;
        }
        tested[k - 1] += 1;
        let (dfa, inputs) =
            (compile(&language.patterns, Encoding::Text).unwrap(), inputs(&language, &canonical, &mut random));
        let mut options = PackOptions::default();
        options.listening_lexer();
        if language.has_soft_keyword {
            let terminal = |token| grammar.terminals().nth(FIRST_TERMINAL + token).unwrap();
            options.soft(terminal(TOKENS - 1), terminal(0));
        }
        let mut silent = options.clone();
        grammar.productions().for_each(|production| silent.silent(production));
        for (index, method) in methods.into_iter().enumerate().filter(|&(_, method)| is_exact(method)) {
            let Some(table) = table(&grammar, method, k) else { continue };
            for packed in [&options, &silent].map(|options| PackedTables::new(&table, options)) {
                for (input, expected) in &inputs {
                    assert_eq!(
                        &parse(&packed, &dfa, input.as_bytes()),
                        expected,
                        "{input:?} {method:?} {k} {language:#?}"
                    );
                    compared[k - 1][index] += expected.len();
                }
            }
        }
    }
    // LR(0) has no lookahead.
    assert!(compared[0].iter().chain(&compared[1][1..]).all(|&tokens| tokens > 100), "{compared:?}");
}
