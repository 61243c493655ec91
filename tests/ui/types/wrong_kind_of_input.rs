lr_runtime::grammar! {
    parser P;

    pub S = "a";
}

fn main() {
    let _ = P::s().parse(7);
}
