lr_runtime::grammar! {
    parser P;

    pub S = Ones "a" | Twos "b";
    Ones = "x" | Ones "x";
    Twos = "x" | Twos "x";
}

fn main() {}
