#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    #[priority(1)]
    token Word = "[a-z]+";
    token Vowel = "[aeiou]";

    pub S = Word | Vowel;
}

fn main() {}
