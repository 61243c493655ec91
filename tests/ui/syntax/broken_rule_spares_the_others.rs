lr_runtime::grammar! {
    parser P;

    pub S: u8 = a:A b:B { a + b };
    A: u8 = "a" ! { 1 } | "c" { "two" };
    B: Vec<u8 = "b" { 2 };
}

fn main() {}
