#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    skip r"\s+";
    token Name = "[a-z]+";

    pub S = sep<Name+, "\n">;
}

// A comment is meant to hide what is in it.
lr_runtime::grammar! {
    parser Quiet;

    skip "[#;].*";
    skip r"\s";

    pub S = "#include" "\n";
}

fn main() {}
