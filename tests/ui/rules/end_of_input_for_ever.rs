lr_runtime::grammar! {
    #[conflicts(shift_reduce = 1, reduce_reduce = 0)]
    parser Lines;

    pub Line = "word" Ending+;
    Ending = "\n" | end_of_input;
}

fn main() {}
