#![deny(deprecated)]

lr_runtime::grammar! {
    parser Ties;

    skip " +";
    token Name = "[a-z]+";

    pub Stmt = Expr ";" | Type "*" Name ";";
    Expr = Name | Expr "*" Name;
    Type = #[fork] Name;
}

lr_runtime::grammar! {
    parser Weighs;

    skip " +";
    token Name = "[a-z]+";

    pub File = Stmt | #[weight(1)] "nothing";
    Stmt = Expr ";" | #[weight(1)] Type "*" Name ";";
    Expr = Name | Expr "*" Name;
    Type = #[fork] Name;
}

lr_runtime::grammar! {
    parser Accepts;

    pub E = #[fork] #[allow(unused)] E E | "a";
}

fn main() {}
