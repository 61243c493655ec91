//! Lists a tree's statements and expressions as `Kind start end`, apart from those inside f-strings.

use std::fmt::Write;

use crate::python::ast::{
    Argument, Block, Comprehension, Expr, ExprKind, Parameter, Pattern, PatternKind, Stmt, StmtKind,
};

pub fn outline(module: Block<'_>) -> String {
    let (mut pending, mut text) = (Pending::default(), String::new());
    pending.block(module);
    loop {
        let (kind, span) = if let Some(pattern) = pending.patterns.pop() {
            pending.open_pattern(pattern);
            continue;
        } else if let Some(expression) = pending.expressions.pop() {
            (pending.open_expression(expression), expression.span)
        } else if let Some(statement) = pending.statements.pop() {
            (pending.open_statement(statement), statement.span)
        } else {
            return text;
        };
        _ = writeln!(text, "{kind} {} {}", span.start, span.end);
    }
}

/// The nodes that are still to be listed. A tree may be too deep for recursion.
#[derive(Default)]
struct Pending<'a> {
    statements: Vec<Stmt<'a>>,
    expressions: Vec<Expr<'a>>,
    patterns: Vec<Pattern<'a>>,
}

impl<'a> Pending<'a> {
    fn block(&mut self, block: Block<'a>) -> &mut Self {
        self.statements.extend(block.iter().rev());
        self
    }

    fn add(&mut self, expressions: impl IntoIterator<Item = Expr<'a>>) -> &mut Self {
        self.expressions.extend(expressions);
        self
    }

    fn list(&mut self, expressions: &[Expr<'a>]) -> &mut Self {
        self.add(expressions.iter().copied())
    }

    fn parameters(&mut self, parameters: &[Parameter<'a>]) -> &mut Self {
        self.add(parameters.iter().flat_map(|parameter| [parameter.annotation, parameter.default]).flatten())
    }

    fn arguments(&mut self, arguments: &[Argument<'a>]) -> &mut Self {
        self.add(arguments.iter().map(|argument| match *argument {
            Argument::Positional(value) => value,
            Argument::Keyword(keyword) => keyword.kind.1,
        }))
    }

    fn loops(&mut self, loops: &[Comprehension<'a>]) -> &mut Self {
        loops.iter().fold(self, |pending, each| pending.add([each.target, each.iterable]).list(each.conditions))
    }

    /// Adds its children, and gives its kind.
    fn open_statement(&mut self, statement: Stmt<'a>) -> &'static str {
        let (kind, _) = match statement.kind {
            StmtKind::FunctionDef { decorators, function } => {
                self.list(decorators).parameters(function.type_parameters).parameters(function.parameters);
                let kind = if function.is_async { "AsyncFunctionDef" } else { "FunctionDef" };
                (kind, self.add(function.returns).block(function.body))
            }
            StmtKind::ClassDef { decorators, class } => {
                self.list(decorators).parameters(class.type_parameters);
                ("ClassDef", self.arguments(class.bases).block(class.body))
            }
            StmtKind::Return(value) => ("Return", self.add(value)),
            StmtKind::Delete(targets) => ("Delete", self.list(targets)),
            StmtKind::Assign { targets, value } => ("Assign", self.list(targets).add([value])),
            StmtKind::TypeAlias { name, type_parameters, value } => {
                ("TypeAlias", self.add([name, value]).parameters(type_parameters))
            }
            StmtKind::AugAssign { target, value, .. } => ("AugAssign", self.add([target, value])),
            StmtKind::AnnAssign { target, annotation, value } => {
                ("AnnAssign", self.add([target, annotation]).add(value))
            }
            StmtKind::For { is_async, target, iterable, body, otherwise } => {
                (if is_async { "AsyncFor" } else { "For" }, self.add([target, iterable]).block(otherwise).block(body))
            }
            StmtKind::While { test, body, otherwise } => ("While", self.add([test]).block(otherwise).block(body)),
            StmtKind::If { test, body, otherwise } => ("If", self.add([test]).block(otherwise).block(body)),
            StmtKind::With { is_async, items, body } => {
                self.add(items.iter().flat_map(|item| item.target.into_iter().chain([item.context])));
                (if is_async { "AsyncWith" } else { "With" }, self.block(body))
            }
            StmtKind::Match { subject, cases } => {
                self.patterns.extend(cases.iter().map(|case| case.pattern));
                (
                    "Match",
                    cases.iter().fold(self.add([subject]), |pending, case| pending.add(case.guard).block(case.body)),
                )
            }
            StmtKind::Raise { exception, cause } => ("Raise", self.add(exception).add(cause)),
            StmtKind::Try(parts) => {
                for handler in parts.handlers {
                    self.add(handler.exception).block(handler.body);
                }
                let kind = if parts.is_star { "TryStar" } else { "Try" };
                (kind, self.block(parts.finally).block(parts.otherwise).block(parts.body))
            }
            StmtKind::Assert { test, message } => ("Assert", self.add([test]).add(message)),
            StmtKind::Expr(value) => ("Expr", self.add([value])),
            StmtKind::Import(_) => ("Import", self),
            StmtKind::ImportFrom { .. } => ("ImportFrom", self),
            StmtKind::Global(_) => ("Global", self),
            StmtKind::Nonlocal(_) => ("Nonlocal", self),
            StmtKind::Pass => ("Pass", self),
            StmtKind::Break => ("Break", self),
            StmtKind::Continue => ("Continue", self),
        };
        kind
    }

    fn open_expression(&mut self, expression: Expr<'a>) -> &'static str {
        let (kind, _) = match expression.kind {
            ExprKind::BoolOp { values, .. } => ("BoolOp", self.list(values)),
            ExprKind::NamedExpr { target, value } => ("NamedExpr", self.add([target, value])),
            ExprKind::BinOp { left, right, .. } => ("BinOp", self.add([left, right])),
            ExprKind::UnaryOp { operand, .. } => ("UnaryOp", self.add([operand])),
            ExprKind::Lambda { parameters, body } => ("Lambda", self.parameters(parameters).add([body])),
            ExprKind::IfExp { test, body, otherwise } => ("IfExp", self.add([test, body, otherwise])),
            ExprKind::Dict(entries) => {
                ("Dict", self.add(entries.iter().flat_map(|&(key, value)| [key, Some(value)]).flatten()))
            }
            ExprKind::Set(items) => ("Set", self.list(items)),
            ExprKind::ListComp(item, loops) => ("ListComp", self.add([item]).loops(loops)),
            ExprKind::SetComp(item, loops) => ("SetComp", self.add([item]).loops(loops)),
            ExprKind::DictComp(&(key, value), loops) => ("DictComp", self.add([key, value]).loops(loops)),
            ExprKind::GeneratorExp(item, loops) => ("GeneratorExp", self.add([item]).loops(loops)),
            ExprKind::Await(value) => ("Await", self.add([value])),
            ExprKind::Yield(value) => ("Yield", self.add(value)),
            ExprKind::YieldFrom(value) => ("YieldFrom", self.add([value])),
            ExprKind::Compare { left, comparisons } => {
                ("Compare", self.add([left]).add(comparisons.iter().map(|each| each.1)))
            }
            ExprKind::Call { function, arguments } => ("Call", self.add([function]).arguments(arguments)),
            ExprKind::Attribute { value, .. } => ("Attribute", self.add([value])),
            ExprKind::Subscript { value, slice } => ("Subscript", self.add([value, slice])),
            ExprKind::Starred(value) => ("Starred", self.add([value])),
            ExprKind::List(items) => ("List", self.list(items)),
            ExprKind::Tuple(items) => ("Tuple", self.list(items)),
            ExprKind::Slice { lower, upper, step } => ("Slice", self.add(lower).add(upper).add(step)),
            ExprKind::JoinedStr(_) => ("JoinedStr", self),
            ExprKind::Constant(_) => ("Constant", self),
            ExprKind::Name(_) => ("Name", self),
        };
        kind
    }

    fn open_pattern(&mut self, pattern: Pattern<'a>) {
        match pattern.kind {
            PatternKind::Value(value) => self.expressions.push(value),
            PatternKind::Sequence(items) | PatternKind::Or(items) => self.patterns.extend(items),
            PatternKind::Mapping { entries, .. } => {
                self.add(entries.iter().map(|entry| entry.0)).patterns.extend(entries.iter().map(|entry| entry.1));
            }
            PatternKind::Class { class, arguments } => {
                self.add([class]).patterns.extend(arguments.iter().map(|argument| argument.1));
            }
            PatternKind::As { pattern, .. } => self.patterns.extend(pattern),
            PatternKind::Singleton(_) | PatternKind::Star(_) => {}
        }
    }
}
