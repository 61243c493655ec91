//! Puts values into tables, by TOML's rules for what can be defined where.

use std::borrow::Cow;
use std::collections::btree_map::Entry;
use std::mem;

use super::value::{Origin, Table, Value};

/// Dots nest tables without nesting the grammar's rules, so they need a limit of their own.
const MAX_DOTTED_DEPTH: usize = 128;

pub struct Key<'a> {
    parents: Vec<Cow<'a, str>>,
    name: Cow<'a, str>,
}

impl<'a> Key<'a> {
    pub fn new(name: Cow<'a, str>) -> Self {
        Key { parents: Vec::new(), name }
    }

    pub fn child(mut self, name: Cow<'a, str>) -> Result<Self, String> {
        self.parents.push(mem::replace(&mut self.name, name));
        check_depth(self.parents.len())?;
        Ok(self)
    }
}

#[derive(Default)]
pub struct Builder<'a> {
    /// Has an empty table in place of the latest header's.
    root: Table<'a>,
    /// The key of that header.
    header: Option<Key<'a>>,
    /// The table that pairs go into.
    current: Table<'a>,
    /// The tables around it, while it is an inline table.
    outer: Vec<Table<'a>>,
}

impl<'a> Builder<'a> {
    /// `key = value`
    pub fn insert(&mut self, key: Key<'a>, value: Value<'a>) -> Result<(), String> {
        if !key.parents.is_empty() {
            check_depth(key.parents.len() + value.depth())?;
        }
        let mut table = &mut self.current;
        for name in key.parents {
            table = match entry(table, &name) {
                Value::Table(inner) if matches!(inner.origin, Origin::Implicit | Origin::DottedKey) => inner,
                _ => return Err(format!("{name:?} is already defined, so a dotted key cannot add to it")),
            };
            table.origin = Origin::DottedKey;
        }
        match table.entries.entry(key.name) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(entry) => return Err(format!("{:?} is already defined", entry.key())),
        }
        Ok(())
    }

    /// `[key]`
    pub fn start_table(&mut self, key: Key<'a>) -> Result<(), String> {
        self.end_table();
        match entry(descend(&mut self.root, &key.parents)?, &key.name) {
            Value::Table(table) if table.origin == Origin::Implicit => {
                self.current = Table { origin: Origin::Header, ..mem::take(table) };
            }
            _ => return Err(format!("{:?} is already defined", key.name)),
        }
        self.header = Some(key);
        Ok(())
    }

    /// `[[key]]`
    pub fn start_array_table(&mut self, key: Key<'a>) -> Result<(), String> {
        self.end_table();
        let element = Value::Table(Table::new(Origin::Header));
        match descend(&mut self.root, &key.parents)?.entries.entry(key.name.clone()) {
            Entry::Vacant(entry) => _ = entry.insert(Value::Array(vec![element])),
            Entry::Occupied(entry) => match entry.into_mut() {
                Value::Array(tables) if matches!(tables.last(), Some(Value::Table(last)) if last.origin == Origin::Header) =>
                {
                    tables.push(element);
                }
                _ => return Err(format!("{:?} is already defined, and not by `[[…]]`", key.name)),
            },
        }
        (self.current, self.header) = (Table::new(Origin::Header), Some(key));
        Ok(())
    }

    pub fn open_inline_table(&mut self) {
        self.outer.push(mem::replace(&mut self.current, Table::new(Origin::Inline)));
    }

    pub fn close_inline_table(&mut self) -> Table<'a> {
        mem::replace(&mut self.current, self.outer.pop().unwrap_or_default())
    }

    pub fn finish(mut self) -> Table<'a> {
        self.end_table();
        self.root
    }

    /// Puts the current table in its place.
    fn end_table(&mut self) {
        let path = self.header.iter().flat_map(|key| key.parents.iter().chain([&key.name]));
        *descend(&mut self.root, path).expect("its header has been this way") = mem::take(&mut self.current);
    }
}

/// The value with this name, which is a new table if there was none.
fn entry<'t, 'a>(table: &'t mut Table<'a>, name: &Cow<'a, str>) -> &'t mut Value<'a> {
    table.entries.entry(name.clone()).or_insert_with(|| Value::Table(Table::default()))
}

/// Follows the parts of a header. An array of tables stands for its latest.
fn descend<'t, 'a: 't>(
    root: &'t mut Table<'a>,
    path: impl IntoIterator<Item = &'t Cow<'a, str>>,
) -> Result<&'t mut Table<'a>, String> {
    path.into_iter().try_fold(root, |table, name| {
        let value = match entry(table, name) {
            Value::Array(values) => values.last_mut(),
            value => Some(value),
        };
        match value {
            Some(Value::Table(inner)) if inner.origin != Origin::Inline => Ok(inner),
            _ => Err(format!("{name:?} is already defined as a value, so a header cannot add to it")),
        }
    })
}

fn check_depth(depth: usize) -> Result<(), String> {
    match depth {
        ..=MAX_DOTTED_DEPTH => Ok(()),
        _ => Err(format!("this key nests tables more deeply than the limit of {MAX_DOTTED_DEPTH}")),
    }
}
