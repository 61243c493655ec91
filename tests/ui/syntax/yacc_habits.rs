lr_runtime::grammar! {
    parser P;

    pub S = A B C D;
    A: "a" | "b";
    B = 'b' | ;
    C = "c" { } "d";
    D = "d" #[prec(X)];
}

fn main() {}
