lr_runtime::grammar! {
    parser P;

    token Class = "[z-a]";
    token Property = r"\p{Gree}";
    token Boundary = r"\bif";
    token Line = r"(?m)^#.*";

    pub S = Class Property Boundary Line b"\xFF";
}

fn main() {}
