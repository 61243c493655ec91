//! Which bracket an error says is still open.

use lr_runtime::{Span, grammar};

#[test]
fn an_opener_has_its_real_span_whatever_its_spelling() {
    grammar! {
        parser Markup;
        skip " ";
        token Name = r"\p{Alphabetic}+";
        pub S = "\\(" S ")" | "«[" S "]»" | "\t{" S "}" | "#{" S "} else {" S "}" | "{{" S "}}" | Name;
    }
    for (source, opener) in [
        ("\\(é", "\\("),
        ("\\(«[漢", "«["),
        ("«[\t{ж", "\t{"),
        ("\\(#{ a } else { b", "} else {"),
        ("\\(#{ a } else { b }", "\\("),
        ("{{ «[a]»", "{{"),
    ] {
        let start = source.find(opener).unwrap();
        let error = Markup::s().parse(source).unwrap_err();
        assert_eq!(error.unclosed(), Some(Span::new(start, start + opener.len())), "{source}");
    }
}

#[test]
fn a_bracket_that_a_repair_inserted_is_not_named() {
    grammar! {
        parser Calls;
        skip " ";
        token Name = "[a-z]+";
        pub All = (E ";")*;
        E = Name | E "(" sep<A, ","> ")" | E "+" Name;
        A = E | Name "=" E;
    }
    let (_, errors) = Calls::all().parse_recovering("f y = c + d + e + f; g;");
    assert!(!errors.is_empty() && errors.iter().all(|error| error.unclosed().is_none()), "{errors:?}");
    let (_, errors) = Calls::all().parse_recovering("h(f y = c + d + e + f; g;");
    assert!(errors.iter().all(|error| error.unclosed().is_none_or(|span| span == Span::new(1, 2))), "{errors:?}");
}

#[test]
fn what_closes_or_ends_a_construct_is_listed_first() {
    grammar! {
        parser Operators;
        skip " ";
        token Name = "[a-z]+";
        pub S = E ";" | "if" E "then" S;
        E = Atom | E Operator Atom;
        Operator = "+" | "-" | "*" | "/" | "%" | "^" | "&" | "|" | "<" | ">" | "=" | "~" | "!" | "@";
        Atom = Name | "(" E ")";
    }
    for (source, first) in [("(a b", "`)`"), ("a b", "`;`")] {
        let message = Operators::s().parse(source).unwrap_err().message();
        assert_eq!(message, format!("expected {first}, `+` or another operator, found Name `b`"));
    }
    let message = Operators::s().parse("if a ;").unwrap_err().message();
    assert_eq!(message, "expected `then`, `+` or another operator, found `;`");
}
