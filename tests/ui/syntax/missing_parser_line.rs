lr_runtime::grammar! {
    pub S = "a";
}

fn main() {}
