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
        "return" Expr ^ => "wide";
        "return" Expr ^ ("let" | "return") => "hidden: more after the caret";
        Name ^ Name => "wide";
        "let" "mut" ^ Name => "hidden: more before the caret, and a narrower token";
        "="+ ^ _ => "wide";
        Name "=" ^ ";" => "hidden: a repetition";

        word:Name ^ "=" if word == "var" => "a condition hides nothing";
        #[inside(List)]
        Name ^ "=" => "nor does a narrower place";
        Name ^ "=" => "shown";
        "return" Expr ^ "$" => "shown: only a literal matches text that is no token";
    }
}

fn main() {}
