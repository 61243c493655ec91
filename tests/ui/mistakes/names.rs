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
        "return" Exp ^ => "misspelt";
        "let" ^ Expr => "a rule after the caret";
        "let" ^ sep1<Expr, ","> => "a list of rules after the caret";
        List<Expr, Name> ^ => "too many arguments";
        Name<Expr> ^ => "a token with arguments";
        sep<Expr> ^ => "too few";
        "" ^ => "empty";
    }
}

fn main() {}
