lr_runtime::grammar! {
    parser P;

    pub S = E | "n";
    E = "n" | E "+" "n";
}

fn main() {}
