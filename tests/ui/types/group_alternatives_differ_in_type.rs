lr_runtime::grammar! {
    parser P;
    token Name = "[a-z]+";

    pub Arguments: usize = all:Comma<(Pat | Name "=" Pat)> { all.len() };
    pub Literal: bool = "=" value:(Int | Text) { value > 0 };
    Comma<T>: Vec<T> = sep<T, ",">;
    Pat = "_";
    Int: u8 = "0" { 0 };
    Text: String = "''" { String::new() };
}

fn main() {}
