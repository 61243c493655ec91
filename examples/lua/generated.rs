//! The same language with a generated AST, which keeps all that `ast.rs` does. The benchmarks race the two.

use std::borrow::Cow;

use super::strings;

lr_runtime::grammar! {
    #[bytes]
    #[ast(ast)]
    pub parser Lua;

    include super::grammar::Tokens;

    /// A whole file.
    pub Chunk: Block = Block;

    Block = statements:Statement* last:Return?;

    #[display("a statement")]
    Return = "return" values:sep<Expr, ","> ";"?;

    #[display("a statement")]
    Statement
        = #[name(Empty)] ";"
        | #[name(Assign)] targets:sep1<Variable, ","> "=" values:sep1<Expr, ",">
        // `f() (g)()` is one statement, even over two lines.
        | #[prefer_shift("(")] Call
        | #[name(Label)] "::" name:Name "::"
        | "break"
        | #[name(Goto)] "goto" label:Name
        | #[name(Do)] body:Body
        | #[name(While)] "while" condition:Expr body:Body
        | #[name(Repeat)] "repeat" body:Block "until" condition:Expr
        | #[name(If)] "if" branches:sep1<(Expr "then" Block), "elseif"> otherwise:("else" Block)? "end"
        | #[name(NumericFor)] "for" variable:Name "=" range:Range body:Body
        | #[name(GenericFor)] "for" variables:sep1<Name, ","> "in" values:sep1<Expr, ","> body:Body
        | #[name(Function)] "function" path:sep1<Name, "."> method:(":" Name)? function:Function
        | #[name(LocalFunction)] "local" "function" name:Name function:Function
        | #[name(Local)] "local" names:sep1<(Name ("<" Name ">")?), ","> values:("=" sep1<Expr, ",">)?
        ;

    #[inline]
    Body: Block = "do" Block "end";

    #[inline]
    Range = start:Expr "," limit:Expr step:("," Expr)?;

    Function
        = "(" parameters:sep1<Name, ",">? ")" body:Block "end"
        | "(" parameters:(sep1<Name, ","> ",")? is_variadic:"..." ")" body:Block "end";

    Name = text:Identifier;

    #[display("an expression")]
    Expr
        // `a = b (c)` is a call, and not `a = b` before a statement.
        = #[prefer_shift("(")] Prefix
        | Literal
        | "nil"
        | "true"
        | "false"
        | #[name(Varargs)] "..."
        | #[name(Numeral)] text:Numeral
        | #[name(Function)] "function" function:Function
        | #[name(Unary)] #[prec(Unary)] op:UnaryOp operand:Expr
        | #[name(Binary)] left:Expr op:BinaryOp right:Expr
        ;

    /// What can be called or indexed. Parentheses cut a call or `...` down to one value, so they are kept.
    #[inline]
    Prefix: Expr = Variable | Call | #[name(Parenthesised)] "(" inner:Expr ")";

    Variable: Expr
        = #[name(Variable)] name:Identifier
        | #[name(Index)] table:Prefix "[" key:Expr "]"
        | #[name(Member)] table:Prefix "." key:Name
        ;

    Call: Expr = callee:Prefix method:(":" Name)? arguments:Arguments;

    #[display("arguments")]
    Arguments: Vec<Expr> = "(" sep<Expr, ","> ")" | only:Literal { vec![only] };

    /// What can be an argument without parentheses.
    Literal: Expr = #[name(String)] value:Decoded | #[name(Table)] "{" fields:sep_trailing<Field, ("," | ";")> "}";

    #[inline]
    Decoded: Cow<'input, [u8]>
        = text:ShortString { strings::short_value(text)? }
        | text:LongString { strings::long_value(text) };

    Field
        = #[name(Keyed)] "[" key:Expr "]" "=" value:Expr
        | #[name(Named)] key:Name "=" value:Expr
        | Expr
        ;

    #[inline]
    UnaryOp = "-" | "not" | "#" | "~";

    #[inline]
    BinaryOp
        = "or" | "and" | "<" | ">" | "<=" | ">=" | "~=" | "==" | "|" | "~" | "&" | "<<" | ">>" | ".."
        | "+" | "-" | "*" | "/" | "//" | "%" | "^";
}
