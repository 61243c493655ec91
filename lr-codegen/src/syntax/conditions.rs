//! Parses the condition in `#[if(…)]`.

use proc_macro2::Delimiter;
use syn::{Error, Result};

use super::reader::{MAX_NESTING, Reader, read_all};
use super::tree::Condition;

pub(super) fn condition(reader: &Reader<'_>) -> Result<Condition> {
    any(reader, 0)
}

fn any(reader: &Reader<'_>, depth: usize) -> Result<Condition> {
    let all = || separated(reader, '&', &|| operand(reader, depth)).map(Condition::All);
    separated(reader, '|', &all).map(Condition::Any)
}

/// Conditions with `&&` or `||` between them.
fn separated(reader: &Reader<'_>, operator: char, item: &dyn Fn() -> Result<Condition>) -> Result<Vec<Condition>> {
    let mut items = vec![item()?];
    while reader.eat(operator) {
        reader.expect(operator)?;
        items.push(item()?);
    }
    Ok(items)
}

fn operand(reader: &Reader<'_>, depth: usize) -> Result<Condition> {
    if depth == MAX_NESTING {
        return Err(Error::new(reader.span(), format!("this is nested more deeply than the limit of {MAX_NESTING}")));
    }
    let negated = |condition| Condition::Not(Box::new(condition));
    if reader.eat('!') {
        return operand(reader, depth + 1).map(negated);
    }
    if let Some((tokens, span)) = reader.group(Delimiter::Parenthesis) {
        return read_all(tokens, span, |reader| any(reader, depth + 1));
    }
    let parameter = reader.identifier("a parameter of the template")?;
    let Some(first) = ['=', '~', '!'].into_iter().find(|&first| reader.eat(first)) else {
        return Ok(Condition::IsTrue(parameter));
    };
    let test = if first != '~' && reader.eat('=') {
        Condition::Equals(parameter, reader.name("an argument to compare with")?)
    } else if first != '=' && reader.eat('~') {
        let (pattern, span) = reader.string("a pattern in quotes")?;
        let pattern = regex_syntax::parse(&pattern).map_err(|error| Error::new(span, error))?;
        Condition::Matches(parameter, pattern)
    } else {
        return Err(Error::new(reader.last_span(), "expected `==`, `!=`, `~~` or `!~`"));
    };
    Ok(if first == '!' { negated(test) } else { test })
}
