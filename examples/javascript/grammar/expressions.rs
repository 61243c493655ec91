//! Chapter 13: expressions.

lr_runtime::grammar! {
    pub(super) fragment Expressions;
    type Error = &'static str;

    /// A variable or a label.
    #[display("a name")]
    Identifier<Yield, Await>
        = name:(Name | "get" | "of" | "set" | "static")
        // After a line break, `async` begins no function.
        | #[fork] name:"async" line_break?
        | #[prefer_shift("[", "of")] name:"let"
        | #[if(!Yield)] name:"yield"
        | #[if(!Await)] name:"await";
    IdentifierReference<Yield, Await>: Identifier = Identifier<Yield, Await>;

    /// The specification's `[lookahead ∉ { {, function, class }]`, seen from the other side: one of
    /// these begins an expression only where it cannot begin a block or a declaration.
    NoStatement: () = #[prefer_shift("{", "function", "class")] #[empty];

    PrimaryExpression<Yield, Await>: Expression
        = "this"
        | IdentifierReference<Yield, Await>
        | #[name(Literal)] text:("null" | "true" | "false" | NumericLiteral | StringLiteral | RegularExpressionLiteral)
        | ArrayLiteral<Yield, Await>
        | ObjectLiteral<Yield, Await>
        | FunctionExpression
        | ClassExpression<Yield, Await>
        | TemplateLiteral<Yield, Await>
        | "(" Expression<true, Yield, Await> ")";

    /// A hole is `None`.
    ArrayLiteral<Yield, Await> = "[" elements:(Element<Yield, Await>? ",")* last:Element<Yield, Await>? "]";
    Element<Yield, Await> = is_spread:"..."? value:AssignmentExpression<true, Yield, Await>;

    ObjectLiteral<Yield, Await> = NoStatement "{" properties:sep_trailing<PropertyDefinition<Yield, Await>, ","> "}";
    PropertyDefinition<Yield, Await>
        = IdentifierReference<Yield, Await>
        | #[name(Keyed)] key:PropertyName<Yield, Await> ":" value:AssignmentExpression<true, Yield, Await>
        | MethodDefinition<PropertyName<Yield, Await>>
        | #[name(Spread)] "..." value:AssignmentExpression<true, Yield, Await>;
    #[display("a property name")]
    PropertyName<Yield, Await>
        = IdentifierName
        | #[name(Literal)] text:(StringLiteral | NumericLiteral)
        | #[name(Computed)] "[" key:AssignmentExpression<true, Yield, Await> "]";
    Initializer<In, Yield, Await>: Expression = "=" AssignmentExpression<In, Yield, Await>;

    TemplateLiteral<Yield, Await>
        = head:NoSubstitutionTemplate
        | head:TemplateHead middles:TemplateSpan<TemplateMiddle, Yield, Await>*
          tail:TemplateSpan<TemplateTail, Yield, Await>;
    TemplateSpan<Text, Yield, Await> = value:Expression<true, Yield, Await> text:Text;

    Accessor<Yield, Await> = Index<Yield, Await> | "." MemberName;
    #[inline]
    Index<Yield, Await>: Accessor = #[name(Index)] "[" index:Expression<true, Yield, Await> "]";
    #[inline]
    MemberName: Accessor = IdentifierName | #[name(Private)] name:PrivateIdentifier;
    Arguments<Yield, Await> = "(" sep_trailing<Element<Yield, Await>, ","> ")";
    #[inline]
    Super: Expression = "super";
    SuperAccessor<Yield, Await>: Accessor = Index<Yield, Await> | "." IdentifierName;

    MemberExpression<Yield, Await>: Expression
        = PrimaryExpression<Yield, Await>
        | #[name(Member)] object:MemberExpression<Yield, Await> property:Accessor<Yield, Await>
        | #[name(Member)] object:Super property:SuperAccessor<Yield, Await>
        | #[name(Tagged)] tag:MemberExpression<Yield, Await> template:TemplateLiteral<Yield, Await>
        | #[name(NewTarget)] "new" "." "target"
        | #[name(ImportMeta)] "import" "." "meta"
        | #[name(New)] "new" callee:MemberExpression<Yield, Await> arguments:Arguments<Yield, Await>;
    NewExpression<Yield, Await>: Expression
        = MemberExpression<Yield, Await>
        | #[name(New)] "new" callee:NewExpression<Yield, Await>;
    CallExpression<Yield, Await>: Expression
        = #[name(Call)] callee:(MemberExpression<Yield, Await> | Super) arguments:Arguments<Yield, Await>
        | #[name(Import)] "import" "(" source:AssignmentExpression<true, Yield, Await> ")"
        | #[name(Call)] callee:CallExpression<Yield, Await> arguments:Arguments<Yield, Await>
        | #[name(Member)] object:CallExpression<Yield, Await> property:Accessor<Yield, Await>
        | #[name(Tagged)] tag:CallExpression<Yield, Await> template:TemplateLiteral<Yield, Await>;
    OptionalExpression<Yield, Await>: Expression
        = #[name(Optional)]
          object:(MemberExpression<Yield, Await> | CallExpression<Yield, Await> | OptionalExpression<Yield, Await>)
          chain:OptionalChain<Yield, Await>
        // Without this, a line break before the template would end the statement.
        | OptionalExpression<Yield, Await> TemplateLiteral<Yield, Await> {
            return Err("an optional chain cannot be the tag of a template")
        };
    OptionalChain<Yield, Await>
        = OptionalChainingPunctuator first:Link<(Index<Yield, Await> | MemberName), Yield, Await>
          rest:Link<Accessor<Yield, Await>, Yield, Await>*;
    #[inline]
    Link<Property, Yield, Await> = #[name(Call)] arguments:Arguments<Yield, Await> | #[name(Member)] property:Property;
    LeftHandSideExpression<Yield, Await>: Expression
        = NewExpression<Yield, Await> | CallExpression<Yield, Await> | OptionalExpression<Yield, Await>;

    UpdateExpression<Yield, Await>: Expression
        = LeftHandSideExpression<Yield, Await>
        | #[name(Postfix)] operand:SimpleAssignmentTarget<Yield, Await> same_line operator:("++" | "--")
        | #[name(Prefix)] operator:("++" | "--") operand:SimpleAssignmentTarget<Yield, Await>;
    #[display("an expression")]
    UnaryExpression<Yield, Await>: Expression
        = UpdateExpression<Yield, Await>
        | #[name(Unary)] operator:UnaryOperator operand:UnaryExpression<Yield, Await>
        | #[if(Await)] #[name(Await)] "await" operand:UnaryExpression<Yield, Await>;
    UnaryOperator: &str = "delete" | "void" | "typeof" | "+" | "-" | "~" | "!";
    ExponentiationExpression<Yield, Await>: Expression
        = UnaryExpression<Yield, Await>
        | #[name(Binary)] left:UpdateExpression<Yield, Await> operator:"**"
          right:ExponentiationExpression<Yield, Await>;

    precedence {
        left "||";
        left "&&";
    }
    precedence {
        left "|";
        left "^";
        left "&";
        left "==" "!=" "===" "!==";
        left "<" ">" "<=" ">=" "instanceof" "in";
        left "<<" ">>" ">>>";
        left "+" "-";
        left "*" "/" "%";
    }

    /// From `MultiplicativeExpression` to `ShiftExpression`.
    #[display("an expression")]
    Arithmetic<Yield, Await>: Expression
        = ExponentiationExpression<Yield, Await>
        | #[prec("*")] Infix<Arithmetic<Yield, Await>, MultiplicativeOperator>
        | #[prec("+")] Infix<Arithmetic<Yield, Await>, AdditiveOperator>
        | #[prec("<<")] Infix<Arithmetic<Yield, Await>, ShiftOperator>;
    /// From `RelationalExpression` to `BitwiseORExpression`. `#a in b` is no operand of arithmetic, or of `<` on its right.
    #[display("an expression")]
    Binary<In, Yield, Await>: Expression
        = Arithmetic<Yield, Await>
        | #[name(Binary)] left:Binary<In, Yield, Await> operator:RelationalOperator<In> right:Arithmetic<Yield, Await>
        | #[if(In)] #[name(PrivateIn)] name:PrivateIdentifier "in" object:Arithmetic<Yield, Await>
        | #[prec("==")] Infix<Binary<In, Yield, Await>, EqualityOperator>
        | Infix<Binary<In, Yield, Await>, ("&" | "^" | "|")>;
    #[inline]
    Infix<Operand, Operator>: Expression = #[name(Binary)] left:Operand operator:Operator right:Operand;
    #[display("an operator")]
    MultiplicativeOperator: &str = "*" | "/" | "%";
    #[display("an operator")]
    AdditiveOperator: &str = "+" | "-";
    #[display("an operator")]
    ShiftOperator: &str = "<<" | ">>" | ">>>";
    #[display("an operator")]
    RelationalOperator<In>: &str = "<" | ">" | "<=" | ">=" | "instanceof" | #[if(In)] "in";
    #[display("an operator")]
    EqualityOperator: &str = "==" | "!=" | "===" | "!==";

    LogicalExpression<In, Yield, Await>: Expression
        = Binary<In, Yield, Await>
        | #[name(Logical)]
          left:LogicalExpression<In, Yield, Await> operator:("&&" | "||") right:LogicalExpression<In, Yield, Await>;
    CoalesceExpression<In, Yield, Await>: Expression
        = #[name(Logical)]
          left:(CoalesceExpression<In, Yield, Await> | Binary<In, Yield, Await>) operator:"??"
          right:Binary<In, Yield, Await>;
    ShortCircuitExpression<In, Yield, Await>: Expression
        = LogicalExpression<In, Yield, Await> | CoalesceExpression<In, Yield, Await>;
    ConditionalExpression<In, Yield, Await>: Expression
        = ShortCircuitExpression<In, Yield, Await>
        | #[name(Conditional)] test:ShortCircuitExpression<In, Yield, Await>
          "?" consequent:AssignmentExpression<true, Yield, Await> ":" alternate:AssignmentExpression<In, Yield, Await>;

    #[display("an expression")]
    AssignmentExpression<In, Yield, Await>: Expression
        = ConditionalExpression<In, Yield, Await>
        | #[if(Yield)] YieldExpression<In, Await>
        | ArrowFunction<In, Yield, Await>
        | AsyncArrowFunction<In, Yield, Await>
        | #[name(Assignment)] target:Target<Yield, Await> value:Initializer<In, Yield, Await>
        | #[name(CompoundAssignment)]
          target:SimpleAssignmentTarget<Yield, Await> operator:AssignmentOperator
          value:AssignmentExpression<In, Yield, Await>;
    #[display("an operator")]
    AssignmentOperator: &str
        = "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" | "**="
        | "&&=" | "||=" | "??=";

    /// Parentheses leave no node.
    Expression<In, Yield, Await>
        = AssignmentExpression<In, Yield, Await>
        | #[name(Sequence)] first:AssignmentExpression<In, Yield, Await>
          rest:("," AssignmentExpression<In, Yield, Await>)+;
}
