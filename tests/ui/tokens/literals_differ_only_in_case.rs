lr_runtime::grammar! {
    #[ignore_case]
    parser P;

    pub S = "select" | "SELECT";
}

fn main() {}
