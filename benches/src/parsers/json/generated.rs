//! The contestants that are generated from LR grammars.

use lalrpop_util::lalrpop_mod;
use logos::Logos;
use lr_runtime::grammar;

use super::language::{Token, Value};

macro_rules! json_grammar {
    ($name:ident, $($lexer:tt)*) => {
        grammar! {
            pub parser $name;

            $($lexer)*

            pub Value: Value<'input>
                = "null" { Value::Null }
                | "true" { Value::Bool(true) }
                | "false" { Value::Bool(false) }
                | number:Number { Value::Number(number) }
                | text:Text { Value::Text(text) }
                | "[" items:sep<Value, ","> "]" { Value::Array(items) }
                | "{" members:sep<(Text ":" Value), ","> "}" { Value::Object(members) }
                ;
        }
    };
}

json_grammar! {
    Json,
    skip r"[ \t\r\n]+";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Text = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
}

json_grammar! {
    JsonOverLogos,
    extern Token<'input> {
        "null" = Token::Null, "true" = Token::True, "false" = Token::False,
        "[" = Token::LeftBracket, "]" = Token::RightBracket, "{" = Token::LeftBrace, "}" = Token::RightBrace,
        "," = Token::Comma, ":" = Token::Colon,
        Number: &'input str = Token::Number(_), Text: &'input str = Token::Text(_),
    }
}

lalrpop_mod!(pub json_own);
lalrpop_mod!(pub json_logos);
lalrpop_mod!(pub json_ascent);

pomelo::pomelo! {
    %module lemon;
    %include { use crate::parsers::json::Value; }
    %parser pub struct Parser<'a> {};
    %token pub enum Token<'a> {};
    %type Number &'a str;
    %type Text &'a str;
    %type document Value<'a>;
    %type value Value<'a>;
    %type items Vec<Value<'a>>;
    %type members Vec<(&'a str, Value<'a>)>;

    document ::= value(value) { value }
    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Number(number) { Value::Number(number) }
    value ::= Text(text) { Value::Text(text) }
    value ::= LeftBracket RightBracket { Value::Array(Vec::new()) }
    value ::= LeftBracket items(items) RightBracket { Value::Array(items) }
    value ::= LeftBrace RightBrace { Value::Object(Vec::new()) }
    value ::= LeftBrace members(members) RightBrace { Value::Object(members) }
    items ::= value(item) { let mut list = Vec::with_capacity(4); list.push(item); list }
    items ::= items(mut list) Comma value(item) { list.push(item); list }
    members ::= Text(key) Colon value(item) { let mut list = Vec::with_capacity(4); list.push((key, item)); list }
    members ::= members(mut list) Comma Text(key) Colon value(item) { list.push((key, item)); list }
}

pub fn pomelo(input: &str) -> Option<Value<'_>> {
    let mut parser = lemon::Parser::new();
    for token in Token::lexer(input) {
        let token = match token.ok()? {
            Token::Null => lemon::Token::Null,
            Token::True => lemon::Token::True,
            Token::False => lemon::Token::False,
            Token::LeftBracket => lemon::Token::LeftBracket,
            Token::RightBracket => lemon::Token::RightBracket,
            Token::LeftBrace => lemon::Token::LeftBrace,
            Token::RightBrace => lemon::Token::RightBrace,
            Token::Comma => lemon::Token::Comma,
            Token::Colon => lemon::Token::Colon,
            Token::Number(number) => lemon::Token::Number(number),
            Token::Text(text) => lemon::Token::Text(text),
        };
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
