//! `%glr-parser` and `%dprec`.

use std::collections::HashMap;
use std::process::Command;

use crate::bison::examples;
use crate::{expectations, lr, run, scratch, textbook_file};

/// A cast or a declaration, with `FIRST` and `SECOND` to be filled in.
const CASTS: &str = "%glr-parser\n%expect-rr 1\n%token T x\n%%
statement: cast ';' FIRST | declaration ';' SECOND;
cast: T '(' value ')'; value: x | value '+' x;
declaration: T '(' name ')'; name: x;";

#[test]
fn the_greater_dprec_wins_and_a_tie_is_ambiguous() {
    for (first, second, answer) in [
        ("%dprec 1", "%dprec 2", "declaration"),
        ("%dprec 2", "%dprec 1", "cast"),
        ("%dprec 1", "%dprec 1", "ambiguous"),
        ("%merge <f>", "%merge <f>", "ambiguous"),
    ] {
        let file = scratch("casts.y", CASTS.replace("FIRST", first).replace("SECOND", second));
        let run = lr("parse --tree", &file, "T ( x ) ;");
        assert!(run.out.contains(answer) && run.status == i32::from(answer == "ambiguous"), "{}", run.out);
        assert_eq!(lr("parse", &file, "T ( x + x ) ;\nT ( x ;").out, "accept\nreject 3: ')' '+'\n");
        assert_eq!(lr("check", &file, "").status, 0);
    }
    let unexpected = scratch("casts.y", CASTS.replace("%expect-rr 1", "").replace("FIRST", "").replace("SECOND", ""));
    assert_eq!(lr("check", &unexpected, "").status, 1);
}

#[test]
fn without_glr_parser_dprec_gets_a_warning() {
    let run = lr("parse", &scratch("dprec.y", "%%\ns: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';"), "x");
    assert!(run.out == "accept\n" && run.errors.contains("it needs `%glr-parser`"), "{}", run.errors);
}

/// How many trees each sentence has, where 2 stands for any more.
type Counts = HashMap<Vec<String>, usize>;

/// Derives all sentences of up to `max_length` tokens from a report's rules, until no count changes.
fn tree_counts(report: &str, max_length: usize) -> Counts {
    let lines = report.split_once("\nRules\n").unwrap().1.lines();
    let productions: Vec<_> = lines.map_while(|line| line.split_once(": ")?.1.split_once(" = ")).collect();
    let mut rules: HashMap<&str, Counts> = productions.iter().map(|&(rule, _)| (rule, Counts::new())).collect();
    loop {
        let mut next: HashMap<&str, Counts> = HashMap::new();
        for (rule, body) in &productions {
            let words = body.split(' ').filter(|word| !["ε", "$end"].contains(word));
            let parts = words.map(|word| rules.get(word).cloned().unwrap_or([(vec![word.to_owned()], 1)].into()));
            let derived =
                parts.fold([(Vec::new(), 1)].into(), |prefixes, part| concatenate(&prefixes, &part, max_length));
            add(next.entry(rule).or_default(), derived);
        }
        if std::mem::replace(&mut rules, next) == rules {
            return rules.remove("$accept").unwrap();
        }
    }
}

fn concatenate(prefixes: &Counts, suffixes: &Counts, max_length: usize) -> Counts {
    let mut counts = Counts::new();
    for (prefix, ways) in prefixes {
        let fitting = suffixes.iter().filter(|(suffix, _)| prefix.len() + suffix.len() <= max_length);
        add(&mut counts, fitting.map(|(suffix, more)| ([&prefix[..], suffix].concat(), ways * more)));
    }
    counts
}

fn add(counts: &mut Counts, more: impl IntoIterator<Item = (Vec<String>, usize)>) {
    for (sentence, ways) in more {
        let count = counts.entry(sentence).or_default();
        *count = (*count + ways).min(2);
    }
}

#[test]
fn every_textbook_grammar_answers_as_its_trees_are_counted() {
    let mut seen: HashMap<&str, usize> = HashMap::new();
    for row in expectations(&textbook_file("any")) {
        let text = std::fs::read_to_string(textbook_file(&row["name"])).unwrap();
        let file = scratch(&format!("glr/{}.y", row["name"]), format!("%glr-parser\n{text}"));
        let report = lr("report --method lalr", &file, "").out;
        let longer = [5, 7, 9].into_iter().map(|length| tree_counts(&report, length));
        let counts = { longer }.find(|counts| counts.len() >= 20).unwrap_or_else(|| tree_counts(&report, 12));
        // Each sentence, and what is left of it without one token.
        let cut = |sentence: &Vec<String>, at: usize| [&sentence[..at], &sentence[at + 1..]].concat();
        let shortened = counts.keys().flat_map(|sentence| (0..sentence.len()).map(move |at| cut(sentence, at)));
        let sentences: std::collections::BTreeSet<Vec<String>> = counts.keys().cloned().chain(shortened).collect();
        let input: String = sentences.iter().map(|sentence| sentence.join(" ") + "\n").collect();
        let answers = lr("parse", &file, &input).out;
        assert!(!sentences.is_empty() && answers.lines().count() == sentences.len(), "{}", row["name"]);
        for (sentence, answer) in sentences.iter().zip(answers.lines()) {
            let expected = ["reject", "accept", "ambiguous"][counts.get(sentence).copied().unwrap_or(0)];
            assert!(answer.starts_with(expected), "{}: {} gives {answer}", row["name"], sentence.join(" "));
            *seen.entry(expected).or_default() += 1;
        }
    }
    assert!(seen.len() == 3 && seen.values().all(|&count| count > 50), "{seen:?}");
}

/// The example as it is merges both readings. Its other form in Bison's manual prefers declarations.
#[test]
#[ignore = "needs Bison, its examples and a C compiler"]
fn bison_s_glr_example_gets_the_readings_that_bison_gives() {
    let merging = std::fs::read_to_string(examples().join("examples/c/glr/c++-types.y")).unwrap();
    let preferring = merging.replacen("%merge <stmt_merge>", "%dprec 1", 1).replace("%merge <stmt_merge>", "%dprec 2");
    let statements = [
        "z + q ;",
        "T x ;",
        "T x = y ;",
        "x = y ;",
        "T ( x ) + y ;",
        "T ( x ) ;",
        "T ( y ) = z + q ;",
        "T ( ( x ) ) ;",
    ];
    for (index, text) in [merging, preferring].into_iter().enumerate() {
        let file = scratch(&format!("glr-example-{index}/c++-types.y"), text);
        let build = "bison -o c++-types.c c++-types.y && cc -o program c++-types.c";
        let built = run(Command::new("sh").args(["-c", build]).current_dir(file.parent().unwrap()), b"");
        assert_eq!(built.status, 0, "{}", built.errors);
        for statement in statements {
            let theirs = run(Command::new(file.with_file_name("program")).arg("-"), statement.as_bytes()).out;
            let kind = |word: &'static str| match word {
                "T" => "TYPENAME",
                _ if word.starts_with(char::is_alphabetic) => "ID",
                _ => word,
            };
            let ours = lr("parse --tree", &file, &statement.split(' ').map(kind).collect::<Vec<_>>().join(" ")).out;
            let is_merged = theirs.contains("<OR>");
            assert!(!theirs.is_empty() && ours.starts_with(if is_merged { "ambiguous" } else { "accept" }), "{ours}");
            assert_eq!(ours.contains("decl"), !is_merged && theirs.contains("declare>"), "{statement}: {theirs}{ours}");
        }
    }
}
