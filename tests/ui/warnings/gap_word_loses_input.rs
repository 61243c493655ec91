#![deny(deprecated)]

lr_runtime::grammar! {
    parser Hidden;
    skip " +";
    token Name = "[a-z]+";
    pub Call = Name touching One | Name touching Two;
    One = "(" Name ")";
    Two = "(" Name "," Name ")";
}

lr_runtime::grammar! {
    parser Twice;
    skip " +";
    pub Pair = "a" same_line Second;
    Second = touching "b";
}

lr_runtime::grammar! {
    parser Stranded;
    skip r"\s+";
    pub Block = "{" ("a" line_break)* "}" | "[" "a" More "}";
    More = #[empty] | Break "a";
    Break = line_break;
}

fn main() {}
