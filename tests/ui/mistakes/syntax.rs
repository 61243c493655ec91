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
        "let" "mut" Name => "no caret";
        "let" ^ "mut" ^ Name => "two carets";
        "let" ("mut" ^ | "var") Name => "in a group";
        "let" ^ ";" | "return" ^ ";" => "a bare choice";
        "let" (word:"mut") ^ Name => "bound in a group";
        "let" mut word:"mut" ^ Name => "a pattern";
        "let" ^ ";";
        "let" ^ ";" => missing_quotes;
        "let" ^ ";" if => "no condition";
        "let" ^ "(" => "a comma", "let" ^ ")" => "then another";
        "let" ^ "=" => "no semicolon"
        "let" ^ "," => "then another";
    }
}

fn main() {}
