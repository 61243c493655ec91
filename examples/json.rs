//! JSON (RFC 8259) to a tree: `cargo run --release --example json -- FILE…`.
//!
//! For the file `-`, it reads any number of values from standard input, each as soon as it has arrived.

use std::borrow::Cow;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use lr_runtime::{Stream, grammar};

/// Dropping a `Value` recurses, and is safe on any thread at this depth.
const MAX_DEPTH: usize = 2_000;

#[derive(Debug, PartialEq)]
enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

grammar! {
    /// Reads bytes, so that invalid UTF-8 is a located error like any other.
    #[bytes]
    parser Json;

    type Error = std::num::ParseFloatError;

    skip r"[ \t\r\n]+";
    #[display("a number")]
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[display("a string")]
    token Quoted = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    #[display("a value")]
    pub Value: Value<'input>
        = "null" { Value::Null }
        | "true" { Value::Bool(true) }
        | "false" { Value::Bool(false) }
        | n:Number { Value::Number(String::from_utf8_lossy(n).parse()?) }
        | s:Quoted { Value::String(unquote(s)) }
        | "[" items:sep<Value, ","> "]" { Value::Array(items) }
        | "{" members:sep<Member, ","> "}" { Value::Object(members) }
        ;

    Member: (Cow<'input, str>, Value<'input>) = key:Quoted ":" value:Value { (unquote(key), value) };
}

/// The text of a string token. A lone surrogate becomes U+FFFD.
fn unquote(token: &[u8]) -> Cow<'_, str> {
    let text = String::from_utf8_lossy(&token[1..token.len() - 1]);
    if !text.contains('\\') {
        return text;
    }
    let (mut units, mut characters) = (Vec::new(), text.chars());
    while let Some(character) = characters.next() {
        let character = match (character == '\\').then(|| characters.next()).flatten() {
            Some('u') => {
                let digits = characters.by_ref().take(4).filter_map(|digit| digit.to_digit(16));
                units.push(digits.fold(0, |unit, digit| unit * 16 + digit as u16));
                continue;
            }
            Some('b') => '\u{8}',
            Some('f') => '\u{C}',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(character),
        };
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units).into()
}

fn describe(path: &str) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("error: cannot read {path}: {error}"))?;
    describe_bytes(path, &bytes)
}

fn describe_bytes(path: &str, bytes: &[u8]) -> Result<String, String> {
    let value = Json::value().max_depth(MAX_DEPTH).parse(bytes).map_err(|error| {
        let note =
            if str::from_utf8(bytes).is_ok() { "" } else { "\nnote: JSON must be in UTF-8, and this file is not" };
        error.render_named(path, bytes) + note
    })?;
    Ok(format!("{path}: {}", summary(&value)))
}

fn summary(value: &Value<'_>) -> String {
    match value {
        Value::Array(items) => format!("an array of length {}", items.len()),
        Value::Object(members) => format!("an object of size {}", members.len()),
        scalar => format!("{scalar:?}"),
    }
}

/// Reports each value or error as it arrives, for as long as `report` says so.
fn describe_stream(mut reader: impl BufRead, mut report: impl FnMut(Result<String, String>) -> bool) {
    let mut stream = Stream::new();
    loop {
        let goes_on = match stream.read(Json::value().max_depth(MAX_DEPTH), &mut reader) {
            Ok(Some(Ok(value))) => report(Ok(summary(&value))),
            Ok(Some(Err(error))) => report(Err(stream.render("stdin", &error))),
            Ok(None) => false,
            Err(error) => {
                report(Err(format!("error: cannot read standard input: {error}")));
                false
            }
        };
        if !goes_on {
            return;
        }
    }
}

fn main() -> ExitCode {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: json FILE…, where `-` is a stream of values on standard input");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    // Says whether anyone still reads the output.
    let mut report = |outcome| match outcome {
        Ok(description) => writeln!(io::stdout(), "{description}").is_ok(),
        Err(message) => {
            status = ExitCode::FAILURE;
            writeln!(io::stderr(), "{message}").is_ok()
        }
    };
    for path in paths {
        if path == "-" { describe_stream(io::stdin().lock(), &mut report) } else { _ = report(describe(&path)) }
    }
    status
}

#[test]
fn builds_a_tree() {
    let array = Value::Array(vec![Value::Number(-150.0), Value::Null, Value::String("é\n😀".into())]);
    let input = r#"{"a": [-1.5e2, null, "é\n\ud83d\ude00"], "b": true}"#;
    assert_eq!(
        Json::value().parse(input),
        Ok(Value::Object(vec![("a".into(), array), ("b".into(), Value::Bool(true))]))
    );
}

#[test]
fn a_stream_goes_on_after_a_bad_value() {
    let mut reports = Vec::new();
    let reader = io::BufReader::with_capacity(3, &b"[1] true\n{\"a\" 1}\n{}"[..]);
    describe_stream(reader, |outcome| {
        reports.push(outcome.unwrap_or_else(|shown| shown.lines().nth(1).unwrap().to_owned()));
        true
    });
    assert_eq!(reports, ["an array of length 1", "Bool(true)", " --> stdin:2:6", "an object of size 0"]);
}

#[test]
fn another_encoding_is_named_as_the_cause() {
    let names_it = |bytes| describe_bytes("a.json", bytes).unwrap_err().ends_with("UTF-8, and this file is not");
    assert_eq!([&b"\xFF\xFE1\0"[..], b"\"Zo\xEB\"", b"[1,]"].map(names_it), [true, true, false]);
}

#[test]
fn the_deepest_tree_can_be_dropped() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert!(Json::value().max_depth(MAX_DEPTH).parse(&nested(MAX_DEPTH - 2)).is_ok());
    assert_eq!(
        Json::value().max_depth(MAX_DEPTH).parse(&nested(100_000)).unwrap_err().kind(),
        lr_runtime::ErrorKind::TooDeep
    );
}

#[test]
#[ignore = "needs JSONTestSuite in the folder `json` of LR_CORPUS"]
fn agrees_with_the_json_test_suite() {
    let folder = std::path::Path::new(&std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set")).join("json");
    let mut count = 0;
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        match (&path.file_name().unwrap().to_str().unwrap()[..2], describe(path.to_str().unwrap())) {
            ("y_", result) => assert!(result.is_ok(), "{result:?}"),
            ("n_", result) => assert!(result.as_ref().is_err_and(|message| message.contains(".json:")), "{result:?}"),
            _ => continue,
        }
        count += 1;
    }
    assert!(count > 250, "only {count} files");
}
