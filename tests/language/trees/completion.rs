use lr_runtime::grammar;

grammar! {
    parser Lets;
    skip r"\s+";
    skip "//.*";
    skip r"(?s)/\*.*?\*/";
    #[finish(|_: &str, rest: &str| Some(rest.find('\n').unwrap_or(rest.len())))]
    skip "--";
    token Name = r"\p{L}+";
    token Text = "\"[^\"\n]*\"";
    pub File = Statement*;
    Statement = "let" Name ":=" Value ";" | "print" Value ";";
    Value = Name | Text | "(" Value ")";
}

grammar! {
    parser Blocks;
    skip " +";
    token Name = "[a-z]+";
    layout { newline Newline; indent Indent; dedent Dedent; }
    pub File = Line*;
    Line = "pass" Newline | "if" Name ":" Body ("else" ":" Body)?;
    Body = Newline Indent Line+ Dedent;
}

/// `|` is the cursor.
macro_rules! at {
    ($parser:expr, $text:expr) => {{
        let text: &str = $text;
        $parser.expected_at(&text.replace('|', ""), text.find('|').unwrap()).collect::<Vec<_>>().join(" ")
    }};
}

const STATEMENT: &str = r#""let" "print" end of input"#;
const VALUE: &str = r#"Name Text "(""#;

#[test]
fn in_a_word_the_answer_is_for_its_start() {
    for text in ["|", "|le", "l|e", "le|", "let|", "pri|nt x;", "print x;|", "print x; |", "print x;pr| print y;"] {
        assert_eq!(at!(Lets::file(), text), STATEMENT, "{text}");
    }
    for text in ["print |", "print é|", "print (|);", "print (ab|cd);", "print |\"text\";", "let a :=|"] {
        assert_eq!(at!(Lets::file(), text), VALUE, "{text}");
    }
    assert!(Lets::file().expected_at("print é", 7).eq(Lets::file().expected_at("print ", 99)));
}

#[test]
fn a_word_need_not_be_a_token() {
    grammar! { parser Switch; skip " "; pub Command = "turn" ("on" | "off"); }
    assert_eq!([at!(Switch::command(), "tu|"), at!(Switch::command(), "turn o|f")], [r#""turn""#, r#""on" "off""#]);
}

#[test]
fn in_a_comment_or_a_string_it_is_empty() {
    for text in [
        "// a |b\n",
        "// a|\n",
        "//|",
        "/|/",
        "/* | */",
        "/* a *|/",
        "-- a|\nprint",
        "print \"a|b\";",
        "print \"|\";",
        "print \"ab|",
        "print \"a b|\nprint x;",
        "let a :|= b;",
        "/* never | ends",
    ] {
        assert_eq!(at!(Lets::file(), text), "", "{text}");
    }
    for text in ["|// a", "// a\n|", "/* a */|", "/* a */|\n", "-- a\n |"] {
        assert_eq!(at!(Lets::file(), text), STATEMENT, "{text}");
    }
    assert_eq!(at!(Lets::file(), "print \"a\"|"), "\";\"");
}

#[test]
fn earlier_errors_are_repaired() {
    for text in ["print (x; print |", "let := b; § print x; let a := |", "print x print |", "print x; ) print |) ) )"]
    {
        assert_eq!(at!(Lets::file(), text), VALUE, "{text}");
    }
    assert_eq!(at!(Lets::file().max_depth(2), "print ((((|"), "");
}

#[test]
fn layout_takes_the_cursor_s_column() {
    assert_eq!(at!(Blocks::file(), "if a:\n  pass\n  |\npass"), r#"Dedent "pass" "if""#);
    assert_eq!(at!(Blocks::file(), "if a:\n  pass\n|\n  pass"), r#""pass" "if" "else" end of input"#);
    assert_eq!(at!(Blocks::file(), "if a:\n  pass\nel|"), r#""pass" "if" "else" end of input"#);
    assert_eq!([at!(Blocks::file(), "if a:\n  |"), at!(Blocks::file(), "if a |")], [r#""pass" "if""#, r#"":""#]);
}

#[test]
fn a_hook_does_not_take_the_cursor_for_the_end() {
    grammar! {
        parser Go;
        skip r"\s+";
        token Name = "[a-z]+";
        hook(may_end: bool) {
            scan(at) {
                let is_line_over = at.skipped().contains('\n') || at.rest().is_empty();
                (*may_end && is_line_over).then(|| at.empty(token!(";")))
            }
            took(token) { *may_end = matches!(token.kind(), token!(Name | ")")); }
        }
        pub Statements = (sep1<(Name | "(" Name ")"), "+"> ";")*;
    }
    assert_eq!([at!(Go::statements(), "(a |"), at!(Go::statements(), "a |")], [r#"")""#, r#""+" ";""#]);
    assert_eq!(at!(Go::statements(), "a\n|"), r#"Name "(" end of input"#);
}
