lr_runtime::grammar! {
    parser P;

    skip r"\s+";
    token Name = "[a-z]+";

    pub Stmt: u32
        = "if" Name "then" s:Stmt { s + 1 }
        | "if" Name "then" s:Stmt "else" t:Stmt { s + t }
        | "pass" { 0 }
        ;
}

fn main() {
    let _: Result<u32, _> = P::stmt().parse("pass");
}
