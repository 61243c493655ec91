//! What the server knows of a document.

use lr_runtime::Node;
use lsp_types::{
    CompletionItem, CompletionItemKind, Diagnostic, DiagnosticRelatedInformation, DocumentSymbol, FoldingRange,
    Location, Position, SemanticToken, SymbolKind, Uri,
};

use crate::document::Document;
use crate::grammar::Pocket;
use crate::grammar::syntax::{Block, ExprCall, File, Statement, StatementFunction, SyntaxKind};

pub const TOKEN_TYPES: [&str; 6] = ["comment", "string", "number", "keyword", "function", "variable"];

pub fn diagnostics(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    let diagnostics = document.errors.iter().map(|error| {
        let note = |opener| DiagnosticRelatedInformation {
            location: Location::new(uri.clone(), document.range(opener)),
            message: "this is still open".to_owned(),
        };
        let related_information = error.unclosed().map(|opener| vec![note(opener)]);
        Diagnostic { related_information, ..Diagnostic::new_simple(document.range(error.span()), error.message()) }
    });
    diagnostics.collect()
}

/// The keywords that fit, and if a name does, those in scope. The editor filters them by what is typed.
pub fn completion(document: &Document, position: Position) -> Vec<CompletionItem> {
    let (offset, mut items) = (document.offset(position), Vec::new());
    let mut add = |label: &str, kind| {
        items.push(CompletionItem { label: label.to_owned(), kind: Some(kind), ..Default::default() })
    };
    for token in Pocket::file().expected_at(&document.text, offset) {
        if token == "Name" {
            let node = document.tree.covering(offset.saturating_sub(1)..offset);
            for scope in [node].into_iter().chain(node.ancestors()) {
                let earlier = scope.children().filter(|child| child.span().end <= offset);
                let defined = earlier.filter_map(Statement::cast).filter_map(definition).map(|(name, _)| name);
                let function = StatementFunction::cast(scope).into_iter();
                let own = function.flat_map(|function| function.name().into_iter().chain(function.parameters()));
                defined.chain(own).for_each(|name| add(name.text(), CompletionItemKind::VARIABLE));
            }
        } else if token.starts_with('"') && token.contains(char::is_alphabetic) {
            add(token.trim_matches('"'), CompletionItemKind::KEYWORD);
        }
    }
    items
}

/// The name that a statement defines, and a function's body.
fn definition(statement: Statement<'_>) -> Option<(Node<'_>, Option<Block<'_>>)> {
    match statement {
        Statement::Function(function) => Some((function.name()?, function.body())),
        Statement::Let(binding) => Some((binding.name()?, None)),
        Statement::If(_) | Statement::Return(_) | Statement::Evaluate(_) => None,
    }
}

pub fn symbols(document: &Document) -> Vec<DocumentSymbol> {
    fn among<'t>(statements: &mut dyn Iterator<Item = Statement<'t>>, document: &Document) -> Vec<DocumentSymbol> {
        let symbols = statements.filter_map(|statement| {
            let (name, body) = definition(statement)?;
            #[expect(deprecated, reason = "the field `deprecated` must be given")]
            Some(DocumentSymbol {
                name: name.text().to_owned(),
                kind: if body.is_some() { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE },
                range: document.range(statement.span()),
                selection_range: document.range(name.span()),
                children: body.map(|body| among(&mut body.statements(), document)),
                detail: None,
                tags: None,
                deprecated: None,
            })
        });
        symbols.collect()
    }
    among(&mut File::cast(document.tree.root()).into_iter().flat_map(File::statements), document)
}

pub fn folding(document: &Document) -> Vec<FoldingRange> {
    let blocks = document.tree.root().descendants().filter_map(Block::cast).map(|block| document.range(block.span()));
    let long = blocks.filter(|range| range.start.line < range.end.line);
    long.map(|range| FoldingRange { start_line: range.start.line, end_line: range.end.line, ..Default::default() })
        .collect()
}

/// No token of Pocket has more than one line.
pub fn highlighting(document: &Document) -> Vec<SemanticToken> {
    let mut previous = Position::default();
    let tokens = document.tree.leaves().filter(|leaf| !leaf.is_missing()).filter_map(|leaf| {
        let names_function = |parent| StatementFunction::cast(parent).is_some() || ExprCall::cast(parent).is_some();
        let token_type = match SyntaxKind::of(leaf) {
            SyntaxKind::Comment => "comment",
            SyntaxKind::Text => "string",
            SyntaxKind::Number => "number",
            SyntaxKind::Name if leaf.field_name() == Some("name") && names_function(leaf.parent()?) => "function",
            SyntaxKind::Name => "variable",
            _ if leaf.is_token() && leaf.text().starts_with(char::is_alphabetic) => "keyword",
            _ => return None,
        };
        let start = document.position(leaf.span().start);
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: leaf.text().encode_utf16().count() as u32,
            token_type: TOKEN_TYPES.iter().position(|name| *name == token_type)? as u32,
            token_modifiers_bitset: 0,
        })
    });
    tokens.collect()
}
