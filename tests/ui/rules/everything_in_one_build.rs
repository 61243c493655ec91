lr_runtime::grammar! {
    parser P;

    token Bad = "(";
    token Hex = "0x[0-9]+";
    token Float = r"\d+.\d+";

    pub S = Missing | Loop | Cycle | Bad Hex Float;
    Twice = "a";
    Twice = "b";
    Loop = "l" Loop;
    Cycle = Cycle | "c";
}

fn main() {}
