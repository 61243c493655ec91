lr_runtime::grammar! {
    #[lookahead(5)]
    parser P;

    pub S = "a";
}

fn main() {}
