lr_runtime::grammar! {
    parser P;

    skip r"\s+";
    token Name = "[a-z]+";

    pub Expr = Expr "||" Sum | Sum;
    Sum = Sum "+" Product | Product;
    Product = Product "*" Atom | Atom;
    Atom = Name | "{" Body;
    Body = "let" Name "=" Expr ";" Body | "return" Expr;
}

fn main() {}
