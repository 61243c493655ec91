//! Sections 13.15.5 and 14.3.3: what can be assigned to, and what can be bound.
//!
//! `[a, b]` is an array, unless `=` follows. `(a, b)` is an expression, unless `=>` does. So these
//! rules fork.

lr_runtime::grammar! {
    pub(super) fragment Patterns;

    /// The expressions whose AssignmentTargetType is simple.
    #[fork]
    SimpleAssignmentTarget<Yield, Await>
        = IdentifierReference<Yield, Await>
        | (MemberExpression<Yield, Await> | CallExpression<Yield, Await> | "super") Accessor<Yield, Await>
        | "(" SimpleAssignmentTarget<Yield, Await> ")";
    AssignmentTarget<Yield, Await> = SimpleAssignmentTarget<Yield, Await> | AssignmentPattern<Yield, Await>;

    AssignmentPattern<Yield, Await>
        = ObjectPattern<AssignmentProperty<Yield, Await>, SimpleAssignmentTarget<Yield, Await>>
        | ArrayPattern<AssignmentElement<Yield, Await>, AssignmentTarget<Yield, Await>>;
    #[fork]
    AssignmentProperty<Yield, Await>
        = IdentifierReference<Yield, Await> Initializer<true, Yield, Await>?
        | PropertyName<Yield, Await> ":" AssignmentElement<Yield, Await>;
    #[fork]
    AssignmentElement<Yield, Await> = AssignmentTarget<Yield, Await> Initializer<true, Yield, Await>?;

    #[fork]
    BindingIdentifier<Yield, Await> = Identifier<Yield, Await>;
    BindingTarget<Yield, Await> = BindingIdentifier<Yield, Await> | BindingPattern<Yield, Await>;

    BindingPattern<Yield, Await>
        = ObjectPattern<BindingProperty<Yield, Await>, BindingIdentifier<Yield, Await>>
        | ArrayPattern<BindingElement<Yield, Await>, BindingTarget<Yield, Await>>;
    BindingProperty<Yield, Await>
        = BindingIdentifier<Yield, Await> Initializer<true, Yield, Await>?
        | PropertyName<Yield, Await> ":" BindingElement<Yield, Await>;
    BindingElement<Yield, Await> = BindingTarget<Yield, Await> Initializer<true, Yield, Await>?;

    #[fork]
    ObjectPattern<Property, Rest> = NoStatement "{" (Property ",")* (Property | "..." Rest)? "}";
    #[fork]
    ArrayPattern<Item, Rest> = "[" (Item? ",")* (Item | "..." Rest)? "]";
}
