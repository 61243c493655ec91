//! A language server on standard input and output: `cargo run --example language_server`.
//!
//! It has diagnostics, quick fixes, completion, symbols, folding, highlighting and formatting, for the
//! small language in `grammar.rs`. docs/editors.md says how to start it from an editor.

mod document;
mod errors;
mod features;
mod format;
mod grammar;

use std::collections::HashMap;
use std::process::ExitCode;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    CodeActionParams, DidChangeTextDocumentParams, DidOpenTextDocumentParams, FormattingOptions,
    PublishDiagnosticsParams, TextEdit, Uri,
};
use serde_json::{Value, from_value, json};

type Documents = HashMap<String, Document>;
type Refusal = (ErrorCode, String);

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": lsp_types::TextDocumentSyncKind::FULL,
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": {},
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "documentFormattingProvider": true,
        "semanticTokensProvider": { "legend": { "tokenTypes": features::TOKEN_TYPES, "tokenModifiers": [] }, "full": true },
    }))?;
    let mut documents = Documents::new();
    let mut is_shut_down = false;
    for message in &connection.receiver {
        let reply: Option<Message> = match message {
            Message::Request(request) => {
                let outcome = if is_shut_down {
                    Err((ErrorCode::InvalidRequest, "the server is shut down".to_owned()))
                } else {
                    answer(&request, &documents)
                };
                is_shut_down |= request.method == "shutdown";
                Some(match outcome {
                    Ok(result) => Response::new_ok(request.id, result).into(),
                    Err((code, message)) => Response::new_err(request.id, code as i32, message).into(),
                })
            }
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) if !is_shut_down => {
                update(notification, &mut documents).map(Message::from)
            }
            Message::Notification(_) | Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    drop(connection);
    threads.join()?;
    Ok(if is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Keeps up with the editor's documents, and gives the diagnostics of one that has changed.
fn update(Notification { method, params }: Notification, documents: &mut Documents) -> Option<Notification> {
    let uri: Uri = from_value(params["textDocument"]["uri"].clone()).ok()?;
    let text = match method.as_str() {
        "textDocument/didOpen" => Some(from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document.text),
        "textDocument/didChange" => {
            Some(from_value::<DidChangeTextDocumentParams>(params).ok()?.content_changes.pop()?.text)
        }
        "textDocument/didClose" => None,
        _ => return None,
    };
    documents.remove(uri.as_str());
    let document = text.map(|text| &*documents.entry(uri.to_string()).or_insert(Document::new(text)));
    let diagnostics = document.map(|document| errors::diagnostics(document, &uri)).unwrap_or_default();
    Some(Notification::new(
        "textDocument/publishDiagnostics".to_owned(),
        PublishDiagnosticsParams::new(uri, diagnostics, None),
    ))
}

fn answer(Request { method, params, .. }: &Request, documents: &Documents) -> Result<Value, Refusal> {
    let document = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
    let document = document.ok_or((ErrorCode::InvalidParams, "that document is not open".to_owned()));
    Ok(match method.as_str() {
        "shutdown" => Value::Null,
        "textDocument/codeAction" => {
            let CodeActionParams { text_document, range, .. } = from_value(params.clone()).map_err(invalid)?;
            json!(errors::quick_fixes(document?, &text_document.uri, range))
        }
        "textDocument/completion" => {
            json!(features::completion(document?, from_value(params["position"].clone()).map_err(invalid)?))
        }
        "textDocument/documentSymbol" => json!(features::symbols(document?)),
        "textDocument/foldingRange" => json!(features::folding(document?)),
        "textDocument/semanticTokens/full" => {
            json!(lsp_types::SemanticTokens { result_id: None, data: features::highlighting(document?) })
        }
        "textDocument/formatting" => {
            let document = document?;
            let options: Option<FormattingOptions> = from_value(params["options"].clone()).map_err(invalid)?;
            let options =
                options.unwrap_or(FormattingOptions { tab_size: 4, insert_spaces: true, ..Default::default() });
            let all = document.range((0..document.text.len()).into());
            // A text with errors is left as it is.
            json!(document.errors.is_empty().then(|| [TextEdit::new(all, format::format(document, &options))]))
        }
        _ => return Err((ErrorCode::MethodNotFound, format!("this server has no `{method}`"))),
    })
}

fn invalid(error: serde_json::Error) -> Refusal {
    (ErrorCode::InvalidParams, error.to_string())
}
