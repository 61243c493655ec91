lr_runtime::grammar! {
    parser P;

    pub Lines = Line+;
    Line = "x"+;
}

fn main() {}
