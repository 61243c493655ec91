lr_runtime::grammar! {
    parser P;

    skip r"[ \t\r\n]+";
    token Newline = r"\r?\n";

    pub S = sep<"a", Newline>;
}

fn main() {}
