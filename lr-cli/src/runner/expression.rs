//! Evaluates the Rust that mistakes commonly have: tests on text, and format strings.
//!
//! Each function gives `None` for what it does not know. That never depends on the values of the bindings.

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Lit, Member, Token, UnOp};

#[derive(Clone, PartialEq, PartialOrd)]
pub(super) enum Value {
    Bool(bool),
    Number(usize),
    Character(char),
    Text(String),
    Span(usize, usize),
    List(Vec<Value>),
    /// What `chars()` gives.
    Characters(String),
    /// A function such as `char::is_uppercase`, as an index into `CLASSES`.
    Class(usize),
}

type Class = fn(char) -> bool;

const CLASSES: [(&str, Class); 6] = [
    ("is_alphabetic", char::is_alphabetic),
    ("is_alphanumeric", char::is_alphanumeric),
    ("is_lowercase", char::is_lowercase),
    ("is_numeric", char::is_numeric),
    ("is_uppercase", char::is_uppercase),
    ("is_whitespace", char::is_whitespace),
];

pub(super) struct Bindings(pub(super) Vec<(String, Value)>);

/// Parses expressions with commas between them.
pub(super) fn arguments(input: ParseStream<'_>) -> syn::Result<Vec<Expr>> {
    Ok(Punctuated::<Expr, Token![,]>::parse_terminated(input)?.into_iter().collect())
}

impl Bindings {
    fn get(&self, name: &str) -> Option<Value> {
        self.0.iter().find(|binding| binding.0 == name).map(|binding| binding.1.clone())
    }

    pub(super) fn evaluate(&self, expression: &Expr) -> Option<Value> {
        match expression {
            Expr::Lit(literal) => self::literal(&literal.lit),
            Expr::Path(own) => match &own.path.segments.iter().map(|own| own.ident.to_string()).collect::<Vec<_>>()[..]
            {
                [name] => self.get(name),
                [owner, name] if owner == "char" => CLASSES.iter().position(|class| class.0 == name).map(Value::Class),
                _ => None,
            },
            Expr::Paren(inner) => self.evaluate(&inner.expr),
            Expr::Reference(inner) => self.evaluate(&inner.expr),
            Expr::Array(array) => self.all(&array.elems).map(Value::List),
            Expr::Unary(unary) => match (&unary.op, self.evaluate(&unary.expr)?) {
                (UnOp::Not(_), Value::Bool(value)) => Some(Value::Bool(!value)),
                _ => None,
            },
            Expr::Binary(own) => binary(self.evaluate(&own.left)?, &own.op, self.evaluate(&own.right)?),
            Expr::Field(field) => match (self.evaluate(&field.base)?, &field.member) {
                (Value::Span(start, _), Member::Named(name)) if name == "start" => Some(Value::Number(start)),
                (Value::Span(_, end), Member::Named(name)) if name == "end" => Some(Value::Number(end)),
                _ => None,
            },
            Expr::MethodCall(call) => {
                method(&self.evaluate(&call.receiver)?, &call.method.to_string(), &self.all(&call.args)?)
            }
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                let [subject, pattern] = &call.mac.parse_body_with(arguments).ok()?[..] else { return None };
                is_match(&self.evaluate(subject)?, pattern).map(Value::Bool)
            }
            _ => None,
        }
    }

    fn all<'a>(&self, expressions: impl IntoIterator<Item = &'a Expr>) -> Option<Vec<Value>> {
        expressions.into_iter().map(|expression| self.evaluate(expression)).collect()
    }

    /// What `format!` makes of these arguments, if it has only `{name}`, `{}`, `{0}` and their `:?` forms.
    pub(super) fn format(&self, arguments: &[Expr]) -> Option<String> {
        let (template, arguments) = arguments.split_first()?;
        let Value::Text(template) = self.evaluate(template)? else { return None };
        let mut text = String::new();
        let mut rest = template.as_str();
        let mut unnumbered = arguments.iter();
        while let Some(brace) = rest.find(['{', '}']) {
            text += &rest[..brace];
            rest = &rest[brace..];
            if rest.starts_with("{{") || rest.starts_with("}}") {
                text += &rest[..1];
                rest = &rest[2..];
                continue;
            }
            let (placeholder, after) = rest.strip_prefix('{')?.split_once('}')?;
            let (name, style) = placeholder.split_once(':').unwrap_or((placeholder, ""));
            let value = match name.parse::<usize>() {
                Ok(number) => self.evaluate(arguments.get(number)?)?,
                Err(_) if name.is_empty() => self.evaluate(unnumbered.next()?)?,
                Err(_) => self.named_argument(arguments, name)?,
            };
            text += &show(&value, style)?;
            rest = after;
        }
        Some(text + rest)
    }

    fn named_argument(&self, arguments: &[Expr], name: &str) -> Option<Value> {
        let given = arguments.iter().find_map(|argument| match argument {
            Expr::Assign(own) if matches!(&*own.left, Expr::Path(left) if left.path.is_ident(name)) => Some(&own.right),
            _ => None,
        });
        given.map_or_else(|| self.get(name), |expression| self.evaluate(expression))
    }
}

fn literal(literal: &Lit) -> Option<Value> {
    match literal {
        Lit::Str(text) => Some(Value::Text(text.value())),
        Lit::Char(character) => Some(Value::Character(character.value())),
        Lit::Int(number) => number.base10_parse().ok().map(Value::Number),
        Lit::Bool(value) => Some(Value::Bool(value.value)),
        _ => None,
    }
}

fn binary(left: Value, operator: &BinOp, right: Value) -> Option<Value> {
    Some(Value::Bool(match (operator, &left, &right) {
        (BinOp::And(_), Value::Bool(left), Value::Bool(right)) => *left && *right,
        (BinOp::Or(_), Value::Bool(left), Value::Bool(right)) => *left || *right,
        (BinOp::Add(_), Value::Number(left), Value::Number(right)) => {
            return Some(Value::Number(left.saturating_add(*right)));
        }
        (BinOp::Sub(_), Value::Number(left), Value::Number(right)) => {
            return Some(Value::Number(left.saturating_sub(*right)));
        }
        (BinOp::Eq(_), ..) => left == right,
        (BinOp::Ne(_), ..) => left != right,
        (BinOp::Lt(_), ..) => left < right,
        (BinOp::Le(_), ..) => left <= right,
        (BinOp::Gt(_), ..) => left > right,
        (BinOp::Ge(_), ..) => left >= right,
        _ => return None,
    }))
}

/// For a pattern of literals with `|` between them.
fn is_match(subject: &Value, pattern: &Expr) -> Option<bool> {
    match pattern {
        Expr::Lit(own) => Some(literal(&own.lit)? == *subject),
        Expr::Binary(own) if matches!(own.op, BinOp::BitOr(_)) => {
            Some(is_match(subject, &own.left)? | is_match(subject, &own.right)?)
        }
        _ => None,
    }
}

fn method(receiver: &Value, name: &str, arguments: &[Value]) -> Option<Value> {
    Some(match (receiver, name, arguments) {
        (Value::Text(text), _, []) => return text_method(text, name),
        (Value::Text(text), "eq_ignore_ascii_case", [Value::Text(other)]) => {
            Value::Bool(text.eq_ignore_ascii_case(other))
        }
        (Value::Text(text), "starts_with", [Value::Text(part)]) => Value::Bool(text.starts_with(part)),
        (Value::Text(text), "ends_with", [Value::Text(part)]) => Value::Bool(text.ends_with(part)),
        (Value::Text(text), "contains", [Value::Text(part)]) => Value::Bool(text.contains(part)),
        (Value::Text(text), "starts_with", [set]) => Value::Bool(text.starts_with(members(set)?)),
        (Value::Text(text), "ends_with", [set]) => Value::Bool(text.ends_with(members(set)?)),
        (Value::Text(text), "contains", [set]) | (Value::Characters(text), "any", [set]) => {
            Value::Bool(text.contains(members(set)?))
        }
        (Value::Text(text), "trim_matches", [set]) => Value::Text(text.trim_matches(members(set)?).to_owned()),
        (Value::Characters(text), "all", [set]) => Value::Bool(text.chars().all(members(set)?)),
        (Value::Characters(text), "count", []) => Value::Number(text.chars().count()),
        (Value::List(items), "contains", [item]) => Value::Bool(items.contains(item)),
        (Value::Span(start, end), "len", []) => Value::Number(end.saturating_sub(*start)),
        (Value::Span(start, end), "is_empty", []) => Value::Bool(start >= end),
        _ => return None,
    })
}

fn text_method(text: &str, name: &str) -> Option<Value> {
    Some(match name {
        "is_empty" => Value::Bool(text.is_empty()),
        "is_ascii" => Value::Bool(text.is_ascii()),
        "len" => Value::Number(text.len()),
        "chars" => Value::Characters(text.to_owned()),
        "as_str" | "to_owned" | "to_string" => Value::Text(text.to_owned()),
        "trim" => Value::Text(text.trim().to_owned()),
        "to_lowercase" => Value::Text(text.to_lowercase()),
        "to_uppercase" => Value::Text(text.to_uppercase()),
        "to_ascii_lowercase" => Value::Text(text.to_ascii_lowercase()),
        "to_ascii_uppercase" => Value::Text(text.to_ascii_uppercase()),
        _ => return None,
    })
}

/// A test for a character, for a list of characters, or for a class of them.
fn members(set: &Value) -> Option<impl Fn(char) -> bool> {
    matches!(set, Value::Character(_) | Value::List(_) | Value::Class(_)).then_some(move |character| match set {
        Value::List(all) => all.contains(&Value::Character(character)),
        Value::Class(class) => CLASSES[*class].1(character),
        _ => *set == Value::Character(character),
    })
}

fn show(value: &Value, style: &str) -> Option<String> {
    Some(match (value, style) {
        (Value::Text(text), "") => text.clone(),
        (Value::Text(text), "?") => format!("{text:?}"),
        (Value::Character(character), "") => character.to_string(),
        (Value::Character(character), "?") => format!("{character:?}"),
        (Value::Number(number), "" | "?") => number.to_string(),
        (Value::Bool(value), "" | "?") => value.to_string(),
        (Value::Span(start, end), "?") => format!("{start}..{end}"),
        _ => return None,
    })
}
