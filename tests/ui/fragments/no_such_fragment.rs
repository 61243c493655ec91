lr_runtime::grammar! {
    parser P;
    include crate::Missing;

    pub S = Number;
}

fn main() {}
