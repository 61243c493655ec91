#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;
    skip r"\s+";
    token Name = "[a-z]+";

    pub File = Statement*;
    Statement = "let" Name "=" Expr ";" | "return" Expr ";" | Expr ";";
    Expr = Name | Expr Arguments | Expr "&" Name;
    #[inline]
    Arguments = "(" List<Expr> ")";
    List<Item> = sep<Item, ",">;

    mistakes {
        "let" "mut" Name ^ "=" => "too late";
        "let" ^ "mut" Name => "too early";
        "return" Name ^ "(" ")" ";" => "valid";
        "return" Expr ^ ";" => "valid too";
        Expr Expr ^ => "not adjacent";
        Expr ^ "&&" => "two tokens";
        "1" ^ Name => "no token";
        List<Name> ^ => "no such instance";

        #[allow(unused)]
        "let" ^ Name => "silenced";
        "let" "mut" ^ Name => "right";
    }
}

fn main() {}
