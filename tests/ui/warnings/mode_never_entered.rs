#![deny(deprecated)]

lr_runtime::grammar! {
    parser P;

    mode quoted {
        token Text = "[^']+";
        #[pop]
        literal "'";
    }

    pub S = "say" Text "'";
}

fn main() {}
