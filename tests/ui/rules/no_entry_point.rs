lr_runtime::grammar! {
    parser P;

    S = "a";
}

fn main() {}
