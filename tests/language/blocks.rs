//! Blocks that lie inside a line: those that open by column, and those in brackets.

use lr_runtime::grammar;

grammar! {
    parser Haskell;
    skip " +";
    skip r"--.*";
    token Name = "[a-zé]+";
    layout {
        newline Next;
        indent Open after "let" "where" "of";
        dedent Close;
        brackets "{" "}";
    }

    pub Module: String = bindings:(Binding Next)* { bindings.join("; ") };
    Block<Item>: String = items:(Open (Item Next)* Close | "{" sep<Item, ";"> "}") { format!("{{{}}}", items.join("; ")) };
    Binding: String = name:Name "=" value:Expr locals:("where" Block<Binding>)? {
        format!("{name} = {value}{}", locals.map(|locals| format!(" where {locals}")).unwrap_or_default())
    };
    Expr: String
        = atoms:Atom+ { atoms.join(" ") }
        | "let" bindings:Block<Binding> "in" body:Expr { format!("let {bindings} in {body}") }
        | "case" subject:Expr "of" arms:Block<Arm> { format!("case {subject} of {arms}") };
    Arm: String = name:Name "->" value:Expr { format!("{name} -> {value}") };
    Atom: String = name:Name { name.to_owned() } | "(" inner:sep1<Expr, ","> ")" { format!("({})", inner.join(", ")) };
}

grammar! {
    parser Yaml;
    skip " +";
    token Word = "[a-z]+";
    layout { newline Newline; indent Indent after "-"; dedent Dedent; }

    pub Node: String = Scalar | items:Item+ { format!("[{}]", items.join(", ")) } | Mapping;
    Scalar: String = word:Word Newline { word.to_owned() };
    Item: String = "-" Indent Node Dedent;
    Mapping: String = entries:Entry+ { format!("{{{}}}", entries.join(", ")) };
    Entry: String = key:Word ":" value:(Scalar | Newline Indent Node Dedent) { format!("{key}: {value}") };
}

grammar! {
    parser Calls;
    skip " +";
    token Name = "[a-z]+";
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }

    pub Statements: String = statements:Statement+ { statements.join(" ") };
    Statement: String = value:Expr Newline { value + ";" } | "if" Name body:Body { format!("if{body}") };
    Body: String = ":" Newline Indent body:Statements Dedent { format!("{{{body}}}") };
    Expr: String = name:Name { name.to_owned() } | name:Name "(" all:sep<Argument, ","> ")" { format!("{name}({})", all.join(",")) };
    Argument: String = Expr | "func" body:Body { format!("func{body}") };
}

fn haskell(text: &str) -> String {
    Haskell::module().parse(text).unwrap_or_else(|error| format!("{:?} {}", error.span(), error.message()))
}

#[test]
fn a_token_that_fits_only_after_a_block_ends_it() {
    assert_eq!(haskell("f = let x = a in x"), "f = let {x = a} in x");
    assert_eq!(haskell("f = let x = let y = a in y in let in x"), "f = let {x = let {y = a} in y} in let {} in x");
    assert_eq!(haskell("f = (case x of a -> b, c) d"), "f = (case x of {a -> b}, c) d");
    assert_eq!(
        haskell("f = (case x of a -> b\n               c -> d)\ng = e"),
        "f = (case x of {a -> b; c -> d}); g = e"
    );
    assert_eq!(haskell("f = let x = a = b"), "14..15 expected Name, end of line, `where` or `(`, found `=`");
}

#[test]
fn the_next_token_sets_a_block_s_column() {
    for text in [
        "é = let x = a\n        y = b\n    in x\ng = c",
        "é = let x = a\r\n        y = b\r\n        in x\r\ng = c\r\n",
        "\u{feff}é = let x =\n          a -- deeper\n\n        y = b in\n x\ng\n = c",
        "é =\n  let\n    x = a\n    y = b\n  in x\ng = c",
        "é = let { x = a;\ny = b } in x\ng = c",
        "  é = let x = a\n          y = b in x\n  g = c",
    ] {
        assert_eq!(haskell(text), "é = let {x = a; y = b} in x; g = c", "{text:?}");
    }
    assert_eq!(
        haskell("f = a\n  where\n    a = b where b = c\n    d = e\ng = h"),
        "f = a where {a = b where {b = c}; d = e}; g = h"
    );
    assert_eq!(haskell("f = a where\ng = b where"), "f = a where {}; g = b where {}");
}

#[test]
fn blocks_by_column_and_by_indentation_nest() {
    let parse = |text| Yaml::node().parse(text);
    assert_eq!(parse("- a: b\n  c:\n    - - d\n      - e\n- f\n-\n  g\n").unwrap(), "[{a: b, c: [[d, e]]}, f, g]");
    assert_eq!(parse("a:\n  - b: c\nd: e").unwrap(), "{a: [{b: c}], d: e}");
    for wrong in ["- a - b", "- a: b\n c: d", "- a: b\n   c: d", "-\n- a"] {
        assert!(parse(wrong).is_err(), "{wrong:?}");
    }
}

#[test]
fn lines_count_again_in_a_block_in_brackets() {
    let parse = |text| Calls::statements().parse(text);
    for text in ["f(func:\n  a\n  b\n)\nc", "f(func:\n  a\n  b)\nc", "f(\n    func:\n      a\n      b\n      )\nc"] {
        assert_eq!(parse(text).unwrap(), "f(func{a; b;}); c;", "{text:?}");
    }
    let nested = "if x:\n  f(a,\nfunc:\n    if y:\n      g(func:\n        b(c,\nd))\n   , e)\n  h";
    assert_eq!(parse(nested).unwrap(), "if{f(a,func{if{g(func{b(c,d);});}},e); h;}");
    assert_eq!(parse("f(func:\n)").unwrap_err().message(), "expected an indent, found `)`");
    assert!(parse("f(func:\n  a b)").is_err());
}

#[test]
fn recovery_keeps_the_blocks() {
    let (value, errors) = Haskell::module().parse_recovering("f = let x a\n        y = b\n    in x\ng = (c");
    assert_eq!((value.unwrap().as_str(), errors.len()), ("f = let {x = a; y = b} in x; g = (c)", 2));
    let (value, errors) = Yaml::node().parse_recovering("- a: b\n  c d\n- e");
    assert_eq!((value.unwrap().as_str(), errors.len()), ("[{a: b, c: d}, e]", 1));
    let (value, errors) = Calls::statements().parse_recovering("f(func:\n  g(a\n  b\n)\nc");
    assert_eq!((value.unwrap().as_str(), errors.len()), ("f(func{g(a); b;}); c;", 1));
}

#[test]
fn completion_looks_past_the_end_of_a_block() {
    let at_end = |text: &str| Haskell::module().expected_at(text, text.len()).collect::<Vec<_>>();
    assert!(at_end("f = let x = a ").contains(&r#""in""#));
    assert!(!at_end("f = let x = ").contains(&r#""in""#));
    assert!(["Name", r#""{""#].iter().all(|token| at_end("f = let ").contains(token)));
    assert!(Yaml::node().expected_at("- a: b\n", 7).any(|token| token == r#""-""#));
    assert!(Calls::statements().expected_at("f(func:\n  ", 10).any(|token| token == r#""if""#));
    assert!(Calls::statements().expected_at("f(func:\n  a ", 12).any(|token| token == r#"")""#));
}

#[test]
fn a_column_carries_over_from_piece_to_piece() {
    let text = "- - a: b\n    c: d\n  - e";
    for cut in 0..=text.len() {
        let mut parser = Yaml::node().push_parser();
        parser.push(&text[..cut]).unwrap();
        parser.push(&text[cut..]).unwrap();
        assert_eq!(parser.finish().unwrap(), "[[{a: b, c: d}, e]]", "cut at {cut}");
    }
}
