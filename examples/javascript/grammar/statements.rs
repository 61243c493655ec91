//! Chapter 14: statements and declarations.

lr_runtime::grammar! {
    pub(super) fragment Statements;
    type Error = &'static str;

    #[display("a statement")]
    StatementListItem<Yield, Await, Return> = Statement<Yield, Await, Return> | Declaration<Yield, Await>;
    Declaration<Yield, Await>
        = HoistableDeclaration<Yield, Await, false>
        | ClassDeclaration<Yield, Await, false>
        | LexicalDeclaration<true, Yield, Await> Semicolon;

    Statement<Yield, Await, Return>
        = Block<Yield, Await, Return>
        | VariableDeclarations<true, Yield, Await> Semicolon
        | ";"
        | Expression<true, Yield, Await> Semicolon
        | IfStatement<Yield, Await, Return>
        | IterationStatement<Yield, Await, Return>
        | SwitchStatement<Yield, Await, Return>
        | ("continue" | "break") (LineBreak | Identifier<Yield, Await>)? Semicolon
        | #[if(Return)] "return" (LineBreak | Expression<true, Yield, Await>)? Semicolon
        | "with" Condition<Yield, Await> Body<false, Yield, Await, Return>
        | Identifier<Yield, Await> ":" Body<true, Yield, Await, Return>
        | ThrowStatement<Yield, Await>
        | TryStatement<Yield, Await, Return>
        | "debugger" Semicolon;

    /// A statement in another. Annex B lets a plain function follow `if`, `else` or a label.
    #[display("a statement")]
    Body<Function, Yield, Await, Return>
        = Statement<Yield, Await, Return>
        | #[if(Function)] FunctionDeclaration<Yield, Await, false>
        | MisplacedDeclaration<Function, Yield, Await> { return Err("a declaration here needs braces around it") };
    MisplacedDeclaration<Function, Yield, Await>
        = #[if(!Function)] FunctionDeclaration<Yield, Await, false>
        | GeneratorOrAsyncDeclaration<Yield, Await, false>
        | ClassDeclaration<Yield, Await, false>
        | "let" ArrayPattern<BindingElement<Yield, Await>, BindingTarget<Yield, Await>>
          Initializer<true, Yield, Await> Semicolon;

    Block<Yield, Await, Return> = "{" StatementListItem<Yield, Await, Return>* "}";
    Condition<Yield, Await> = "(" Expression<true, Yield, Await> ")";

    VariableDeclarations<In, Yield, Await> = "var" sep1<VariableDeclaration<In, Yield, Await>, ",">;
    LexicalDeclaration<In, Yield, Await>
        = "let" sep1<VariableDeclaration<In, Yield, Await>, ",">
        | "const" sep1<InitializedBinding<In, Yield, Await>, ",">;
    VariableDeclaration<In, Yield, Await> = BindingIdentifier<Yield, Await> | InitializedBinding<In, Yield, Await>;
    InitializedBinding<In, Yield, Await>
        = (BindingIdentifier<Yield, Await> | BindingPattern<Yield, Await>) Initializer<In, Yield, Await>;

    IfStatement<Yield, Await, Return>
        = #[prefer_shift("else")]
          "if" Condition<Yield, Await> Body<true, Yield, Await, Return> ("else" Body<true, Yield, Await, Return>)?;

    IterationStatement<Yield, Await, Return>
        = #[prefer_shift(";")] "do" Body<false, Yield, Await, Return> "while" Condition<Yield, Await> ";"?
        | "while" Condition<Yield, Await> Body<false, Yield, Await, Return>
        | "for" ForHead<Yield, Await> Body<false, Yield, Await, Return>;
    ForHead<Yield, Await>
        = "(" ForInitializer<Yield, Await>? ";" ForClause<Yield, Await> ";" ForClause<Yield, Await> ")"
        | "(" ForTarget<Yield, Await> "in" Expression<true, Yield, Await> ")"
        | "(" "var" BindingIdentifier<Yield, Await> Initializer<false, Yield, Await> "in" Expression<true, Yield, Await> ")"
        | "(" ForTarget<Yield, Await> "of" AssignmentExpression<true, Yield, Await> ")"
        | #[if(Await)] "await" "(" ForTarget<Yield, Await> "of" AssignmentExpression<true, Yield, Await> ")";
    ForInitializer<Yield, Await>
        = Expression<false, Yield, Await>
        | VariableDeclarations<false, Yield, Await>
        | LexicalDeclaration<false, Yield, Await>;
    ForClause<Yield, Await> = Expression<true, Yield, Await>?;
    ForTarget<Yield, Await> = AssignmentTarget<Yield, Await> | ("var" | "let" | "const") BindingTarget<Yield, Await>;

    SwitchStatement<Yield, Await, Return>
        = "switch" Condition<Yield, Await> "{"
          CaseClause<Yield, Await, Return>* (DefaultClause<Yield, Await, Return> CaseClause<Yield, Await, Return>*)? "}";
    CaseClause<Yield, Await, Return>
        = "case" Expression<true, Yield, Await> ":" StatementListItem<Yield, Await, Return>*;
    DefaultClause<Yield, Await, Return> = "default" ":" StatementListItem<Yield, Await, Return>*;

    ThrowStatement<Yield, Await>
        = "throw" Expression<true, Yield, Await> Semicolon
        | "throw" LineBreak { return Err("what is thrown must begin on the same line") };

    TryStatement<Yield, Await, Return>
        = "try" Block<Yield, Await, Return> Catch<Yield, Await, Return> Finally<Yield, Await, Return>?
        | "try" Block<Yield, Await, Return> Finally<Yield, Await, Return>;
    Catch<Yield, Await, Return> = "catch" ("(" BindingTarget<Yield, Await> ")")? Block<Yield, Await, Return>;
    Finally<Yield, Await, Return> = "finally" Block<Yield, Await, Return>;
}
