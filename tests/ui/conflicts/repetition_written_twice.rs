lr_runtime::grammar! {
    parser P;

    pub S = Let | "=" Expr | "do" Steps* ";";
    Let = "let" sep1<Expr, ","> ";" "n"*;
    Expr = "n" | "(" Expr ")" | "(" sep1<Expr, ","> ")";
    Steps = "go" "n"+ | "n";
}

fn main() {}
