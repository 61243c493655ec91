//! `scripts/check_python.py` compares the example with CPython on real files.

use crate::python::ast::{Arena, Constant, ExprKind, StmtKind};
use crate::python::grammar::Python;
use crate::{check, made_up};

fn kinds(source: &str) -> String {
    let outline = check("test.py", source.as_bytes(), true).unwrap_or_else(|error| panic!("{error}"));
    outline.lines().flat_map(|line| line.split(' ').next()).collect::<Vec<_>>().join(" ")
}

#[test]
fn soft_keywords_are_also_names() {
    assert_eq!(kinds("match(x)"), "Expr Call Name Name");
    assert_eq!(kinds("case[0] = 1"), "Assign Constant Subscript Constant Name");
    assert_eq!(kinds("type = 1"), "Assign Constant Name");
    assert_eq!(kinds("type type = match"), "TypeAlias Name Name");
    assert_eq!(kinds("match (x):\n case case: pass"), "Match Name Pass");
    assert_eq!(kinds("match -x:\n case _: match * x"), "Match UnaryOp Name Expr BinOp Name Name");
    assert_eq!(kinds("match[x]: int"), "AnnAssign Name Subscript Name Name");
}

#[test]
fn parentheses_after_with_hold_items_where_they_can() {
    assert_eq!(kinds("with (a, b): pass"), "With Name Name Pass");
    assert_eq!(kinds("with (a, b) as c: pass"), "With Tuple Name Name Name Pass");
    assert_eq!(kinds("with (\n  a as b,\n): pass"), "With Name Name Pass");
    assert_eq!(kinds("with (a).b, (c): pass"), "With Name Attribute Name Pass");
}

#[test]
fn f_strings_nest() {
    for source in [
        r#"f"{a!r:>{width}} {{b}} {c = } {d:=5} {(lambda: 1)()} {e["k"]} {f"{g}"} # '" 'more'"#,
        "f'''{\n  a # comment\n}\n'b' \\N{EM DASH}''' rf'\\N{x}\\{y}' f''",
    ] {
        assert_eq!(kinds(source), "Expr JoinedStr");
    }
}

#[test]
fn spans_are_cpython_s() {
    let outline = check("test.py", "@d\ndef é():\n  return (a) + b;  # c\n\n".as_bytes(), true).unwrap();
    assert_eq!(outline, "FunctionDef 3 30\nName 1 2\nReturn 15 29\nBinOp 22 29\nName 28 29\nName 23 24\n");
}

#[test]
fn literals_have_their_values() {
    let arena = Arena::default();
    let value = |source| match Python::module(&arena).parse(source).unwrap()[0].kind {
        StmtKind::Expr(&crate::python::ast::Node { kind: ExprKind::Constant(value), .. }) => value,
        other => panic!("{other:?}"),
    };
    assert_eq!(value(r#"'\x41\101\u00e9\q' R"\n" """a"b""""#), Constant::String("AAé\\q\\na\"b"));
    assert_eq!(value(r"b'\xff\u' b''"), Constant::Bytes(b"\xff\\u"));
    assert_eq!([value("0x_fF"), value("1_0.e-1J")], [Constant::Integer(255), Constant::Imaginary(1.0)]);
}

#[test]
fn mistakes_are_located() {
    for (source, place, message) in [
        ("if a:\nb", "2:1", "an indented block must follow"),
        ("for a in b\n    c", "1:11", "a `:` is missing"),
        ("if a: b\nelse if c: d", "2:6", "is spelled `elif`"),
        ("if a && b: c", "1:7", "is spelled `and`"),
        ("print 'a'", "1:7", "`print` is a function"),
        ("if a:\n    b\n  c", "3:3", "matches no enclosing block"),
        ("x = 1\nf() = 2", "2:1", "a target must be"),
        ("f(a=1, b)", "1:2", "cannot follow a keyword"),
        ("def f(a=1, b): pass", "1:7", "without a default"),
        ("x = f'a\nb'", "1:8", "found a line break"),
        ("x = f'{a!z}'", "1:9", "the conversions are"),
        ("'a' b'b'", "1:1", "bytes cannot be joined"),
        ("x = '''a'", "1:5", ""),
    ] {
        let error = check("test.py", source.as_bytes(), false).unwrap_err();
        assert!(error.contains(&format!("test.py:{place}\n")) && error.contains(message), "{error}");
    }
}

#[test]
fn a_lone_brace_in_an_f_string_has_no_one_cure() {
    let source = "x = f'a b}'";
    let errors = Python::module(&Arena::default()).parse_recovering(source).1;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| (&source[error.span().range()], error.help()))), [("}", None)]);
}

#[test]
fn a_backslash_needs_a_next_line() {
    let verdicts = ["x \\", "x \\\n", "x \\\n+ y"].map(|source| check("test.py", source.as_bytes(), false).is_ok());
    assert_eq!(verdicts, [false, false, true]);
}

#[test]
fn deep_trees_overflow_no_stack() {
    let source = format!("{}a{}", "-(".repeat(20_000), ")".repeat(20_000));
    assert_eq!(check("test.py", source.as_bytes(), true).unwrap().lines().count(), 20_002);
}

#[test]
fn an_indented_first_line_is_one_error() {
    let arena = Arena::default();
    let errors = Python::module(&arena).parse_recovering(" print(1)").1;
    let first = Python::module(&arena).parse(" print(1)").err().unwrap();
    assert_eq!(
        errors.iter().map(|error| (error.span(), error.message())).collect::<Vec<_>>(),
        [(first.span(), first.message())]
    );
}

#[test]
fn a_half_typed_line_is_one_error() {
    let rest = "x = f(1)\nif x:\n    y = 'a'\ndef g():\n    '''Text.'''\n    return 2\n".repeat(3);
    for line in ["if m", "for k", "def f(self, x:\n    pass", "a = b[1:", "f('text):", "if a in (1, \"b):\n    pass"] {
        let (tree, errors) = Python::module(&Arena::default()).tree_recovering(&format!("{line}\n{rest}"));
        let returns = tree.leaves().filter(|leaf| leaf.name() == "\"return\"").count();
        assert_eq!((errors.len(), returns), (1, 3), "{line}: {errors:?}");
    }
}

const AST_PARSE: &str = "
import ast, json, sys

def complaint(text):
    try:
        ast.parse(text)
    except (SyntaxError, ValueError) as error:
        return str(error)

json.dump([complaint(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
";

#[test]
#[ignore = "needs python3.13"]
fn made_up_texts_get_cpython_s_verdicts() {
    let arena = &Arena::default();
    let sentences = lr_test::sentences(Python::module(arena), made_up::seed());
    let texts = made_up::covering(sentences, |texts| lr_test::coverage(Python::module(arena), texts));
    let mut python = std::process::Command::new("python3.13");
    let complaints = made_up::complaints(python.args(["-W", "ignore", "-c", AST_PARSE]), &texts);
    let unchecked = ["unknown Unicode character name"];
    made_up::compare(&texts, |text| Python::module(&Arena::default()).parse(text).is_ok(), &complaints, &unchecked);
}
