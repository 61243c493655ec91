lr_runtime::grammar! {
    parser P;

    pub List = Item* Item*;
    Item = "x";
}

fn main() {}
