#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    skip " ";
    token Name = "[a-z]+";
    #[soft(Name)]
    literal "match";
    // Only the fourth token tells this from a call.
    #[soft(Name)]
    literal "print";
    // Where this fits, a name does not.
    #[soft(Name)]
    literal "as";

    pub S = Name "=" Name | "match" Name ":" | "import" Name "as" Name | "{" Call "}";
    Call = Name "(" ")" | "print" "(" ")" "!";
}

fn main() {}
