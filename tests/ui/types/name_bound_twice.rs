lr_runtime::grammar! {
    parser P;

    pub S: usize = n:"a" n:"b" { n.len() };
}

fn main() {}
