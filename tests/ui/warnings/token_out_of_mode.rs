#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    token Name = "[a-z]+";
    #[push(list)]
    literal "[";

    mode list extends main {
        literal ",";
        #[pop]
        literal "]";
    }

    pub Pair = List "," List;
    List = "[" sep<(Name | List), ","> "]";
}

fn main() {}
