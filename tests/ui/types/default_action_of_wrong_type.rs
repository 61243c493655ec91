lr_runtime::grammar! {
    parser P;

    token Num = "[0-9]+";

    pub Expr: i64 = "(" Num ")" | Num Num "!";
    pub Items: Vec<i64> = items:(Expr | "x")+ { items };
}

fn main() {}
