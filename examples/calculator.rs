//! Integer arithmetic: `cargo run --example calculator -- "1 + 2 * 3"`.

use std::process::ExitCode;

use lr_runtime::grammar;

grammar! {
    /// Evaluates as it parses.
    parser Calc;

    type Error = &'static str;

    skip r"\s+";
    #[display("a number")]
    token Num = r"[0-9]+";

    precedence {
        left "+" "-";
        left "*" "/";
        right Negation;
    }

    #[display("an expression")]
    pub Expr: i64
        = l:Expr "+" r:Expr { l.checked_add(r).ok_or("the sum is too large")? }
        | l:Expr "-" r:Expr { l.checked_sub(r).ok_or("the difference is too large")? }
        | l:Expr "*" r:Expr { l.checked_mul(r).ok_or("the product is too large")? }
        | l:Expr "/" r:Expr { l.checked_div(r).ok_or("this division has no result")? }
        | #[prec(Negation)] "-" e:Expr { e.checked_neg().ok_or("the negation is too large")? }
        | "(" Expr ")"
        | n:Num { n.parse().map_err(|_| "this number is too large")? }
        ;
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_default();
    match Calc::expr().parse(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn follows_precedence() {
    assert_eq!(Calc::expr().parse("1 + 2 * 3"), Ok(7));
    assert_eq!(Calc::expr().parse("-(1 + 2) * 3 - 4 - 5"), Ok(-18));
}

#[test]
fn blames_the_alternative_whose_action_fails() {
    let error = Calc::expr().parse("1 + 6 / (2 - 2)").unwrap_err();
    assert_eq!((error.span().range(), error.action_error()), (4..15, Some(&"this division has no result")));
}
