lr_runtime::grammar! {
    parser P;

    skip " ";
    #[contextual]
    token Key = "[a-z0-9]+";
    #[contextual]
    token Number = "[0-9]+";

    pub Pair = Key "=" Value;
    Value = Number | "[" (Key | Number) "]";
}

lr_runtime::grammar! {
    #[lookahead(2)]
    parser InTwoReadings;

    skip " ";
    token Word = "[a-f]+";
    #[contextual]
    token Hex = "[0-9a-f]+";

    pub Line = Label ":" Word | Address ":" Hex;
    Label = "@";
    Address = "@";
}

fn main() {}
