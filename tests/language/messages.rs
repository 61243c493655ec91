//! What an error says where the grammar has no mistake for it, and the same as data.

use lr_runtime::{Error, ErrorKind, Span, grammar};

grammar! {
    parser Script;
    skip r"\s+";
    skip "//.*";
    token Name = "[a-z]+";
    token Number = "[0-9]+";
    token Text = r#""[^"\n]*""#;

    pub File = Statement*;
    Statement
        = "let" Name "=" Expr ";"
        | "return" Expr ";"
        | "while" "(" Expr ")" Block
        | "if" "(" Expr ")" Block ("else" Block)?
        | "function" Name "(" sep<Name, ","> ")" Block
        | Expr ";";
    Block = "{" Statement* "}";
    Expr = Term | Expr ("+" | "-" | "*" | "/" | "<" | ">" | "in" | "is") Term;
    #[display("a value")]
    Term = Name | Number | Text | List | Term "(" sep<Expr, ","> ")";
    List = "[" sep<Expr, ","> "]";
}

grammar! {
    parser Words;
    skip r"\s+";
    skip "--.*";
    token Name = "[a-z]+";

    pub File = Statement*;
    Statement
        = "if" Name "then" Statement* ("else" Statement*)? "end"
        | "while" Name "do" Statement* "end"
        | "do" Statement* "end"
        | "function" Body
        | Name ";";
    Body = "(" Name ")" Statement* "end";
}

fn error(source: &str) -> Error {
    Script::file().parse(source).unwrap_err()
}

/// The only error that recovery finds.
fn recovered(source: &str) -> Error {
    let (_, mut errors) = Script::file().parse_recovering(source);
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors.remove(0)
}

/// Each as its line's number and its text.
fn notes(error: &Error, source: &str) -> Vec<String> {
    let line = |span: Span| source[..span.start].matches('\n').count() + 1;
    error.notes().iter().map(|note| format!("{}: {}", line(note.span()), note.text())).collect()
}

fn mended(error: &Error, source: &str) -> String {
    let mut source = source.to_owned();
    for edit in error.suggestion().unwrap().edits().iter().rev() {
        source.replace_range(edit.span().range(), edit.text());
    }
    source
}

#[test]
fn a_missing_separator_is_named_and_brackets_that_balance_are_not() {
    let error = error("let x = [1, 2 3];");
    assert_eq!(error.message(), "`,` is missing before `3`");
    assert_eq!(error.label().unwrap(), "expected `]`, `,`, an operator or a keyword");
    assert_eq!((error.unclosed(), error.notes()), (None, vec![]));
}

#[test]
fn a_closer_in_a_string_or_a_comment_closes_nothing() {
    assert_eq!(error("f(a; \")\"; // )").unclosed(), Some(Span::new(1, 2)));
    assert_eq!(error("f(a b \"(\" // (\n);").unclosed(), None);
}

#[test]
fn a_bracket_that_closes_far_ahead_is_not_said_to_be_open() {
    let source = format!("let x = [1 2{}];", ", 3".repeat(2_000));
    assert_eq!(error(&source).unclosed(), None);
    let source = format!("f(a;\n{}", "g(b);\n".repeat(2_000));
    assert_eq!(error(&source).unclosed(), Some(Span::new(1, 2)));
}

#[test]
fn a_misspelt_keyword_that_was_taken_for_a_name_gets_the_caret() {
    let source = "if (a) { retrun x; }";
    for error in [error(source), recovered(source)] {
        assert_eq!(error.message(), "`retrun` looks like a misspelling of `return`");
        assert_eq!((&source[error.caret().range()], &source[error.span().range()]), ("retrun", "x"));
    }
    assert_eq!(recovered(source).help().unwrap(), "replace `retrun` with `return`");
    assert_eq!(mended(&recovered(source), source), "if (a) { return x; }");
}

#[test]
fn a_repair_finds_a_misspelling_further_back() {
    let source = "whiel (a) { b; }";
    assert_eq!(recovered(source).message(), "`whiel` looks like a misspelling of `while`");
    assert_eq!(recovered(source).caret(), Span::new(0, 5));
}

#[test]
fn a_word_is_no_misspelling_if_the_keyword_would_not_help() {
    assert!(!error("lets 1;").message().contains("misspelling"));
    assert_eq!(error("f(returns x);").message(), "`,` is missing before `x`");
}

#[test]
fn a_long_keyword_is_recognised_even_where_it_is_not_allowed() {
    for error in [error("f(retrun x);"), recovered("f(retrun x);")] {
        assert_eq!(error.message(), "`retrun` looks like a misspelling of `return`");
        assert_eq!(error.help(), None);
    }
}

#[test]
fn a_misspelt_keyword_that_is_no_token_is_shown_whole() {
    grammar! { parser Options; skip " "; token Num = "[0-9]+"; pub Setting = ("retries" | "timeout") "=" Num; }
    for word in ["timeot", "timeoutt"] {
        let source = format!("{word} = 1");
        let error = Options::setting().parse(&source).unwrap_err();
        assert_eq!((error.kind(), error.caret()), (ErrorKind::Lexical, Span::new(0, word.len())));
        assert_eq!(error.message(), format!("`{word}` looks like a misspelling of `timeout`"));
    }
    assert_eq!(mended(&Options::setting().parse_recovering("timeot = 1").1[0], "timeot = 1"), "timeout = 1");
}

#[test]
fn a_keyword_is_no_name() {
    for source in ["let if = 1;", "function if(a) {}", "function f(a,\n  if, b) {}", "f(a, if);"] {
        assert_eq!(error(source).message(), "`if` is a keyword, and cannot be a name", "{source}");
    }
    assert_eq!(recovered("let if = 1;").message(), "`if` is a keyword, and cannot be a name");
    assert_eq!(recovered("let if = 1;").suggestion(), None);
    for source in ["let x = if (a) {}", "let\nlet x = 1;", "let x = in y;"] {
        assert!(error(source).message().starts_with("expected"), "{source}");
    }
}

#[test]
fn a_token_that_a_line_lacks_is_shown_at_its_end() {
    grammar! { parser Uses; skip r"\s+"; token Name = "[a-z]+"; pub File = ("use" Name ";")*; }
    let source = "use a\n\n\nuse b;";
    let error = Uses::file().parse(source).unwrap_err();
    assert_eq!(error.span(), Span::new(8, 11));
    insta::assert_snapshot!(error.render(source));
}

#[test]
fn a_word_can_be_left_open() {
    let source = "if a then\n  b;\nc;\n";
    let error = Words::file().parse(source).unwrap_err();
    insta::assert_snapshot!(error.render(source));
    let (_, errors) = Words::file().parse_recovering(source);
    assert_eq!(errors[0].notes(), error.notes());

    for (source, opener) in [("while a do b;", "do"), ("function (a) b;", "function"), ("do if a then end", "do")] {
        assert_eq!(&source[Words::file().parse(source).unwrap_err().unclosed().unwrap().range()], opener);
    }
}

#[test]
fn a_part_of_a_construct_does_not_end_it_and_a_comment_opens_none() {
    let source = "do\n  if a then\n    b; -- do\n  else\n    c;\n  d;\nend\n";
    let error = Words::file().parse(source).unwrap_err();
    assert_eq!(notes(&error, source), ["2: this `if` is still open", "6: it should probably end before this line"]);
}

#[test]
fn a_word_that_does_not_always_open_is_no_bracket() {
    grammar! {
        parser Modifiers;
        skip " ";
        token Name = "[a-z]+";
        pub Statement = "if" Name Statement* "end" | Name "if" Name ";" | Name ";";
    }
    assert_eq!(Modifiers::statement().parse("a if b").unwrap_err().unclosed(), None);
}

#[test]
fn indentation_tells_which_brace_is_open() {
    let source = "function f() {\n  if (a) {\n    b(\"{\");\n  c;\n}\n\nfunction g() {\n  d;\n}\n";
    for error in [error(source), recovered(source)] {
        assert_eq!(notes(&error, source), ["2: this `{` is still open", "4: it should probably end before this line"]);
    }
    let source = "function f() {\n  if (a +\n   b) {\n    c;\n  }\n";
    assert_eq!(notes(&error(source), source), ["1: this `{` is still open"]);
}

#[test]
fn tokens_that_share_a_name_are_told_apart() {
    grammar! {
        parser Sets;
        skip " ";
        token Name = "[a-z]+";
        #[display("an operator")]
        literal "&" "|";
        pub Set = Name ("&" Name)+ | Name ("|" Name)+;
    }
    let message = |source| Sets::set().parse(source).unwrap_err().message();
    assert_eq!(message("a & b | c"), "expected `&` or end of input, found `|`");
    assert_eq!(message("a b"), "expected an operator, found Name `b`");
}

#[test]
fn a_long_list_is_summarised() {
    assert_eq!(error("}").message(), "expected a value, end of input or a keyword, found `}`");
    grammar! { parser Days; pub Day = "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun"; }
    assert_eq!(
        Days::day().parse("").unwrap_err().message(),
        "expected `mon`, `tue` or another keyword, found end of input"
    );
}

#[test]
fn the_label_says_what_was_being_read() {
    assert_eq!(error("let x = [1, ;];").label().unwrap(), "while reading `List`");
}

#[test]
fn a_carriage_return_ends_a_line() {
    let source = "a;\rb;\r\n\r;";
    assert!(error(source).render(source).contains(" --> 4:1\n  |\n4 | ;\n"), "{}", error(source).render(source));
    grammar! {
        parser Lines;
        skip r"\s+";
        token Name = "[a-z]+";
        layout { newline Nl; }
        pub File = (Name ";" Nl)*;
    }
    assert!(Lines::file().parse("a;\rb;\r;").unwrap_err().render("a;\rb;\r;").contains(" --> 3:1\n"));
}

#[test]
fn found_and_previous_are_the_same_under_every_way_of_parsing() {
    let source = String::from("f(\"a b\") // c\n 12");
    let mut pushed = Script::file().push_parser();
    pushed.push(&source[..9]).unwrap();
    let errors = [
        error(&source),
        Script::file().tree(&source).unwrap_err(),
        Script::file().parse_recovering(&source).1.remove(0),
        pushed.push(&source[9..]).unwrap_err(),
    ];
    for error in errors {
        assert_eq!((error.found(), error.previous()), (Some("Number"), Some(Span::new(7, 8))));
    }
    assert_eq!((error("?").found(), error("?").previous()), (None, None));
    assert_eq!(error("a").found(), Some("end of input"));
}

#[test]
fn extern_tokens_have_a_previous_one() {
    grammar! { parser Pair; extern char { "a" = 'a', "b" = 'b' } pub Both = "a" "a" "b"; }
    let tokens = [('a', Span::new(1, 3)), ('a', Span::new(4, 4)), ('a', Span::new(5, 6))];
    let mut pushed = Pair::both().push_parser();
    let errors = [
        Pair::both().parse(tokens).unwrap_err(),
        Pair::both().parse_recovering(tokens).1.remove(0),
        tokens.into_iter().find_map(|token| pushed.push(token).err()).unwrap(),
    ];
    assert_eq!(errors.map(|error| error.previous()), [Some(Span::new(1, 3)); 3]);
}

#[test]
fn a_suggestion_keeps_words_apart() {
    let source = "if a b; end";
    assert_eq!(mended(&Words::file().parse_recovering(source).1[0], source), "if a then b; end");
}

#[test]
fn all_that_a_mistake_says_is_shown_and_can_be_had() {
    grammar! {
        parser Logic;
        skip r"\s+";
        token Name = "[a-z]+";
        pub Expr = Name | Expr "&&" Name;
        mistakes {
            #[code("E01")]
            #[label(left, "this is its left side")]
            #[label(word, "this is a name")]
            #[help("words are never operators\u{1B}")]
            #[replace(word, "&&")]
            left:Expr ^ word:"and" => "`and` is spelled `&&`";
        }
    }
    let source = "a and b";
    let error = Logic::expr().parse(source).unwrap_err();
    insta::assert_snapshot!(error.render(source));
    assert_eq!((error.code(), error.label().unwrap().as_str()), (Some("E01"), "this is a name"));
    assert_eq!(notes(&error, source), ["1: this is its left side"]);
    assert_eq!(error.help().unwrap(), "words are never operators\\u{1b}");
    assert_eq!(mended(&error, source), "a && b");
    assert_eq!(Logic::expr().parse_recovering(source).1[0].render(source), error.render(source));
}

#[test]
fn the_token_that_parse_reads_again_is_the_one_that_recovery_noted() {
    let words = ["a", "12", "\"( x\"", "(", ")", "[", "]", "{", "}", ",", ";", "+", "if", "let", "=", "// )\n", "?"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let start = random.choice(["", "\u{FEFF}", "f(a)", "if (a) { b; }", "x; [1, \"]\"]"]).unwrap();
        let rest: Vec<_> = (0..4).map(|_| random.choice(words).unwrap()).collect();
        let source = format!("{start} {} ?", rest.join(" "));
        assert_eq!(error(&source).previous(), Script::file().parse_recovering(&source).1[0].previous(), "{source}");
    }
    grammar! { parser Ends; skip " "; token Name = "[a-z]+"; pub S = "(" Line ")"; Line = Name+ (";" | end_of_input); }
    assert_eq!(Ends::s().parse("( ab cd ").unwrap_err().previous(), Some(Span::new(5, 7)));
}

#[test]
fn looking_ahead_splits_no_character() {
    grammar! {
        parser Words;
        skip " +";
        token Word = r"\p{XID_Start}+";
        pub List = "[" sep<Word, ","> "]";
    }
    for padding in ["", " ", "  "] {
        let source = format!("[a b {padding}{}]", "語".repeat(1_000));
        assert_eq!(Words::list().parse(&source).unwrap_err().span().start, 3);
    }
}
