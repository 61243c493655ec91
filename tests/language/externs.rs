use lr_runtime::{ErrorKind, Span, grammar};

#[derive(Debug)]
enum Op {
    Plus,
    Minus,
}

#[derive(Debug)]
enum Token {
    Op(Op),
    Pair(u8, u8),
    Named { name: String },
    Small(i64),
    Large(i64),
    Unlisted,
}

use Op::Minus;

grammar! {
    // The tokens are private, and the parser is not.
    pub parser Own;

    extern Token {
        "+" = Token::Op(Op::Plus),
        "-" = Token::Op(Minus),
        Pair: (u8, u8) = Token::Pair(_, _),
        Name: String = Token::Named { name: _ },
        #[placeholder(Token::Small(0))]
        Number: i64 = Token::Small(_) | Token::Large(_),
    }

    pub Sum: i64 = l:Sum "+" r:Term { l + r } | l:Sum "-" r:Term { l - r } | Term;
    Term: i64 = Number | (a, b):Pair { i64::from(a * b) } | name:Name "+" "+" { name.len() as i64 };
}

fn placed(tokens: Vec<Token>) -> impl Iterator<Item = (Token, std::ops::Range<usize>)> {
    tokens.into_iter().zip(0..).map(|(token, index)| (token, 2 * index..2 * index + 1))
}

#[test]
fn each_underscore_is_a_value() {
    let name = Token::Named { name: "abc".to_owned() };
    let tokens = vec![
        Token::Large(20),
        Token::Op(Minus),
        Token::Pair(2, 3),
        Token::Op(Op::Plus),
        name,
        Token::Op(Op::Plus),
        Token::Op(Op::Plus),
    ];
    assert_eq!(Own::sum().parse(placed(tokens)), Ok(17));
}

#[test]
fn errors_have_the_tokens_places() {
    let error = Own::sum().parse(placed(vec![Token::Small(1), Token::Unlisted])).unwrap_err();
    assert_eq!(
        (error.span(), error.message()),
        (Span::new(2, 3), "expected `+`, `-` or end of input, found an unknown token".to_owned())
    );
    assert_eq!(Own::sum().parse(placed(vec![Token::Small(1), Token::Op(Minus)])).unwrap_err().span(), Span::new(3, 3));
    assert_eq!(Own::sum().parse([(Err::<Token, _>("bad"), Span::new(4, 6))]).unwrap_err().kind(), ErrorKind::Lexical);
}

#[test]
fn a_repair_uses_the_placeholder() {
    let (sum, errors) = Own::sum().parse_recovering(placed(vec![Token::Small(5), Token::Op(Minus)]));
    assert_eq!((sum, errors[0].repairs()[0].to_string()), (Some(5), "insert Number".to_owned()));
}

#[test]
fn the_push_parser_survives_a_refused_token() {
    let mut parser = Own::sum().push_parser();
    parser.push((Token::Small(1), 0..1)).unwrap();
    assert_eq!(parser.push((Token::Small(9), 1..2)).unwrap_err().span().start, 1);
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["\"+\"", "\"-\"", "end of input"]);
    parser.push((Token::Op(Op::Plus), 1..2)).unwrap();
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["Pair", "Name", "Number"]);
    parser.push((Token::Small(2), 2..3)).unwrap();
    assert_eq!(parser.finish(), Ok(3));
}

#[test]
fn tokens_can_be_characters() {
    grammar! {
        parser Letters;
        extern char { "(" = '(', ")" = ')', Letter = 'a'..='z' | 'A'..='Z' }
        pub Depth: u32 = Letter { 0 } | "(" depth:Depth ")" { depth + 1 };
    }
    assert_eq!(Letters::depth().parse("((Q))".char_indices().map(|(at, letter)| (letter, at..at + 1))), Ok(2));
}
