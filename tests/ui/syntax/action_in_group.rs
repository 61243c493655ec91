lr_runtime::grammar! {
    parser P;

    pub S = ("a" { 1 } | "b") | (x:"c")* | () | #[empty] "d" | 7;
}

fn main() {}
