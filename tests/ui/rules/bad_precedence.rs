lr_runtime::grammar! {
    parser P;

    precedence {
        left "+" Op;
        right "+" Negation;
    }

    pub E = #[prec(Negaton)] "-" E | #[prefer_shift(Op, "else")] E Op "n" | "n" | T<Op>;
    Op = "+";
    T<X> = #[prec(X)] "t";
}

fn main() {}
