lr_runtime::grammar! {
    #[conflicts(shift_reduce = 1)]
    parser P;

    pub S = "a";
}

fn main() {}
