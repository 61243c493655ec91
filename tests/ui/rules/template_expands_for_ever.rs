lr_runtime::grammar! {
    parser P;

    pub S = R<"x">;
    R<T> = "x" | R<("y" T)>;
}

fn main() {}
