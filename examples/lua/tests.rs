use lr_runtime::{ErrorKind, Span};

use super::ast::{Expr, ExprKind, StatementKind};
use super::{Lua, MAX_DEPTH};

fn shape(expr: &Expr<'_>) -> String {
    match &expr.kind {
        ExprKind::Variable(text) | ExprKind::Numeral(text) => text.escape_ascii().to_string(),
        ExprKind::String(text) => format!("<{}>", text.escape_ascii()),
        ExprKind::Parenthesised(inner) => format!("[{}]", shape(inner)),
        ExprKind::Unary(op, operand) => format!("({op:?} {})", shape(operand)),
        ExprKind::Binary(left, op, right) => format!("({} {op:?} {})", shape(&left.0), shape(right)),
        ExprKind::Member(table, key) => format!("{}.{}", shape(&table.0), key.text.escape_ascii()),
        ExprKind::Call { callee, arguments, .. } => format!("{}({})", shape(&callee.0), shapes(arguments)),
        other => format!("{other:?}"),
    }
}

fn shapes(exprs: &[Expr<'_>]) -> String {
    exprs.iter().map(shape).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn check(source: impl AsRef<[u8]>, expected: &str) {
    let block = Lua::chunk().parse(&source).unwrap();
    let statements = block.iter().map(|statement| match &statement.kind {
        StatementKind::Assign { targets, values } => format!("{} = {}", shapes(targets), shapes(values)),
        StatementKind::Call(call) => shape(call),
        StatementKind::Return(values) => shapes(values),
        other => format!("{other:?}"),
    });
    assert_eq!(statements.collect::<Vec<_>>().join("; "), expected);
}

#[test]
fn operators_bind_as_the_manual_says() {
    check("return a + b * c - d", "((a Add (b Multiply c)) Subtract d)");
    check("return -a ^ b ^ -c", "(Negate (a Power (b Power (Negate c))))");
    check("return a .. b .. c + d", "(a Concat (b Concat (c Add d)))");
    check("return not a == b or c and d < e", "(((Not a) Equal b) Or (c And (d Less e)))");
    check("return a | b ~ c & d << e .. f", "(a BitOr (b BitXor (c BitAnd (d ShiftLeft (e Concat f)))))");
    check("return ~a ~ #b // 2", "((BitNot a) BitXor ((Length b) FloorDivide 2))");
}

#[test]
fn a_parenthesis_continues_the_statement_before_it() {
    check("a = b (c)", "a = b(c)");
    check("a = b\n(c).d()", "a = b(c).d()");
    check("f() (g)()", "f()(g)()");
    check("a = b; (c)()", "a = b; Empty; [c]()");
    check("a = 1 (c)()", "a = 1; [c]()");
}

#[test]
fn strings_comments_and_the_first_line() {
    check(
        b"#!/usr/bin/lua \xFF\nreturn '\xFE', \"\\65\\x42\\u{20AC}\\z \n\\t\\\r\n\"",
        r"<\xfe>, <AB\xe2\x82\xac\t\n>",
    );
    check("\u{FEFF}#\n--[==[ ]] \n ]==] return [=[\r\na]]\r\nb]=] --[ plain", r"<a]]\nb>");
    check("return 0xe+1, 0x.8p-1, 3., .5e10", "(0xe Add 1), 0x.8p-1, 3., .5e10");
}

#[test]
fn nodes_have_spans() {
    let block = Lua::chunk().parse("  x = f(1) .. 'a'  -- end\n").unwrap();
    let StatementKind::Assign { values, .. } = &block[0].kind else { panic!("{block:?}") };
    let ExprKind::Binary(left, ..) = &values[0].kind else { panic!("{values:?}") };
    assert_eq!([block[0].span, values[0].span, left.0.span], [2..17, 6..17, 6..10].map(Span::from));
}

#[test]
fn errors_are_located() {
    for (source, start, message) in [
        ("x = 1..2", 4, "expected an expression, found the malformed number `1..2`"),
        ("x = [[ open", 4, "a string starts here and never ends"),
        ("x = 'a\\qb'", 6, "unrecognised input `\\q`"),
        ("x = '\\256'", 4, "a decimal escape can be at most 255"),
        ("f() = 1", 4, "expected a statement, arguments, `.`, `:`, `[` or end of input, found `=`"),
        ("x = 1 #!", 6, ""),
    ] {
        let error = Lua::chunk().parse(source).unwrap_err();
        assert_eq!(error.span().start, start, "{source}");
        assert!(error.message().starts_with(message), "{error}");
    }
}

#[test]
fn long_chains_and_deep_nesting_do_not_overflow_the_stack() {
    let parser = Lua::chunk().max_depth(MAX_DEPTH);
    for link in [" + 1", ".b", "()", "[1]"] {
        assert!(parser.parse(&format!("x = a{}", link.repeat(100_000))).is_ok());
    }
    for (open, close) in [("(", ")"), ("{", "}"), ("- ", ""), ("function() return ", " end")] {
        let nested = |depth| format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(parser.parse(&nested(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
        let deepest =
            [MAX_DEPTH - 10, MAX_DEPTH / 5 - 2].into_iter().find(|&depth| parser.parse(&nested(depth)).is_ok());
        assert!(deepest.is_some(), "{open}");
    }
}

#[test]
fn utf_16_is_one_error_that_names_it() {
    let messages = super::check_source("a.lua", b"\xFF\xFEa\0=\x001\0");
    assert_eq!(messages, ["error: Lua cannot read UTF-16; save the file as UTF-8\n --> a.lua:1:1"]);
}

#[test]
fn the_generated_ast_has_the_same_statements() {
    use super::generated::{self, ast};

    let source =
        "local a <const> = -1 .. 'b\\n'; for i = 1, 2 do f(i) (g) {x = 1} end function t.f(a, ...) end return a";
    let block = generated::Lua::chunk().parse(source).unwrap();
    let spans = block.statements.iter().map(ast::Statement::span).chain(block.last.map(|last| last.span));
    assert!(spans.eq(Lua::chunk().parse(source).unwrap().iter().map(|statement| statement.span)));
    let ast::Statement::Local(ast::StatementLocal { values: Some(values), .. }) = &block.statements[0] else {
        panic!()
    };
    let ast::Expr::Binary(joined) = &values[0] else { panic!("{values:?}") };
    assert!(matches!(&joined.right, ast::Expr::String(text) if *text.value == *b"b\n"));
}
