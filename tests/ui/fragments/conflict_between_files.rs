#[path = "parts/calls.rs"]
mod calls;

lr_runtime::grammar! {
    parser P;
    include calls::Calls;

    pub Statement = Call ";" | Declaration ";";
    Declaration = Name "(" Name ")";
}

fn main() {}
