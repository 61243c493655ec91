//! Python's statements, from chapters 7 and 8 of its reference.

use super::ast::{
    Alias, Arena, Block, Class, Function, Handler, MatchCase, Stmt, StmtKind, Try, TypeParameter, WithItem,
};

lr_runtime::grammar! {
    /// Python 3.13.
    pub parser Python<'input>(arena: &'input Arena);
    type Error = &'static str;
    include crate::python::patterns::Patterns;
    include crate::python::mistakes::Mistakes;

    /// A whole file.
    pub Module: Block<'_> = lines:Line* { arena.flattened(&lines) };

    Block: Block<'_> = ":" Newline Indent lines:Line+ Dedent { arena.flattened(&lines) } | ":" SimpleStatements;

    #[display("a statement")]
    Line: Block<'_> = SimpleStatements | statement:CompoundStatement { arena.list(&[statement]) };

    SimpleStatements: Block<'_> = first:SimpleStatement rest:(";" SimpleStatement)* ";"? Newline { arena.joined(first, &rest) };

    #[display("a statement")]
    SimpleStatement: Stmt<'_> = @span kind:SimpleKind { arena.node(span, kind) };

    #[inline]
    SimpleKind: StmtKind<'_>
        = value:YieldOrStarExpressions { StmtKind::Expr(value) }
        | targets:AssignedTo+ value:YieldOrStarExpressions { StmtKind::Assign { targets: arena.list(&targets), value } }
        | target:Expression operator:Augmentation value:YieldOrStarExpressions {
            StmtKind::AugAssign { target: checks::single_target(target)?, operator, value }
        }
        | target:Expression ":" annotation:Expression value:("=" YieldOrStarExpressions)? {
            StmtKind::AnnAssign { target: checks::single_target(target)?, annotation, value }
        }
        | "assert" test:Expression message:("," Expression)? { StmtKind::Assert { test, message } }
        | "pass" { StmtKind::Pass }
        | "del" targets:sep1<Deleted, ","> ","? { StmtKind::Delete(arena.list(&targets)) }
        | "return" value:StarExpressions? { StmtKind::Return(value) }
        | "raise" { StmtKind::Raise { exception: None, cause: None } }
        | "raise" exception:Expression cause:("from" Expression)? { StmtKind::Raise { exception: Some(exception), cause } }
        | "break" { StmtKind::Break }
        | "continue" { StmtKind::Continue }
        | "import" modules:sep1<ImportedModule, ","> { StmtKind::Import(arena.list(&modules)) }
        | "from" level:Dots? module:DottedName "import" names:ImportedNames {
            StmtKind::ImportFrom { level: level.unwrap_or(0), module, names }
        }
        | "from" level:Dots "import" names:ImportedNames { StmtKind::ImportFrom { level, module: &[], names } }
        | "global" names:sep1<Name, ","> { StmtKind::Global(arena.list(&names)) }
        | "nonlocal" names:sep1<Name, ","> { StmtKind::Nonlocal(arena.list(&names)) }
        | "type" name:Variable type_parameters:TypeParameters "=" value:Expression {
            StmtKind::TypeAlias { name, type_parameters, value }
        };

    AssignedTo: Expr<'_> = targets:StarExpressions "=" { checks::target(targets, true)? };
    Deleted: Expr<'_> = target:Primary { checks::target(target, false)? };

    Augmentation: Operator
        = "+=" { Operator::Add } | "-=" { Operator::Sub } | "*=" { Operator::Mult } | "@=" { Operator::MatMult }
        | "/=" { Operator::Div } | "//=" { Operator::FloorDiv } | "%=" { Operator::Mod } | "**=" { Operator::Pow }
        | ">>=" { Operator::RShift } | "<<=" { Operator::LShift }
        | "&=" { Operator::BitAnd } | "^=" { Operator::BitXor } | "|=" { Operator::BitOr };

    Dots: usize = dots:("." | "...")+ { dots.concat().len() };
    DottedName: &[&str] = names:sep1<Name, "."> { arena.list(&names) };
    ImportedModule: Alias<'_> = @span path:DottedName name:("as" Name)? { Alias { path, name, span } };
    ImportedName: Alias<'_> = @span own:Name name:("as" Name)? { Alias { path: arena.list(&[own]), name, span } };

    ImportedNames: &[Alias<'_>]
        = names:sep1<ImportedName, ","> { arena.list(&names) }
        | "(" names:sep1<ImportedName, ","> ","? ")" { arena.list(&names) }
        | @span "*" { arena.list(&[Alias { path: &["*"], name: None, span }]) };

    CompoundStatement: Stmt<'_>
        = If<"if">
        | @span kind:CompoundKind { arena.node(span, kind) }
        | decorators:Decorator* function@span:Function {
            let (decorators, function) = (arena.list(&decorators), arena.one(function));
            arena.node(span, StmtKind::FunctionDef { decorators, function })
        }
        | decorators:Decorator* class@span:Class {
            arena.node(span, StmtKind::ClassDef { decorators: arena.list(&decorators), class: arena.one(class) })
        };

    If<Keyword>: Stmt<'_> = @span Keyword test:NamedExpression body:Block otherwise:ElifOrElse {
        arena.node(span, StmtKind::If { test, body, otherwise })
    };
    ElifOrElse: Block<'_> = statement:If<"elif"> { arena.list(&[statement]) } | Optional<"else">;
    Optional<Keyword>: Block<'_> = Keyword block:Block { block } | { &[] };

    #[inline]
    CompoundKind: StmtKind<'_>
        = "while" test:NamedExpression body:Block otherwise:Optional<"else"> { StmtKind::While { test, body, otherwise } }
        | asynchronous:"async"? "for" target:Targets "in" iterable:StarExpressions body:Block otherwise:Optional<"else"> {
            StmtKind::For { is_async: asynchronous.is_some(), target, iterable, body, otherwise }
        }
        | "try" body:Block (is_star, handlers):Handlers otherwise:Optional<"else"> finally:Optional<"finally"> {
            StmtKind::Try(arena.one(Try { body, is_star, handlers, otherwise, finally }))
        }
        | "try" body:Block "finally" finally:Block {
            StmtKind::Try(arena.one(Try { body, is_star: false, handlers: &[], otherwise: &[], finally }))
        }
        | asynchronous:"async"? "with" items:WithItems body:Block {
            StmtKind::With { is_async: asynchronous.is_some(), items: arena.list(&items), body }
        }
        | "match" subject:Subject ":" Newline Indent cases:Case+ Dedent { StmtKind::Match { subject, cases: arena.list(&cases) } };

    Handlers: (bool, &[Handler<'_>])
        = handlers:Handler<false>+ { (false, arena.list(&handlers)) }
        | handlers:Handler<true>+ { (true, arena.list(&handlers)) };

    Handler<Star>: Handler<'_>
        = #[if(!Star)] @span "except" body:Block { Handler { exception: None, name: None, body, span } }
        | @span Except<Star> caught:Expression name:("as" Name)? body:Block { Handler { exception: Some(caught), name, body, span } };
    #[inline]
    Except<Star> = #[if(!Star)] "except" | #[if(Star)] "except" "*";

    /// `with (a, b):` has two items, and `with (a, b) as c:` has a tuple.
    WithItems: Vec<WithItem<'_>> = sep1<WithItem, ","> | #[weight(1)] "(" items:sep1<WithItem, ","> ","? ")" { items };
    #[fork]
    WithItem: WithItem<'_> = context:Expression target:("as" Target)? { WithItem { context, target } };

    Subject: Expr<'_> = NamedExpression | Tuple<StarNamedExpression>;
    Case: MatchCase<'_> = "case" pattern:Patterns guard:("if" NamedExpression)? body:Block { MatchCase { pattern, guard, body } };

    Decorator: Expr<'_> = "@" NamedExpression Newline;

    Function: Function<'_>
        = asynchronous:"async"? "def" name:Name type_parameters:TypeParameters "(" parameters:Parameters<true> ")"
          returns:("->" Expression)? body:Block {
            Function { is_async: asynchronous.is_some(), name, type_parameters, parameters, returns, body }
        };

    Class: Class<'_> = "class" name:Name type_parameters:TypeParameters bases:Arguments? body:Block {
        Class { name, type_parameters, bases: bases.unwrap_or_default(), body }
    };

    TypeParameters: &[TypeParameter<'_>] = "[" parameters:sep1<TypeParameter, ","> ","? "]" { arena.list(&parameters) } | { &[] };

    TypeParameter: TypeParameter<'_>
        = @span name:Name annotation:(":" Expression)? default:("=" Expression)? {
            TypeParameter { prefix: Prefix::None, name, annotation, default, span }
        }
        | @span "*" name:Name default:("=" StarExpression)? { TypeParameter { prefix: Prefix::Star, name, annotation: None, default, span } }
        | @span "**" name:Name default:("=" Expression)? {
            TypeParameter { prefix: Prefix::DoubleStar, name, annotation: None, default, span }
        };
}
