lr_runtime::grammar! {
    #[method(glr)]
    #[max_states(-1)]
    #[bytes]
    #[bytes]
    #[conflicts(all = 1)]
    parser P;

    #[priority(high)]
    #[pop]
    #[switch(main)]
    token A = "a";

    #[prec(A)]
    #[inlnie]
    pub S = #[prec] A;

    #[derive(Debug)]
    type Error = ();
}

fn main() {}
