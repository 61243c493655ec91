//! Fallible actions and error recovery, without lalrpop-util's types.

use std::ops::Range;

use super::syntax::{File, Symbol};
use super::types::SPAN;
use crate::formats::translate::code::{self, Kind, Token};
use crate::remark::Remark;

const LIBRARY: &str = "lalrpop_util";

/// Rewrites the file's code, and gives the grammar's error type if it has one.
///
/// A fallible action returns a `ParseError`, which is nearly always `ParseError::User { error }`.
/// That becomes just the error. If an action makes any other, all stay as they are.
pub(super) fn rewrite(file: &mut File, remarks: &mut Vec<Remark>) -> Option<String> {
    replace_recovery(file, remarks);
    let imports = || file.uses.iter().filter(|line| code::mentions(&line.text, LIBRARY));
    let imported = imports().flat_map(|line| code::tokens(&line.text)).filter(|token| token.kind == Kind::Word);
    let imported = imported.map(|token| token.text).filter(|word| !["use", "as", "self"].contains(word));
    let imported: Vec<String> = imported.chain([LIBRARY]).map(str::to_owned).collect();
    let needs_library =
        |code: &str| code::tokens(&without_user(code)).any(|token| imported.iter().any(|name| name == token.text));
    let actions = || file.alternatives().filter_map(|(_, alternative)| alternative.action.as_ref());
    let can_fail = actions().any(|action| action.is_fallible);
    let mut error_type = file.associated_type("Error").map_or("&'static str", |name| &name.text).to_owned();

    let user = actions().find(|action| needs_library(&action.code)).map(|action| action.span.start);
    if let Some(start) = user {
        let message = "this action uses lalrpop-util, so the import still needs that crate, and its actions fail with a `ParseError`";
        remarks.push(Remark::warning(start..start + 2, message));
        let location = file.associated_type("Location").map_or("usize", |name| &name.text);
        let token = file.token_type.as_ref().map_or("lalrpop_util::lexer::Token<'input>", |name| &name.text);
        error_type = format!("{LIBRARY}::ParseError<{location}, {token}, {error_type}>");
    } else {
        let types = file.rules.iter().filter_map(|rule| rule.value_type.as_ref()).chain([&file.header.parameters]);
        if !{ types }.any(|text| needs_library(text)) {
            let dropped = file.uses.extract_if(.., |line| code::mentions(&line.text, LIBRARY));
            file.opening.extend(dropped.flat_map(|line| line.notes.before).filter(|comment| !comment.is_empty()));
        }
        for action in file
            .rules
            .iter_mut()
            .flat_map(|rule| &mut rule.alternatives)
            .filter_map(|alternative| alternative.action.as_mut())
        {
            action.code = without_user(&action.code);
        }
    }
    (can_fail || file.associated_type("Error").is_some()).then_some(error_type)
}

fn replace_recovery(file: &mut File, remarks: &mut Vec<Remark>) {
    let message = "`!` becomes `error`, whose value is the `Span` that it replaced, not an `ErrorRecovery`\n\
                   help: call `parse_recovering`, which gives the errors";
    let recovering =
        file.alternatives().filter(|(_, alternative)| alternative.symbols().any(|symbol| *symbol == Symbol::Error));
    let count = remarks.len();
    remarks.extend(recovering.map(|(_, alternative)| Remark::warning(alternative.span.clone(), message)));
    if remarks.len() > count {
        for text in
            file.rules.iter_mut().filter_map(|rule| rule.value_type.as_mut()).chain([&mut file.header.parameters])
        {
            *text = code::replace_type(text, "ErrorRecovery", SPAN);
        }
    }
}

/// Replaces each `ParseError::User { error: value }` by its value.
fn without_user(code: &str) -> String {
    let tokens: Vec<Token<'_>> = code::tokens(code).collect();
    let edits = (0..tokens.len()).filter_map(|index| {
        let [name, open, field, after, ..] = &tokens[index..] else { return None };
        if [name.text, open.text, field.text] != ["User", "{", "error"] {
            return None;
        }
        let close = tokens[index + 2..].iter().find(|token| token.depth == open.depth)?;
        let value =
            if after.text == ":" { code[after.end()..close.start].trim().trim_end_matches(',') } else { "error" };
        // In a pattern, it would not be a value.
        let is_pattern = code[close.end()..].trim_start_matches([' ', ')']).starts_with('=');
        (!is_pattern).then(|| (tokens[code::path_start(&tokens, index)].start..close.end(), value))
    });
    code::edited(code, edits)
}

/// The body of a `=>?` action gives a `Result`. That of `grammar!` gives the value, or returns early.
pub(super) fn unwrapped(body: &str) -> String {
    let top: Vec<Token<'_>> = code::tokens(body).filter(|token| token.depth == 0).collect();
    let ends_statement = |pair: &[Token<'_>]| {
        pair[0].text == ";"
            || pair[0].text == "}" && pair[1].kind == Kind::Word && !["else", "as"].contains(&pair[1].text)
    };
    let edit = |range: Range<usize>, text: &str| code::edited(body, [(range, text)]);
    match &top[top.windows(2).rposition(ends_statement).map_or(0, |index| index + 1)..] {
        [name, open, close] if [name.text, open.text] == ["Ok", "("] && close.text == ")" => {
            let value = &body[open.end()..close.start];
            let margin = &body[body[..name.start].rfind('\n').map_or(name.start, |end| end + 1)..name.start];
            let value = if value.starts_with('\n') && margin.trim().is_empty() {
                code::reindent(value, margin)
            } else {
                value.trim().to_owned()
            };
            edit(name.start..close.end(), value.trim_end_matches(','))
        }
        [first, .., last] if first.text != "return" && last.text != ";" => edit(first.start..first.start, "return "),
        [only] => edit(only.start..only.start, "return "),
        _ => body.to_owned(),
    }
}

/// Whether `?` or `return` in an ordinary action would now fail the parse, in place of giving the value.
pub(super) fn returns_early(body: &str) -> bool {
    code::tokens(body).any(|token| matches!(token.text, "?" | "return"))
}
