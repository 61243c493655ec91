lr_runtime::grammar! {
    parser P;

    pub S = A;
    #[inline]
    #[display("an a")]
    A = "a";
}

fn main() {}
