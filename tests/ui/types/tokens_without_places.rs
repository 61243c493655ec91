lr_runtime::grammar! {
    parser P;

    extern char { "a" = 'a' }

    pub S = "a";
}

fn main() {
    let _ = P::s().parse(['a']);
}
