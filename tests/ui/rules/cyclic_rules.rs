lr_runtime::grammar! {
    parser P;

    pub A = B | "a";
    B = A;
}

fn main() {}
