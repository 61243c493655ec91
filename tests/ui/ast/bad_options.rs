lr_runtime::grammar! {
    #[ast(first, onwed)]
    parser Misspelt;
    #[ast(owned)]
    pub All = "a";
}

lr_runtime::grammar! {
    #[ast(second, arena = bump)]
    #[views(second)]
    parser Lifetimes(bump: &());
    #[ast(derive(Eq))]
    pub All: u8 = "a" { 1 };
}

lr_runtime::grammar! {
    #[ast(third, owned, arena = bump)]
    parser Both(bump: &'input ());
    #[ast(attr(non_exhaustive))]
    token Name = "a";
    pub All = #[transparent] Name;
}

lr_runtime::grammar! {
    #[ast()]
    parser Nameless;
    #[ast(derive(Eq))]
    pub All = "a";
}

fn main() {}
