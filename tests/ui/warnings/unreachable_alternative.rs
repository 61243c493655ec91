#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    pub S = A "x" "y" | "a" "x" "z";
    A = #[prefer_shift("x")] "a" | "b";
}

fn main() {}
