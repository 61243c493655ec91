lr_runtime::grammar! {
    parser P;

    token Class = "[z-a]";
    token Property = r"\p{Gree}";
    token Boundary = r"if\b";
    token Lazy = r"/\*.*?\*/";

    pub S = Class Property Boundary Lazy b"\xFF";
}

fn main() {}
