lr_runtime::grammar! {
    parser P;

    skip " ";
    token Name = "[a-z]+";
    mode lost extends mian { token A = "1"; }
    mode one extends other { token B = "2"; }
    mode other extends one { token C = "3"; }
    mode fewer extends main { except Nmae " "; }
    mode base { token D = "4"; }
    mode nothing extends base { except D; }

    pub S = Name;
}

lr_runtime::grammar! {
    parser Q;

    mode alone { except "a"; token A = "1"; }

    pub S = "a";
}

fn main() {}
