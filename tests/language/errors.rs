use insta::assert_snapshot;
use lr_runtime::{ErrorKind, grammar};

use crate::expected;

#[test]
fn expectations_are_exact_under_every_method() {
    macro_rules! check {
        ($($method:ident)*) => {$({
            grammar! { #[method($method)] parser P; pub S = V "!" | "[" V "]" | "(" V ")"; V = Id; Id = "id"; }
            grammar! { #[method($method)] parser Q; pub S = V "!" | "[" V "]" | "(" V ")" | error "!"; V = Id; Id = "id"; }
            for input in ["id", "id)"] {
                assert_eq!(expected(&P::s().parse(input).unwrap_err()), "\"!\"");
                assert_eq!(expected(&Q::s().parse_recovering(input).1[0]), "\"!\"");
            }
        })*};
    }
    check!(lr0 slr lalr lr canonical);
}

#[test]
fn reductions_on_the_wrong_token_are_taken_back() {
    grammar! { parser P; pub S = A Maybe<"e"> Maybe<"f"> "z"; A = "a" B | "a" B "c"; B = "b" "b"?; Maybe<T> = T?; }
    assert_eq!(expected(&P::s().parse("aba").unwrap_err()), r#""e" "f" "z" "c" "b""#);
}

grammar! {
    parser Lists;
    skip r"\s+";
    #[display("a word")]
    token Word = r"\p{Alphabetic}+";
    #[display("an item")]
    pub Item = Word | "(" sep<Item, ","> ")" | "[" Item "]" | "'" Word;
}

fn rendered(source: &str) -> String {
    Lists::item().parse(source).unwrap_err().render(source)
}

#[test]
fn display_names_stand_for_a_rule_only_where_it_can_begin() {
    assert_eq!(Lists::item().parse("(,").unwrap_err().message(), "expected an item or `)`, found `,`");
    assert_eq!(Lists::item().parse("',").unwrap_err().message(), "expected a word, found `,`");
}

#[test]
fn an_unclosed_bracket_is_shown_where_it_opens() {
    assert_snapshot!(rendered("[\r\n\t(a, (b),\r\n\t c]\r\n"));
    assert_snapshot!(rendered("(a\n"));
    assert_eq!(Lists::item().parse("(a,,").unwrap_err().unclosed(), None);
}

#[test]
fn carets_follow_wide_characters_and_control_characters_are_escaped() {
    assert_snapshot!(rendered("\u{FEFF}(é, 漢字, \u{1B}[2J\u{202E})"));
}

#[test]
fn carets_allow_for_emoji_and_combining_marks() {
    grammar! { parser Line; token Text = "[^!]+"; pub S = Text; }
    for (text, columns) in
        [("✅⚡", 4), ("😀", 2), ("e\u{301}", 1), ("कुछ", 2), ("ที่", 1), ("か\u{3099}", 2), ("\u{AD}", 6)]
    {
        let source = format!("{text}!");
        let rendered = Line::s().parse(&source).unwrap_err().render(&source);
        assert!(rendered.ends_with(&format!("| {}^", " ".repeat(columns))), "{rendered}");
    }
}

#[test]
fn a_loop_that_precedence_made_names_its_limit() {
    grammar! { #[allow(unused)] parser Loop; precedence { left "a"; } pub S = Gap S "b" | "a"; Gap = #[prec("a")] #[empty]; }
    assert_eq!(
        Loop::s().max_depth(1000).parse("a").unwrap_err().message(),
        "unexpected `a`, which makes the parser loop: the limit is 65536 steps that do not read input"
    );
}

#[test]
fn long_lines_are_cut_around_the_error() {
    let source = format!("({} ? {})", "abc, ".repeat(100_000), "abc, ".repeat(100_000));
    assert_snapshot!(rendered(&source));
}

#[test]
fn rendering_the_wrong_source_does_not_panic() {
    let error = Lists::item().parse("(abc def").unwrap_err();
    for source in ["", "é", "abcdé", "\u{FEFF}"] {
        assert!(error.render(source).starts_with("error: expected"));
    }
}

#[test]
fn depth_has_a_limit() {
    let error = Lists::item().max_depth(3).parse("((((a))))").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::TooDeep, 3));
    assert_eq!(error.message(), "the input is nested more deeply than the limit, `max_depth` = 3");
    assert_eq!(Lists::item().max_depth(3).parse_recovering("((((a))))").1, [error]);
    assert_eq!(Lists::item().parse(&"(".repeat(1_100_000)).unwrap_err().span().start, 1 << 20);
}
