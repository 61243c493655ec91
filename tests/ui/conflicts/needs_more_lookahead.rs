lr_runtime::grammar! {
    parser P;

    token Name = "[a-z]+";

    pub Rules = Rule+;
    Rule = Name ":" Name*;
}

fn main() {}
