lr_runtime::grammar! {
    parser P;

    pub S = ("a"?)*;
}

fn main() {}
