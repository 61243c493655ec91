//! Shows a document's errors, and offers their repairs.

use std::collections::HashMap;

use lr_runtime::Error;
use lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, Location, Range, TextEdit, Uri, WorkspaceEdit,
};

use crate::document::Document;

pub fn diagnostics(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    document.errors.iter().map(|error| diagnostic(document, uri, error)).collect()
}

fn diagnostic(document: &Document, uri: &Uri, error: &Error) -> Diagnostic {
    let notes = error.notes().into_iter().map(|note| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(note.span())),
        message: note.text().to_owned(),
    });
    let plain = Diagnostic::new_simple(document.range(error.span()), error.message());
    Diagnostic { related_information: Some(notes.collect()), ..plain }
}

/// The repairs that are clearly the best, where the selection touches the error or what the repair changes.
pub fn quick_fixes(document: &Document, uri: &Uri, selection: Range) -> Vec<CodeAction> {
    let is_selected = |range: Range| range.start <= selection.end && selection.start <= range.end;
    let fixes = document.errors.iter().filter_map(|error| {
        let suggestion = error.suggestion()?;
        let edits =
            suggestion.edits().iter().map(|edit| TextEdit::new(document.range(edit.span()), edit.text().into()));
        let edits: Vec<_> = edits.collect();
        let is_near = is_selected(document.range(error.span())) || edits.iter().any(|edit| is_selected(edit.range));
        is_near.then(|| CodeAction {
            title: suggestion.message().to_owned(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(document, uri, error)]),
            edit: Some(WorkspaceEdit::new(HashMap::from([(uri.clone(), edits)]))),
            ..CodeAction::default()
        })
    });
    fixes.collect()
}
