//! Chapter 14: statements and declarations.

lr_runtime::grammar! {
    pub(super) fragment Statements;
    type Error = &'static str;

    #[display("a statement")]
    StatementListItem<Yield, Await, Return>: Statement = Statement<Yield, Await, Return> | Declaration<Yield, Await>;
    Declaration<Yield, Await>: Statement
        = HoistableDeclaration<Yield, Await, false>
        | ClassDeclaration<Yield, Await, false>
        | #[name(Variables)] list:LexicalDeclaration<true, Yield, Await> Semicolon;

    /// A statement, a declaration, an import or an export.
    Statement<Yield, Await, Return>
        = Block<Yield, Await, Return>
        | VariableStatement<Yield, Await>
        | #[name(Empty)] ";"
        | #[name(Expression)] expression:Expression<true, Yield, Await> Semicolon
        | IfStatement<Yield, Await, Return>
        | IterationStatement<Yield, Await, Return>
        | SwitchStatement<Yield, Await, Return>
        | #[name(Jump)] keyword:("continue" | "break") label:(same_line Identifier<Yield, Await>)? Semicolon
        | #[if(Return)] #[name(Return)] "return" value:(same_line Expression<true, Yield, Await>)? Semicolon
        | #[name(With)] "with" object:Condition<Yield, Await> body:Body<false, Yield, Await, Return>
        | #[name(Labelled)] label:Identifier<Yield, Await> ":" body:Body<true, Yield, Await, Return>
        | ThrowStatement<Yield, Await>
        | TryStatement<Yield, Await, Return>
        | "debugger" Semicolon;

    /// A statement in another. Annex B lets a plain function follow `if`, `else` or a label.
    #[display("a statement")]
    Body<Function, Yield, Await, Return>: Statement
        = Statement<Yield, Await, Return>
        | #[if(Function)] FunctionDeclaration<Yield, Await, false>
        | MisplacedDeclaration<Function, Yield, Await> { return Err("a declaration here needs braces around it") };
    MisplacedDeclaration<Function, Yield, Await>: ()
        = #[if(!Function)] FunctionDeclaration<Yield, Await, false>
        | GeneratorOrAsyncDeclaration<Yield, Await, false>
        | ClassDeclaration<Yield, Await, false>
        | "let" ArrayPattern<BindingElement<Yield, Await>, BindingTarget<Yield, Await>>
          Initializer<true, Yield, Await> Semicolon;

    Block<Yield, Await, Return> = "{" statements:StatementListItem<Yield, Await, Return>* "}";
    Condition<Yield, Await>: Expression = "(" Expression<true, Yield, Await> ")";

    #[inline]
    VariableStatement<Yield, Await>: Statement
        = #[name(Variables)] list:VariableDeclarations<true, Yield, Await> Semicolon;
    VariableDeclarations<In, Yield, Await> = kind:"var" declarations:sep1<VariableDeclaration<In, Yield, Await>, ",">;
    LexicalDeclaration<In, Yield, Await>: VariableDeclarations
        = kind:"let" declarations:sep1<VariableDeclaration<In, Yield, Await>, ",">
        | kind:"const" declarations:sep1<InitializedBinding<In, Yield, Await>, ",">;
    VariableDeclaration<In, Yield, Await> = target:BoundName<Yield, Await> | InitializedBinding<In, Yield, Await>;
    InitializedBinding<In, Yield, Await>: VariableDeclaration
        = target:(BoundName<Yield, Await> | BindingPattern<Yield, Await>) value:Initializer<In, Yield, Await>;

    IfStatement<Yield, Await, Return>
        = #[prefer_shift("else")] "if" test:Condition<Yield, Await> consequent:Body<true, Yield, Await, Return>
          alternate:("else" Body<true, Yield, Await, Return>)?;

    IterationStatement<Yield, Await, Return>: Statement
        = #[name(DoWhile)] #[prefer_shift(";")]
          "do" body:Body<false, Yield, Await, Return> "while" test:Condition<Yield, Await> ";"?
        | #[name(While)] "while" test:Condition<Yield, Await> body:Body<false, Yield, Await, Return>
        | #[name(For)] "for" head:ForHead<Yield, Await> body:Body<false, Yield, Await, Return>;
    ForHead<Yield, Await>
        = #[name(Steps)]
          "(" initializer:ForInitializer<Yield, Await>? ";" test:ForClause<Yield, Await> ";"
          update:ForClause<Yield, Await> ")"
        | #[name(In)]
          "(" target:(ForTarget<Yield, Await> | InitializedTarget<Yield, Await>) "in"
          object:Expression<true, Yield, Await> ")"
        | #[name(Of)] "(" target:ForTarget<Yield, Await> "of" values:AssignmentExpression<true, Yield, Await> ")"
        | #[if(Await)] #[name(Of)]
          is_await:"await" "(" target:ForTarget<Yield, Await> "of" values:AssignmentExpression<true, Yield, Await> ")";
    ForInitializer<Yield, Await>
        = Expression<false, Yield, Await>
        | VariableDeclarations<false, Yield, Await>
        | LexicalDeclaration<false, Yield, Await>;
    ForClause<Yield, Await> = Expression<true, Yield, Await>?;
    ForTarget<Yield, Await>
        = Target<Yield, Await>
        | #[name(Declared)] kind:("var" | "let" | "const") target:BindingTarget<Yield, Await>;
    #[inline]
    InitializedTarget<Yield, Await>: ForTarget
        = #[name(Declared)] kind:"var" target:BoundName<Yield, Await> value:Initializer<false, Yield, Await>;

    SwitchStatement<Yield, Await, Return>
        = "switch" discriminant:Condition<Yield, Await> "{" cases:CaseClause<Yield, Await, Return>*
          from_default:(DefaultClause<Yield, Await, Return> CaseClause<Yield, Await, Return>*)? "}";
    CaseClause<Yield, Await, Return>
        = "case" test:Expression<true, Yield, Await> ":" statements:StatementListItem<Yield, Await, Return>*;
    DefaultClause<Yield, Await, Return> = "default" ":" statements:StatementListItem<Yield, Await, Return>*;

    ThrowStatement<Yield, Await> = "throw" same_line value:Expression<true, Yield, Await> Semicolon;

    TryStatement<Yield, Await, Return>
        = "try" body:Block<Yield, Await, Return> handler:Catch<Yield, Await, Return>
          finalizer:Finally<Yield, Await, Return>?
        | "try" body:Block<Yield, Await, Return> finalizer:Finally<Yield, Await, Return>;
    Catch<Yield, Await, Return>
        = "catch" parameter:("(" BindingTarget<Yield, Await> ")")? body:Block<Yield, Await, Return>;
    Finally<Yield, Await, Return>: Block = "finally" Block<Yield, Await, Return>;
}
