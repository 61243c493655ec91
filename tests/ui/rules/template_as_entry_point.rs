lr_runtime::grammar! {
    parser P;

    pub S<T> = T;
}

fn main() {}
