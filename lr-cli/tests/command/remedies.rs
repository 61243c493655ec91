//! Applies the edits of each remedy, and sees what they do.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{check, lr, scratch};

const TOKENS: [&str; 3] = ["a", "b", "c"];

pub(crate) fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect()
}

/// Every remedy of every explanation, with its explanation.
pub(crate) fn remedies(summary: &Value) -> Vec<(&Value, &Value)> {
    let explanations = summary["explanations"].as_array().unwrap().iter();
    explanations.flat_map(|own| own["remedies"].as_array().unwrap().iter().map(move |remedy| (own, remedy))).collect()
}

/// A copy of the file with a remedy's edits, and the remedy's options.
pub(crate) fn apply(file: &Path, remedy: &Value) -> (PathBuf, String) {
    let (mut bytes, mut limit) = (std::fs::read(file).unwrap(), usize::MAX);
    for edit in remedy["edits"].as_array().unwrap().iter().rev() {
        let [start, end] = ["start", "end"].map(|field| edit[field].as_u64().unwrap() as usize);
        assert!(start <= end && end < limit, "the edits overlap, or are out of order: {remedy}");
        bytes.splice(start..end, edit["text"].as_str().unwrap().bytes());
        limit = start;
    }
    let name = format!("remedies/fixed_{}", file.file_name().unwrap().to_str().unwrap());
    (scratch(&name, bytes), strings(&remedy["options"]).join(" "))
}

/// Rules of `s`, `x` and `y`, each alternative with its symbols, and some lines of precedence.
struct Random {
    rules: Vec<(&'static str, Vec<Vec<&'static str>>)>,
    levels: Vec<(&'static str, &'static str)>,
}

impl Random {
    fn new(seed: u64) -> Random {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut rules = Vec::new();
        for (name, token) in ["s", "x", "y"].into_iter().zip(TOKENS) {
            let mut alternatives = BTreeSet::from([vec![token; random.usize(usize::from(name == "s")..2)]]);
            for _ in 0..random.usize(1..3) {
                let length = random.usize(1..4);
                let mut symbol = |_| random.choice(["a", "b", "c", "a", "b", "c", "s", "x", "y", name]).unwrap();
                alternatives.insert((0..length).map(&mut symbol).collect());
            }
            rules.push((name, alternatives.into_iter().collect()));
        }
        let ways = ["left", "right", "nonassoc", "precedence"];
        let tokens = TOKENS.into_iter().take(random.usize(..6).saturating_sub(3));
        Random { rules, levels: tokens.map(|token| (random.choice(ways).unwrap(), token)).collect() }
    }

    fn yacc(&self) -> String {
        let levels: String = self.levels.iter().map(|(way, token)| format!("%{way} {token}\n")).collect();
        let rules = self.rules.iter().map(|(name, alternatives)| {
            format!("{name}: {};\n", alternatives.iter().map(|words| words.join(" ")).collect::<Vec<_>>().join(" | "))
        });
        format!("%token a b c\n{levels}%%\n{}", rules.collect::<String>())
    }

    fn rust(&self) -> String {
        let levels = self.levels.iter().map(|(way, token)| format!("{} {token};", way.replace("precedence", "level")));
        let rules = self.rules.iter().map(|(name, alternatives)| {
            let texts =
                alternatives.iter().map(|words| if words.is_empty() { "#[empty]".into() } else { words.join(" ") });
            format!("{name} = {};\n", texts.collect::<Vec<_>>().join(" | "))
        });
        let tokens = TOKENS.map(|token| format!("token {token} = \"{token}\";")).concat();
        let (levels, rules) = (levels.collect::<String>(), rules.collect::<String>());
        let block = if levels.is_empty() { levels } else { format!("precedence {{ {levels} }}") };
        format!("grammar! {{\nparser P;\n{tokens}\n{block}\npub {rules}}}\n")
    }
}

/// What `lr parse` says of each line, if it follows every conflict.
fn verdicts(file: &Path, options: &str, lines: &str) -> Vec<String> {
    let (text, name) = (std::fs::read_to_string(file).unwrap(), file.file_name().unwrap().to_str().unwrap());
    let forking = match name.ends_with(".y") {
        true => format!("%glr-parser\n{text}"),
        false => text.replace("#[fork]\nparser", "parser").replace("parser P", "#[fork] parser P"),
    };
    let run = lr(format!("parse {options}").trim(), &scratch(&format!("remedies/forking_{name}"), forking), lines);
    assert_eq!(run.out.lines().count(), lines.lines().count(), "{}", run.errors);
    run.out.lines().map(str::to_owned).collect()
}

/// Every string of up to `length` tokens that the rules derive, as lines.
fn sentences(grammar: &Random, length: usize) -> String {
    let mut derived: Vec<BTreeSet<String>> = vec![BTreeSet::new(); grammar.rules.len()];
    loop {
        let known = derived.clone();
        for ((_, alternatives), own) in grammar.rules.iter().zip(&mut derived) {
            for symbols in alternatives {
                own.extend(symbols.iter().fold(BTreeSet::from([String::new()]), |heads, &symbol| {
                    let token = BTreeSet::from([symbol.to_owned()]);
                    let tails = grammar.rules.iter().position(|rule| rule.0 == symbol).map_or(&token, |at| &known[at]);
                    let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                    let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= length);
                    short.map(|(head, tail)| format!("{head}{tail}")).collect()
                }));
            }
        }
        if derived == known {
            return derived[0].iter().map(|word| word.replace("", " ").trim().to_owned() + "\n").collect();
        }
    }
}

/// The token and the two choices.
fn choices(explanation: &Value) -> Vec<&str> {
    let lines = explanation["message"].as_str().unwrap().lines();
    lines.filter(|line| ["At •", "1. ", "2. "].iter().any(|start| line.starts_with(start))).collect()
}

/// Gives the number of remedies that it has tried.
fn try_remedies(grammar: &Random, file: &Path) -> usize {
    let first = lr("check --json", file, "");
    // Rules that derive themselves, or nothing, have messages of their own.
    if first.status == 2 || lr("parse", file, "").status == 2 {
        return 0;
    }
    let summary: Value = serde_json::from_str(&first.out).unwrap();
    let explanations = summary["explanations"].as_array().unwrap();
    let lines = if explanations.is_empty() { String::new() } else { sentences(grammar, 8) };
    let before = verdicts(file, "", &lines);
    for (explanation, remedy) in remedies(&summary) {
        let (fixed, options) = apply(file, remedy);
        let context = format!("{}\n{remedy}\n{}", explanation["message"], std::fs::read_to_string(&fixed).unwrap());
        let run = lr(format!("check --no-examples {options}").trim(), &fixed, "");
        assert!(run.status == 0 || run.status == 1 && explanations.len() > 1, "{context}{}{}", run.out, run.errors);
        if run.status == 1 {
            let count = |summary: &Value| {
                let all = summary["explanations"].as_array().unwrap().iter();
                all.filter(|other| choices(other) == choices(explanation)).count()
            };
            assert!(count(&check(&options, &fixed)) < count(&summary), "the conflict stays: {context}");
        }
        if remedy["rejects"].is_null() {
            for ((line, old), new) in lines.lines().zip(&before).zip(verdicts(&fixed, &options, &lines)) {
                assert!(old.starts_with("reject") || !new.starts_with("reject"), "`{line}` is lost: {context}");
            }
        } else {
            let line = strings(&remedy["rejects"]).join(" ") + "\n";
            assert!(!verdicts(file, "", &line)[0].starts_with("reject"), "{context}");
            assert!(verdicts(&fixed, &options, &line)[0].starts_with("reject"), "{context}");
        }
        if !remedy["ambiguous"].is_null() {
            let line = strings(&remedy["ambiguous"]).join(" ") + "\n";
            assert_eq!(lr("parse", &fixed, &line).out, "ambiguous\n", "{context}");
        }
    }
    for explanation in explanations {
        assert!(explanation["remedies"][0]["text"].is_string() && explanation["remedies"][0]["rejects"].is_null());
    }
    remedies(&summary).len()
}

/// `LR_SEEDS=5000 cargo test --release -p lr-cli random_grammars` searches much further.
fn try_random_grammars(extension: &str, text: fn(&Random) -> String) {
    let seeds = std::env::var("LR_SEEDS").map_or(12, |count| count.parse().unwrap());
    let tried = (0..seeds).map(|seed| {
        let grammar = Random::new(seed);
        try_remedies(&grammar, &scratch(&format!("remedies/random.{extension}"), text(&grammar)))
    });
    assert!(tried.sum::<usize>() as u64 >= seeds / 2);
}

#[test]
fn edits_do_what_they_say_to_random_grammars_in_yacc() {
    try_random_grammars("y", Random::yacc);
}

#[test]
fn edits_do_what_they_say_to_random_grammars_in_rust() {
    try_random_grammars("rs", Random::rust);
}

/// Two alternatives have lost their only tokens, and a list its separator. That makes 70,000 conflicts.
#[test]
#[ignore = "needs LR_CORPUS"]
fn several_missing_tokens_are_one_explanation_each() {
    let text = std::fs::read_to_string(crate::real_file("postgres")).unwrap();
    let faults = [("| RELEASE\n", "|\n"), ("| LOGGED\n", "|\n"), ("expr_list ',' a_expr", "expr_list a_expr")];
    let text = faults.iter().fold(text, |text, (whole, broken)| text.replacen(whole, broken, 1));
    let summary = check("", &scratch("remedies/several.y", text));
    let texts = remedies(&summary).into_iter().map(|(_, remedy)| remedy["text"].as_str().unwrap());
    let blamed: Vec<_> = texts.filter(|text| !text.contains("%glr-parser")).collect();
    let places = ["`unreserved_keyword = ε`", "between `expr_list` and `a_expr`", "`SeqOptElem = ε`"];
    assert_eq!(summary["explanations"].as_array().unwrap().len(), 3);
    assert!(places.iter().all(|place| blamed.iter().any(|text| text.contains(place))), "{blamed:?}");
}

/// The state after `k` must be split, and the operator has no precedence.
#[test]
fn conflicts_are_explained_if_splitting_passes_a_limit() {
    let text = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' | e; x: 'k'; y: 'k'; e: e '+' e | 'n';";
    let file = scratch("remedies/unsplit.y", text);
    let limit = format!("--max-states {}", crate::counts("--method lalr", &file)[0]);
    let run = lr(&format!("check {limit}"), &file, "");
    assert!(run.status == 1 && run.errors.contains("those of LALR") && run.out.contains("%left '+'"), "{}", run.errors);
    assert_eq!(lr(&format!("parse {limit}"), &file, "").status, 2);
}

/// The messages for two forms that begin alike, as Go's array types and type parameters do. Their five groups of
/// conflicts would all go if one form had a further token.
fn with_two_forms(name: &str, rest: &str) -> String {
    let text = format!(
        "%%
        s: 'k' '[' length ']' | 'k' '[' parameter ']' 'z';
        length: a 'p' rest | b 'q' rest | c 'r' rest | d 's' rest | e 't' rest;
        parameter: 'a' 'p' rest | 'b' 'q' rest | 'c' 'r' rest | 'd' 's' rest | 'e' 't' rest;
        a: 'a'; b: 'b'; c: 'c'; d: 'd'; e: 'e'; rest: {rest};"
    );
    lr("check", &scratch(&format!("remedies/{name}.y"), text), "").out
}

#[test]
fn a_proved_cause_beats_a_guess_at_a_missing_token() {
    let messages = with_two_forms("proved", "'x' | rest 'x'");
    assert!(messages.contains("no lookahead is enough") && !messages.contains("nothing separates"), "{messages}");
}

#[test]
fn nothing_is_said_to_be_part_of_a_token() {
    let messages = with_two_forms("guessed", "'x' 'x' 'x' 'x'");
    assert!(messages.contains("so it goes on as other things there do"), "{messages}");
}
