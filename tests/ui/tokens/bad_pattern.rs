lr_runtime::grammar! {
    parser P;

    token Class = "[z-a]";
    token Property = r"\p{Gree}";
    token Boundary = r"\bif";
    token Line = r"(?m)^#.*";
    token Start = r"^a[\\A]";

    pub S = Class Property Boundary Line Start b"\xFF";
}

fn main() {}
