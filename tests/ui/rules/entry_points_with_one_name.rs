lr_runtime::grammar! {
    parser P;

    pub FooBar = "a";
    pub foo_bar = "b";
}

fn main() {}
