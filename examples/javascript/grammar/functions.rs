//! Chapter 15: functions and classes.

lr_runtime::grammar! {
    pub(super) fragment Functions;

    FormalParameters<Yield, Await>
        = "(" (BindingElement<Yield, Await> ",")* (BindingElement<Yield, Await> | "..." BindingTarget<Yield, Await>)? ")";
    FunctionBody<Yield, Await> = Block<Yield, Await, true>;
    ParametersAndBody<Yield, Await> = FormalParameters<Yield, Await> FunctionBody<Yield, Await>;

    /// Only a default export can go without one.
    DeclaredName<Yield, Await, Default> = BindingIdentifier<Yield, Await> | #[if(Default)] #[empty];

    HoistableDeclaration<Yield, Await, Default>
        = FunctionDeclaration<Yield, Await, Default> | GeneratorOrAsyncDeclaration<Yield, Await, Default>;
    FunctionDeclaration<Yield, Await, Default>
        = "function" DeclaredName<Yield, Await, Default> ParametersAndBody<false, false>;
    GeneratorOrAsyncDeclaration<Yield, Await, Default>
        = "function" "*" DeclaredName<Yield, Await, Default> ParametersAndBody<true, false>
        | "async" "function" DeclaredName<Yield, Await, Default> ParametersAndBody<false, true>
        | "async" "function" "*" DeclaredName<Yield, Await, Default> ParametersAndBody<true, true>;

    FunctionExpression
        = NoStatement "function" BindingIdentifier<false, false>? ParametersAndBody<false, false>
        | NoStatement "function" "*" BindingIdentifier<true, false>? ParametersAndBody<true, false>
        | "async" NoStatement "function" BindingIdentifier<false, true>? ParametersAndBody<false, true>
        | "async" NoStatement "function" "*" BindingIdentifier<true, true>? ParametersAndBody<true, true>;

    ArrowFunction<In, Yield, Await>
        = (BindingIdentifier<Yield, Await> | FormalParameters<Yield, Await>) "=>" ConciseBody<In, false>;
    AsyncArrowFunction<In, Yield, Await>
        = "async" (BindingIdentifier<Yield, true> | FormalParameters<false, true>) "=>" ConciseBody<In, true>;
    ConciseBody<In, Await> = AssignmentExpression<In, false, Await> | FunctionBody<false, Await>;

    MethodDefinition<Key>
        = Key ParametersAndBody<false, false>
        | "*" Key ParametersAndBody<true, false>
        | "async" Key ParametersAndBody<false, true>
        | "async" "*" Key ParametersAndBody<true, true>
        | "get" Key "(" ")" FunctionBody<false, false>
        | "set" Key "(" BindingElement<false, false> ")" FunctionBody<false, false>;

    YieldExpression<In, Await> = "yield" LineBreak? | "yield" "*"? AssignmentExpression<In, true, Await>;

    ClassDeclaration<Yield, Await, Default> = "class" DeclaredName<Yield, Await, Default> ClassTail<Yield, Await>;
    ClassExpression<Yield, Await> = NoStatement "class" BindingIdentifier<Yield, Await>? ClassTail<Yield, Await>;
    ClassTail<Yield, Await> = ("extends" LeftHandSideExpression<Yield, Await>)? "{" ClassElement<Yield, Await>* "}";
    #[display("a class member")]
    ClassElement<Yield, Await>
        = "static"? MethodDefinition<ClassElementName<Yield, Await>>
        | "static"? ClassElementName<Yield, Await> Initializer<true, false, false>? Semicolon
        | "static" Block<false, true, false>
        | ";";
    ClassElementName<Yield, Await> = PropertyName<Yield, Await> | PrivateIdentifier;
}
