lr_runtime::grammar! {
    parser P<T = u8>(out: &mut impl std::fmt::Write);

    pub S = "a";
}

fn main() {}
