//! Both styles of grammar in pomelo.

use logos::Logos;

use super::language::Token;

pomelo::pomelo! {
    %module precedence;
    %type Number i64;
    %type document i64;
    %type expr i64;
    %left Or;
    %left And;
    %left Plus Minus;
    %left Star;
    %right Negation;

    document ::= expr(e) { e }
    expr ::= expr(l) Or expr(r) { l | r }
    expr ::= expr(l) And expr(r) { l & r }
    expr ::= expr(l) Plus expr(r) { l.wrapping_add(r) }
    expr ::= expr(l) Minus expr(r) { l.wrapping_sub(r) }
    expr ::= expr(l) Star expr(r) { l.wrapping_mul(r) }
    expr ::= Minus expr(e) [Negation] { e.wrapping_neg() }
    expr ::= Number(n) { n }
    expr ::= Open expr(e) Close { e }
}

pomelo::pomelo! {
    %module tiers;
    %type Number i64;
    %type document i64;
    %type expr i64;
    %type and i64;
    %type sum i64;
    %type product i64;
    %type unary i64;

    document ::= expr(e) { e }
    expr ::= expr(l) Or and(r) { l | r }
    expr ::= and(e) { e }
    and ::= and(l) And sum(r) { l & r }
    and ::= sum(e) { e }
    sum ::= sum(l) Plus product(r) { l.wrapping_add(r) }
    sum ::= sum(l) Minus product(r) { l.wrapping_sub(r) }
    sum ::= product(e) { e }
    product ::= product(l) Star unary(r) { l.wrapping_mul(r) }
    product ::= unary(e) { e }
    unary ::= Minus unary(e) { e.wrapping_neg() }
    unary ::= Number(n) { n }
    unary ::= Open expr(e) Close { e }
}

macro_rules! driver {
    ($name:ident, $module:ident) => {
        pub fn $name(input: &str) -> Option<i64> {
            let mut parser = $module::Parser::new();
            for token in Token::lexer(input) {
                let token = match token.ok()? {
                    Token::Or => $module::Token::Or,
                    Token::And => $module::Token::And,
                    Token::Plus => $module::Token::Plus,
                    Token::Minus => $module::Token::Minus,
                    Token::Star => $module::Token::Star,
                    Token::Open => $module::Token::Open,
                    Token::Close => $module::Token::Close,
                    Token::Number(digits) => $module::Token::Number(super::number(digits)),
                };
                parser.parse(token).ok()?;
            }
            parser.end_of_input().ok()
        }
    };
}

driver!(by_precedence, precedence);
driver!(by_tiers, tiers);
