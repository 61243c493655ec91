lr_runtime::grammar! {
    parser P;
    type Error = std::num::ParseIntError;

    pub S: u16 = "(" Byte ")";
    #[inline]
    Byte: u8 = n:"1" { n.parse()? };
}

fn main() {}
