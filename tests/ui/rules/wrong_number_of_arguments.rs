lr_runtime::grammar! {
    parser P;

    pub S = Pair<"a"> sep<"b"> Plain<"c">;
    Pair<A, B> = A B;
    Plain = "p";
}

fn main() {}
