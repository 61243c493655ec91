lr_runtime::grammar! {
    parser P;

    token Num = "[0-9]+";

    pub Expr
        = Expr "+" Expr
        | Expr "-" Expr
        | Expr "*" Expr
        | Expr "/" Expr
        | Expr "%" Expr
        | Expr "^" Expr
        | Expr "&" Expr
        | Expr "|" Expr
        | Expr "<" Expr
        | Expr ">" Expr
        | Num
        ;
}

fn main() {}
