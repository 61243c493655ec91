lr_runtime::grammar! {
    fragment Broken;
    use super::Thing;

    Number: u8 = "1" { "one" } | Nmuber "!" { 0 } | "2" ! | Other;
    #[cfg(any())]
    Other: u8 = "3" { 3 };
}

lr_runtime::grammar! {
    parser P;
    include Broken;

    pub S = Number;
}

fn main() {}
