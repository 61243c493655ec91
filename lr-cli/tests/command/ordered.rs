//! Ordered choice against a plain backtracking parser, on random grammars. `LR_SEEDS` sets how many.

use std::collections::BTreeSet;
use std::process::Command;

use fastrand::Rng;

use crate::{lr, run, scratch};

const RULES: usize = 4;
const LETTERS: [u8; 3] = *b"abc";
const MAX_LENGTH: usize = 7;

#[derive(Clone, PartialEq)]
enum Symbol {
    Letter(u8),
    Rule(usize),
    Group(Vec<Vec<Symbol>>),
    Optional(Box<Symbol>),
    /// At least one, with a separator if there is one.
    List(Box<Symbol>, Option<u8>),
}

struct Alternative {
    symbols: Vec<Symbol>,
    is_right: bool,
}

/// No rule begins with an earlier one, and no loop can be empty, so backtracking ends.
struct Grammar(Vec<Vec<Alternative>>);

impl Grammar {
    fn random(random: &mut Rng) -> Grammar {
        let mut grammar = Grammar((0..RULES).map(|_| Vec::new()).collect());
        for rule in (0..RULES).rev() {
            let has_operators = random.u8(..3) == 0;
            for _ in 0..random.usize(1..5) {
                let is_operator = has_operators && random.bool();
                let mut symbols = grammar.sequence(random, if is_operator { 0 } else { rule + 1 }, 2);
                if random.u8(..8) == 0 {
                    // So many combinations are not written out.
                    let optionals = (0..6).map(|_| Symbol::Optional(grammar.solid(random, rule + 1, 0).into()));
                    symbols.extend(optionals.collect::<Vec<_>>());
                }
                if is_operator {
                    symbols = vec![Symbol::Rule(rule), grammar.solid(random, rule + 1, 1)];
                }
                let has_operand = has_operators && random.bool() && !grammar.are_nullable(&symbols);
                symbols.extend(has_operand.then_some(Symbol::Rule(rule)));
                let is_right = is_operator && has_operand && random.u8(..3) == 0;
                if grammar.0[rule].iter().all(|known| known.symbols != symbols) {
                    grammar.0[rule].push(Alternative { symbols, is_right });
                }
            }
            let last = if random.u8(..6) == 0 { Vec::new() } else { vec![Symbol::Letter(LETTERS[random.usize(..3)])] };
            if grammar.0[rule].iter().all(|known| known.symbols != last) {
                let place = random.usize(..=grammar.0[rule].len());
                grammar.0[rule].insert(place, Alternative { symbols: last, is_right: false });
            }
        }
        grammar
    }

    /// It begins with no rule before `first_rule`.
    fn sequence(&self, random: &mut Rng, first_rule: usize, depth: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for _ in 0..random.usize(1..4) {
            let symbol = match random.u8(..8) {
                0 if !self.are_nullable(&symbols) => Symbol::Rule(random.usize(..RULES)),
                0 | 1 if first_rule < RULES => Symbol::Rule(random.usize(first_rule..RULES)),
                2 | 3 => Symbol::Optional(self.solid(random, first_rule, depth).into()),
                _ => self.solid(random, first_rule, depth),
            };
            symbols.push(symbol);
        }
        symbols
    }

    /// A symbol that reads at least one letter.
    fn solid(&self, random: &mut Rng, first_rule: usize, depth: usize) -> Symbol {
        let letter = LETTERS[random.usize(..3)];
        let symbol = match random.u8(..8) {
            0..3 if first_rule < RULES => Symbol::Rule(random.usize(first_rule..RULES)),
            3 if depth > 0 => Symbol::Group((0..2).map(|_| self.sequence(random, first_rule, depth - 1)).collect()),
            4 if depth > 0 => {
                Symbol::List(self.solid(random, first_rule, depth - 1).into(), (random.u8(..4) == 0).then_some(letter))
            }
            _ => Symbol::Letter(letter),
        };
        if self.are_nullable(std::slice::from_ref(&symbol)) { Symbol::Letter(letter) } else { symbol }
    }

    /// For symbols that begin only with finished rules.
    fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| match symbol {
            Symbol::Letter(_) | Symbol::List(..) => false,
            Symbol::Optional(_) => true,
            Symbol::Group(choices) => choices.iter().any(|choice| self.are_nullable(choice)),
            Symbol::Rule(rule) => {
                let mut bases = self.0[*rule].iter().filter(|own| own.symbols.first() != Some(symbol));
                bases.any(|base| self.are_nullable(&base.symbols))
            }
        })
    }

    /// Either on the parser line or on each rule.
    fn text(&self, marks_rules: bool) -> String {
        let [line, mark] = if marks_rules { ["", "#[ordered]"] } else { ["#[ordered]", ""] };
        let rules = self.0.iter().enumerate().map(|(rule, alternatives)| {
            let alternatives = alternatives.iter().map(|own| match spelled(&own.symbols) {
                text if text.is_empty() => "#[empty]".to_owned(),
                text => format!("{}{text}", if own.is_right { "#[right] " } else { "" }),
            });
            format!(
                "{mark} {}R{rule} = {};\n",
                if rule == 0 { "pub " } else { "" },
                Vec::from_iter(alternatives).join(" | ")
            )
        });
        format!("grammar! {{ {line} parser P; literal \"a\" \"b\" \"c\";\n{}}}", String::from_iter(rules))
    }

    fn sample(&self, random: &mut Rng, symbol: &Symbol, text: &mut Vec<u8>, fuel: &mut usize) {
        let parts = match symbol {
            _ if *fuel == 0 => return,
            Symbol::Letter(letter) => return text.push(*letter),
            Symbol::Rule(rule) => self.0[*rule][random.usize(..self.0[*rule].len())].symbols.clone(),
            Symbol::Group(choices) => choices[random.usize(..choices.len())].clone(),
            Symbol::Optional(inner) => Vec::from_iter(random.bool().then(|| (**inner).clone())),
            Symbol::List(item, _) if random.bool() => vec![(**item).clone()],
            Symbol::List(item, separator) => {
                [Some((**item).clone()), separator.map(Symbol::Letter), Some(symbol.clone())]
                    .into_iter()
                    .flatten()
                    .collect()
            }
        };
        *fuel -= 1;
        parts.iter().for_each(|part| self.sample(random, part, text, fuel));
    }
}

fn spelled(symbols: &[Symbol]) -> String {
    let one = |symbol: &Symbol| spelled(std::slice::from_ref(symbol));
    let words = symbols.iter().map(|symbol| match symbol {
        Symbol::Letter(letter) => format!("\"{}\"", char::from(*letter)),
        Symbol::Rule(rule) => format!("R{rule}"),
        Symbol::Group(choices) => format!("({})", Vec::from_iter(choices.iter().map(|own| spelled(own))).join(" | ")),
        Symbol::Optional(inner) => match &**inner {
            Symbol::List(item, None) => format!("{}*", one(item)),
            _ => format!("{}?", one(inner)),
        },
        Symbol::List(item, None) => format!("{}+", one(item)),
        Symbol::List(item, Some(letter)) => format!("sep1<{}, {}>", one(item), one(&Symbol::Letter(*letter))),
    });
    Vec::from_iter(words).join(" ")
}

/// What is parsed after a symbol, given the position and the lines of the outline so far.
type Then<'a> = &'a dyn Fn(usize, Vec<String>) -> Option<Vec<String>>;

struct Backtracker<'a> {
    grammar: &'a Grammar,
    text: &'a [u8],
}

impl Backtracker<'_> {
    fn symbols(&self, symbols: &[Symbol], at: usize, mut lines: Vec<String>, then: Then<'_>) -> Option<Vec<String>> {
        let Some((first, rest)) = symbols.split_first() else { return then(at, lines) };
        let then = &|at, lines| self.symbols(rest, at, lines, then);
        match first {
            Symbol::Letter(letter) => {
                self.text.get(at).filter(|&next| next == letter)?;
                lines.push(format!("token {at} {} \"{}\"", at + 1, char::from(*letter)));
                then(at + 1, lines)
            }
            Symbol::Rule(rule) => self.rule(*rule, usize::MAX, at, lines, then),
            Symbol::Group(choices) => choices.iter().find_map(|choice| self.symbols(choice, at, lines.clone(), then)),
            Symbol::Optional(inner) => {
                self.symbols(std::slice::from_ref(inner), at, lines.clone(), then).or_else(|| then(at, lines))
            }
            Symbol::List(item, separator) => {
                let more =
                    Symbol::Group(vec![separator.map(Symbol::Letter).into_iter().chain([first.clone()]).collect()]);
                self.symbols(&[(**item).clone(), Symbol::Optional(more.into())], at, lines, then)
            }
        }
    }

    /// Only the alternatives before `limit` may be its operators.
    fn rule(&self, rule: usize, limit: usize, at: usize, lines: Vec<String>, then: Then<'_>) -> Option<Vec<String>> {
        let node = (at, lines.len());
        let mut bases = (0..self.grammar.0[rule].len()).filter(|&index| !self.is_operator(rule, index));
        bases.find_map(|index| {
            self.alternative(rule, index, at, lines.clone(), &|at, lines| {
                self.operators(rule, limit, node, at, lines, then)
            })
        })
    }

    /// Closes the node that began at a position and a line, and then tries to make it an operand.
    fn operators(
        &self,
        rule: usize,
        limit: usize,
        node: (usize, usize),
        at: usize,
        mut lines: Vec<String>,
        then: Then<'_>,
    ) -> Option<Vec<String>> {
        if at > node.0 {
            lines.insert(node.1, format!("rule {} {at} R{rule}", node.0));
        }
        let alternatives = &self.grammar.0[rule];
        let mut operators: Vec<usize> =
            (0..alternatives.len().min(limit)).filter(|&index| self.is_operator(rule, index)).collect();
        operators.sort_by_key(|&index| alternatives[index].symbols.last() != Some(&Symbol::Rule(rule)));
        let longer = operators.into_iter().find_map(|index| {
            self.alternative(rule, index, at, lines.clone(), &|at, lines| {
                self.operators(rule, limit, node, at, lines, then)
            })
        });
        longer.or_else(|| then(at, lines))
    }

    /// An operator's left operand has been read.
    fn alternative(
        &self,
        rule: usize,
        index: usize,
        at: usize,
        lines: Vec<String>,
        then: Then<'_>,
    ) -> Option<Vec<String>> {
        let Alternative { symbols, is_right } = &self.grammar.0[rule][index];
        match &symbols[usize::from(self.is_operator(rule, index))..] {
            [middle @ .., Symbol::Rule(last)] if *last == rule => {
                let limit = index + usize::from(*is_right);
                self.symbols(middle, at, lines, &|at, lines| self.rule(rule, limit, at, lines, then))
            }
            rest => self.symbols(rest, at, lines, then),
        }
    }

    fn is_operator(&self, rule: usize, index: usize) -> bool {
        self.grammar.0[rule][index].symbols.first() == Some(&Symbol::Rule(rule))
    }
}

#[test]
fn the_winner_is_what_backtracking_finds_first() {
    let seeds = std::env::var("LR_SEEDS").map_or(40, |seeds| seeds.parse().unwrap());
    let mut accepted = 0;
    // The last two have an operand that a postfix and an infix operator can both extend.
    for seed in (0..seeds).chain([138, 227]) {
        let random = &mut Rng::with_seed(seed);
        let grammar = Grammar::random(random);
        let mut texts = BTreeSet::new();
        for _ in 0..40 {
            let mut text = Vec::new();
            grammar.sample(random, &Symbol::Rule(0), &mut text, &mut 30);
            texts.extend((text.len() <= MAX_LENGTH).then_some(text));
        }
        let file = scratch("ordered/grammar.rs", grammar.text(seed % 2 == 0));
        let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
        command.current_dir(file.parent().unwrap()).args(["run", "--outline", "grammar.rs"]);
        command.args(["--method", ["lr", "lalr", "slr"][seed as usize % 3]]);
        let mut expected = Vec::new();
        for text in texts.iter().chain([&b"a".to_vec()]) {
            let name = format!("_{}", String::from_utf8_lossy(text));
            scratch(&format!("ordered/{name}"), text);
            let at_end = &|at, lines| (at == text.len()).then_some(lines);
            let lines = Backtracker { grammar: &grammar, text }.rule(0, usize::MAX, 0, Vec::new(), at_end);
            accepted += usize::from(lines.is_some());
            let verdict = format!("{} {name}", if lines.is_some() { "ok" } else { "error" });
            expected.push(String::from_iter(
                [verdict].into_iter().chain(lines.into_iter().flatten()).map(|line| line + "\n"),
            ));
            command.arg(name);
        }
        let found = run(&mut command, b"");
        let outlines: Vec<&str> = found.out.split("file ").skip(1).collect();
        assert_eq!(outlines.len(), expected.len(), "seed {seed}: {}", found.errors);
        for (found, expected) in outlines.into_iter().zip(expected) {
            assert!(found == expected, "seed {seed}: {}\nfound {found}\nexpected {expected}", grammar.text(false));
        }
    }
    assert!(accepted > 5 * seeds as usize, "only {accepted} texts were accepted");
}

#[test]
fn right_is_only_for_an_ordered_infix_operator() {
    for rule in ["#[ordered] pub E = #[right] \"-\" E | \"x\";", "pub E = #[right] E \"^\" E | \"x\";"] {
        let check = lr("check", &scratch("right.rs", format!("grammar! {{ parser P;\n{rule} }}")), "");
        assert!(check.errors.contains("`#[right]` is for") && check.errors.contains("right.rs:2:"), "{}", check.errors);
    }
}
