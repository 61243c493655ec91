use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use insta::assert_snapshot;

use crate::{expectations, lr, random_grammar, real_file, run, scratch};

const AWKWARD: &str = r#"%token self Self fn_ FN "->" _1 END 0
%left '+' "+"
%precedence error
%%
self.rule: Self | fn | FN-rule '"' '\\' "+" '+' %prec self END;
fn: fn_ FN _1 "->" 'é' '\0' error | token;
token: self; FN-rule: '}' | '{' FN-rule;
"#;

/// The last line needs no line end.
const LAST_LINE: &str = r"%token WORD END 0
%left ';' END
%%
lines: %empty | lines line;
line: WORD '\n' | WORD END | '!' line ';' | '?' WORD END END;
";

#[test]
fn the_output_is_readable() {
    assert_snapshot!(lr("import", &scratch("import.y", crate::reader::FULL), "").out);
}

#[test]
fn awkward_and_random_grammars_compile_and_agree() {
    let texts =
        [AWKWARD, LAST_LINE, crate::reader::FULL].map(str::to_owned).into_iter().chain((0..40).map(random_grammar));
    let files = texts.enumerate().map(|(index, text)| scratch(&format!("import-{index}.y"), text));
    let is_importable = |file: &PathBuf| !lr("import", file, "").errors.contains("without reading input");
    compile_and_compare("random", &files.filter(is_importable).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn real_grammars_compile_and_agree() {
    compile_and_compare(
        "real",
        &expectations(&real_file("any")).iter().map(|row| real_file(&row["name"])).collect::<Vec<_>>(),
    );
}

/// Builds one program from all the imports, which answers as `lr parse` does.
fn compile_and_compare(name: &str, files: &[PathBuf]) {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (index, file) in files.iter().enumerate() {
        let code = lr("import", file, "").out;
        let rule = code
            .lines()
            .filter_map(|line| line.strip_prefix("    pub ")?.split(' ').next())
            .rfind(|word| !["parser", "const"].contains(word));
        let entry: String = rule
            .unwrap()
            .chars()
            .flat_map(|letter| letter.is_uppercase().then_some('_').into_iter().chain(letter.to_lowercase()))
            .collect();
        scratch(&format!("{name}/src/g{index}.rs"), &code);
        modules += &format!("mod g{index};\n");
        arms += &format!("\"{index}\" => answer!(g{index}, r#{}),\n", &entry[1..]);
    }
    scratch(
        &format!("{name}/src/main.rs"),
        include_str!("../grammars/answer.rs.in").replace("MODULES", &modules).replace("ARMS", &arms),
    );
    let program = build(name, "");

    let mut accepted = 0;
    for (index, file) in files.iter().enumerate() {
        let sentences = sentences(file);
        let program = run(Command::new(&program).arg(index.to_string()), sentences.as_bytes());
        assert_eq!(program.status, 0, "{}: {}", file.display(), program.errors);
        let answers = program.out;
        let expected = lr("parse", file, &sentences).out;
        assert_eq!(answers.lines().count(), sentences.lines().count());
        for ((answer, expected), sentence) in answers.lines().zip(expected.lines()).zip(sentences.lines()) {
            assert_eq!(answer, expected, "{} on {sentence}", file.display());
        }
        accepted += answers.matches("accept").count();
    }
    assert!(accepted > 50 * files.len(), "only {accepted} sentences are valid");
}

/// Builds the package whose sources are in the scratch folder `name`, and gives its program.
pub(crate) fn build(name: &str, dependencies: &str) -> PathBuf {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let package = format!(
        "[package]\nname = \"{name}\"\nedition = \"2021\"\n[workspace]\n[dependencies]\nlr-runtime.path = {:?}\n{dependencies}",
        checkout.join("lr-runtime")
    );
    let manifest = scratch(&format!("{name}/Cargo.toml"), package);
    std::fs::copy(checkout.join("Cargo.lock"), manifest.with_file_name("Cargo.lock")).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("target");
    let build = run(
        Command::new(env!("CARGO"))
            .args(["build", "--offline", "--manifest-path"])
            .arg(manifest)
            .envs([("CARGO_INCREMENTAL", "0"), ("CARGO_PROFILE_DEV_DEBUG", "0")])
            .env("CARGO_TARGET_DIR", &target),
        b"",
    );
    assert!(build.status == 0 && !build.errors.contains("warning"), "{}", build.errors);
    target.join("debug").join(name)
}

/// Sentences derived at random from the rules in the text report, and a mutation of each.
fn sentences(file: &Path) -> String {
    // The token `' '` gets a spelling that blanks do not split.
    let report = lr("report --method lalr", file, "").out.replace(" ' '", r" '\040'");
    let lines =
        report.split_once("\nRules\n").unwrap().1.lines().map_while(|line| line.split_once(": ")?.1.split_once(" = "));
    let productions = lines
        .map(|(rule, body)| (rule, body.split(' ').filter(|word| !["ε", "$end"].contains(word)).collect::<Vec<_>>()));
    let productions: Vec<_> = productions.filter(|production| !production.1.contains(&"error")).collect();
    let mut rules: HashMap<&str, Vec<&[&str]>> = HashMap::new();
    // A production goes in once all its rules have one, so each rule's first always finishes.
    let mut waiting: Vec<_> = productions.iter().collect();
    let names: std::collections::HashSet<&str> = productions.iter().map(|production| production.0).collect();
    while let Some(ready) = waiting
        .iter()
        .position(|production| production.1.iter().all(|word| !names.contains(word) || rules.contains_key(word)))
    {
        let (rule, body) = waiting.swap_remove(ready);
        rules.entry(rule).or_default().push(body);
    }
    let tokens: Vec<&str> =
        productions.iter().flat_map(|production| &production.1).copied().filter(|word| !names.contains(word)).collect();
    let (mut random, mut text) = (Rng::with_seed(1), String::new());
    for _ in 0..300 {
        let (mut pending, mut sentence, mut fuel) = (vec!["$accept"], Vec::new(), random.usize(1..150));
        while let Some(symbol) = pending.pop() {
            fuel = fuel.saturating_sub(1);
            match rules.get(symbol) {
                Some(bodies) => {
                    pending.extend(bodies[if fuel > 0 { random.usize(..bodies.len()) } else { 0 }].iter().rev())
                }
                None => sentence.push(symbol),
            }
        }
        text += &(sentence.join(" ") + "\n");
        let at = random.usize(..=sentence.len());
        sentence.splice(
            at..sentence.len().min(at + random.usize(..2)),
            random.choice(&tokens).copied().filter(|_| random.bool()),
        );
        text += &(sentence.join(" ") + "\n");
    }
    text
}
