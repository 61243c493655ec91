lr_runtime::grammar! {
    parser P;

    pub S: u8 = n:"1" { n.parse()? };
}

fn main() {}
