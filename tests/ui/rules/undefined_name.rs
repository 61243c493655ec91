lr_runtime::grammar! {
    parser P;

    token Number = "[0-9]+";

    pub Expr: usize = n:Nubmer { n.len() } | "(" e:Exrp ")" { e } | seps<Expr, ","> { 0 };
}

fn main() {}
