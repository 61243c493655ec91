lr_runtime::grammar! {
    parser P

    token A = "a"
    pub S: u8 = A T { 1 }
    T: u8 = U { 2 };
    U = V
    V = "v"
}

fn main() {}
