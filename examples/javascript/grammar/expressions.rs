//! Chapter 13: expressions.

lr_runtime::grammar! {
    pub(super) fragment Expressions;

    #[display("a name")]
    Identifier<Yield, Await>
        = Name | "get" | "of" | "set" | "static"
        | #[fork] "async" LineBreak?
        | #[prefer_shift("[", "of")] "let"
        | #[if(!Yield)] "yield"
        | #[if(!Await)] "await";
    IdentifierReference<Yield, Await> = Identifier<Yield, Await>;

    /// The specification's `[lookahead ∉ { {, function, class }]`, seen from the other side: one of
    /// these begins an expression only where it cannot begin a block or a declaration.
    NoStatement = #[prefer_shift("{", "function", "class")] #[empty];

    PrimaryExpression<Yield, Await>
        = "this"
        | IdentifierReference<Yield, Await>
        | "null" | "true" | "false" | NumericLiteral | StringLiteral
        | ArrayLiteral<Yield, Await>
        | ObjectLiteral<Yield, Await>
        | FunctionExpression
        | ClassExpression<Yield, Await>
        | RegularExpressionLiteral
        | TemplateLiteral<Yield, Await>
        | "(" Expression<true, Yield, Await> ")";

    ArrayLiteral<Yield, Await> = "[" (Element<Yield, Await>? ",")* Element<Yield, Await>? "]";
    Element<Yield, Await> = "..."? AssignmentExpression<true, Yield, Await>;

    ObjectLiteral<Yield, Await> = NoStatement "{" sep_trailing<PropertyDefinition<Yield, Await>, ","> "}";
    PropertyDefinition<Yield, Await>
        = IdentifierReference<Yield, Await>
        | PropertyName<Yield, Await> ":" AssignmentExpression<true, Yield, Await>
        | MethodDefinition<PropertyName<Yield, Await>>
        | "..." AssignmentExpression<true, Yield, Await>;
    #[display("a property name")]
    PropertyName<Yield, Await>
        = IdentifierName | StringLiteral | NumericLiteral | "[" AssignmentExpression<true, Yield, Await> "]";
    Initializer<In, Yield, Await> = "=" AssignmentExpression<In, Yield, Await>;

    TemplateLiteral<Yield, Await>
        = NoSubstitutionTemplate
        | TemplateHead sep1<Expression<true, Yield, Await>, TemplateMiddle> TemplateTail;

    Accessor<Yield, Await> = "[" Expression<true, Yield, Await> "]" | "." IdentifierName | "." PrivateIdentifier;
    Arguments<Yield, Await> = "(" sep_trailing<Element<Yield, Await>, ","> ")";

    MemberExpression<Yield, Await>
        = PrimaryExpression<Yield, Await>
        | MemberExpression<Yield, Await> Accessor<Yield, Await>
        | MemberExpression<Yield, Await> TemplateLiteral<Yield, Await>
        | "super" Accessor<Yield, Await>
        | "new" "." "target"
        | "import" "." "meta"
        | "new" MemberExpression<Yield, Await> Arguments<Yield, Await>;
    NewExpression<Yield, Await> = MemberExpression<Yield, Await> | "new" NewExpression<Yield, Await>;
    CallExpression<Yield, Await>
        = MemberExpression<Yield, Await> Arguments<Yield, Await>
        | "super" Arguments<Yield, Await>
        | "import" "(" AssignmentExpression<true, Yield, Await> ")"
        | CallExpression<Yield, Await> Arguments<Yield, Await>
        | CallExpression<Yield, Await> Accessor<Yield, Await>
        | CallExpression<Yield, Await> TemplateLiteral<Yield, Await>;
    OptionalExpression<Yield, Await>
        = MemberExpression<Yield, Await> OptionalChain<Yield, Await>
        | CallExpression<Yield, Await> OptionalChain<Yield, Await>
        | OptionalExpression<Yield, Await> OptionalChain<Yield, Await>;
    OptionalChain<Yield, Await>
        = OptionalChainingPunctuator
          (Arguments<Yield, Await> | "[" Expression<true, Yield, Await> "]" | IdentifierName | PrivateIdentifier)
        | OptionalChain<Yield, Await> (Arguments<Yield, Await> | Accessor<Yield, Await>);
    LeftHandSideExpression<Yield, Await>
        = NewExpression<Yield, Await> | CallExpression<Yield, Await> | OptionalExpression<Yield, Await>;

    UpdateExpression<Yield, Await>
        = LeftHandSideExpression<Yield, Await>
        | SimpleAssignmentTarget<Yield, Await> ("++" | "--")
        | ("++" | "--") SimpleAssignmentTarget<Yield, Await>;
    #[display("an expression")]
    UnaryExpression<Yield, Await>
        = UpdateExpression<Yield, Await>
        | UnaryOperator UnaryExpression<Yield, Await>
        | #[if(Await)] "await" UnaryExpression<Yield, Await>;
    UnaryOperator = "delete" | "void" | "typeof" | "+" | "-" | "~" | "!";
    ExponentiationExpression<Yield, Await>
        = UnaryExpression<Yield, Await>
        | UpdateExpression<Yield, Await> "**" ExponentiationExpression<Yield, Await>;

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

    /// From `MultiplicativeExpression` to `BitwiseORExpression`.
    #[display("an expression")]
    Binary<In, Yield, Await>
        = ExponentiationExpression<Yield, Await>
        | #[prec("*")] Binary<In, Yield, Await> MultiplicativeOperator Binary<In, Yield, Await>
        | #[prec("+")] Binary<In, Yield, Await> AdditiveOperator Binary<In, Yield, Await>
        | #[prec("<<")] Binary<In, Yield, Await> ShiftOperator Binary<In, Yield, Await>
        | #[prec("<")] Binary<In, Yield, Await> RelationalOperator<In> Binary<In, Yield, Await>
        | #[if(In)] PrivateIdentifier "in" Binary<In, Yield, Await>
        | #[prec("==")] Binary<In, Yield, Await> EqualityOperator Binary<In, Yield, Await>
        | Binary<In, Yield, Await> ("&" | "^" | "|") Binary<In, Yield, Await>;
    #[display("an operator")]
    MultiplicativeOperator = "*" | "/" | "%";
    #[display("an operator")]
    AdditiveOperator = "+" | "-";
    #[display("an operator")]
    ShiftOperator = "<<" | ">>" | ">>>";
    #[display("an operator")]
    RelationalOperator<In> = "<" | ">" | "<=" | ">=" | "instanceof" | #[if(In)] "in";
    #[display("an operator")]
    EqualityOperator = "==" | "!=" | "===" | "!==";

    LogicalExpression<In, Yield, Await>
        = Binary<In, Yield, Await>
        | LogicalExpression<In, Yield, Await> ("&&" | "||") LogicalExpression<In, Yield, Await>;
    CoalesceExpression<In, Yield, Await>
        = (CoalesceExpression<In, Yield, Await> | Binary<In, Yield, Await>) "??" Binary<In, Yield, Await>;
    ShortCircuitExpression<In, Yield, Await>
        = LogicalExpression<In, Yield, Await> | CoalesceExpression<In, Yield, Await>;
    ConditionalExpression<In, Yield, Await>
        = ShortCircuitExpression<In, Yield, Await>
        | ShortCircuitExpression<In, Yield, Await>
          "?" AssignmentExpression<true, Yield, Await> ":" AssignmentExpression<In, Yield, Await>;

    #[display("an expression")]
    AssignmentExpression<In, Yield, Await>
        = ConditionalExpression<In, Yield, Await>
        | #[if(Yield)] YieldExpression<In, Await>
        | ArrowFunction<In, Yield, Await>
        | AsyncArrowFunction<In, Yield, Await>
        | AssignmentTarget<Yield, Await> Initializer<In, Yield, Await>
        | SimpleAssignmentTarget<Yield, Await> AssignmentOperator AssignmentExpression<In, Yield, Await>;
    #[display("an operator")]
    AssignmentOperator
        = "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" | "**=" | "&&=" | "||=" | "??=";

    Expression<In, Yield, Await> = sep1<AssignmentExpression<In, Yield, Await>, ",">;
}
