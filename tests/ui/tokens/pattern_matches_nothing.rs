lr_runtime::grammar! {
    parser P;

    token A = "a*";

    pub S = A "";
}

fn main() {}
