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

#[test]
fn patterns_can_have_bindings_and_guards() {
    #[derive(Debug, PartialEq)]
    enum T {
        Word(String),
        Number(i32),
        Pair(Option<u8>, Result<u8, u8>),
        Field { name: String, width: u8 },
        Dot,
        Dash,
    }
    fn is_short<A, B>(text: &str) -> bool {
        text.len() < size_of::<(A, B)>()
    }
    grammar! {
        parser Guarded;
        extern T {
            "fn" = T::Word(ref s) if s == "fn",
            "if" = T::Word(s) if s == "if",
            Short: String = T::Word(ref text) if is_short::<u8, u8>(text),
            Word: String = T::Word(text),
            Digit: i32 = T::Number(digit @ 0..=9),
            Negative: i32 = T::Number(n) if n < 0,
            Pair: (u8, u8) = T::Pair(Some(_), Ok(_) | Err(_)),
            Wide: String = T::Field { name: _, width } if width > 8,
            Field: (String, u8) = T::Field { name, width },
            Sign: T = sign @ (T::Dot | T::Dash),
        }
        pub One: String = "fn" { "fn".into() } | "if" { "if".into() } | s:Short { s + "." } | Word
            | d:Digit { format!("digit {d}") } | n:Negative { n.to_string() } | p:Pair { format!("{p:?}") }
            | w:Wide { w + "!" } | f:Field { format!("{f:?}") } | s:Sign { format!("{s:?}") };
    }
    let (word, field) = (|text: &str| T::Word(text.into()), |width| T::Field { name: "f".into(), width });
    let cases = [
        (word("fn"), "fn"),
        (word("if"), "if"),
        (word("a"), "a."),
        (word("abc"), "abc"),
        (T::Number(7), "digit 7"),
        (T::Number(-7), "-7"),
        (T::Pair(Some(1), Err(2)), "(1, 2)"),
        (field(9), "f!"),
        (field(8), "(\"f\", 8)"),
        (T::Dot, "Dot"),
        (T::Dash, "Dash"),
    ];
    for (token, expected) in cases {
        assert_eq!(Guarded::one().parse([(token, 0..1)]).as_deref(), Ok(expected));
    }
    assert!(Guarded::one().parse([(T::Number(10), 0..1)]).is_err());
}

#[test]
fn a_lexer_s_message_reaches_the_error() {
    grammar! { parser Digits; extern u8 { Digit: u8 = _ } pub All: Vec<u8> = Digit*; }
    let tokens = || [(Ok(1), 0..1), (Err("bad indent"), 1..3), (Ok(2), 3..4)].into_iter();
    let with_messages = || tokens().map(lr_runtime::WithMessage::new);
    assert_eq!(Digits::all().parse(with_messages()).unwrap_err().to_string(), "bad indent at byte 1");
    let (all, errors) = Digits::all().parse_recovering(with_messages());
    assert_eq!((all, errors[0].message()), (Some(vec![1, 2]), "bad indent".to_owned()));
    assert_eq!(Digits::all().parse(tokens()).unwrap_err().message(), "unrecognised input");
}

#[test]
fn modifiers_and_qualified_paths_mean_what_they_do_in_rust() {
    #[derive(Debug, PartialEq)]
    enum T {
        Number(u8),
        Word(String),
    }
    trait Limit<A, B> {
        const LEAST: u8 = 10;
    }
    impl Limit<u8, u8> for T {}
    grammar! {
        parser Whole;
        extern T {
            Large: u8 = T::Number(n) if <T as Limit<u8, u8>>::LEAST << 1 < n,
            Medium: u8 = T::Number(n) if n > <T as Limit<u8, u8>>::LEAST && n < 100,
            Small: T = mut token @ T::Number(_),
            Word: T = ref token @ T::Word(_),
        }
        pub All: (u8, u8, T, T) = Large Medium Small Word;
    }
    let tokens = [T::Number(21), T::Number(20), T::Number(9), T::Word("a".into())].map(|token| (token, 0..1));
    assert_eq!(Whole::all().parse(tokens), Ok((21, 20, T::Number(9), T::Word("a".into()))));
}
