lr_runtime::grammar! {
    parser P;

    pub S: u8 = Point { x, .. }:Place { x };
    Place = "a";
}

fn main() {}
