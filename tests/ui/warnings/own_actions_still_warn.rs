#![deny(warnings)]

lr_runtime::grammar! {
    parser P;

    pub S = unused:"a" { let mut n = 1; assert_eq!(n, 1); };
}

fn main() {
    let _ = P::s().parse("a");
}
