lr_runtime::grammar! {
    parser P;

    type Error = std::num::ParseIntError;
    token Num = "[0-9]+";

    pub Expr: i64 = n:Num { n.parse::<u8>()? };
}

fn main() {}
