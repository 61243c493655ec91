#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    pub S: &str = "(" text:"a" ")" "x" { text } | other:"b";
}

fn main() {}
