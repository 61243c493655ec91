lr_runtime::grammar! {
    parser P;

    pub Expr = Binary<Plus> | "n";
    Binary<Op> = Expr Op Expr;
    #[inline]
    Plus = "+" "!"?;
}

fn main() {}
