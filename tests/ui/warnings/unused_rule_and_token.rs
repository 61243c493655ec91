#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    token A = "a";
    token Spare = "b";
    #[allow(unused)]
    token Silent = "c";

    pub S = A;
    Unused = A A;
    _Meant = A;
}

fn main() {}
