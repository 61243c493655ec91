//! What lies between two tokens: the gap words, and newlines that depend on their neighbours.

use lr_runtime::grammar;

grammar! {
    parser Go;
    skip " +";
    skip r"(?s)/\*.*?\*/";
    token Name = "[a-z]+";
    layout { newline ";" after Name ")" "}" before "}"; }

    pub Statements: String = statements:(Statement ";")* { statements.join("; ") };
    Statement: String = terms:sep1<Term, "+"> { terms.join("+") } | "{" inner:Statements "}" { format!("{{{inner}}}") };
    Term: String = name:Name { name.to_owned() } | "(" name:Name ")" { format!("({name})") };
}

grammar! {
    parser Script;
    skip r"\s+";
    token Name = "[a-z]+";
    #[contextual]
    token Regex = "/[a-z]+/";
    precedence { left "-"; left "/"; }

    pub Lines: Vec<String> = sep<Statement, (";" | line_break)>;
    Statement: String
        = Expr
        | "return" value:(same_line Expr)? { format!("return {value:?}") }
        | name:Name same_line argument:Parenthesised { format!("apply({name}, {argument})") };
    Expr: String
        = left:Expr same_line "-" right:Expr { format!("({left} - {right})") }
        | left:Expr same_line "/" right:Expr { format!("({left} / {right})") }
        | "-" touching name:Name { format!("-{name}") }
        | name:Name touching "(" argument:Expr ")" { format!("call({name}, {argument})") }
        | text:(Name | Regex) { text.to_owned() }
        | Parenthesised;
    Parenthesised: String = "(" Expr ")";
}

fn script(text: &str) -> String {
    Script::lines().parse(text).map_or_else(|error| error.message().to_string(), |lines| lines.join("; "))
}

#[test]
fn a_line_break_after_given_tokens_is_a_token() {
    for text in ["a +\n b\n(c)\n{ d\n}\n", "a + b; (c);\r\n{ d };", "a +\n\n b /*\n*/ (\nc) \n {\nd; }"] {
        assert_eq!(Go::statements().parse(text).unwrap(), "a+b; (c); {d}", "{text:?}");
    }
    let error = Go::statements().parse("(a\n)").unwrap_err();
    assert_eq!((error.span().range(), error.found()), (2..2, Some(r#"";""#)));
    assert!(Go::statements().parse("a\n+ b").is_err() && Go::statements().parse("a b").is_err());
}

#[test]
fn a_newline_can_be_made_only_where_it_is_needed() {
    grammar! {
        parser Lazy;
        skip " +";
        token Name = "[a-z]+";
        layout { newline End where_needed; breaks "\u{2028}"; }
        pub Sums: Vec<usize> = (Sum End)*;
        Sum: usize = terms:sep1<Name, "+"> { terms.len() };
    }
    assert_eq!(Lazy::sums().parse("a\n+ b +\nc\nd\u{2028}e"), Ok(vec![3, 1, 1]));
    assert!(Lazy::sums().parse("a b").is_err());
}

#[test]
fn a_gap_word_chooses_between_readings() {
    assert_eq!(script("f(x)"), "call(f, x)");
    assert_eq!(script("f (x)"), "apply(f, x)");
    assert_eq!(script("f\n(x)"), "f; x");
    assert_eq!(script("a -\n b\r\n-c"), "(a - b); -c");
    assert_eq!(script("return a;return\na;return"), r#"return Some("a"); return None; a; return None"#);
    assert_eq!(script("- a"), "expected Name with no blank before it, found Name `a`");
}

#[test]
fn a_gap_word_has_the_precedence_of_its_token() {
    assert_eq!(script("a - b / c - d"), "((a - (b / c)) - d)");
}

#[test]
fn a_contextual_token_can_follow_a_gap_word() {
    assert_eq!(script("return /a/"), r#"return Some("/a/")"#);
    assert_eq!(script("a /b/ c\n/d/"), "((a / b) / c); /d/");
}

#[test]
fn a_gap_has_one_word_and_a_grammar_s_own_names_come_first() {
    grammar! {
        #[views(words)]
        parser Words;
        skip r"\s+";
        pub All: (usize, &str) = "a" breaks:line_break* own:touching { (breaks.len(), own) };
        touching: &str = "b";
    }
    assert_eq!([Words::all().parse("a b"), Words::all().parse("a\n\nb")], [Ok((0, "b")), Ok((1, "b"))]);
    let tree = Words::all().tree("a\nb").unwrap();
    assert!(tree.leaves().any(|leaf| words::SyntaxKind::of(leaf) == words::SyntaxKind::LineBreak));
}

#[test]
fn recovery_and_completion_know_the_gaps() {
    let (value, errors) = Go::statements().parse_recovering("a + ?\nb\n(c\nd");
    assert_eq!((value.unwrap().as_str(), errors.len()), ("a+b; (c); d", 2));
    let (value, errors) = Script::lines().parse_recovering("a - - b\nf(x\ng");
    assert_eq!((value.unwrap().join("; ").as_str(), errors.len()), ("(a - -b); call(f, x); g", 2));
    assert_eq!(errors[0].help(), None);

    let has = |text: &str, token| Script::lines().expected_at(text, text.len()).any(|own| own == token);
    assert!(has("a ", r#""/""#) && !has("a\n", r#""/""#));
    assert!(has("a\n", r#""return""#) && !has("a ", r#""return""#));
    assert!(Go::statements().expected_at("{ a ", 4).any(|token| token == r#""}""#));
}

#[test]
fn a_gap_carries_over_from_piece_to_piece() {
    let text = "f(x);f (x)\n-a";
    for cut in 0..=text.len() {
        let mut parser = Script::lines().push_parser();
        parser.push(&text[..cut]).unwrap();
        parser.push(&text[cut..]).unwrap();
        assert_eq!(parser.finish().unwrap(), ["call(f, x)", "apply(f, x)", "-a"], "cut at {cut}");
    }
}

#[test]
fn each_list_has_its_own_separator() {
    grammar! {
        parser Blocks;
        skip r"\s+";
        token Name = "[a-z]+";
        pub Block: usize = "{" items:sep<Item, line_break> "}" { items.len() };
        Item = Name | Name "=" "{" sep_trailing<"1", ("," | line_break)> "}";
    }
    assert_eq!(Blocks::block().parse("{\n a\n b = {\n 1\n 1, 1\n }\n}"), Ok(2));
}
