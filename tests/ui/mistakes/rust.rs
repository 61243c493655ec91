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
        word:Name ^ Name => "{wrod} is misspelt";
        word:Name ^ "=" if word.len() => "{word} is no condition";
        word:Name ^ word:"let" => "{word} is bound twice";
        _@span:Name ^ "return" => "{span} cannot be displayed";
    }
}

fn main() {}
