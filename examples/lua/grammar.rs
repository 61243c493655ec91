//! The grammar of Lua 5.4, from sections 3.1 to 3.4 and 9 of its reference manual.

use lr_runtime::grammar;

use super::ast::{BinaryOp, Block, Expr, ExprKind, Field, Function, Name, Statement, StatementKind, UnaryOp};
use super::strings;

/// Dropping the tree recurses, and is safe on any thread at this depth. Lua's own limit is 200
/// levels, and none of those takes more than ten symbols.
pub const MAX_DEPTH: usize = 2_000;

grammar! {
    /// What this grammar shares with the one in `generated.rs`.
    #[bytes]
    pub(crate) fragment Tokens;

    type Error = &'static str;

    skip r"[ \t-\r]+";
    skip r"(?-u)\A#[^\n]*";
    #[finish(strings::comment)]
    skip Comment = "--";

    #[display("a name")]
    #[placeholder(b"_")]
    token Identifier = r"[A-Za-z_][A-Za-z0-9_]*";

    #[display("a number")]
    #[priority(1)]
    token Numeral = r"(?x)
          ([0-9]+ \.? [0-9]* | \. [0-9]+) ([eE] [+-]? [0-9]+)?
        | 0[xX] ([[:xdigit:]]+ \.? [[:xdigit:]]* | \. [[:xdigit:]]+) ([pP] [+-]? [0-9]+)?";

    /// `3x` and `1..2` are errors, and not two tokens each.
    #[display("the malformed number")]
    token _Malformed = r"(?x)
        (\.? [0-9] [0-9.]* ([eE] [+-] [0-9])? | 0[xX] [[:xdigit:].]* [pP] [+-] [0-9]) [A-Za-z0-9_.]*";

    #[display("a string")]
    token ShortString = r#"(?x-u)
          " ([^"\\\r\n] | \\([abfnrtv\\"'0-9] | \r\n? | \n\r? | z[\ \t-\r]* | x[[:xdigit:]]{2} | u\{[[:xdigit:]]+\}))* "
        | ' ([^'\\\r\n] | \\([abfnrtv\\"'0-9] | \r\n? | \n\r? | z[\ \t-\r]* | x[[:xdigit:]]{2} | u\{[[:xdigit:]]+\}))* '"#;

    #[display("a string")]
    #[finish(strings::long_bracket)]
    token LongString = r"\[=*\[";

    precedence {
        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        right Unary;
        right "^";
    }
}

grammar! {
    /// Lua source is bytes: strings and comments may be in any encoding.
    #[bytes]
    pub parser Lua;

    include Tokens;

    /// A whole file.
    pub Chunk: Block<'input> = Block;

    Block: Block<'input> = mut statements:Statement* last:Return? { statements.extend(last); statements };

    #[display("a statement")]
    Return: Statement<'input>
        = @span "return" values:sep<Expr, ","> ";"? { Statement { kind: StatementKind::Return(values), span } };

    #[display("a statement")]
    Statement: Statement<'input> = @span kind:StatementKind { Statement { kind, span } };

    #[inline]
    StatementKind: StatementKind<'input>
        = ";" { StatementKind::Empty }
        | targets:sep1<Variable, ","> "=" values:sep1<Expr, ","> { StatementKind::Assign { targets, values } }
        // `f() (g)()` is one statement, even over two lines.
        | #[prefer_shift("(")] call:Call { StatementKind::Call(call) }
        | "::" name:Name "::" { StatementKind::Label(name) }
        | "break" { StatementKind::Break }
        | "goto" name:Name { StatementKind::Goto(name) }
        | body:Body { StatementKind::Do(body) }
        | "while" condition:Expr body:Body { StatementKind::While { condition, body } }
        | "repeat" body:Block "until" condition:Expr { StatementKind::Repeat { body, condition } }
        | "if" branches:sep1<(Expr "then" Block), "elseif"> otherwise:("else" Block)? "end" {
            StatementKind::If { branches, otherwise }
        }
        | "for" variable:Name "=" start:Expr "," limit:Expr step:("," Expr)? body:Body {
            StatementKind::NumericFor { variable, range: [start, limit].into_iter().chain(step).collect(), body }
        }
        | "for" variables:sep1<Name, ","> "in" values:sep1<Expr, ","> body:Body {
            StatementKind::GenericFor { variables, values, body }
        }
        | "function" path:sep1<Name, "."> method:(":" Name)? function:Function {
            StatementKind::Function { path, method, function }
        }
        | "local" "function" name:Name function:Function { StatementKind::LocalFunction { name, function } }
        | "local" names:sep1<(Name ("<" Name ">")?), ","> values:("=" sep1<Expr, ",">)? {
            StatementKind::Local { names, values: values.unwrap_or_default() }
        }
        ;

    #[inline]
    Body: Block<'input> = "do" Block "end";

    Function: Box<Function<'input>> = "(" (parameters, is_variadic):Parameters ")" body:Block "end" {
        Box::new(Function { parameters, is_variadic, body })
    };

    Parameters: (Vec<Name<'input>>, bool)
        = names:sep<Name, ","> { (names, false) }
        | names:(sep1<Name, ","> ",")? "..." { (names.unwrap_or_default(), true) }
        ;

    Name: Name<'input> = @span text:Identifier { Name { text, span } };

    #[display("an expression")]
    Expr: Expr<'input>
        // `a = b (c)` is a call, and not `a = b` before a statement.
        = #[prefer_shift("(")] Prefix
        | Literal
        | Spanned<ExprKind>
        ;

    #[inline]
    Spanned<Kind>: Expr<'input> = @span kind:Kind { Expr { kind, span } };

    #[inline]
    ExprKind: ExprKind<'input>
        = "nil" { ExprKind::Nil }
        | "true" { ExprKind::Bool(true) }
        | "false" { ExprKind::Bool(false) }
        | "..." { ExprKind::Varargs }
        | text:Numeral { ExprKind::Numeral(text) }
        | "function" function:Function { ExprKind::Function(function) }
        | #[prec(Unary)] op:UnaryOp operand:Expr { ExprKind::Unary(op, Box::new(operand)) }
        | left:Expr op:BinaryOp right:Expr { ExprKind::Binary(left.into(), op, Box::new(right)) }
        ;

    /// What can be called or indexed.
    #[inline]
    Prefix: Expr<'input>
        = Variable
        | Call
        | @span "(" inner:Expr ")" { Expr { kind: ExprKind::Parenthesised(Box::new(inner)), span } }
        ;

    Variable: Expr<'input>
        = @span name:Identifier { Expr { kind: ExprKind::Variable(name), span } }
        | @span table:Prefix "[" key:Expr "]" { Expr { kind: ExprKind::Index(table.into(), Box::new(key)), span } }
        | @span table:Prefix "." key:Name { Expr { kind: ExprKind::Member(table.into(), key), span } }
        ;

    Call: Expr<'input> = @span callee:Prefix method:(":" Name)? arguments:Arguments {
        Expr { kind: ExprKind::Call { callee: callee.into(), method: method.map(Box::new), arguments }, span }
    };

    #[display("arguments")]
    Arguments: Vec<Expr<'input>> = "(" sep<Expr, ","> ")" | only:Literal { vec![only] };

    /// What can be an argument without parentheses.
    Literal: Expr<'input>
        = @span text:ShortString { Expr { kind: ExprKind::String(strings::short_value(text)?), span } }
        | @span text:LongString { Expr { kind: ExprKind::String(strings::long_value(text)), span } }
        | @span "{" fields:sep_trailing<Field, ("," | ";")> "}" { Expr { kind: ExprKind::Table(fields), span } }
        ;

    Field: Field<'input>
        = "[" key:Expr "]" "=" value:Expr { Field::Keyed(key, value) }
        | key:Name "=" value:Expr { Field::Named(key, value) }
        | value:Expr { Field::Positional(value) }
        ;

    #[inline]
    UnaryOp: UnaryOp
        = "-" { UnaryOp::Negate } | "not" { UnaryOp::Not } | "#" { UnaryOp::Length } | "~" { UnaryOp::BitNot };

    #[inline]
    BinaryOp: BinaryOp
        = "or" { BinaryOp::Or } | "and" { BinaryOp::And }
        | "<" { BinaryOp::Less } | ">" { BinaryOp::Greater } | "<=" { BinaryOp::LessEqual }
        | ">=" { BinaryOp::GreaterEqual } | "~=" { BinaryOp::NotEqual } | "==" { BinaryOp::Equal }
        | "|" { BinaryOp::BitOr } | "~" { BinaryOp::BitXor } | "&" { BinaryOp::BitAnd }
        | "<<" { BinaryOp::ShiftLeft } | ">>" { BinaryOp::ShiftRight } | ".." { BinaryOp::Concat }
        | "+" { BinaryOp::Add } | "-" { BinaryOp::Subtract } | "*" { BinaryOp::Multiply }
        | "/" { BinaryOp::Divide } | "//" { BinaryOp::FloorDivide } | "%" { BinaryOp::Modulo }
        | "^" { BinaryOp::Power }
        ;
}
