//! Reads TOML 1.1 to values: `cargo run --release --example toml -- FILE…`.
//!
//! It prints each file as one line of JSON, in the form that toml-test uses.

mod datetime;
mod document;
#[path = "../support/files.rs"]
mod files;
mod grammar;
mod scalars;
#[cfg(test)]
mod tests;
mod value;

use std::process::ExitCode;

use datetime::Datetime;
use serde_json::{Value as Json, json};
use value::Value;

fn read(name: &str, bytes: &[u8]) -> Result<Json, String> {
    let source = files::utf8(name, bytes)?;
    let table = grammar::parse(source).map_err(|error| error.render_named(name, source))?;
    Ok(to_json(&Value::Table(table)))
}

fn to_json(value: &Value<'_>) -> Json {
    let (kind, text) = match value {
        Value::Array(values) => return values.iter().map(to_json).collect(),
        Value::Table(table) => {
            return table.entries.iter().map(|(key, value)| (key.as_ref(), to_json(value))).collect();
        }
        Value::String(text) => ("string", text.to_string()),
        Value::Integer(number) => ("integer", number.to_string()),
        Value::Float(number) => ("float", format!("{number:?}").to_lowercase()),
        Value::Boolean(truth) => ("bool", truth.to_string()),
        Value::Datetime(time @ Datetime { date: None, .. }) => ("time-local", time.to_string()),
        Value::Datetime(date @ Datetime { time: None, .. }) => ("date-local", date.to_string()),
        Value::Datetime(both @ Datetime { offset: None, .. }) => ("datetime-local", both.to_string()),
        Value::Datetime(all) => ("datetime", all.to_string()),
    };
    json!({ "type": kind, "value": text })
}

fn main() -> ExitCode {
    files::check_each("toml FILE…", std::env::args_os().skip(1), |name, bytes| {
        Ok(format!("{}\n", read(name, bytes)?))
    })
}
