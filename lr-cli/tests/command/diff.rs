//! `lr diff`

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::{Run, files_under, lr, random_grammar, real_file, run, scratch};

fn diff(old: &Path, new: &Path, options: &[&str]) -> Run {
    run(Command::new(env!("CARGO_BIN_EXE_lr")).arg("diff").args([old, new]).args(options), b"")
}

fn findings(old: &Path, new: &Path) -> Value {
    let run = diff(old, new, &["--json"]);
    let found: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.errors));
    let differs = ["only_old", "only_new", "regrouped"].iter().any(|field| !found[field].is_null());
    assert_eq!(run.status, i32::from(differs));
    found
}

/// Two yacc files with the tokens `a` to `d`.
fn pair(name: &str, texts: [&str; 2]) -> [PathBuf; 2] {
    [0, 1].map(|side| scratch(&format!("diff/{name}{side}.y"), format!("%token a b c d\n{}", texts[side])))
}

fn words(sentence: &Value) -> Option<String> {
    Some(sentence.as_array()?.iter().map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" "))
}

/// Every sentence of up to 6 tokens, the shortest first.
fn short_sentences() -> Vec<String> {
    let mut all = vec![String::new()];
    for index in 0..(4usize.pow(6) - 1) / 3 {
        all.extend(["a", "b", "c", "d"].map(|token| format!("{} {token}", all[index])));
    }
    all
}

/// The grammar without one of its lines, with one more, or with two of them swapped.
fn mutated(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(!seed);
    let (text, other) = (random_grammar(seed), random_grammar(!seed));
    let mut lines: Vec<&str> = text.lines().collect();
    let divider = lines.iter().position(|&line| line == "%%").unwrap();
    match random.usize(..4) {
        0 if divider > 2 => lines.swap(1, random.usize(2..divider)),
        0 | 1 => lines.push(other.lines().last().unwrap()),
        2 if divider > 1 => _ = lines.remove(random.usize(1..divider)),
        _ => _ = lines.remove(random.usize(divider + 2..lines.len())),
    }
    lines.join("\n")
}

/// `LR_SEEDS=5000 cargo test --release -p lr-cli random_grammars` searches much further.
#[test]
fn on_random_grammars_it_finds_what_enumeration_does_and_nothing_false() {
    let seeds = std::env::var("LR_SEEDS").map_or(6, |count| count.parse().unwrap());
    let sentences = short_sentences();
    let mut differing = 0;
    for seed in 0..seeds {
        let opening = if seed % 5 == 4 { "%glr-parser\n" } else { "" };
        let options = if seed % 3 == 2 { "--lookahead=2" } else { "--lookahead=1" };
        let files = [("old", random_grammar(seed)), ("new", mutated(seed))]
            .map(|(name, text)| scratch(&format!("diff/random_{name}.y"), format!("{opening}{text}")));
        let found: Value = serde_json::from_str(&diff(&files[0], &files[1], &["--json", options]).out).unwrap();
        let claims = ["only_old", "only_new", "regrouped"].map(|field| words(&found[field]));
        let lines =
            claims.iter().map(|claim| claim.as_deref().unwrap_or_default()).chain(sentences.iter().map(|s| &**s));
        let input: String = lines.flat_map(|line| [line, "\n"]).collect();
        let [old, new] = files.each_ref().map(|file| lr(&format!("parse {options}"), file, &input).out);
        let verdicts: Vec<_> =
            old.lines().zip(new.lines()).map(|(old, new)| [old == "accept", new == "accept"]).collect();
        let (claimed, enumerated) = verdicts.split_at(claims.len());
        assert_eq!(enumerated.len(), sentences.len());

        for (kind, wanted) in [[true, false], [false, true], [true, true]].into_iter().enumerate() {
            assert!(claims[kind].is_none() || claimed[kind] == wanted, "seed {seed}: {found}");
            if let Some(first) = enumerated.iter().position(|&verdict| verdict == wanted && wanted != [true, true]) {
                let length = |sentence: &String| sentence.split_whitespace().count();
                assert_eq!(claims[kind].as_ref().map(length), Some(length(&sentences[first])), "seed {seed}");
                differing += 1;
            }
        }
        if let Some(sentence) = &claims[2] {
            let [old, new] = files.each_ref().map(|file| lr(&format!("parse --tree {options}"), file, sentence).out);
            assert_ne!(old, new, "seed {seed}");
        }
    }
    assert!(differing > 0);
}

#[test]
fn each_kind_of_difference_is_shown() {
    let rules = "%%\ne: e '+' e | e '*' e | a";
    let texts = [format!("%left '+'\n%left '*'\n{rules} | '-' a;"), format!("%left '*'\n%left '+'\n{rules} | a a;")];
    let [old, new] = pair("kinds", [&texts[0], &texts[1]]);
    let run = diff(&old, &new, &[]);
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.out.rsplit_once("compared all sentences").unwrap().0, @r"
    only the old grammar accepts: '-' a
      the new one has no token '-'
    only the new grammar accepts: a a
      the old one stops at: a • a
    they group differently: a '+' a '*' a
      old: a '+' ⟨a '*' a⟩
      new: ⟨a '+' a⟩ '*' a
    ");
    let found = findings(&old, &new);
    assert_eq!((&found["only_old"], &found["only_new"]), (&json!(["'-'", "a"]), &json!(["a", "a"])));
}

#[test]
fn a_refactoring_is_no_difference() {
    let by_precedence = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | a b c d;";
    let by_tiers = "%%\nsum: sum '+' term | term; term: term '*' atom | atom; atom: '(' sum ')' | a rest; rest: b c d;";
    let [old, new] = pair("tiers", [by_precedence, by_tiers]);
    let run = diff(&old, &new, &[]);
    assert_eq!(run.status, 0, "{}", run.out);
    assert!(run.out.starts_with("found no difference in all sentences of up to "), "{}", run.out);

    // A repetition has no nodes, so it groups neither to the left nor to the right.
    let list = scratch("diff/list.y", "%%\nlist: 'x' | 'x' list;");
    let repetition = scratch("diff/list.rs", r#"lr_runtime::grammar! { parser P; pub Items = "x"+; }"#);
    assert_eq!(diff(&list, &repetition, &[]).status, 0);
}

#[test]
fn a_moved_else_is_a_regrouping() {
    let nearest = "%expect 1\n%%\ns: a s | a s b s | c;";
    let outermost = "%%\ns: a open | a open b s | c; open: a open | c;";
    let [old, new] = pair("else", [nearest, outermost]);
    assert_eq!(findings(&old, &new)["readings"], json!(["a ⟨a c b c⟩", "a ⟨a c⟩ b c"]));
}

#[test]
fn a_difference_far_beyond_the_short_sentences_is_found() {
    let grammar = |rule: &str, last: &str| {
        format!("%%\ns: any | s any | '<' {rule}; any: a | b | c | d; {rule}: {} any '>' | {last};", "'.' ".repeat(25))
    };
    // With the rule renamed, and without.
    for name in ["deep", "other"] {
        let [old, new] = pair(name, [&grammar("deep", "'!'"), &grammar(name, "'!'").replace("any '>'", "a '>'")]);
        let found = findings(&old, &new);
        assert_eq!(found["only_old"].as_array().map(Vec::len), Some(28));
        assert!(found["only_new"].is_null());
    }
}

#[test]
fn entry_points_are_paired_by_name() {
    let file = scratch(
        "diff/entries.rs",
        r#"lr_runtime::grammar! { parser Old; pub A = "a"; pub B = "b"; pub C = "c"; }
           lr_runtime::grammar! { parser New; pub B = "b" | "a"; pub A = "a"; }"#,
    );
    let run = diff(&file, &file, &["--old-parser", "Old", "--new-parser", "New"]);
    assert!(run.out.starts_with("only the new grammar accepts, as `B`: \"a\"\n"), "{}", run.out);
    assert!(run.errors.contains("can start at `C`, so that is not compared"), "{}", run.errors);
    assert_eq!(diff(&file, &file, &[]).status, 2);
}

fn assert_same_as_import(file: &Path) {
    let name = format!("diff/import_{}.rs", file.file_name().unwrap().to_str().unwrap().replace('.', "_"));
    let import = scratch(&name, lr("import", file, "").out);
    let run = diff(file, &import, &[]);
    assert_eq!(run.status, 0, "{}: {}{}", file.display(), run.out, run.errors);
    assert!(!run.errors.contains("is not compared"), "{}", run.errors);
}

#[test]
fn a_file_is_the_same_as_its_import() {
    let renamed = "%token NUM Num PLUS \"+\" END_OF_LINE \"end of line\"\n%left PLUS\n%start line_list e\n%%\n\
                   line_list: e END_OF_LINE | e '\\n' | error '\"'; e: e \"+\" e | NUM | Num {} Num;";
    let renamed = scratch("diff/renamed.y", renamed);
    assert_same_as_import(&renamed);
    let grammars = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars");
    assert_same_as_import(&grammars.join("grmtools/calc.y"));
    assert_same_as_import(&grammars.join("lalrpop/tokens.lalrpop"));

    let edited = lr("import", &renamed, "").out.replace("left", "right");
    let found = findings(&renamed, &scratch("diff/edited.rs", edited));
    assert_eq!(found["regrouped"], json!(["NUM", "PLUS", "NUM", "PLUS", "NUM"]));
}

#[test]
#[ignore = "needs the real grammars"]
fn real_grammars_are_the_same_as_their_imports() {
    ["lua53", "awk", "jq", "thrift"].map(real_file).iter().for_each(|file| assert_same_as_import(file));
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars/lalrpop");
    files_under(&own, &["lalrpop"]).iter().for_each(|file| assert_same_as_import(file));
}
