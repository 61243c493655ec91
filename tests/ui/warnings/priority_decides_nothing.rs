#![deny(deprecated)]

lr_runtime::grammar! {
    parser Numbers;
    #[priority(1)]
    token Integer = "[0-9]+";
    token Float = r"[0-9]+\.[0-9]+";
    pub Number = Integer | Float;
}

fn main() {}
