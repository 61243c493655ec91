//! The grammar of TOML 1.1, with the names that its ABNF uses.

use std::borrow::Cow;

use lr_runtime::grammar;

use super::datetime::Datetime;
use super::document::{Builder, Key};
use super::scalars::{float, integer, lines, unescape, unescape_lines};
use super::value::{Table, Value};

/// The parser's stack, and so the nesting of arrays and inline tables. Dropping a value recurses.
const MAX_DEPTH: usize = 512;

pub fn parse(source: &str) -> Result<Table<'_>, lr_runtime::Error<String>> {
    let mut builder = Builder::default();
    Toml::document(&mut builder).max_depth(MAX_DEPTH).parse(source)?;
    Ok(builder.finish())
}

grammar! {
    parser Toml(builder: &mut Builder<'input>);

    type Error = String;

    skip r"[ \t]+";
    skip Comment = r"#[^\x00-\x08\x0A-\x1F\x7F]*";
    #[display("a new line")]
    token Newline = r"\r?\n";

    // `1.5`, `true` and `2024-01-01` are keys before `=`, and values after it.
    #[contextual]
    #[display("a key")]
    token UnquotedKey = "[A-Za-z0-9_-]+";
    // In `a = [[1]]`, the brackets are four.
    #[contextual]
    literal "true" "false" "[[" "]]";

    pattern Digits = "[0-9](_?[0-9])*";
    pattern Decimal = "[+-]?(0|[1-9](_?[0-9])*)";
    pattern Exponent = "[eE][+-]?(?&Digits)";
    #[contextual]
    #[display("an integer")]
    token Integer = "(?&Decimal)|0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    #[contextual]
    #[display("a float")]
    token Float = r"(?&Decimal)(\.(?&Digits)(?&Exponent)?|(?&Exponent))|[+-]?(inf|nan)";

    pattern Date = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    pattern Time = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?";
    pattern Offset = "[Zz]|[+-][0-9]{2}:[0-9]{2}";
    #[contextual]
    #[display("a date or time")]
    token DateTime = "(?&Date)([Tt ](?&Time)(?&Offset)?)?|(?&Time)";

    pattern BasicChar = r#"[^"\\\x00-\x08\x0A-\x1F\x7F]|\\."#;
    pattern LiteralChar = r"[^'\x00-\x08\x0A-\x1F\x7F]";
    #[display("a string")]
    token BasicString = r#""(?&BasicChar)*""#;
    #[display("a string")]
    token LiteralString = "'(?&LiteralChar)*'";
    // Up to two quotes can stand anywhere inside, even just before the closing three.
    #[display("a multi-line string")]
    token MlBasicString = r#""""("{0,2}((?&BasicChar)|\\?\r?\n))*"{3,5}"#;
    #[display("a multi-line string")]
    token MlLiteralString = r"'''('{0,2}((?&LiteralChar)|\r?\n))*'{3,5}";

    pub Document = Expression? (Newline Expression?)*;

    Expression
        = KeyVal
        | "[" key:Key "]" { builder.start_table(key)? }
        | "[[" key:Key "]]" { builder.start_array_table(key)? }
        ;

    KeyVal = key:Key "=" value:Val { builder.insert(key, value)? };

    #[display("a key")]
    Key: Key<'input> = name:SimpleKey { Key::new(name) } | key:Key "." name:SimpleKey { key.child(name)? };

    #[display("a key")]
    SimpleKey: Cow<'input, str> = QuotedText | name:UnquotedKey { name.into() };

    QuotedText: Cow<'input, str>
        = text:BasicString { unescape(&text[1..text.len() - 1])? }
        | text:LiteralString { text[1..text.len() - 1].into() }
        ;

    #[display("a value")]
    Val: Value<'input>
        = text:QuotedText { Value::String(text) }
        | text:MlBasicString { Value::String(unescape_lines(text)?) }
        | text:MlLiteralString { Value::String(lines(text)) }
        | "true" { Value::Boolean(true) }
        | "false" { Value::Boolean(false) }
        | text:Integer { Value::Integer(integer(text)?) }
        | text:Float { Value::Float(float(text)?) }
        | text:DateTime { Value::Datetime(Datetime::new(text)?) }
        | "[" values:Items<Val> "]" { Value::Array(values) }
        | InlineTableOpen Items<KeyVal> "}" { Value::Table(builder.close_inline_table()) }
        ;

    InlineTableOpen = "{" { builder.open_inline_table() };

    Items<T>: Vec<T> = Newlines sep_trailing<(T Newlines), ("," Newlines)>;

    Newlines = Newline*;
}
