lr_runtime::grammar! {
    parser P;

    skip r"\s+";
    token Name = "[a-z]+";

    pub Expr = Expr "||" Sum | Sum;
    Sum = Sum "-" Unary | Unary;
    Unary = "-" Unary | Call;
    Call = Call "(" Expr* ")" | "(" Expr ")" | Name;
}

fn main() {}
