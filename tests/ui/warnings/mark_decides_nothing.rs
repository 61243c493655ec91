#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    pub S = #[fork] "a" | #[weight(1)] "b" | Pick<Strict>;
    Pick<Mode> = #[if(Mode != Strikt)] "c";
}

lr_runtime::grammar! {
    parser Q;

    pub S = #[fork] "x"+ "a" "b" | Y "a" "c" | Z;
    Y = "x";
    #[fork]
    Z = "z";
}

fn main() {}
