use lr_core::explain::{Cause, Change, Explanation, Notation, explain};
use lr_core::{Conflict, Grammar, Method, Options, ParseTable, Precedence, Terminal};
use proptest::prelude::*;

use crate::parse_counter::count_trees;
use crate::random::{config, grammar, grammars};
use crate::running::build;

struct Plain<'a>(&'a Grammar);

impl Notation for Plain<'_> {
    fn grammar(&self) -> &Grammar {
        self.0
    }

    fn advice(&self, change: &Change) -> String {
        format!("{change:?}")
    }

    fn allows(&self, _: &Change) -> bool {
        true
    }
}

/// Writes a rule out in the text of a grammar.
fn inline(text: &str, name: &str) -> String {
    let lines = || {
        text.split(';').map(|line| line.split_once('=').map_or((line, None), |(lhs, body)| (lhs.trim(), Some(body))))
    };
    let bodies: Vec<&str> = lines().find(|line| line.0 == name).unwrap().1.unwrap().split('|').collect();
    let expand = |alternative: &str| {
        alternative.split_whitespace().fold(vec![String::new()], |heads, word| {
            let tails = if word == name { bodies.clone() } else { vec![word] };
            heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head} {tail}"))).collect()
        })
    };
    let rewritten = lines().map(|(lhs, body)| {
        body.map_or(lhs.to_owned(), |body| {
            format!("{lhs} = {}", body.split('|').flat_map(expand).collect::<Vec<_>>().join("|"))
        })
    });
    rewritten.collect::<Vec<_>>().join(";")
}

/// Edits a production's symbols, in the text of a grammar. `edit` is also given the rule's name.
fn rewrite(text: &str, production: &str, edit: impl Fn(&mut Vec<String>, &str)) -> String {
    let (name, body) = production.split_once(" = ").unwrap();
    let mut symbols = body.split(' ').map(str::to_owned).collect();
    edit(&mut symbols, name);
    let edited = symbols.join(" ");
    let lines = text.split(';').map(|line| match line.split_once('=') {
        Some((lhs, alternatives)) if lhs.trim() == name => {
            let replace = |old| if str::split_whitespace(old).eq(body.split(' ')) { &edited } else { old };
            format!("{lhs} = {}", alternatives.split('|').map(replace).collect::<Vec<&str>>().join("|"))
        }
        _ => line.to_owned(),
    });
    lines.collect::<Vec<_>>().join(";")
}

fn apply(text: &str, table: &ParseTable, changes: &[Change]) -> ParseTable {
    let (old, mut options) = (table.grammar(), table.options());
    let new = grammar(&changes.iter().fold(text.to_owned(), |text, change| match change {
        Change::Inline(rule) => inline(&text, old.name(*rule)),
        Change::Tighten(production) => rewrite(&text, &old.production_text(*production), |symbols, rule| {
            rule.clone_into(symbols.last_mut().unwrap())
        }),
        Change::Separate(boundary) => rewrite(&text, &old.production_text(boundary.production()), |symbols, _| {
            let written = symbols.clone();
            let around = |dot: usize| (&written[dot - 1], written.get(dot));
            for dot in (1..=written.len()).rev().filter(|&dot| around(dot) == around(boundary.dot())) {
                symbols.insert(dot, "separator".to_owned());
            }
        }),
        _ => text,
    }));
    let renumbered =
        |terminal: &Terminal| new.terminals().find(|&other| new.name(other) == old.name(*terminal)).unwrap();
    let mut builder = new.to_builder();
    for (change, level) in changes.iter().zip(100..) {
        match change {
            Change::Method(method) => options = options.with_method(*method),
            Change::Lookahead(k) => options = options.with_lookahead(*k),
            Change::Precedence(associativity, terminals) => {
                terminals.iter().for_each(|terminal| {
                    builder.precedence(renumbered(terminal), Precedence::new(level, *associativity))
                });
            }
            Change::PreferShift(production, terminals) => {
                terminals.iter().for_each(|&terminal| builder.prefer_shift(*production, terminal))
            }
            _ => {}
        }
    }
    ParseTable::build(&builder.build(), options).unwrap()
}

/// A conflict's token, its state's items and its reductions, which mean the same in another table.
fn identity(table: &ParseTable, conflict: &Conflict) -> (String, Vec<String>) {
    let items = table.items(conflict.state()).into_iter().map(|(item, _)| table.grammar().item_text(item));
    let reductions = conflict.reductions().iter().map(|&id| table.grammar().production_text(id));
    (table.grammar().name(conflict.terminal()).to_owned(), items.chain(reductions).collect())
}

fn check(text: &str, table: &ParseTable, explanation: &Explanation) {
    let sentence: Vec<usize> = explanation.sentence().unwrap().iter().map(|terminal| terminal.index()).collect();
    let trees = count_trees(table.grammar(), &sentence);
    assert!(trees >= if explanation.cause() == Cause::Ambiguous { 2 } else { 1 }, "{}", explanation.message());
    let may_lack_fix = matches!(explanation.cause(), Cause::Ambiguous | Cause::SharedStretch { .. } | Cause::Unknown);
    assert!(may_lack_fix || !explanation.fixes().is_empty());
    if let Cause::SharedStretch { .. } = explanation.cause() {
        let deepest = build(table.grammar(), Method::Lr, Options::MAX_LOOKAHEAD);
        assert!(!deepest.conflicts().is_empty(), "{}", explanation.message());
    }
    for fix in explanation.fixes() {
        let fixed = apply(text, table, fix.changes());
        for conflict in explanation.conflicts() {
            assert!(
                fixed.conflicts().iter().all(|left| identity(&fixed, left) != identity(table, conflict)),
                "{}",
                explanation.message()
            );
        }
    }
    if let Cause::Lookahead(k) = explanation.cause() {
        // A weaker method may have further reductions in the cell.
        let cell = |table: &ParseTable, conflict: &Conflict| {
            let items: Vec<_> = table.items(conflict.state()).into_iter().map(|(item, _)| item).collect();
            (conflict.terminal(), items)
        };
        let (shorter, explained) =
            (build(table.grammar(), Method::Lr, k - 1), cell(table, &explanation.conflicts()[0]));
        assert!(shorter.conflicts().iter().any(|left| cell(&shorter, left) == explained), "{k} is not the least");
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn witnesses_have_two_trees_and_fixes_work(text in grammars(), method in prop::sample::select(Method::ALL)) {
        let grammar = grammar(&text);
        let (table, mut explained) = (build(&grammar, method, 1), 0);
        for explanation in explain(&table, &Plain(&grammar)) {
            check(&text, &table, &explanation);
            explained += explanation.conflicts().len();
        }
        prop_assert_eq!(explained, table.conflicts().len());
    }
}

#[test]
fn ten_operators_are_one_problem() {
    let grammar =
        grammar(&format!("E = n {};", (0..10).map(|operator| format!("| E op{operator} E ")).collect::<String>()));
    let table = build(&grammar, Method::Lr, 1);
    let explanations: Vec<_> = explain(&table, &Plain(&grammar)).collect();
    assert_eq!(explanations.iter().map(|explanation| explanation.conflicts().len()).collect::<Vec<_>>(), [100]);
}

#[test]
fn an_operand_that_ends_in_a_looser_tier_is_one_problem() {
    let shapes = ["T{0} = T{0} op{0} T{1} | T{1};", "T{0} = T{1} op{0} T{0} | T{1};", "T{0} = T{1} op{0} T{1} | T{1};"];
    for shape in shapes {
        let tiers = (0..13).map(|tier| shape.replace("{0}", &tier.to_string()).replace("{1}", &(tier + 1).to_string()));
        let text = tiers.collect::<String>() + "T13 = n | minus T13 | fn T0 | open T0 close;";
        let grammar = grammar(&text);
        let table = build(&grammar, Method::Lr, 1);
        let [explanation] = &explain(&table, &Plain(&grammar)).collect::<Vec<_>>()[..] else { panic!("{text}") };
        assert_eq!(grammar.production_text(explanation.productions()[0]), "T13 = fn T0");
        assert!(apply(&text, &table, explanation.fixes()[0].changes()).conflicts().is_empty());
        check(&text, &table, explanation);
    }
}

#[test]
fn another_fault_among_the_tiers_keeps_its_own_report() {
    let grammar = grammar("E = E or A | A; A = A plus A | B; B = B times D | D; D = n | fn E;");
    let table = build(&grammar, Method::Lr, 1);
    let notation = Plain(&grammar);
    let blamed = explain(&table, &notation).map(|explanation| grammar.production_text(explanation.productions()[0]));
    assert_eq!(blamed.collect::<Vec<_>>(), ["D = fn E", "A = A plus A"]);
}

#[test]
fn a_missing_separator_or_closing_token_is_one_problem() {
    let tiers = "Or = Or or Sum | Sum; Sum = Sum minus Unary | Unary; Unary = minus Unary | Call;";
    for (rest, blamed, dot) in [
        ("Call = Call open Args close | open Or close | n; Args = Args Or | Or;", "Args = Args Or", 1),
        ("Call = Call open Or close | open Or close | n | if Or Or end;", "Call = if Or Or end", 2),
        ("Call = n | List; List = open Args; Args = Args comma Or | Or;", "List = open Args", 2),
    ] {
        let text = format!("{tiers} {rest}");
        let grammar = grammar(&text);
        let table = build(&grammar, Method::Lr, 1);
        let [explanation] = &explain(&table, &Plain(&grammar)).collect::<Vec<_>>()[..] else { panic!("{text}") };
        let [Change::Separate(boundary)] = explanation.fixes()[0].changes() else {
            panic!("{}", explanation.message())
        };
        assert_eq!((grammar.production_text(boundary.production()).as_str(), boundary.dot()), (blamed, dot));
        assert!(explanation.productions().contains(&boundary.production()));
        assert!(apply(&text, &table, explanation.fixes()[0].changes()).conflicts().is_empty());
        check(&text, &table, explanation);
    }
}
