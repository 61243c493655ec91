//! Both styles of grammar, over both lexers.

use lr_runtime::grammar;

use super::language::{Token, number};

macro_rules! over_both_lexers {
    ($built_in:ident, $over_logos:ident, $($rules:tt)*) => {
        grammar! {
            pub parser $built_in;
            skip r"[ \n]+";
            token Number = "[0-9]+";
            $($rules)*
        }

        grammar! {
            pub parser $over_logos;
            extern Token<'input> {
                "|" = Token::Or, "&" = Token::And, "+" = Token::Plus, "-" = Token::Minus, "*" = Token::Star,
                "(" = Token::Open, ")" = Token::Close, Number: &'input str = Token::Number(_),
            }
            $($rules)*
        }
    };
}

over_both_lexers! {
    Precedence, PrecedenceOverLogos,

    precedence { left "|"; left "&"; left "+" "-"; left "*"; right Negation; }

    pub Expr: i64
        = l:Expr "|" r:Expr { l | r }
        | l:Expr "&" r:Expr { l & r }
        | l:Expr "+" r:Expr { l.wrapping_add(r) }
        | l:Expr "-" r:Expr { l.wrapping_sub(r) }
        | l:Expr "*" r:Expr { l.wrapping_mul(r) }
        | #[prec(Negation)] "-" e:Expr { e.wrapping_neg() }
        | n:Number { number(n) }
        | "(" Expr ")"
        ;
}

over_both_lexers! {
    Tiers, TiersOverLogos,

    pub Expr: i64 = l:Expr "|" r:And { l | r } | And;
    And: i64 = l:And "&" r:Sum { l & r } | Sum;
    Sum: i64 = l:Sum "+" r:Product { l.wrapping_add(r) } | l:Sum "-" r:Product { l.wrapping_sub(r) } | Product;
    Product: i64 = l:Product "*" r:Unary { l.wrapping_mul(r) } | Unary;
    Unary: i64 = "-" e:Unary { e.wrapping_neg() } | n:Number { number(n) } | "(" Expr ")";
}
