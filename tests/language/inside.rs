//! The rules that an error is inside.

use lr_runtime::{Error, grammar};

/// Each rule, with its text so far.
fn shown<E>(source: &str, error: &Error<E>) -> Vec<String> {
    error.inside().map(|(rule, span)| format!("{rule}: {}", &source[span.range()])).collect()
}

grammar! {
    parser Script;
    skip r"\s+";
    token Name = "[a-z]+";
    precedence { left "+" "-"; left "*"; }

    pub File = Statement*;
    Statement = Let | Block | Expr ";" | "use" Parenthesised<Name> ";" | "use" Parenthesised<"*"> ";" | Get | Set;
    Let = Modifiers "let" Name ("=" Expr)? ";";
    Modifiers = "pub"*;
    Block = "{" Statement* "}";
    Get = "property" Name "get";
    Set = "property" Name "set" Name;
    pub Expr = Atom | Sum | Expr "*" Expr;
    #[inline]
    Sum = Expr Sign Expr;
    #[inline]
    Sign = "+" | "-";
    Atom = Name | Call | List;
    Call = Name Parenthesised<Expr>;
    #[inline]
    List = "[" sep<Expr, ","> "]";
    Parenthesised<T> = "(" sep1<T, ","> ")";
}

fn script(source: &str) -> Vec<String> {
    let error = Script::file().parse(source).unwrap_err();
    assert!(error.inside().eq(Script::file().tree_recovering(source).1[0].inside()));
    shown(source, &error)
}

#[test]
fn rules_come_innermost_first_without_helpers() {
    let expected = [
        "Parenthesised: (a, b",
        "Call: f(a, b",
        "Atom: f(a, b",
        "Expr: f(a, b",
        "Let: let x = f(a, b",
        "Statement: let x = f(a, b",
        "Block: { let x = f(a, b",
        "Statement: { let x = f(a, b",
        "File: a; { let x = f(a, b",
    ];
    assert_eq!(script(" a; { let x = f(a, b  c); }"), expected);
}

#[test]
fn a_rule_that_could_end_is_left_out() {
    assert_eq!(script("a + b c"), ["Statement: a + b", "File: a + b"]);
    assert_eq!(script("a; )"), [""; 0]);
    assert_eq!(script(")"), [""; 0]);
}

#[test]
fn a_rule_that_is_one_of_several_is_left_out() {
    assert_eq!(script("property a ;"), ["Statement: property a", "File: property a"]);
    assert_eq!(script("property a set ;")[0], "Set: property a set");
}

#[test]
fn instances_of_a_template_are_one_rule() {
    assert_eq!(script("use ( ;"), ["Parenthesised: (", "Statement: use (", "File: use ("]);
}

#[test]
fn inlined_rules_are_there_and_precedence_counts() {
    assert_eq!(script("[a b")[..2], ["List: [a", "Atom: [a"]);
    assert_eq!(script("a + b * ;")[..3], ["Expr: b *", "Sum: a + b *", "Expr: a + b *"]);
    assert_eq!(script("a * b + ;")[..3], ["Sum: a * b +", "Expr: a * b +", "Statement: a * b +"]);
}

#[test]
fn each_entry_point_has_its_own_rules() {
    assert_eq!(shown("a *", &Script::expr().parse("a *").unwrap_err()), ["Expr: a *"]);
}

#[test]
fn lexical_and_later_errors_have_them() {
    assert_eq!(script("pub let ?")[0], "Let: pub let");
    let source = "let a = ; { b; c; d; let ; }";
    let (_, errors) = Script::file().tree_recovering(source);
    assert_eq!(shown(source, &errors[1])[..3], ["Let: let", "Statement: let", "Block: { b; c; d; let"]);
}

#[test]
fn only_the_latest_256_symbols_are_looked_at() {
    let blocks = |depth: usize| {
        let error = Script::file().parse(&"{".repeat(depth)).unwrap_err();
        let (blocks, steps) =
            lr_runtime::__private::steps_in(|| error.inside().filter(|rule| rule.0 == "Block").count());
        assert!(steps < 50_000, "{steps}");
        blocks
    };
    assert_eq!([1, 256, 257, 100_000].map(blocks), [1, 256, 256, 256]);
}

#[test]
fn the_tokens_of_an_undecided_fork_count() {
    grammar! {
        parser Forked;
        skip r"\s+";
        token Name = "[a-z]+";

        pub Statement = Declaration | Assignment;
        Declaration = Type Name;
        Assignment = Place "=" Name;
        #[fork]
        Type = Name | Type Index;
        #[fork]
        Place = Name | Place Index;
        Index = "[" Name "]";
    }
    let inside = |source| shown(source, &Forked::statement().parse(source).unwrap_err());
    assert_eq!(inside("a[b][c ="), ["Index: [c", "Statement: a[b][c"]);
    assert_eq!(inside("a[b] = ="), ["Assignment: a[b] =", "Statement: a[b] ="]);
}

#[test]
fn layout_tokens_widen_no_span() {
    grammar! {
        parser Indented;
        skip " +";
        token Name = "[a-z]+";
        layout { newline Newline; indent Indent; dedent Dedent; }

        pub File = Statement*;
        Statement = Name Newline | Name ":" Newline Suite;
        Suite = Indent Statement+ Dedent;
    }
    let inside = |source| shown(source, &Indented::file().parse(source).unwrap_err());
    assert_eq!(inside("a:\n  b\n  :"), ["Suite: b", "Statement: a:\n  b", "File: a:\n  b"]);
    assert_eq!(inside("a:\n  :"), ["Statement: a:", "File: a:"]);
}

/// Whatever comes after a place, each rule that is certain there has a node around it.
#[test]
fn the_tree_of_any_continuation_has_those_rules() {
    let source = "pub pub let x = f(a + b * [c, [], g(d) - e], h) * i; { use (*, *); { property p set q } let y; } z;";
    let tree = Script::file().tree(source).unwrap();
    for token in tree.leaves().filter(|leaf| leaf.is_token()) {
        let cut = token.span().start;
        let mut around = token.ancestors().map(|node| (node.name().split('<').next().unwrap(), node.span().start));
        for (rule, span) in Script::file().parse(&format!("{}?", &source[..cut])).unwrap_err().inside() {
            assert!(around.any(|node| node == (rule, span.start)), "{rule} at {cut}");
        }
    }
}
