lr_runtime::grammar! {
    parser P;

    skip r"\s+";
    token Name = "[a-z]+";
    precedence { left "+"; }

    pub E = E "+" E | Name | Name "{" "}" | "if" E "{" "}";
}

fn main() {}
