//! Python's expressions, from chapter 6 of its reference.

lr_runtime::grammar! {
    pub(crate) fragment Expressions;
    use crate::python::ast::{Argument, Comparison, Comprehension, Constant, Expr, ExprKind, Operator};
    use crate::python::ast::{Parameter, Prefix, UnaryOperator};
    use crate::python::{checks, literals};
    include crate::python::strings::Strings;

    OneOrTuple<Item>: Expr<'_> = Item | Tuple<Item>;
    Tuple<Item>: Expr<'_> = @span first:Item "," rest:sep_trailing<Item, ","> {
        arena.node(span, ExprKind::Tuple(arena.joined(first, &rest)))
    };

    Starred<Value>: Expr<'_> = @span "*" value:Value { arena.node(span, ExprKind::Starred(value)) };

    StarExpressions: Expr<'_> = OneOrTuple<StarExpression>;
    #[display("an expression")]
    StarExpression: Expr<'_> = Expression | Starred<Operation>;
    #[display("an expression")]
    StarNamedExpression: Expr<'_> = NamedExpression | Starred<Operation>;

    /// Targets are read as expressions, and then checked.
    Targets: Expr<'_> = targets:OneOrTuple<StarPrimary> { checks::target(targets, true)? };
    Target: Expr<'_> = target:StarPrimary { checks::target(target, true)? };
    #[display("a target")]
    StarPrimary: Expr<'_> = Primary | Starred<Primary>;

    YieldOrStarExpressions: Expr<'_> = Yield | StarExpressions;
    #[display("an expression")]
    Yield: Expr<'_>
        = @span "yield" value:StarExpressions? { arena.node(span, ExprKind::Yield(value)) }
        | @span "yield" "from" value:Expression { arena.node(span, ExprKind::YieldFrom(value)) };

    #[display("an expression")]
    NamedExpression: Expr<'_>
        = Expression
        | @span target:Variable ":=" value:Expression { arena.node(span, ExprKind::NamedExpr { target, value }) };

    #[display("an expression")]
    Expression: Expr<'_>
        = Disjunction
        | @span body:Disjunction "if" test:Disjunction "else" otherwise:Expression {
            arena.node(span, ExprKind::IfExp { test, body, otherwise })
        }
        | @span "lambda" parameters:Parameters<false> ":" body:Expression {
            arena.node(span, ExprKind::Lambda { parameters, body })
        };

    #[display("an expression")]
    Disjunction: Expr<'_> = Conjunction | @span first:Conjunction rest:("or" Conjunction)+ {
        arena.node(span, ExprKind::BoolOp { is_and: false, values: arena.joined(first, &rest) })
    };

    #[display("an expression")]
    Conjunction: Expr<'_> = Inversion | @span first:Inversion rest:("and" Inversion)+ {
        arena.node(span, ExprKind::BoolOp { is_and: true, values: arena.joined(first, &rest) })
    };

    #[display("an expression")]
    Inversion: Expr<'_>
        = Operation
        | @span "not" operand:Inversion { arena.node(span, ExprKind::UnaryOp { operator: UnaryOperator::Not, operand }) }
        | @span left:Operation rest:(Comparator Operation)+ {
            arena.node(span, ExprKind::Compare { left, comparisons: arena.list(&rest) })
        };

    Comparator: Comparison
        = "==" { Comparison::Eq } | "!=" { Comparison::NotEq }
        | "<" { Comparison::Lt } | "<=" { Comparison::LtE } | ">" { Comparison::Gt } | ">=" { Comparison::GtE }
        | "is" { Comparison::Is } | "is" "not" { Comparison::IsNot }
        | "in" { Comparison::In } | "not" "in" { Comparison::NotIn };

    precedence {
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "@" "/" "//" "%";
        right Unary;
        right "**";
    }

    #[display("an expression")]
    Operation: Expr<'_>
        = Primary
        | @span left:Operation operator:BinaryOperator right:Operation {
            arena.node(span, ExprKind::BinOp { left, operator, right })
        }
        | #[prec(Unary)] @span operator:Sign operand:Operation { arena.node(span, ExprKind::UnaryOp { operator, operand }) }
        | @span "await" value:Primary { arena.node(span, ExprKind::Await(value)) };

    #[inline]
    BinaryOperator: Operator
        = "|" { Operator::BitOr } | "^" { Operator::BitXor } | "&" { Operator::BitAnd }
        | "<<" { Operator::LShift } | ">>" { Operator::RShift } | "+" { Operator::Add } | "-" { Operator::Sub }
        | "*" { Operator::Mult } | "@" { Operator::MatMult } | "/" { Operator::Div } | "//" { Operator::FloorDiv }
        | "%" { Operator::Mod } | "**" { Operator::Pow };

    Sign: UnaryOperator = "+" { UnaryOperator::UAdd } | "-" { UnaryOperator::USub } | "~" { UnaryOperator::Invert };

    #[display("an expression")]
    Primary: Expr<'_>
        = Atom
        | @span value:Primary "." name:Name { arena.node(span, ExprKind::Attribute { value, name }) }
        | @span function:Primary arguments:Arguments { arena.node(span, ExprKind::Call { function, arguments }) }
        | @span function:Primary generator:Generator {
            arena.node(span, ExprKind::Call { function, arguments: arena.list(&[Argument::Positional(generator)]) })
        }
        | @span value:Primary "[" slice:OneOrTuple<Slice> "]" {
            let is_starred = matches!(slice.kind, ExprKind::Starred(_));
            let slice = if is_starred { arena.node(slice.span, ExprKind::Tuple(arena.list(&[slice]))) } else { slice };
            arena.node(span, ExprKind::Subscript { value, slice })
        };

    Slice: Expr<'_>
        = NamedExpression
        | Starred<Expression>
        | @span lower:Expression? ":" upper:Expression? step:(":" Expression?)? {
            arena.node(span, ExprKind::Slice { lower, upper, step: step.flatten() })
        };

    Arguments: &[Argument<'_>] = "(" arguments:sep_trailing<Argument, ","> ")" { arena.list(checks::arguments(&arguments)?) };

    #[display("an expression")]
    Argument: Argument<'_>
        = value:(NamedExpression | Starred<Expression>) { Argument::Positional(value) }
        | @span name:Name "=" value:Expression { Argument::Keyword(arena.node(span, (Some(name), value))) }
        | @span "**" value:Expression { Argument::Keyword(arena.node(span, (None, value))) };

    Atom: Expr<'_>
        = Variable
        | Strings
        | Number
        | @span value:Singleton { arena.node(span, ExprKind::Constant(value)) }
        | @span "..." { arena.node(span, ExprKind::Constant(Constant::Ellipsis)) }
        | "(" (NamedExpression | Yield) ")"
        | Generator
        | @span kind:Display { arena.node(span, kind) };

    #[inline]
    Display: ExprKind<'_>
        = "(" ")" { ExprKind::Tuple(&[]) }
        | "(" tuple:Tuple<StarNamedExpression> ")" { tuple.kind }
        | "[" items:sep_trailing<StarNamedExpression, ","> "]" { ExprKind::List(arena.list(&items)) }
        | "[" item:NamedExpression loops:Loops "]" { ExprKind::ListComp(item, loops) }
        | "{" items:sep1<StarNamedExpression, ","> ","? "}" { ExprKind::Set(arena.list(&items)) }
        | "{" item:NamedExpression loops:Loops "}" { ExprKind::SetComp(item, loops) }
        | "{" entries:sep_trailing<Entry, ","> "}" { ExprKind::Dict(arena.list(&entries)) }
        | "{" pair:(Expression ":" Expression) loops:Loops "}" { ExprKind::DictComp(arena.one(pair), loops) };

    Entry: (Option<Expr<'_>>, Expr<'_>)
        = key:Expression ":" value:Expression { (Some(key), value) }
        | "**" value:Operation { (None, value) };

    Generator: Expr<'_> = @span "(" item:NamedExpression loops:Loops ")" { arena.node(span, ExprKind::GeneratorExp(item, loops)) };

    Loops: &[Comprehension<'_>] = loops:Loop+ { arena.list(&loops) };
    Loop: Comprehension<'_> = asynchronous:"async"? "for" target:Targets "in" iterable:Disjunction tests:("if" Disjunction)* {
        Comprehension { is_async: asynchronous.is_some(), target, iterable, conditions: arena.list(&tests) }
    };

    Variable: Expr<'_> = @span name:Name { arena.node(span, ExprKind::Name(name)) };
    Singleton: Constant<'_> = "None" { Constant::None } | "True" { Constant::Bool(true) } | "False" { Constant::Bool(false) };

    Number: Expr<'_> = RealNumber | ImaginaryNumber;
    RealNumber: Expr<'_>
        = @span text:Integer { arena.node(span, ExprKind::Constant(literals::integer(text))) }
        | @span text:Float { arena.node(span, ExprKind::Constant(Constant::Float(literals::float(text)))) };
    ImaginaryNumber: Expr<'_>
        = @span text:Imaginary { arena.node(span, ExprKind::Constant(Constant::Imaginary(literals::float(text)))) };

    /// Those of a `def` can be annotated, and those of a `lambda` cannot.
    Parameters<Annotated>: &[Parameter<'_>]
        = parameters:sep_trailing<Parameter<Annotated>, ","> { arena.list(checks::parameters(&parameters)?) };

    #[display("a parameter")]
    Parameter<Annotated>: Parameter<'_>
        = @span name:Name annotation:Annotation<Annotated, Expression>? default:("=" Expression)? {
            Parameter { prefix: Prefix::None, name, annotation, default, span }
        }
        | @span "*" name:Name annotation:Annotation<Annotated, StarExpression>? {
            Parameter { prefix: Prefix::Star, name, annotation, default: None, span }
        }
        | @span "**" name:Name annotation:Annotation<Annotated, Expression>? {
            Parameter { prefix: Prefix::DoubleStar, name, annotation, default: None, span }
        }
        | @span prefix:Separator { Parameter { prefix, name: "", annotation: None, default: None, span } };

    Annotation<Annotated, Value>: Expr<'_> = #[if(Annotated)] ":" Value;
    Separator: Prefix = "/" { Prefix::Slash } | "*" { Prefix::Star };
}
