#![deny(deprecated)]

lr_runtime::grammar! {
    #[fork]
    parser P;

    skip " ";
    token Name = "[a-z]+";
    #[contextual]
    literal ">>";

    pub Statement = "let" Type | #[weight(1)] Type Name ";" | Expr ";";
    Type = Path ("<" Type ">")?;
    Path = Name;
    Expr = Atom | Expr ("<" | ">" | ">>") Atom;
    Atom = Name;
}

fn main() {}
