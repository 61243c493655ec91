//! What the server knows of a document.

use lr_runtime::Node;
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentSymbol, FoldingRange, Position, SemanticToken, SymbolKind, TextEdit,
};

use crate::document::Document;
use crate::grammar::Pocket;
use crate::grammar::syntax::{Block, ExprCall, File, Statement, StatementFunction, SyntaxKind};

pub const TOKEN_TYPES: [&str; 6] = ["comment", "string", "number", "keyword", "function", "variable"];

/// The names in scope where an expression can begin, and the keywords that fit. The editor filters them by what is
/// typed. A name also fits after `let`, but there it is a new one.
pub fn completion(document: &Document, position: Position) -> Vec<CompletionItem> {
    let offset = document.offset(position);
    let completion = Pocket::file().complete(&document.text, offset);
    let item = |label: &str, kind| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        text_edit: Some(TextEdit::new(document.range(completion.span()), label.to_owned()).into()),
        ..CompletionItem::default()
    };
    let mut items = Vec::new();
    if completion.rules().any(|rule| SyntaxKind::of_name(rule) == Some(SyntaxKind::Expr)) {
        items.extend(
            names_in_scope(document, offset).iter().map(|name| item(name.text(), CompletionItemKind::VARIABLE)),
        );
    }
    let literals = completion.tokens().filter_map(|token| token.strip_prefix('"')?.strip_suffix('"'));
    let keywords = literals.filter(|literal| literal.starts_with(char::is_alphabetic));
    items.extend(keywords.map(|keyword| item(keyword, CompletionItemKind::KEYWORD)));
    items
}

/// Innermost first.
fn names_in_scope(document: &Document, offset: usize) -> Vec<Node<'_>> {
    let node = document.tree.covering(offset.saturating_sub(1)..offset);
    let mut names = Vec::new();
    for scope in [node].into_iter().chain(node.ancestors()) {
        let earlier = scope.children().filter(|child| child.span().end <= offset);
        names.extend(earlier.filter_map(Statement::cast).filter_map(definition).map(|(name, _)| name));
        if let Some(function) = StatementFunction::cast(scope) {
            names.extend(function.name().into_iter().chain(function.parameters()));
        }
    }
    names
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
