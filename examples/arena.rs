//! A tree in an arena, over a logos lexer whose tokens borrow the input:
//! `cargo run --example arena -- 'plot(f(x, 2), [1, 2, 3,])'`.

use std::num::ParseIntError;
use std::process::ExitCode;

use bumpalo::Bump;
use logos::Logos;
use lr_runtime::{Error, Span, grammar};

/// The arena drops the tree at once, but printing it recurses.
const MAX_DEPTH: usize = 400;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'input> {
    #[regex("[a-z_]+")]
    Name(&'input str),
    #[regex("[0-9]+")]
    Digits(&'input str),
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(",")]
    Comma,
}

#[derive(Debug, PartialEq)]
struct Term<'a> {
    kind: Kind<'a>,
    span: Span,
}

#[derive(Debug, PartialEq)]
enum Kind<'a> {
    Number(u32),
    Variable(&'a str),
    List(&'a [Term<'a>]),
    Call(&'a str, &'a [Term<'a>]),
}

grammar! {
    parser Terms<'a>(arena: &'a Bump) where 'input: 'a;

    type Error = ParseIntError;

    extern Token<'input> {
        Name: &'input str = Token::Name(_),
        #[placeholder(Token::Digits("0"))]
        Digits: &'input str = Token::Digits(_),
        "(" = Token::LeftParen,
        ")" = Token::RightParen,
        "[" = Token::LeftBracket,
        "]" = Token::RightBracket,
        "," = Token::Comma,
    }

    #[display("a term")]
    pub Term: Term<'a> = Spanned<Number> | Spanned<Other>;

    #[inline]
    Spanned<K>: Term<'a> = @span kind:K { Term { kind, span } };

    #[inline]
    Number: Kind<'a> = digits:Digits { Kind::Number(digits.parse()?) };

    Other: Kind<'a>
        = name:Name { Kind::Variable(name) }
        | items:Between<"[", Term, "]"> { Kind::List(items) }
        | name:Name arguments:Between<"(", Term, ")"> { Kind::Call(name, arguments) }
        ;

    Between<Open, T, Close>: &'a [T] = Open items:sep_trailing<T, ","> Close { arena.alloc_slice_fill_iter(items) };
}

fn parse<'a>(arena: &'a Bump, source: &'a str) -> Result<Term<'a>, Error<ParseIntError>> {
    Terms::term(arena).max_depth(MAX_DEPTH).parse(Token::lexer(source).spanned())
}

fn main() -> ExitCode {
    let (arena, source) = (Bump::new(), std::env::args().nth(1).unwrap_or_default());
    match parse(&arena, &source) {
        Ok(term) => {
            println!("{term:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&source));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn builds_a_tree_with_spans() {
    let term = |kind, start, end| Term { kind, span: Span::new(start, end) };
    let items = [term(Kind::Number(12), 7, 9)];
    let arguments = [term(Kind::Variable("x"), 3, 4), term(Kind::List(&items), 6, 11)];
    assert_eq!(parse(&Bump::new(), " f(x, [12,]) "), Ok(term(Kind::Call("f", &arguments), 1, 12)));
}

#[test]
fn every_kind_of_error_has_a_place() {
    use lr_runtime::ErrorKind::{Action, Lexical, Syntax};
    for (source, kind, range) in [("f(1 2)", Syntax, 4..5), ("f(?)", Lexical, 2..3), ("[99999999999]", Action, 1..12)] {
        let error = parse(&Bump::new(), source).unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (kind, range));
    }
}
