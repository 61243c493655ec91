lr_runtime::grammar! {
    parser P;

    token Fine = "[0-9]+";
    token Explosive = "[ab]*a[ab]{20}";
    token Long = "(x{1000}){1000}";

    pub S = Fine Explosive Long;
}

fn main() {}
