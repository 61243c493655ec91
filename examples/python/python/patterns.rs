//! The patterns of Python's `match` statement, from section 8.6 of its reference.

lr_runtime::grammar! {
    pub(crate) fragment Patterns;
    use crate::python::ast::{Expr, ExprKind, Operator, Pattern, PatternKind, UnaryOperator};
    use crate::python::checks;
    include crate::python::expressions::Expressions;

    Patterns: Pattern<'_> = Pattern | @span items:OpenSequence { arena.node(span, PatternKind::Sequence(items)) };

    OpenSequence: &[Pattern<'_>] = first:StarPattern "," rest:sep_trailing<StarPattern, ","> { arena.joined(first, &rest) };

    #[display("a pattern")]
    StarPattern: Pattern<'_> = Pattern | @span "*" name:CaptureOrWildcard { arena.node(span, PatternKind::Star(name)) };

    #[display("a pattern")]
    Pattern: Pattern<'_> = OrPattern | @span pattern:OrPattern "as" name:Capture {
        arena.node(span, PatternKind::As { pattern: Some(pattern), name: Some(name) })
    };

    OrPattern: Pattern<'_> = ClosedPattern | @span first:ClosedPattern rest:("|" ClosedPattern)+ {
        arena.node(span, PatternKind::Or(arena.joined(first, &rest)))
    };

    #[display("a pattern")]
    ClosedPattern: Pattern<'_> = "(" Pattern ")" | @span kind:ClosedPatternKind { arena.node(span, kind) };

    #[inline]
    ClosedPatternKind: PatternKind<'_>
        = value:ValuePattern { PatternKind::Value(value) }
        | value:Singleton { PatternKind::Singleton(value) }
        | name:CaptureOrWildcard { PatternKind::As { pattern: None, name } }
        | "(" items:OpenSequence? ")" { PatternKind::Sequence(items.unwrap_or_default()) }
        | "[" items:sep_trailing<StarPattern, ","> "]" { PatternKind::Sequence(arena.list(&items)) }
        | "{" entries:sep_trailing<KeyPattern, ","> "}" { PatternKind::Mapping { entries: arena.list(&entries), rest: None } }
        | "{" entries:(sep1<KeyPattern, ","> ",")? "**" rest:Capture ","? "}" {
            PatternKind::Mapping { entries: arena.list(&entries.unwrap_or_default()), rest: Some(rest) }
        }
        | class:(Variable | Attribute) "(" arguments:sep_trailing<((Name "=")? Pattern), ","> ")" {
            PatternKind::Class { class, arguments: arena.list(checks::class_patterns(&arguments)?) }
        };

    CaptureOrWildcard: Option<&str> = name:Name { Some(name).filter(|name| *name != "_") };
    Capture: &str = name:CaptureOrWildcard { name.ok_or("`_` captures nothing, so it cannot be used here")? };

    KeyPattern: (Expr<'_>, Pattern<'_>)
        = ValuePattern ":" Pattern
        | key@span:Singleton ":" pattern:Pattern { (arena.node(span, ExprKind::Constant(key)), pattern) };

    ValuePattern: Expr<'_>
        = Strings
        | Attribute
        | Signed<RealNumber>
        | Signed<ImaginaryNumber>
        | @span left:Signed<RealNumber> sign:("+" | "-") right:ImaginaryNumber {
            arena.node(span, ExprKind::BinOp { left, operator: if sign == "+" { Operator::Add } else { Operator::Sub }, right })
        };

    Signed<Number>: Expr<'_>
        = Number
        | @span "-" operand:Number { arena.node(span, ExprKind::UnaryOp { operator: UnaryOperator::USub, operand }) };

    Attribute: Expr<'_> = @span value:(Variable | Attribute) "." name:Name { arena.node(span, ExprKind::Attribute { value, name }) };
}
