lr_runtime::grammar! {
    parser P;

    precedence { left "+"; left "*"; }

    pub Expr = Expr Op Expr | "n";
    Op = "+" | "*";
}

fn main() {}
