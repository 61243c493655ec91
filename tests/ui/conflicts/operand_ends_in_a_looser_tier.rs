lr_runtime::grammar! {
    parser P;

    pub Expr = Or "=" Expr | Or;
    Or = Or "||" Equal | Equal;
    Equal = Sum ("==" Sum)?;
    Sum = Product ("+" Product)*;
    Product = Product "*" Atom | Atom;
    Atom = "n" | "(" Expr ")" | "fn" Expr;
}

fn main() {}
