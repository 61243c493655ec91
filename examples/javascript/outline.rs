//! Lists a tree's statements and expressions as ESTree has them, to be compared with acorn's.

use std::cmp::Reverse;

use lr_runtime::Span;

use crate::grammar::ast::{self, ExportDeclaration, Expression, ForHead, Link, MethodDefinition, Statement, Visit};

/// A line for each node, with its type and its span in bytes. Outer nodes come first.
pub fn outline(statements: &[Statement<'_>]) -> String {
    let mut nodes = Nodes::default();
    statements.iter().for_each(|statement| nodes.visit_statement(statement));
    nodes.0.sort_unstable_by_key(|&(kind, span)| (span.start, Reverse(span.end), kind));
    nodes.0.iter().map(|(kind, span)| format!("{kind} {} {}\n", span.start, span.end)).collect()
}

#[derive(Default)]
struct Nodes(Vec<(&'static str, Span)>);

/// `None` if the node inside has a `visit_` method of its own below.
fn statement_kind(statement: &Statement<'_>) -> Option<&'static str> {
    Some(match statement {
        Statement::Block(_) => return None,
        Statement::Variables(_) => "VariableDeclaration",
        Statement::Empty(_) => "EmptyStatement",
        Statement::Expression(_) => "ExpressionStatement",
        Statement::IfStatement(_) => "IfStatement",
        Statement::SwitchStatement(_) => "SwitchStatement",
        Statement::Jump(jump) if jump.keyword == "break" => "BreakStatement",
        Statement::Jump(_) => "ContinueStatement",
        Statement::Return(_) => "ReturnStatement",
        Statement::With(_) => "WithStatement",
        Statement::Labelled(_) => "LabeledStatement",
        Statement::ThrowStatement(_) => "ThrowStatement",
        Statement::TryStatement(_) => "TryStatement",
        Statement::Debugger(_) => "DebuggerStatement",
        Statement::DoWhile(_) => "DoWhileStatement",
        Statement::While(_) => "WhileStatement",
        Statement::For(each) => match each.head {
            ForHead::Steps(_) => "ForStatement",
            ForHead::In(_) => "ForInStatement",
            ForHead::Of(_) => "ForOfStatement",
        },
        Statement::Function(_) => "FunctionDeclaration",
        Statement::Class(_) => "ClassDeclaration",
        Statement::ImportDeclaration(_) => "ImportDeclaration",
        Statement::ExportDeclaration(export) => match **export {
            ExportDeclaration::All(_) => "ExportAllDeclaration",
            ExportDeclaration::Names(_) | ExportDeclaration::Declared(_) => "ExportNamedDeclaration",
            ExportDeclaration::Default(_) | ExportDeclaration::DefaultValue(_) => "ExportDefaultDeclaration",
        },
    })
}

/// `None` if the node inside has a `visit_` method of its own below.
fn expression_kind(expression: &Expression<'_>) -> Option<&'static str> {
    Some(match expression {
        Expression::IdentifierReference(_) | Expression::TemplateLiteral(_) => return None,
        Expression::This(_) => "ThisExpression",
        Expression::Super(_) => "Super",
        Expression::Literal(_) => "Literal",
        Expression::ArrayLiteral(_) => "ArrayExpression",
        Expression::ObjectLiteral(_) => "ObjectExpression",
        Expression::FunctionExpression(_) => "FunctionExpression",
        Expression::ClassExpression(_) => "ClassExpression",
        Expression::Member(_) => "MemberExpression",
        Expression::Tagged(_) => "TaggedTemplateExpression",
        Expression::NewTarget(_) | Expression::ImportMeta(_) => "MetaProperty",
        Expression::New(_) => "NewExpression",
        Expression::Call(_) => "CallExpression",
        Expression::Import(_) => "ImportExpression",
        Expression::Optional(_) => "ChainExpression",
        Expression::Postfix(_) | Expression::Prefix(_) => "UpdateExpression",
        Expression::Unary(_) => "UnaryExpression",
        Expression::Await(_) => "AwaitExpression",
        Expression::Binary(_) | Expression::PrivateIn(_) => "BinaryExpression",
        Expression::Logical(_) => "LogicalExpression",
        Expression::Conditional(_) => "ConditionalExpression",
        Expression::Yield(_) => "YieldExpression",
        Expression::Arrow(_) => "ArrowFunctionExpression",
        Expression::Assignment(_) | Expression::CompoundAssignment(_) => "AssignmentExpression",
        Expression::Sequence(_) => "SequenceExpression",
    })
}

impl<'ast> Visit<'ast> for Nodes {
    fn visit_statement(&mut self, node: &'ast Statement<'ast>) {
        self.0.extend(statement_kind(node).map(|kind| (kind, node.span())));
        ast::walk_statement(self, node);
    }

    fn visit_expression(&mut self, node: &'ast Expression<'ast>) {
        self.0.extend(expression_kind(node).map(|kind| (kind, node.span())));
        ast::walk_expression(self, node);
    }

    fn visit_identifier(&mut self, node: &'ast ast::Identifier<'ast>) {
        self.0.push(("Identifier", node.span));
    }

    fn visit_template_literal(&mut self, node: &'ast ast::TemplateLiteral<'ast>) {
        self.0.push(("TemplateLiteral", node.span));
        ast::walk_template_literal(self, node);
    }

    fn visit_block(&mut self, node: &'ast ast::Block<'ast>) {
        self.0.push(("BlockStatement", node.span));
        ast::walk_block(self, node);
    }

    fn visit_class_element_static_block(&mut self, node: &'ast ast::ClassElementStaticBlock<'ast>) {
        ast::walk_block(self, &node.body);
    }

    fn visit_expression_optional(&mut self, node: &'ast ast::ExpressionOptional<'ast>) {
        for link in [&node.chain.first].into_iter().chain(node.chain.rest) {
            let kind = if matches!(link, Link::Call(_)) { "CallExpression" } else { "MemberExpression" };
            self.0.push((kind, Span::new(node.span.start, link.span().end)));
        }
        match &node.object {
            // Only parentheses end a chain.
            Expression::Optional(inner) if inner.span.start == node.span.start => self.visit_expression_optional(inner),
            object => self.visit_expression(object),
        }
        self.visit_optional_chain(&node.chain);
    }

    fn visit_method_definition(&mut self, node: &'ast MethodDefinition<'ast>) {
        let parameters = match node {
            MethodDefinition::Method(method) => method.tail.span,
            MethodDefinition::Getter(getter) => getter.opener,
            MethodDefinition::Setter(setter) => setter.opener,
        };
        self.0.push(("FunctionExpression", Span::new(parameters.start, node.span().end)));
        ast::walk_method_definition(self, node);
    }

    fn visit_for_initializer(&mut self, node: &'ast ast::ForInitializer<'ast>) {
        if !matches!(node, ast::ForInitializer::Expression(_)) {
            self.0.push(("VariableDeclaration", node.span()));
        }
        ast::walk_for_initializer(self, node);
    }

    fn visit_for_target_declared(&mut self, node: &'ast ast::ForTargetDeclared<'ast>) {
        self.0.push(("VariableDeclaration", node.span));
        ast::walk_for_target_declared(self, node);
    }
}
