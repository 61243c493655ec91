//! Generated code needs no prelude, and compiles where dead code is forbidden, so it may neither draw nor allow that lint.

#![no_implicit_prelude]
#![forbid(dead_code, missing_docs, unsafe_code)]

use ::std::option::Option::{None, Some};
use ::std::result::Result::Ok;
use ::std::{assert, assert_eq};

::lr_runtime::grammar! {
    fragment Words;
    skip " +";
    token Name = "[a-z]+";
    token Digits = "[0-9]+";
}

::lr_runtime::grammar! {
    #[ast(ast, visit, visit_mut)]
    #[views(views)]
    parser Script(known: &[&str]);
    type Error = ::std::num::ParseIntError;
    include Words;
    token Known = name:Name if { known.contains(&name) };
    token Nothing;
    layout { newline Newline; brackets "(" ")"; }
    hook(count: usize) {
        scan(at) { if at.fits(token!(Nothing)) { Some(at.empty(token!(Nothing))) } else { None } }
        took(_token) { *count += 1; }
    }

    pub Program = statements:(Statement Newline)*;
    pub NeverCalled = Name;
    Statement
        = #[name(Let)] "let" is_mutable:"mut"? name:Name "=" value:Expr
        | #[name(Print)] "print" Nothing values:sep<Expr, ",">;
    Expr = #[name(Binary)] left:Expr sign:Sign right:Term | Term;
    Term: Expr = #[name(Number)] value:Number | #[name(Variable)] name:Known | "(" Expr ")";
    Sign = #[name(Add)] "+" | #[name(Subtract)] "-";
    #[inline]
    Number: i64 = digits:Digits { digits.parse()? };

    mistakes {
        #[help("write `let {name} = …`")]
        "let" name:Name ^ ":" if name.len() > 1 => "`{name}` needs no type";
    }
}

#[derive(Clone, Copy)]
enum Token {
    Plus,
    Number(u8),
}

::lr_runtime::grammar! {
    parser Sums<'a>(total: &'a mut u8);
    extern Token {
        "+" = Token::Plus,
        Small: u8 = Token::Number(value) if value < 10,
        Large: u8 = Token::Number(_),
    }
    pub Sum = sep1<Term, "+">;
    Term = value:Small { *total += value } | Large;
}

#[test]
fn everything_compiles_and_runs() {
    assert_eq!(Script::program(&["a"]).parse("let b = a + 1").unwrap().statements.len(), 1);
    assert_eq!(Script::program(&[]).parse("let ab: c").unwrap_err().message(), "`ab` needs no type");
    assert!(views::Program::cast(Script::program(&[]).tree("print 1").unwrap().root()).is_some());

    let mut total = 0;
    let tokens = [(Token::Number(3), 0..1), (Token::Plus, 1..2), (Token::Number(30), 2..4)];
    assert_eq!(Sums::sum(&mut total).parse(tokens), Ok(()));
    assert_eq!(total, 3);
}

macro_rules! unused_parser {
    () => {
        ::lr_runtime::grammar! {
            #[ast(unused_ast, visit)]
            #[views(unused_views)]
            parser Unused;
            pub Item = #[name(Pair)] left:Mark right:"b"? | #[name(Loud)] mark:Mark "!";
            Mark = #[name(Plus)] "+" | #[name(Minus)] "-";
        }
    };
}

unused_parser!();

#[test]
fn one_variant_can_be_used_alone() {
    assert!(unused_views::SyntaxKind::Mark > unused_views::SyntaxKind::Error);
}
