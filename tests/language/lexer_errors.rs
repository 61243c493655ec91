//! The values of an `extern` lexer's errors.

use lr_runtime::{Error, ErrorKind, WithErrors, grammar};

grammar! {
    parser Letters<'a>;
    type Error = &'a str;
    extern char { "a" = 'a', "!" = '!', ";" = ';' }

    pub All = (Item ";")*;
    Item: () = "a" { } | "!" { Err("an action")? };
}

/// Each digit is an error, which borrows the text.
fn tokens(text: &str) -> impl Iterator<Item = (Result<char, &str>, std::ops::Range<usize>)> {
    text.char_indices()
        .map(|(at, next)| (if next.is_ascii_digit() { Err(&text[at..=at]) } else { Ok(next) }, at..at + 1))
}

#[test]
fn the_first_error_has_its_value() {
    let text = String::from("a;1;");
    let error = Letters::all().parse(WithErrors::new(tokens(&text))).unwrap_err();
    assert_eq!((error.kind(), error.span().range(), error.message()), (ErrorKind::Lexical, 2..3, "1".to_owned()));
    assert_eq!((error.lexer_error(), error.action_error()), (Some(&"1"), None));
    assert_eq!(Letters::all().tree(WithErrors::new(tokens(&text))).unwrap_err().into_lexer_error(), Some("1"));
    assert_eq!(Letters::all().parse(tokens(&text)).unwrap_err().lexer_error(), None);
}

#[test]
fn recovery_gives_each_error_its_own() {
    fn values(errors: Vec<Error<&str>>) -> Vec<&str> {
        errors.into_iter().filter_map(Error::into_lexer_error).collect()
    }
    let text = "a1;!;a;2a3;aa;4";
    assert_eq!(values(Letters::all().parse_recovering(WithErrors::new(tokens(text))).1), ["1", "2", "3", "4"]);
    assert_eq!(values(Letters::all().tree_recovering(WithErrors::new(tokens(text))).1), ["1", "2", "3", "4"]);
    let placeless = tokens(text).map(|(token, _)| (token, 0..0));
    assert_eq!(values(Letters::all().parse_recovering(WithErrors::new(placeless)).1), ["1", "2", "3", "4"]);
}
