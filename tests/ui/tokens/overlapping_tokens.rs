lr_runtime::grammar! {
    parser P;

    token Hex = "0x[0-9]+";
    token Float = r"\d+.\d+";

    pub S = Hex | Float;
}

fn main() {}
