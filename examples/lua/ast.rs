//! The syntax tree of Lua 5.4. Names and numerals borrow from the source.

use std::borrow::Cow;

use lr_runtime::Span;

pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name<'a> {
    pub text: &'a [u8],
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum StatementKind<'a> {
    Empty,
    Assign {
        targets: Vec<Expr<'a>>,
        values: Vec<Expr<'a>>,
    },
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While {
        condition: Expr<'a>,
        body: Block<'a>,
    },
    Repeat {
        body: Block<'a>,
        condition: Expr<'a>,
    },
    If {
        branches: Vec<(Expr<'a>, Block<'a>)>,
        otherwise: Option<Block<'a>>,
    },
    /// The range is the start, the limit and perhaps the step.
    NumericFor {
        variable: Name<'a>,
        range: Vec<Expr<'a>>,
        body: Block<'a>,
    },
    GenericFor {
        variables: Vec<Name<'a>>,
        values: Vec<Expr<'a>>,
        body: Block<'a>,
    },
    Function {
        path: Vec<Name<'a>>,
        method: Option<Name<'a>>,
        function: Box<Function<'a>>,
    },
    LocalFunction {
        name: Name<'a>,
        function: Box<Function<'a>>,
    },
    /// Each name with its attribute, such as `const`.
    Local {
        names: Vec<(Name<'a>, Option<Name<'a>>)>,
        values: Vec<Expr<'a>>,
    },
    Return(Vec<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'a> {
    Nil,
    Bool(bool),
    Numeral(&'a [u8]),
    String(Cow<'a, [u8]>),
    Varargs,
    Variable(&'a [u8]),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses cut a call or `...` down to one value, so they are kept.
    Parenthesised(Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    Binary(Left<'a>, BinaryOp, Box<Expr<'a>>),
    Index(Left<'a>, Box<Expr<'a>>),
    Member(Left<'a>, Name<'a>),
    Call {
        callee: Left<'a>,
        method: Option<Box<Name<'a>>>,
        arguments: Vec<Expr<'a>>,
    },
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Expr<'a>, Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

/// The expression that a longer one begins with.
///
/// `a + b + c + …` and `a.b.c.…` nest to the left without filling the parser's stack, so
/// `max_depth` does not bound them. This drops such a chain in a loop.
#[derive(Debug, PartialEq)]
pub struct Left<'a>(pub Box<Expr<'a>>);

impl<'a> From<Expr<'a>> for Left<'a> {
    fn from(expr: Expr<'a>) -> Self {
        Left(Box::new(expr))
    }
}

impl Drop for Left<'_> {
    fn drop(&mut self) {
        let mut link = std::mem::replace(&mut self.0.kind, ExprKind::Nil);
        while let ExprKind::Binary(left, ..)
        | ExprKind::Index(left, _)
        | ExprKind::Member(left, _)
        | ExprKind::Call { callee: left, .. } = &mut link
        {
            link = std::mem::replace(&mut left.0.kind, ExprKind::Nil);
        }
    }
}
