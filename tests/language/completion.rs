//! What `complete` adds to `expected_at`.

use lr_runtime::{Completion, grammar};

grammar! {
    #[views(syntax)]
    parser Sql;
    skip r"\s+";
    skip "#.*";
    token Name = "[a-z]+";
    precedence { nonassoc "<"; left "-"; }

    pub File = Query*;
    Query = "select" columns:sep1<Expr, ","> "from" table:Table filter:("where" Expr)? Order? ";";
    #[inline]
    Order = "order-by" key:Name;
    Table = Name | Parenthesised<Query>;
    Expr = Name | Parenthesised<Expr> | Comparison | Expr "-" Expr;
    #[inline]
    Comparison = Expr comparator:"<" Expr;
    Parenthesised<T> = "(" T ")";
}

fn at_end(text: &str) -> Completion {
    let completion = Sql::file().complete(text, text.len());
    assert!(completion.tokens().eq(Sql::file().expected_at(text, text.len())));
    completion
}

fn joined(names: impl Iterator<Item = &'static str>) -> String {
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_span_is_the_word_before_the_cursor() {
    let span = |text: &str, offset| Sql::file().complete(text, offset).span().range();
    assert_eq!(
        [span("sel", 3), span("select abc", 9), span("select ", 7), span("select (", 99)],
        [0..3, 7..9, 7..7, 8..8]
    );
}

#[test]
fn rules_are_those_that_can_begin() {
    assert_eq!(joined(at_end("").rules()), "File Query");
    assert_eq!(joined(at_end("select a from t").rules()), "Table Parenthesised");
    assert_eq!(joined(at_end("select a, ").rules()), "Expr Parenthesised Comparison");
    assert_eq!(joined(at_end("select a from t ").rules()), "Order");
    assert_eq!(joined(at_end("select from; select a from t; ").rules()), "Query");
}

#[test]
fn fields_are_those_of_a_tree() {
    for text in ["select ", "select a, b"] {
        assert_eq!(joined(at_end(text).fields()), "columns");
    }
    assert_eq!(joined(at_end("select (").fields()), "");
    assert_eq!(joined(at_end("select a from ").fields()), "table");
    assert_eq!(joined(at_end("select a from t where ").fields()), "filter");
    assert_eq!(joined(at_end("select a from t order-by ").fields()), "key");
}

#[test]
fn what_precedence_forbids_is_left_out() {
    assert_eq!(joined(at_end("select a ").fields()), "comparator");
    assert_eq!(joined(at_end("select a < b ").fields()), "");
}

#[test]
fn inside_stops_before_the_word() {
    let text = "select a from (select b fr";
    let inside: Vec<_> = at_end(text).inside().map(|(rule, span)| (rule, &text[span.range()])).collect();
    assert_eq!(inside[..3], [("Query", "select b"), ("Parenthesised", "(select b"), ("Table", "(select b")]);
}

#[test]
fn in_a_comment_there_is_nothing() {
    let completion = at_end("select # a");
    assert_eq!(completion.span().range(), 10..10);
    assert_eq!(completion.tokens().len() + completion.rules().len() + completion.inside().len(), 0);
}

#[test]
fn a_literal_of_several_words_is_replaced_whole() {
    grammar! { parser Ordering; skip " +"; token Name = "[a-z]+"; pub Order = "order-by" Name; }
    for text in ["order", "order-", "order-b", "order-by"] {
        let completion = Ordering::order().complete(text, text.len());
        assert_eq!((joined(completion.tokens()), completion.span().range()), (r#""order-by""#.into(), 0..text.len()));
    }
    let completion = at_end("select a from t order-b");
    assert_eq!((joined(completion.tokens()), completion.span().range()), (r#""where" ";" "order-by""#.into(), 16..23));
}

#[test]
fn a_subtraction_is_not_half_of_a_literal_that_cannot_come() {
    let completion = at_end("select order-b");
    assert_eq!((joined(completion.tokens()), completion.span().range()), (r#"Name "(""#.into(), 13..14));
}

#[test]
fn rules_can_begin_after_a_token_that_a_hook_would_make() {
    grammar! {
        parser Lines;
        skip r"\s+";
        token Name = "[a-z]+";
        hook(is_in_line: bool) {
            scan(at) { (*is_in_line && at.skipped().contains('\n')).then(|| at.empty(token!(";"))) }
            took(token) { *is_in_line = token.kind() == token!(Name); }
        }
        pub File = (Line ";")*;
        Line = "print" Name;
    }
    assert_eq!(joined(Lines::file().complete("print a\n", 8).rules()), "Line");
}

#[test]
fn extern_tokens_are_completed_too() {
    grammar! { parser Pairs; extern char { "a" = 'a', "b" = 'b' } pub Pair = "a" Second; Second = "b"; }
    let completion = Pairs::pair().complete([('a', 0..1), ('b', 2..6)], 4);
    assert_eq!((joined(completion.rules()), completion.span().range()), ("Second".into(), 2..4));
}

#[test]
fn names_have_kinds() {
    use syntax::SyntaxKind::{self, *};

    let kinds =
        |names: std::vec::IntoIter<&str>| names.map(|name| SyntaxKind::of_name(name).unwrap()).collect::<Vec<_>>();
    assert_eq!(kinds(at_end("").tokens()), [SelectKeyword, EndOfInput]);
    assert_eq!(kinds(at_end("select ").tokens()), [Name, LeftParen]);
    assert_eq!(kinds(at_end("select ").rules()), [Expr, Parenthesised, Comparison]);
    assert_eq!(SyntaxKind::of_name("select"), None);
}
