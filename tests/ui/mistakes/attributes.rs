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
        #[inside(Statment)]
        #[code(12)]
        #[help()]
        ^ ";" => "a";

        #[inside(Name, Arguments)]
        #[inside(File)]
        #[code("E1")]
        #[code("E2")]
        #[help("a")]
        #[help("b")]
        ^ "," => "b";

        #[label(wrod, "here")]
        #[label("here")]
        #[replace(last..first, "")]
        #[insert(";")]
        first:Name ^ last:Name => "c";

        #[insert("nil;")]
        #[lable(word, "here")]
        #[inline]
        "=" ^ => "d";

        #[insert(" ")]
        #[inside()]
        "return" ^ => "e";
    }
}

fn main() {}
