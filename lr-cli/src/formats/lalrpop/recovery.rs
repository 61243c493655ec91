//! `!`, whose value in LALRPOP is an `ErrorRecovery`. That of `error` is only a `Span`.

use super::errors::{LIBRARY, library_type};
use super::syntax::{Action, Alternative, Attribute, File, Part, Rule, Selection, Symbol};
use super::types::SPAN;
use super::usage::read_parts;
use crate::formats::translate::code;
use crate::formats::translate::names::Namespace;
use crate::remark::Remark;

const TYPE: &str = "ErrorRecovery";

/// Keeps the actions that read the value compiling. Where they only store it, in a place whose type
/// the file writes out, that type becomes `Span`. Otherwise they get a stand-in.
pub(super) fn rewrite(file: &mut File, names: &mut Namespace, remarks: &mut Vec<Remark>) {
    let readers: Vec<&Alternative> =
        file.alternatives().filter(|(rule, alternative)| reads_value(rule, alternative)).map(|pair| pair.1).collect();
    let code_of = |alternative: &Alternative| alternative.action.clone().map(|action| action.code).unwrap_or_default();
    let has_fields = |code: String| code.contains(".error") || code.contains("dropped_tokens");
    let is_span_enough = file.type_texts().any(|text| code::mentions(text, TYPE))
        && !readers.iter().copied().map(code_of).any(has_fields)
        && !file.alternatives().any(|(_, alternative)| code::mentions(&code_of(alternative), TYPE));

    for (rule, alternative) in file.alternatives().filter(|(_, alternative)| alternative.symbols().any(is_error)) {
        let value = match reads_value(rule, alternative) {
            false => "",
            true if is_span_enough => ", whose value is the `Span` that it replaced, not an `ErrorRecovery`",
            true => ", and its `ErrorRecovery` now only says where the error is, as an `InvalidToken`",
        };
        let message = format!("`!` becomes `error`{value}\nhelp: call `parse_recovering`, which gives the errors");
        remarks.push(Remark::warning(alternative.span.clone(), message));
    }
    let Some(first) = readers.first().map(|reader| reader.span.clone()) else { return };
    if is_span_enough {
        let types = file.rules.iter_mut().filter_map(|rule| rule.value_type.as_mut());
        return types
            .chain([&mut file.header.parameters])
            .for_each(|text| *text = code::replace_type(text, TYPE, SPAN));
    }
    let stand_in = stand_in(file, names.fresh("Recovery", "Rule"), first);
    for rule in &mut file.rules {
        for index in 0..rule.alternatives.len() {
            if reads_value(rule, &rule.alternatives[index]) {
                rule.alternatives[index].parts.iter_mut().for_each(|part| redirect(&mut part.symbol, &stand_in));
            }
        }
    }
    file.rules.push(stand_in);
}

fn is_error(symbol: &Symbol) -> bool {
    *symbol == Symbol::Error
}

fn reads_value(rule: &Rule, alternative: &Alternative) -> bool {
    let are_read = read_parts(alternative, rule.value_type.as_deref().unwrap_or("_"));
    let mut parts = alternative.parts.iter().zip(are_read);
    parts.any(|(part, is_read)| is_read && part.symbol.descendants().into_iter().any(is_error))
}

fn redirect(symbol: &mut Symbol, stand_in: &Rule) {
    if is_error(symbol) {
        *symbol = stand_in.as_symbol();
    }
    symbol.children_mut().into_iter().for_each(|child| redirect(child, stand_in));
}

/// `#[inline] Recovery: ErrorRecovery<…> = <location:@L> ! => ErrorRecovery { … };`
fn stand_in(file: &File, name: String, span: std::ops::Range<usize>) -> Rule {
    let part = |selection, symbol| Part { selection, symbol, span: span.clone() };
    let parts =
        vec![part(Selection::Bound("location".to_owned()), Symbol::NextStart), part(Selection::Plain, Symbol::Error)];
    let code = format!(
        "{{\nlet error = {LIBRARY}::ParseError::InvalidToken {{ location }};\n\
         {LIBRARY}::{TYPE} {{ error, dropped_tokens: Vec::new() }}\n}}"
    );
    let action = Some(Action { code, is_fallible: false, span: span.clone() });
    Rule {
        attributes: vec![Attribute::inline(span.clone())],
        name,
        value_type: Some(library_type(file, TYPE)),
        alternatives: vec![Alternative { parts, action, span: span.clone(), ..Alternative::default() }],
        name_span: span,
        ..Rule::default()
    }
}
