//! `lr run --json`

use std::io::{self, Write};

use lr_runtime::{Error, LineIndex, Node, Span, Tree, Visit};
use serde_json::{Value, json};

use super::parsed::Parsed;
use crate::arguments::Run;

/// It is written piece by piece, as a tree may be too deep for recursion.
pub(super) fn write(arguments: &Run, parsed: &Parsed<'_>, out: &mut impl Write) -> io::Result<()> {
    let lines = LineIndex::new(parsed.text);
    write!(out, r#"{{"file":{},"valid":{}"#, json!(parsed.name), parsed.errors.is_empty())?;
    list("errors", parsed.errors.iter().map(|own| error(own, &lines)), out)?;
    if arguments.tokens {
        list("tokens", parsed.tokens().map(node), out)?;
    }
    if let Some(trace) = &parsed.trace {
        list("trace", trace.steps().map(|step| json!(step.to_string())), out)?;
    }
    if arguments.tree {
        write!(out, r#","tree":"#)?;
        tree(&parsed.tree, out)?;
    }
    writeln!(out, "}}")
}

fn list(name: &str, items: impl Iterator<Item = Value>, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#","{name}":["#)?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

fn error(error: &Error, lines: &LineIndex) -> Value {
    let (line, column) = lines.line_column(error.span().start);
    let notes = error.notes();
    let notes = notes.iter().map(|note| placed(note.span(), json!({ "text": note.text() })));
    let repairs = error.repairs().iter();
    let repairs = repairs.map(|own| placed(own.span(), json!({ "kind": name(own.kind()), "token": own.token() })));
    let facts = json!({
        "kind": name(error.kind()),
        "message": error.message(),
        "code": error.code(),
        "line": line,
        "column": column,
        "found": error.found(),
        "expected": error.expected().collect::<Value>(),
        "notes": notes.collect::<Value>(),
        "help": error.help(),
        "repairs": repairs.collect::<Value>(),
    });
    placed(error.span(), facts)
}

/// That of an enum's variant.
fn name(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}")
}

fn placed(span: Span, mut object: Value) -> Value {
    object["start"] = span.start.into();
    object["end"] = span.end.into();
    object
}

/// Without its children.
fn node(node: Node<'_>) -> Value {
    let mut object = placed(node.span(), json!({ "name": node.name() }));
    if let Some(field) = node.field_name() {
        object["field"] = field.into();
    }
    if node.is_token() || node.is_trivia() || node.is_error() {
        object["text"] = String::from_utf8_lossy(node.bytes()).into();
    }
    for (flag, holds) in [("missing", node.is_missing()), ("skipped", node.is_trivia())] {
        if holds {
            object[flag] = true.into();
        }
    }
    object
}

fn tree(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut separator = "";
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(rule) => {
                let object = node(rule).to_string();
                write!(out, r#"{separator}{},"children":["#, &object[..object.len() - 1])?;
            }
            Visit::Leaf(leaf) if leaf.is_trivia() => continue,
            Visit::Leaf(leaf) => write!(out, "{separator}{}", node(leaf))?,
            Visit::Leave(_) => write!(out, "]}}")?,
        }
        separator = if matches!(visit, Visit::Enter(_)) { "" } else { "," };
    }
    Ok(())
}
