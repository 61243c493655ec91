use lr_runtime::{ErrorKind, Span, grammar};

grammar! {
    parser Blocks;
    skip r"[ \t]+";
    skip Comment = r"#[^\r\n]*";
    skip Comment = r"(?s)/\*.*?\*/";
    token Name = "[a-z]+";
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; join "\\"; }

    pub File: String = lines:Line* { lines.join(" ") };
    Line: String
        = words:Word+ Newline { words.concat() + ";" }
        | head:Word ":" Newline Indent body:Line+ Dedent { format!("{head}{{{}}}", body.join(" ")) };
    Word: String = name:Name { name.to_owned() } | "(" words:Word* ")" { format!("({})", words.concat()) };
}

fn parse(text: &str) -> String {
    Blocks::file().parse(text).unwrap_or_else(|error| format!("{:?} {}", error.span(), error.message()))
}

fn recover(text: &str) -> (String, usize) {
    let (value, errors) = Blocks::file().parse_recovering(text);
    (value.unwrap_or_default(), errors.len())
}

#[test]
fn indentation_makes_blocks() {
    for text in [
        "a:\n  b:\n    c\n  d\ne\n",
        "a:\n\tb:\n\t\tc\n\td\ne\n",
        "a:\r\n  b:\r\n    c\r\n  d\r\ne\r\n",
        "a:\r  b:\r    c\r  d\re",
        "\u{feff}\n\na:\n\n  b:\n \n    c\n      \n  d\ne\n\n  ",
        "# one\na: # two\n# three\n  b:\n    c\n       # four\n  d\ne # five",
    ] {
        assert_eq!(parse(text), "a{b{c;} d;} e;", "{text:?}");
    }
    assert_eq!(parse("a:\n b:\n  c"), "a{b{c;}}");
    assert_eq!([parse(""), parse(" \n# only\n")], ["", ""]);
}

#[test]
fn brackets_and_joins_continue_a_line() {
    assert_eq!(parse("a:\n  (b\nc (\n      d))\n  e"), "a{(bc(d)); e;}");
    assert_eq!(parse("a:\n  b \\\nc \\\r\n     d\n  e # \\\nf"), "a{bcd; e;} f;");
}

#[test]
fn a_join_counts_wherever_it_is_no_part_of_a_comment() {
    assert_eq!(parse("a /* c */ \\\nb"), "ab;");
    assert_eq!(parse("a /* \\\n*/ b"), "a; b;");
    assert_eq!(parse("a:\n a\n\\\n a\n"), "a{a; a;}");
    assert_eq!(parse("a:\n a\n \\\n    a\n"), "a{a; a;}");
    assert_eq!(parse("a\\\n\n"), "a;");
    assert_eq!(parse("a\\\r\n"), "1..4 this joins its line to the next, but the input ends");
    assert_eq!(recover("a \\\n"), ("a;".to_owned(), 1));
}

#[test]
fn blanks_inside_a_comment_are_no_indentation() {
    assert_eq!(parse("a /* c\n   */ b"), "a; b;");
    assert_eq!(parse("a:\n  b /* c\n*/ d\n  /* e\n      */ f\n/* g\n  */ h"), "a{b; d; f;} h;");
}

#[test]
fn wrong_indentation_is_located() {
    let error = Blocks::file().parse("a:\n    b\n  c\n").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Lexical, 11));
    assert_eq!(error.message(), "this line's indentation matches no enclosing block");
    assert!(parse("a:\n\tb\n        c\n").contains("mixes tabs and spaces"));
    assert_eq!(parse("a:\nb\n"), "3..4 expected an indent, found Name `b`");
    assert!(parse(" a\n").ends_with("found an indent"));
    assert_eq!(parse("a\n:"), "2..3 expected Name, `(` or end of input, found `:`");
}

#[test]
fn recovery_keeps_the_blocks() {
    assert_eq!(recover("a:\n  (b\n  c\n  d\ne:\n  f\n").1, 1);
    assert_eq!(recover("a:\n    b\n  c\nd:\n  e\n"), ("a{b; c;} d{e;}".to_owned(), 1));
    assert_eq!(recover("a:\n  b\n    c\n    d\n  e\nf\n"), ("a{b; c; d; e;} f;".to_owned(), 1));
    assert_eq!(recover("a\n  b\n  c\nd\n").1, 1);
    assert_eq!(recover("a:\nb\nc\n"), ("a{b;} c;".to_owned(), 1));
}

#[test]
fn an_inserted_closer_ends_the_bracket_for_layout() {
    assert_eq!(recover("(a :\n  b\n  c\nd\n"), ("(a){b; c;} d;".to_owned(), 1));
}

#[test]
fn empty_tokens_widen_no_span() {
    grammar! {
        parser Spans(spans: &mut Vec<Span>);
        skip " +";
        layout { newline Newline; indent Indent; dedent Dedent; }
        pub File = Line*;
        Line = @span "a" Newline (Indent Line+ Dedent)? { spans.push(span) };
    }
    let mut spans = Vec::new();
    Spans::file(&mut spans).parse("a  \n\n  a \n\na\n").unwrap();
    assert_eq!(spans, [Span::new(7, 8), Span::new(0, 8), Span::new(11, 12)]);
}

#[test]
fn newlines_need_no_blocks() {
    grammar! {
        #[bytes]
        parser Rows;
        skip " +";
        token Cell = "[0-9]+";
        layout { newline End; }
        pub Table: Vec<Vec<&[u8]>> = (Cell+ End)*;
    }
    assert_eq!(Rows::table().parse(b"1 2\n\n   3").unwrap(), [&[b"1", b"2"][..], &[b"3"]]);
}

#[test]
fn pushed_pieces_may_end_between_any_two_tokens() {
    let text = "a:\n  b:\n\n    (c\n)\n  d\ne";
    for cut in 0..=text.len() {
        let mut parser = Blocks::file().push_parser();
        parser.push(&text[..cut]).unwrap();
        parser.push(&text[cut..]).unwrap();
        assert_eq!(parser.finish().unwrap(), "a{b{(c);} d;} e;", "cut at {cut}");
    }
}

#[test]
fn trees_and_traces_show_the_tokens() {
    let (tree, trace) =
        (Blocks::file().tree("a:\n b").unwrap().to_string(), Blocks::file().trace("a:\n b").to_string());
    for shown in [tree, trace] {
        assert!(["Newline", "Indent", "Dedent"].iter().all(|name| shown.contains(name)), "{shown}");
    }
}

#[test]
fn a_refused_piece_changes_nothing() {
    let mut parser = Blocks::file().push_parser();
    parser.push("a:\n  b\n").unwrap();
    for refused in [":", "x\n  y\n:", "  (z ?", "  w:\n    :"] {
        assert!(parser.push(refused).is_err(), "{refused}");
    }
    parser.push("  c\n").unwrap();
    assert_eq!(parser.finish().unwrap(), "a{b; c;}");
}
