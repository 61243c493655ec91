//! Pocket, a small language. Its grammar has no types and no actions: the server works on trees.

lr_runtime::grammar! {
    #[views(syntax)]
    pub parser Pocket;

    skip r"\s+";
    skip Comment = r"//[^\r\n]*";
    #[display("a name")]
    token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[display("a number")]
    token Number = "[0-9]+";
    #[display("a string")]
    token Text = r#""[^"\r\n]*""#;

    precedence { left "==" "<"; left "+" "-"; left "*" "/"; }

    pub File = statements:Statement*;
    Block = "{" statements:Statement* "}";

    #[display("a statement")]
    Statement
        = #[name(Function)] "fn" name:Name "(" parameters:sep<Name, ","> ")" body:Block
        | #[name(Let)] "let" name:Name "=" value:Expr ";"
        | #[name(If)] "if" condition:Expr then:Block otherwise:("else" Block)?
        | #[name(Return)] "return" value:Expr? ";"
        | #[name(Evaluate)] value:Expr ";";

    #[display("an expression")]
    Expr
        = #[name(Binary)] left:Expr operator:("==" | "<" | "+" | "-" | "*" | "/") right:Expr
        | #[name(Call)] name:Name "(" arguments:sep<Expr, ","> ")"
        | #[name(Group)] "(" inner:Expr ")"
        | Name
        | Number
        | Text;
}
