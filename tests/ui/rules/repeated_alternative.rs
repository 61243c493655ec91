lr_runtime::grammar! {
    parser P;

    pub E
        = E "+" "n"
        | E "+" "n"
        | "n"
        ;
}

fn main() {}
