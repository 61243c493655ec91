//! The syntax tree of Python 3.13, with the nodes and names of its `ast` module.
//!
//! Nodes live in an arena and borrow from the source, so a tree of any depth is freed at once.

#![allow(dead_code, reason = "the example reads only the fields that its outline needs")]

use bumpalo::Bump;
use lr_runtime::Span;

#[derive(Clone, Copy, Debug)]
pub struct Node<Kind> {
    pub kind: Kind,
    pub span: Span,
}

pub type Stmt<'a> = &'a Node<StmtKind<'a>>;
pub type Expr<'a> = &'a Node<ExprKind<'a>>;
pub type Pattern<'a> = &'a Node<PatternKind<'a>>;
pub type Block<'a> = &'a [Stmt<'a>];

#[derive(Default)]
pub struct Arena(Bump);

impl Arena {
    #[inline(always)]
    pub fn node<Kind: Copy>(&self, span: Span, kind: Kind) -> &Node<Kind> {
        self.0.alloc(Node { kind, span })
    }

    #[inline(always)]
    pub fn one<T: Copy>(&self, value: T) -> &T {
        self.0.alloc(value)
    }

    #[inline]
    pub fn list<T: Copy>(&self, items: &[T]) -> &[T] {
        self.0.alloc_slice_copy(items)
    }

    /// A list that was read as its first item and the rest.
    pub fn joined<T: Copy>(&self, first: T, rest: &[T]) -> &[T] {
        self.0.alloc_slice_fill_with(rest.len() + 1, |index| if index == 0 { first } else { rest[index - 1] })
    }

    pub fn flattened<T: Copy>(&self, lists: &[&[T]]) -> &[T] {
        let mut items = lists.iter().copied().flatten();
        self.0.alloc_slice_fill_with(items.clone().count(), |_| *items.next().expect("they were counted"))
    }

    pub fn text(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    FunctionDef { decorators: &'a [Expr<'a>], function: &'a Function<'a> },
    ClassDef { decorators: &'a [Expr<'a>], class: &'a Class<'a> },
    Return(Option<Expr<'a>>),
    Delete(&'a [Expr<'a>]),
    Assign { targets: &'a [Expr<'a>], value: Expr<'a> },
    TypeAlias { name: Expr<'a>, type_parameters: &'a [TypeParameter<'a>], value: Expr<'a> },
    AugAssign { target: Expr<'a>, operator: Operator, value: Expr<'a> },
    AnnAssign { target: Expr<'a>, annotation: Expr<'a>, value: Option<Expr<'a>> },
    For { is_async: bool, target: Expr<'a>, iterable: Expr<'a>, body: Block<'a>, otherwise: Block<'a> },
    While { test: Expr<'a>, body: Block<'a>, otherwise: Block<'a> },
    If { test: Expr<'a>, body: Block<'a>, otherwise: Block<'a> },
    With { is_async: bool, items: &'a [WithItem<'a>], body: Block<'a> },
    Match { subject: Expr<'a>, cases: &'a [MatchCase<'a>] },
    Raise { exception: Option<Expr<'a>>, cause: Option<Expr<'a>> },
    Try(&'a Try<'a>),
    Assert { test: Expr<'a>, message: Option<Expr<'a>> },
    Import(&'a [Alias<'a>]),
    ImportFrom { level: usize, module: &'a [&'a str], names: &'a [Alias<'a>] },
    Global(&'a [&'a str]),
    Nonlocal(&'a [&'a str]),
    Expr(Expr<'a>),
    Pass,
    Break,
    Continue,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    BoolOp {
        is_and: bool,
        values: &'a [Expr<'a>],
    },
    NamedExpr {
        target: Expr<'a>,
        value: Expr<'a>,
    },
    BinOp {
        left: Expr<'a>,
        operator: Operator,
        right: Expr<'a>,
    },
    UnaryOp {
        operator: UnaryOperator,
        operand: Expr<'a>,
    },
    Lambda {
        parameters: &'a [Parameter<'a>],
        body: Expr<'a>,
    },
    IfExp {
        test: Expr<'a>,
        body: Expr<'a>,
        otherwise: Expr<'a>,
    },
    /// An entry without a key is `**value`.
    Dict(&'a [(Option<Expr<'a>>, Expr<'a>)]),
    Set(&'a [Expr<'a>]),
    ListComp(Expr<'a>, &'a [Comprehension<'a>]),
    SetComp(Expr<'a>, &'a [Comprehension<'a>]),
    DictComp(&'a (Expr<'a>, Expr<'a>), &'a [Comprehension<'a>]),
    GeneratorExp(Expr<'a>, &'a [Comprehension<'a>]),
    Await(Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldFrom(Expr<'a>),
    Compare {
        left: Expr<'a>,
        comparisons: &'a [(Comparison, Expr<'a>)],
    },
    Call {
        function: Expr<'a>,
        arguments: &'a [Argument<'a>],
    },
    JoinedStr(&'a [StringPart<'a>]),
    Constant(Constant<'a>),
    Attribute {
        value: Expr<'a>,
        name: &'a str,
    },
    Subscript {
        value: Expr<'a>,
        slice: Expr<'a>,
    },
    Starred(Expr<'a>),
    Name(&'a str),
    List(&'a [Expr<'a>]),
    Tuple(&'a [Expr<'a>]),
    Slice {
        lower: Option<Expr<'a>>,
        upper: Option<Expr<'a>>,
        step: Option<Expr<'a>>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'a> {
    Value(Expr<'a>),
    Singleton(Constant<'a>),
    Sequence(&'a [Pattern<'a>]),
    Mapping { entries: &'a [(Expr<'a>, Pattern<'a>)], rest: Option<&'a str> },
    Class { class: Expr<'a>, arguments: &'a [(Option<&'a str>, Pattern<'a>)] },
    Star(Option<&'a str>),
    As { pattern: Option<Pattern<'a>>, name: Option<&'a str> },
    Or(&'a [Pattern<'a>]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant<'a> {
    None,
    Bool(bool),
    Ellipsis,
    Integer(u64),
    /// As it is written.
    LongInteger(&'a str),
    Float(f64),
    Imaginary(f64),
    String(&'a str),
    Bytes(&'a [u8]),
}

#[derive(Clone, Copy, Debug)]
pub enum StringPart<'a> {
    Text(&'a str),
    Field(&'a Field<'a>),
}

/// `{value=!conversion:format}`
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub value: Expr<'a>,
    pub shows_source: bool,
    pub conversion: Option<char>,
    pub format: &'a [StringPart<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
    FloorDiv,
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOperator {
    Invert,
    Not,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug)]
pub enum Comparison {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: &'a str,
    pub type_parameters: &'a [TypeParameter<'a>],
    pub parameters: &'a [Parameter<'a>],
    pub returns: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    pub name: &'a str,
    pub type_parameters: &'a [TypeParameter<'a>],
    pub bases: &'a [Argument<'a>],
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Try<'a> {
    pub body: Block<'a>,
    /// Whether the handlers are `except*`.
    pub is_star: bool,
    pub handlers: &'a [Handler<'a>],
    pub otherwise: Block<'a>,
    pub finally: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Handler<'a> {
    pub exception: Option<Expr<'a>>,
    pub name: Option<&'a str>,
    pub body: Block<'a>,
    pub span: Span,
}

/// What comes before the name of a parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prefix {
    None,
    Slash,
    Star,
    DoubleStar,
}

/// The name is empty for `/` and for a bare `*`.
#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub prefix: Prefix,
    pub name: &'a str,
    pub annotation: Option<Expr<'a>>,
    pub default: Option<Expr<'a>>,
    pub span: Span,
}

/// Its annotation is its bound.
pub type TypeParameter<'a> = Parameter<'a>;

#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    /// It may be `Starred`.
    Positional(Expr<'a>),
    /// Without a name, it is `**value`.
    Keyword(&'a Node<(Option<&'a str>, Expr<'a>)>),
}

#[derive(Clone, Copy, Debug)]
pub struct Comprehension<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub conditions: &'a [Expr<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Alias<'a> {
    pub path: &'a [&'a str],
    pub name: Option<&'a str>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct WithItem<'a> {
    pub context: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct MatchCase<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Block<'a>,
}
