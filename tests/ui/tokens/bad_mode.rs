lr_runtime::grammar! {
    parser P;

    #[push(strng)]
    literal "'";
    mode string { token Text = "x"; }
    mode string { token More = "y"; }
    mode main { token Other = "z"; }
    mode empty {}

    pub S = "'" Text More Other;
}

fn main() {}
