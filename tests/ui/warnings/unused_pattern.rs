#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    pattern Digit = "[0-9]";
    pattern Digits = "(?&Digit)+";
    pattern Letter = "[a-z]";
    pattern _Spare = "x";
    token Number = "(?&Digits)";

    pub S = Number;
}

fn main() {}
