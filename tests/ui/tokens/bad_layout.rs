lr_runtime::grammar! {
    parser NoNewline;
    layout { brackets "(" ")"; }
    pub S = "(" ")";
}

lr_runtime::grammar! {
    parser NoDedent;
    layout { newline Newline; indent Indent; }
    pub S = Newline Indent;
}

lr_runtime::grammar! {
    parser Misspelt;
    layout { new_line Newline; }
    pub S = Newline;
}

lr_runtime::grammar! {
    parser Brackets;
    layout { #[priority(1)] newline Newline; brackets "(" "]", "|" "|", S ")"; }
    pub S = "(" "|" ")" Newline;
}

lr_runtime::grammar! {
    parser Join;
    layout { newline Newline; join "\\\n"; }
    pub S = Newline;
}

lr_runtime::grammar! {
    parser External;
    extern u8 { One = 1 }
    layout { newline Newline; }
    pub S = One Newline;
}

lr_runtime::grammar! {
    parser Clauses;
    layout { newline ";" after S before "}"; indent Open after Nothing; dedent Close; }
    pub S = Open ";" Close;
}

lr_runtime::grammar! {
    parser Breaks;
    layout { newline Newline; breaks ";"; }
    pub S = Newline;
}

lr_runtime::grammar! {
    parser ExternalGap;
    extern u8 { One = 1 }
    pub S = One touching One;
}

fn main() {}
