//! A language server on standard input and output: `cargo run --example language_server`.
//!
//! It has diagnostics, completion, symbols, folding, highlighting and formatting, for the small
//! language in `grammar.rs`. docs/editors.md says how to start it from an editor.

mod document;
mod features;
mod format;
mod grammar;

use std::collections::HashMap;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams, PublishDiagnosticsParams, TextEdit, Uri};
use serde_json::{Value, from_value, json};

type Documents = HashMap<String, Document>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": lsp_types::TextDocumentSyncKind::FULL,
        "completionProvider": {},
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "documentFormattingProvider": true,
        "semanticTokensProvider": { "legend": { "tokenTypes": features::TOKEN_TYPES, "tokenModifiers": [] }, "full": true },
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply: Option<Message> = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(match answer(&request, &documents) {
                Ok(result) => Response::new_ok(request.id, result).into(),
                Err((code, message)) => Response::new_err(request.id, code as i32, message).into(),
            }),
            Message::Notification(notification) => update(notification, &mut documents).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    drop(connection);
    Ok(threads.join()?)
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
    let diagnostics = document.map(|document| features::diagnostics(document, &uri)).unwrap_or_default();
    Some(Notification::new(
        "textDocument/publishDiagnostics".to_owned(),
        PublishDiagnosticsParams::new(uri, diagnostics, None),
    ))
}

fn answer(Request { method, params, .. }: &Request, documents: &Documents) -> Result<Value, (ErrorCode, String)> {
    let document = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
    let document = document.ok_or((ErrorCode::InvalidParams, "that document is not open".to_owned()));
    Ok(match method.as_str() {
        "textDocument/completion" => {
            let position = from_value(params["position"].clone());
            json!(features::completion(
                document?,
                position.map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?
            ))
        }
        "textDocument/documentSymbol" => json!(features::symbols(document?)),
        "textDocument/foldingRange" => json!(features::folding(document?)),
        "textDocument/semanticTokens/full" => {
            json!(lsp_types::SemanticTokens { result_id: None, data: features::highlighting(document?) })
        }
        // A text with errors is left as it is.
        "textDocument/formatting" => {
            json!(Some(document?).filter(|document| document.errors.is_empty()).map(|document| {
                [TextEdit::new(document.range((0..document.text.len()).into()), format::format(&document.tree))]
            }))
        }
        _ => return Err((ErrorCode::MethodNotFound, format!("this server has no `{method}`"))),
    })
}
