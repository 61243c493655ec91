lr_runtime::grammar! {
    parser P;

    R0<T> = R1<(T T T T T T T T)>;
    R1<T> = R2<(T T T T T T T T)>;
    R2<T> = R3<(T T T T T T T T)>;
    R3<T> = R4<(T T T T T T T T)>;
    R4<T> = T;
    pub S = R0<"a">;
}

fn main() {}
