lr_runtime::grammar! {
    parser P;

    token Name = "[a-z]+";
    #[soft(Nmae)]
    literal "a";
    #[soft(Name)]
    token Softer = "[0-9]";
    #[soft(Softer)]
    literal "b";
    #[soft(Name)]
    #[pop]
    literal "c";

    pub S = Name Softer "a" "b" "c";
}

fn main() {}
