lr_runtime::grammar! {
    parser P;

    token A = "a";
    token A = "b";
    token B = "c";

    pub S = A;
    S = B;
    B = "d";
    T<X, X> = X;
}

fn main() {}
