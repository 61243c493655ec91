lr_runtime::grammar! {
    #[max_states(4)]
    parser P;

    pub S = "a" "b" "c" "d";
}

fn main() {}
