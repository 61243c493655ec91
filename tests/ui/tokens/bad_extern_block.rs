enum Token {
    Plus,
    Num(i64),
}

lr_runtime::grammar! {
    #[bytes]
    parser P;

    skip " ";
    extern Token {
        #[soft(Num)]
        "+" = Token::Plus,
        Num: i64 = Token::Num(_),
        Zero: i64 = Token::Num(0),
    }
    extern Other {}

    pub S = "+" "-" Num Zero;
}

fn main() {}
