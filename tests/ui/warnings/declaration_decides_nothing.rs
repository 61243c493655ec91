#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    precedence {
        left "+";
        left "(";
    }

    pub E = E "+" E | #[prefer_shift("+")] "(" E ")" | "n";
}

fn main() {}
