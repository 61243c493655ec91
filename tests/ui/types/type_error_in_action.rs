lr_runtime::grammar! {
    parser P;

    token Num = "[0-9]+";

    pub Expr: i64 = l:Expr "+" r:Num { if l > 0 { l } else { r } } | n:Num { n };
}

fn main() {}
