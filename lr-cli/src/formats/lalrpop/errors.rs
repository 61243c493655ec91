//! Fallible actions, without lalrpop-util's types where that can be done.

use std::ops::Range;

use super::syntax::{File, Text};
use crate::formats::translate::code::{self, Kind, Token};
use crate::remark::Remark;

pub(super) const LIBRARY: &str = "lalrpop_util";
const BLOCK_STARTS: [&str; 7] = ["{", "if", "match", "for", "while", "loop", "unsafe"];
/// Those of the standard library that never return. Any other macro might.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne cfg concat dbg debug_assert debug_assert_eq debug_assert_ne eprint \
    eprintln format format_args matches panic print println stringify todo unimplemented unreachable vec write writeln";

/// Rewrites the file's code, and gives the grammar's error type if it has one.
///
/// A fallible action returns a `ParseError`, which is nearly always `ParseError::User { error }`.
/// That becomes just the error. If one makes any other, all stay as they are.
pub(super) fn rewrite(file: &mut File, remarks: &mut Vec<Remark>) -> Option<String> {
    let names = library_names(file);
    let needs_library = |code: &str| code::tokens(code).any(|token| names.iter().any(|name| name == token.text));
    let plain = |code: &str| code::without_imports(&without_user(code), &[LIBRARY]);

    let is_used = file.actions().any(|action| action.is_fallible) || file.associated_type("Error").is_some();
    let is_kept = file.actions().any(|action| action.is_fallible && needs_library(&plain(&action.code)));
    let error_type = if is_kept { library_type(file, "ParseError") } else { own_error(file).to_owned() };
    let alternatives = file.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    for action in alternatives.filter_map(|alternative| alternative.action.as_mut()) {
        if action.is_fallible && !is_kept {
            action.code = plain(&action.code);
        }
    }

    let user = file.actions().find(|action| needs_library(&action.code)).map(|action| action.span.start);
    let in_type = file.type_texts().any(|text| needs_library(text)).then(|| file.header.span.clone());
    if let Some(span) = user.map(|start| start..start + 2).or(in_type) {
        let failure = if is_kept { ", and its actions fail with a `ParseError`" } else { "" };
        remarks.push(Remark::warning(span, format!("the import still needs the crate lalrpop-util{failure}")));
        import_token_type(file);
    } else {
        let dropped = file.uses.extract_if(.., |line| code::mentions(&line.text, LIBRARY));
        file.opening.extend(dropped.flat_map(|line| line.notes.before).filter(|comment| !comment.is_empty()));
    }
    is_used.then_some(error_type)
}

fn own_error(file: &File) -> &str {
    file.associated_type("Error").map_or("&'static str", |name| &name.text)
}

/// `ParseError` or `ErrorRecovery`, with this grammar's arguments.
pub(super) fn library_type(file: &File, name: &str) -> String {
    let location = file.associated_type("Location").map_or("usize", |name| &name.text);
    let token = file.token_type.as_ref().map_or("lalrpop_util::lexer::Token<'input>", |name| &name.text);
    format!("{LIBRARY}::{name}<{location}, {token}, {}>", own_error(file))
}

/// The words by which the file's code can mean something in lalrpop-util.
fn library_names(file: &File) -> Vec<String> {
    let imports = file.uses.iter().filter(|line| code::mentions(&line.text, LIBRARY));
    let imported = imports.flat_map(|line| code::tokens(&line.text)).flat_map(|token| match token.text {
        "*" => vec!["ParseError", "ErrorRecovery"],
        "use" | "as" | "self" => Vec::new(),
        word => Vec::from_iter((token.kind == Kind::Word).then_some(word)),
    });
    let is_local = file.actions().any(|action| action.code.contains("use lalrpop_util::ParseError"));
    imported.chain([LIBRARY]).chain(is_local.then_some("ParseError")).map(str::to_owned).collect()
}

/// LALRPOP's own lexer brings its `Token` into scope.
fn import_token_type(file: &mut File) {
    let is_missing = file.token_type.is_none()
        && file.type_texts().any(|text| code::occurrences(text, "Token").any(|at| !text[..at.start].ends_with(':')))
        && !file.uses.iter().any(|line| code::mentions(&line.text, "Token"));
    file.uses.extend(is_missing.then(|| Text { text: format!("use {LIBRARY}::lexer::Token;"), ..Text::default() }));
}

/// Replaces each `ParseError::User { error: value }` that may be the action's result by its value.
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
        let start = tokens[code::path_start(&tokens, index)].start;
        let is_stored = code[..start].trim_end().ends_with("push(");
        (!is_pattern && !is_stored).then(|| (start..close.end(), value))
    });
    code::edited(code, edits)
}

/// The body of a `=>?` action gives a `Result`. That of `grammar!` gives the value, or returns early.
pub(super) fn unwrapped(body: &str) -> String {
    let top: Vec<Token<'_>> = code::tokens(body).filter(|token| token.depth == 0).collect();
    let edit = |range: Range<usize>, text: &str| code::edited(body, [(range, text)]);
    match &top[last_statement(&top)..] {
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

/// Where the last statement starts among a block's own tokens.
fn last_statement(tokens: &[Token<'_>]) -> usize {
    let mut start = 0;
    for (index, pair) in tokens.windows(2).enumerate() {
        let first = tokens[start];
        // Such a statement needs no `;`, whatever follows it.
        let is_block = first.kind == Kind::Lifetime || BLOCK_STARTS.contains(&first.text);
        let goes_on = ["else", "as", "in", ".", "?", "=", ";"].contains(&pair[1].text);
        if pair[0].text == ";" || pair[0].text == "}" && !goes_on && (is_block || pair[1].kind == Kind::Word) {
            start = index + 1;
        }
    }
    start
}

/// Whether `?` or `return` in an ordinary action would now fail the parse, in place of giving the value.
pub(super) fn returns_early(body: &str) -> bool {
    let tokens: Vec<Token<'_>> = code::tokens(body).collect();
    let is_own_macro = |three: &[Token<'_>]| {
        let is_call = three[0].kind == Kind::Word && three[1].text == "!" && ["(", "[", "{"].contains(&three[2].text);
        is_call && three[0].end() == three[1].start && !PLAIN_MACROS.split(' ').any(|name| name == three[0].text)
    };
    tokens.iter().any(|token| matches!(token.text, "?" | "return")) || tokens.windows(3).any(is_own_macro)
}
