//! The contestants that read characters directly.

use winnow::ascii::digit1;
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, preceded, repeat, separated, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

use super::language::Value;

peg::parser! {
    pub grammar peg_json() for str {
        pub rule document() -> Value<'input> = _ value:value() { value }

        rule _() = quiet!{[' ' | '\t' | '\r' | '\n']*}
        rule value() -> Value<'input> = value:bare() _ { value }
        rule bare() -> Value<'input>
            = text:text() { Value::Text(text) }
            / number:number() { Value::Number(number) }
            / "{" _ members:(member() ** ("," _)) "}" { Value::Object(members) }
            / "[" _ items:(value() ** ("," _)) "]" { Value::Array(items) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
        rule member() -> (&'input str, Value<'input>) = key:text() _ ":" _ value:value() { (key, value) }
        rule digits() = ['0'..='9']+
        rule number() -> &'input str = $(quiet!{"-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?})
        rule escape() = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
        rule text() -> &'input str = $(quiet!{"\"" ([^ '"' | '\\' | '\0'..='\x1F'] / "\\" escape())* "\""})
    }
}

pub fn winnow(input: &str) -> Option<Value<'_>> {
    preceded(blanks, value).parse(input).ok()
}

fn blanks(input: &mut &str) -> Result<(), EmptyError> {
    take_while(0.., [' ', '\t', '\r', '\n']).void().parse_next(input)
}

fn value<'a>(input: &mut &'a str) -> Result<Value<'a>, EmptyError> {
    let member = separated_pair(text, (blanks, ':', blanks), value);
    let mut object = delimited(('{', blanks), separated(0.., member, (',', blanks)), '}').map(Value::Object);
    let bare = dispatch! { peek(any);
        '"' => text.map(Value::Text),
        '-' | '0'..='9' => number.map(Value::Number),
        '{' => object.by_ref(),
        '[' => delimited(('[', blanks), separated(0.., value, (',', blanks)), ']').map(Value::Array),
        'n' => "null".map(|_| Value::Null),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    };
    terminated(bare, blanks).parse_next(input)
}

fn number<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}

fn text<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    let plain = || take_while(0.., |character| character >= ' ' && character != '"' && character != '\\');
    let unicode = ('u', take_while(4, |digit: char| digit.is_ascii_hexdigit())).void();
    let escape = ('\\', alt((one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(), unicode)));
    ('"', plain(), repeat::<_, _, (), _, _>(0.., (escape, plain())), '"').take().parse_next(input)
}
