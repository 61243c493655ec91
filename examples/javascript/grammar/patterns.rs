//! Sections 13.15.5 and 14.3.3: what can be assigned to, and what can be bound.
//!
//! `[a, b]` is an array, unless `=` follows. `(a, b)` is an expression, unless `=>` does. So these
//! rules fork.

lr_runtime::grammar! {
    pub(super) fragment Patterns;

    /// The expressions whose AssignmentTargetType is simple.
    #[fork]
    SimpleAssignmentTarget<Yield, Await>: Expression
        = IdentifierReference<Yield, Await>
        | #[name(Member)]
          object:(MemberExpression<Yield, Await> | CallExpression<Yield, Await>) property:Accessor<Yield, Await>
        | #[name(Member)] object:Super property:SuperAccessor<Yield, Await>
        | "(" SimpleAssignmentTarget<Yield, Await> ")";
    /// What is assigned to, or bound.
    Target<Yield, Await> = SimpleTarget<Yield, Await> | AssignmentPattern<Yield, Await>;
    #[inline]
    SimpleTarget<Yield, Await>: Target = SimpleAssignmentTarget<Yield, Await>;

    AssignmentPattern<Yield, Await>: Target
        = ObjectPattern<AssignmentProperty<Yield, Await>, SimpleTarget<Yield, Await>>
        | ArrayPattern<AssignmentElement<Yield, Await>, Target<Yield, Await>>;
    #[fork]
    AssignmentProperty<Yield, Await>
        = #[name(Shorthand)] name:IdentifierReference<Yield, Await> default:Initializer<true, Yield, Await>?
        | #[name(Keyed)] key:PropertyName<Yield, Await> ":" element:AssignmentElement<Yield, Await>;
    #[fork]
    AssignmentElement<Yield, Await> = target:Target<Yield, Await> default:Initializer<true, Yield, Await>?;

    #[fork]
    BindingIdentifier<Yield, Await>: Identifier = Identifier<Yield, Await>;
    BindingTarget<Yield, Await>: Target = BoundName<Yield, Await> | BindingPattern<Yield, Await>;
    #[inline]
    BoundName<Yield, Await>: Target = BindingIdentifier<Yield, Await>;

    BindingPattern<Yield, Await>: Target
        = ObjectPattern<BindingProperty<Yield, Await>, BoundName<Yield, Await>>
        | ArrayPattern<BindingElement<Yield, Await>, BindingTarget<Yield, Await>>;
    BindingProperty<Yield, Await>: AssignmentProperty
        = #[name(Shorthand)] name:BindingIdentifier<Yield, Await> default:Initializer<true, Yield, Await>?
        | #[name(Keyed)] key:PropertyName<Yield, Await> ":" element:BindingElement<Yield, Await>;
    BindingElement<Yield, Await>: AssignmentElement
        = target:BindingTarget<Yield, Await> default:Initializer<true, Yield, Await>?;

    #[fork]
    ObjectPattern<Property, Rest>
        = NoStatement "{" properties:(Property ",")* last:Property? "}"
        | NoStatement "{" properties:(Property ",")* "..." rest:Rest "}";
    #[fork]
    ArrayPattern<Item, Rest>
        = "[" elements:(Item? ",")* last:Item? "]"
        | "[" elements:(Item? ",")* "..." rest:Rest "]";
}
