lr_runtime::grammar! {
    parser P;

    token Number = "\d+";

    pub S = Number;
}

fn main() {}
