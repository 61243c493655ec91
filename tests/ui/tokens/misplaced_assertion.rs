lr_runtime::grammar! {
    parser P;

    token Tempered = r"/\*((?!\*/).)*\*/";
    token Lines = "(?m)a$\nb";
    token Behind = "(?<=a)b";
    token Inside = r"a\B";
    token OnlyAhead = "(?=a)";

    pub S = Tempered Lines Behind Inside OnlyAhead;
}

fn main() {}
