enum Token {
    Plus,
    Num(i64),
}

#[allow(unused_imports)]
use Token::Plus;

lr_runtime::grammar! {
    parser P;

    extern Token {
        "+" = Plsu,
        Num: i64 = Token::Nmu(_),
    }

    pub S = "+" Num;
}

fn main() {}
