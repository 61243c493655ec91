lr_runtime::grammar! {
    parser P;

    #[help("on a rule")]
    pub S = "a";

    #[code("E1")]
    mistakes {
        ^ "b" => "a code on the block";
    }
    pub mistakes {}
    mistakes ^ "c" => "no braces";
}

fn main() {}
