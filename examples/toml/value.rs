//! TOML's values. They borrow from the source wherever it has no escapes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::datetime::Datetime;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
}

#[derive(Debug, Default, PartialEq)]
pub struct Table<'a> {
    pub entries: BTreeMap<Cow<'a, str>, Value<'a>>,
    pub origin: Origin,
}

/// How a table was made, which decides how it can be added to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    /// `a`, by `[a.b]`.
    #[default]
    Implicit,
    /// `[a]` or `[[a]]`.
    Header,
    /// `a.b = 1`.
    DottedKey,
    /// `a = {}`.
    Inline,
}

impl Table<'_> {
    pub fn new(origin: Origin) -> Self {
        Table { entries: BTreeMap::new(), origin }
    }
}

impl Value<'_> {
    /// How many arrays and tables its deepest part is in.
    pub fn depth(&self) -> usize {
        match self {
            Value::Array(values) => 1 + values.iter().map(Value::depth).max().unwrap_or(0),
            Value::Table(table) => 1 + table.entries.values().map(Value::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
}
