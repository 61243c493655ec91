lr_runtime::grammar! {
    parser P(mut count: u8);

    parser Q;
    use std::fmt;
    type Value = u8;
    type Error = ();
    type Error = u8;
    pub token A = "a";
    token B = b;
    literal x;
    precedence { up "+"; }
    mode m { S = "a"; }

    pub S = A;
}

fn main() {}
