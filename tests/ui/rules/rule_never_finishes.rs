lr_runtime::grammar! {
    parser P;

    pub S = M | U | V;
    M = "o";
    U = "i" U;
    V = "v" U;
}

fn main() {}
