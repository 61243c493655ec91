//! Chapter 15: functions and classes.

lr_runtime::grammar! {
    pub(super) fragment Functions;

    FormalParameters<Yield, Await>
        = "(" elements:(BindingElement<Yield, Await> ",")* last:BindingElement<Yield, Await>? ")"
        | "(" elements:(BindingElement<Yield, Await> ",")* "..." rest:BindingTarget<Yield, Await> ")";
    FunctionBody<Yield, Await>: Block = Block<Yield, Await, true>;
    ParametersAndBody<Yield, Await> = parameters:FormalParameters<Yield, Await> body:FunctionBody<Yield, Await>;

    /// Only a default export can go without one.
    DeclaredName<Yield, Await, Default>: Option<Identifier>
        = name:BindingIdentifier<Yield, Await> { Some(name) }
        | #[if(Default)] { None };

    HoistableDeclaration<Yield, Await, Default>: Statement
        = FunctionDeclaration<Yield, Await, Default> | GeneratorOrAsyncDeclaration<Yield, Await, Default>;
    FunctionDeclaration<Yield, Await, Default>: Statement
        = #[name(Function)] "function" name:DeclaredName<Yield, Await, Default> tail:ParametersAndBody<false, false>;
    GeneratorOrAsyncDeclaration<Yield, Await, Default>: Statement
        = #[name(Function)] "function" is_generator:"*"
          name:DeclaredName<Yield, Await, Default> tail:ParametersAndBody<true, false>
        | #[name(Function)] is_async:"async" "function"
          name:DeclaredName<Yield, Await, Default> tail:ParametersAndBody<false, true>
        | #[name(Function)] is_async:"async" "function" is_generator:"*"
          name:DeclaredName<Yield, Await, Default> tail:ParametersAndBody<true, true>;

    FunctionExpression
        = NoStatement "function" name:BindingIdentifier<false, false>? tail:ParametersAndBody<false, false>
        | NoStatement "function" is_generator:"*" name:BindingIdentifier<true, false>?
          tail:ParametersAndBody<true, false>
        | is_async:"async" NoStatement "function" name:BindingIdentifier<false, true>?
          tail:ParametersAndBody<false, true>
        | is_async:"async" NoStatement "function" is_generator:"*"
          name:BindingIdentifier<true, true>? tail:ParametersAndBody<true, true>;

    ArrowFunction<In, Yield, Await>: Expression
        = #[name(Arrow)] parameters:ArrowParameters<BindingIdentifier<Yield, Await>, FormalParameters<Yield, Await>>
          same_line "=>" body:ConciseBody<In, false>;
    AsyncArrowFunction<In, Yield, Await>: Expression
        = #[name(Arrow)] is_async:"async"
          parameters:ArrowParameters<BindingIdentifier<Yield, true>, FormalParameters<false, true>>
          same_line "=>" body:ConciseBody<In, true>;
    #[inline]
    ArrowParameters<One, List> = One | List;
    ConciseBody<In, Await> = AssignmentExpression<In, false, Await> | FunctionBody<false, Await>;

    MethodDefinition<Key>
        = #[name(Method)] key:Key tail:ParametersAndBody<false, false>
        | #[name(Method)] is_generator:"*" key:Key tail:ParametersAndBody<true, false>
        | #[name(Method)] is_async:"async" key:Key tail:ParametersAndBody<false, true>
        | #[name(Method)] is_async:"async" is_generator:"*" key:Key tail:ParametersAndBody<true, true>
        | #[name(Getter)] "get" key:Key _@opener:"(" ")" body:FunctionBody<false, false>
        | #[name(Setter)] "set" key:Key _@opener:"(" parameter:BindingElement<false, false> ")"
          body:FunctionBody<false, false>;

    YieldExpression<In, Await>: Expression
        = #[name(Yield)] "yield"
        | #[name(Yield)] "yield" same_line is_delegating:"*"? value:AssignmentExpression<In, true, Await>;

    ClassDeclaration<Yield, Await, Default>: Statement
        = #[name(Class)] "class" name:DeclaredName<Yield, Await, Default> tail:ClassTail<Yield, Await>;
    ClassExpression<Yield, Await>
        = NoStatement "class" name:BindingIdentifier<Yield, Await>? tail:ClassTail<Yield, Await>;
    ClassTail<Yield, Await>
        = superclass:("extends" LeftHandSideExpression<Yield, Await>)? "{" elements:ClassElement<Yield, Await>* "}";
    #[display("a class member")]
    ClassElement<Yield, Await>
        = #[name(Method)] is_static:"static"? method:MethodDefinition<ClassElementName<Yield, Await>>
        | #[name(Field)] is_static:"static"? key:ClassElementName<Yield, Await>
          value:Initializer<true, false, false>? Semicolon
        | #[name(StaticBlock)] "static" body:Block<false, true, false>
        | #[name(Empty)] ";";
    ClassElementName<Yield, Await>: PropertyName = PropertyName<Yield, Await> | #[name(Private)] name:PrivateIdentifier;
}
