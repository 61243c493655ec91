use std::path::{Path, PathBuf};

use bumpalo::Bump;
use lr_runtime::__private::steps_in;

use super::outline::outline;
use super::source::Goal;
use super::{Errors, JavaScript, made_up, parse};

fn errors(source: &str, goal: Goal) -> Errors {
    parse(&Bump::new(), source, goal).1
}

fn check(path: &Path) -> Vec<String> {
    super::check(path, |_| {})
}

/// One case a line, with `⏎` for a line break.
#[track_caller]
fn assert_verdicts(goal: Goal, is_valid: bool, cases: &str) {
    for case in cases.trim().lines().map(|case| case.trim().replace('⏎', "\n")) {
        let errors = errors(&case, goal);
        assert_eq!(errors.is_empty(), is_valid, "{case}: {errors:?}");
        let is_parsed = match goal {
            Goal::Script => JavaScript::script(&Bump::new()).parse(&case).is_ok(),
            Goal::Module => JavaScript::module(&Bump::new()).parse(&case).is_ok(),
        };
        assert_eq!(is_parsed, is_valid, "{case}");
    }
}

/// The text of each node whose ESTree type ends like this.
fn parts<'a>(source: &'a str, ending: &str) -> Vec<&'a str> {
    let outline = outline(JavaScript::script(&Bump::new()).parse(source).unwrap().statements);
    let parts = outline.lines().filter_map(|line| {
        let [kind, start, end] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        kind.ends_with(ending).then(|| &source[start.parse().unwrap()..end.parse().unwrap()])
    });
    parts.collect()
}

#[test]
fn arrow_functions_and_patterns() {
    assert_verdicts(
        Goal::Script,
        true,
        r"
        (a, {b, c: [d = 1, ...e]}, ...f) => g
        async (a, b) => await a; async (a, b); async a => a; async => async
        [a.b, (c), {d = 1, ...e.f}] = g
        for ([a, b] of c); for ((a).b in c); for (let of of of); for (let in a);
        a ? (b) : c => d
    ",
    );
    assert_verdicts(
        Goal::Script,
        false,
        r"
        (a.b) => c
        ((a)) => b
        (a, ...b)
        ({a = 1})
        ([a]) = b
        [a + 1] = b
        a?.b = 1
        a => {} (b)
        async (await) => 1
    ",
    );
    assert_eq!(parts("(a, b = (c, d)) => (e, f)", "SequenceExpression"), ["c, d", "e, f"]);
}

#[test]
fn semicolons_are_inserted_only_where_the_next_token_does_not_fit() {
    let statements = |source| parts(source, "Statement");
    assert_eq!(statements("a\n(b)\nc\n++\nd /*\n*/ e"), ["a\n(b)", "c", "++\nd", "e"]);
    assert_eq!(statements("do ; while (a) b")[2], "b");
    assert_eq!(
        statements("function* f() { return\na; yield\nb }"),
        ["{ return\na; yield\nb }", "return", "a;", "yield", "b"]
    );
    assert_eq!(statements("a.return\n(b); async\nfunction f() {}"), ["a.return\n(b);", "async", "{}"]);
    assert_verdicts(
        Goal::Script,
        true,
        "class A { async⏎ a() {} b⏎ c = 1⏎ static⏎ {} } for (;;) if (a) break⏎; else b",
    );
    assert_verdicts(
        Goal::Script,
        false,
        r"
        a b
        for (a⏎ b⏎);
        if (a)⏎ else b
        throw⏎ a
        (a⏎ ++)
        (a)⏎ => b
        async⏎ (a) => b
    ",
    );
}

#[test]
fn a_slash_or_a_brace_is_what_the_parser_can_take() {
    let source = "if (a) /b/.c; (d) /e/ f; {} /g[/]/; h = {} /i/ j; k++ /l/ m; n = /=/";
    assert_eq!(parts(source, "Literal"), ["/b/", "/g[/]/", "/=/"]);
    assert_eq!(parts("`a${ {b} }$${ `${c}` }}`", "TemplateLiteral"), ["`a${ {b} }$${ `${c}` }}`", "`${c}`"]);
}

#[test]
fn a_statement_does_not_begin_with_an_object_a_function_or_a_class() {
    assert_eq!(parts("{a} x = {b}; () => {c}", "ObjectExpression"), ["{b}"]);
    assert_verdicts(Goal::Script, true, "if (a) function f() {} else l: function g() {} let; let.a; let⏎ b");
    assert_verdicts(
        Goal::Script,
        false,
        r"
        {a: 1, b: 2}
        function () {}
        async function () {}
        class {}
        while (a) function f() {}
        if (a) let [b] = c
    ",
    );
}

#[test]
fn the_parameters_of_the_grammar() {
    assert_verdicts(
        Goal::Script,
        true,
        r"
        var yield, await; function* f() { yield* a; function g(yield) {} }
        async function f() { for await (a of b) await c }
        for (var a = (b in c);;); class A { #a; f(b) { return #a in b } }
    ",
    );
    assert_verdicts(
        Goal::Script,
        false,
        r"
        return
        function* f(yield) {}
        function f() { await a }
        for (var a = b in c;;);
        a ?? b || c
        -a ** b
        import a from 'a'
    ",
    );
    assert_verdicts(
        Goal::Module,
        true,
        "import as, * as from from 'a'; export {as as 'b'}; export default class {} await import.meta",
    );
}

#[test]
fn literals() {
    assert_verdicts(
        Goal::Script,
        true,
        r"0, 1_000.5e-1_0, .5, 1..a, 0x1Fn, 017.a, 089.5, a?.5:b, '\u{10FFFF}\x41\⏎', \u0061π",
    );
    assert_verdicts(Goal::Script, false, "1.a\n1_\n0_1\n1.5n\n3in a\n0b2\n'\\u{110000}'\n'\\x4'\n'a⏎'\n`${a`\n/* a");
}

#[test]
fn private_names_and_optional_chains_have_their_places() {
    assert_verdicts(Goal::Script, true, "#a in b + c in d, a == #b in c, a.#b, super.a = super[b], (a?.b)`c`");
    let invalid = "#a in #b in c\na + #b in c\na < #b in c\nsuper.#a\nsuper.#a = b\na?.b`c`\na?.b⏎`c`";
    assert_verdicts(Goal::Script, false, invalid);
    assert_eq!(parts("a == b < c + d", "BinaryExpression"), ["a == b < c + d", "b < c + d", "c + d"]);
}

#[test]
fn only_scripts_have_html_comments() {
    let comments = "a <!-- ]\n--> ]\na⏎ /* */ --> ]\na /*⏎*/ --> ]";
    assert_verdicts(Goal::Script, true, comments);
    assert_verdicts(Goal::Module, false, comments);
    assert_verdicts(Goal::Script, false, "a /* */ --> ]");
    for goal in [Goal::Script, Goal::Module] {
        assert_verdicts(goal, true, "a --> b\n#!/bin/node⏎ a");
    }
}

#[test]
fn nested_arrow_functions_take_linear_time() {
    let [short, long] = [1_000, 10_000].map(|depth| {
        let source = format!("{}0{}", "(a = ".repeat(depth), ") => 0".repeat(depth));
        let (outcome, steps) = steps_in(|| JavaScript::script(&Bump::new()).tree(&source));
        assert!(outcome.is_ok());
        steps
    });
    assert!(long < 11 * short, "{short} and {long} steps");
}

#[test]
fn common_mistakes_are_named() {
    for (source, message) in [
        ("function f() { await g() }", "`await` only works in an `async` function"),
        ("if (a) {} elif (b) {}", "`elif` is spelled `else if`"),
        ("def f() {}", "a function is declared with `function`, not `def`"),
        ("int a = 1", "a variable is declared with `let` or `const`, and has no type"),
        ("if (a > 1 and b) {}", "`and` is spelled `&&`"),
        ("c = a or b", "`or` is spelled `||`"),
        ("while a < b {}", "what follows `while` goes in parentheses"),
        ("const a;", "the constant `a` needs a value"),
        ("class A { function f() {} }", "a method is written without `function`"),
        ("a = [1, 2 3]", "a `,` may be missing before this"),
        ("a = { b: 1\n c: 2 }", "a `,` may be missing before this"),
        ("a = { b: 1; c: 2 }", "properties are separated by `,`, not `;`"),
    ] {
        assert_eq!(errors(source, Goal::Script)[0].message(), message, "{source}");
    }
}

#[test]
fn the_outline_has_the_nodes_that_only_estree_has() {
    assert_eq!(parts("(a?.b.c)?.()?.d", "Expression")[..3], ["(a?.b.c)?.()?.d", "(a?.b.c)?.()?.d", "(a?.b.c)?.()"]);
    assert_eq!(parts("(a?.b.c)?.()?.d", "ChainExpression"), ["(a?.b.c)?.()?.d", "a?.b.c"]);
    assert_eq!(parts("x = { get a() {}, *b(c) {} }", "FunctionExpression"), ["() {}", "(c) {}"]);
    assert_eq!(parts("for (let a;;); for (var b = (1) in c);", "Declaration"), ["let a", "var b = (1)"]);
}

fn nodes_per_token(tree: &lr_runtime::Tree<'_>) -> f64 {
    let nodes = || tree.root().descendants();
    (nodes().count() + 1) as f64 / nodes().filter(|node| node.is_token()).count() as f64
}

#[test]
fn the_concrete_tree_is_shallow() {
    let tree = JavaScript::script(&Bump::new()).tree("f(a);").unwrap();
    assert_eq!(tree.leaf_at(2).unwrap().ancestors().count(), 5);
}

#[test]
#[ignore = "needs scripts/unpack-npm.sh"]
fn real_trees_have_few_nodes() {
    for name in ["acorn/dist/acorn.mjs", "lodash/lodash.js", "three/build/three.core.js"] {
        let source = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/npm").join(name));
        let ratio = nodes_per_token(&JavaScript::module(&Bump::new()).tree(&source.unwrap()).unwrap());
        println!("{name}: {ratio:.2} nodes a token");
        assert!(ratio <= 2.5);
    }
}

#[test]
fn messages() {
    let source = "let f = (a, b) => {\n  g(a b)\n  if (a) class B {}\n}\n[f, 1] = (\n";
    let messages: Vec<_> = errors(source, Goal::Script).iter().map(|error| error.render(source)).collect();
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn errors_lead_with_their_likeliest_cause() {
    let both =
        |source| [JavaScript::script(&Bump::new()).parse(source).unwrap_err(), errors(source, Goal::Script).remove(0)];
    for error in both("let x = [1, 2 3];") {
        assert_eq!((error.message().as_str(), error.notes()), ("a `,` may be missing before this", vec![]));
    }
    for error in both("if (a) { retrun x }") {
        assert_eq!(error.message(), "`retrun` looks like a misspelling of `return`");
        assert_eq!(error.caret().range(), 9..15);
    }
    for error in both("var if = 1;") {
        assert_eq!(error.message(), "`if` is a keyword, and cannot be a name");
    }
    let source = "function f(a) {\n  if (a) {\n    g(/[{]/, '{');\n  return 1;\n}\n";
    for error in both(source) {
        let places: Vec<_> = error.notes().iter().map(|note| note.span().start).collect();
        assert_eq!(places, [source.find("{\n    g").unwrap(), source.find("return").unwrap()]);
    }
}

fn corpus(folder: &str) -> Vec<PathBuf> {
    let root = std::env::var_os("LR_CORPUS").expect("set LR_CORPUS");
    let files = files_under(&Path::new(&root).join("javascript").join(folder));
    assert!(files.len() > 500, "only {} files", files.len());
    files
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn test262_parser_tests() {
    let rejected: Vec<_> = corpus("valid").iter().flat_map(|path| check(path)).collect();
    assert!(rejected.is_empty(), "{}", rejected.join("\n"));
    let invalid = corpus("invalid");
    let accepted: Vec<_> = invalid.iter().filter(|path| check(path).is_empty()).collect();
    assert!(accepted.len() * 10 < invalid.len(), "{accepted:#?}");
}

#[test]
#[ignore = "needs scripts/unpack-npm.sh"]
fn npm_packages() {
    let files = files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("target/npm"));
    // `three/build` only repeats the sources, and takes long in a debug build.
    let files: Vec<_> =
        files.iter().filter(|path| !path.ancestors().any(|folder| folder.ends_with("three/build"))).collect();
    let messages: Vec<_> = files.iter().flat_map(|path| check(path)).collect();
    assert!(files.len() > 2000 && messages.is_empty(), "{} files: {}", files.len(), messages.join("\n"));
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let is_code =
        |path: &PathBuf| path.extension().is_some_and(|end| ["js", "mjs", "cjs"].iter().any(|own| end == *own));
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { Vec::from_iter(Some(path).filter(is_code)) })
        .collect()
}

#[test]
fn a_cursor_does_not_end_a_statement() {
    assert!(JavaScript::script(&Bump::new()).expected_at("let a = 1", 6).any(|token| token == "\"=\""));
}

/// It reads on after an early error, so that one of those hides no other complaint.
const ACORN: &str = r"
const { Parser } = require('./target/npm/acorn/dist/acorn.js');
const [sourceType, ...earlyErrors] = process.argv.slice(1);
const options = { ecmaVersion: 2022, sourceType, allowHashBang: true, checkPrivateFields: false };
// Some messages have many causes. These are told by the text, with a § where the error is.
const causes = [
  [/(:|\)|else)\s*§function\b(?! ?\*)/, 'a function as a body'],
  [/static \{[^]*for §await/, 'Cannot use await in class static initialization block'],
  [/export \{[^}]*§/, 'an exported keyword'],
  [/for \(async of[^§]{0,40}§/, 'async before of'],
  [/\blet\n\s*[a-z]*[^§\n]{0,20}§|\bof \/=?§/, 'a fault of acorn'],
];
function complaint(text) {
  let first = null;
  const parser = new Parser(options, text);
  parser.raise = parser.raiseRecoverable = (offset, message) => {
    const marked = `${text.slice(0, offset)}§${text.slice(offset)}`;
    const cause = /^(Unexpected|Unterminated)/.test(message) && causes.find(([pattern]) => pattern.test(marked));
    if (cause) throw new Error(cause[1]);
    if (message.includes('static initialization')) throw new Error(message);
    if (!earlyErrors.some((part) => message.includes(part))) throw new Error(`${message} (1:${offset})`);
    first ??= message;
  };
  try {
    parser.parse();
    return first;
  } catch (error) {
    return error.message;
  }
}
console.log(JSON.stringify(JSON.parse(require('fs').readFileSync(0, 'utf8')).map(complaint)));
";

/// What acorn says of the early errors that the example's header lists.
const EARLY_ERRORS: &[&str] = &[
    // Strict mode.
    "in strict mode",
    "Invalid number",
    "Invalid escape sequence",
    "a function as a body",
    "for-in loop variable declaration may not have an initializer",
    "' is reserved",
    "Cannot use keyword 'await' outside an async function",
    // Names.
    "already been declared",
    "is already declared",
    "Argument name clash",
    "Duplicate export",
    "is not defined",
    "cannot be used as an exported binding",
    "an exported keyword",
    "let is disallowed",
    "Invalid Unicode escape",
    // Places.
    "Unsyntactic",
    "'super' keyword outside a method",
    "super() call outside constructor",
    "'new.target' can only be used",
    "Cannot use 'import.meta'",
    "expression cannot be a default value",
    "Cannot use await in class static initialization block",
    // The rest.
    "Invalid regular expression",
    "Bad escape sequence in untagged template",
    "The left-hand side of a for-of loop may not",
    "async before of",
    "Private fields can not be deleted",
    // It takes `let⏎throw a` for a declaration, and the `/` of `await of / a` for a regular expression.
    "a fault of acorn",
];

fn compare_with_acorn(texts: &[String], goal: Goal, source_type: &str) {
    let mut node = std::process::Command::new("node");
    node.args(["-e", ACORN, source_type]).args(EARLY_ERRORS).current_dir(env!("CARGO_MANIFEST_DIR"));
    made_up::compare(texts, |text| errors(text, goal).is_empty(), &made_up::complaints(&mut node, texts), EARLY_ERRORS);
}

#[test]
#[ignore = "needs node and scripts/unpack-npm.sh"]
fn made_up_scripts_get_acorn_s_verdicts() {
    let arena = Bump::new();
    let sentences = lr_test::sentences(JavaScript::script(&arena), made_up::seed());
    let texts = made_up::covering(sentences, |texts| lr_test::coverage(JavaScript::script(&arena), texts));
    compare_with_acorn(&texts, Goal::Script, "script");
}

#[test]
#[ignore = "needs node and scripts/unpack-npm.sh"]
fn made_up_modules_get_acorn_s_verdicts() {
    let arena = Bump::new();
    let sentences = lr_test::sentences(JavaScript::module(&arena), made_up::seed());
    let texts = made_up::covering(sentences, |texts| lr_test::coverage(JavaScript::module(&arena), texts));
    compare_with_acorn(&texts, Goal::Module, "module");
}
