lr_runtime::grammar! {
    parser P;

    pub S = Start Name+ "=" | "let" Name+ ";";
    Start = "let";
    Name = "x";
}

fn main() {}
