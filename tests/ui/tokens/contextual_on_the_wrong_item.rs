lr_runtime::grammar! {
    parser P;

    #[contextual]
    skip " ";
    #[contextual(yes)]
    token Name = "[a-z]+";

    #[contextual]
    pub All = Name*;
}

lr_runtime::grammar! {
    parser Q;

    extern u8 {
        #[contextual]
        ">>" = 0,
    }

    pub Shift = ">>";
}

fn main() {}
