lr_runtime::grammar! {
    parser P;

    pattern Digits = "[0-9]+";
    pattern Digits = "[0-7]+";
    pattern Nested = r"\((?&Inside)\)";
    pattern Inside = "(?&Nested)*";
    pattern Broken = "[a";
    pattern Word = r"[a-z]+\b";

    token Misspelt = "(?&Digist)";
    token Name = "[A-Z]+";
    token OfToken = "(?&Name)!";
    token Unclosed = "(?&Digits";
    token AfterBroken = "(?&Broken)";
    token TwoWords = "(?&Word) (?&Word)";

    pub S = Digits;
}

fn main() {}
