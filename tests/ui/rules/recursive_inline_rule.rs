lr_runtime::grammar! {
    parser P;

    pub S = L;
    #[inline]
    L = "a" L?;
}

fn main() {}
