lr_runtime::grammar! {
    parser P;

    #[contextual]
    skip " ";
    skip Comment = "#.*";
    skip Name = "%.*";
    token Name = "[a-z]+";

    pub S = Name Comment;
}

fn main() {}
