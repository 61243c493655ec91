lr_runtime::grammar! {
    parser P;

    token A = "[abc]*a[abc]{10}x";
    token B = "[abc]*b[abc]{9}y";

    pub S = A B;
}

fn main() {}
