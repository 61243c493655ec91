lr_runtime::grammar! {
    #[method(lalr)]
    parser P;

    pub S = "a" X "c" | "a" Y "d" | "b" X "d" | "b" Y "c";
    X = "k";
    Y = "k";
}

fn main() {}
