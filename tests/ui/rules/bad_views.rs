lr_runtime::grammar! {
    #[views(syntax)]
    parser Views;
    token Number = "[0-9]+";
    #[name(Number)]
    literal "#";

    pub Sum = #[name(Add)] left:Sum "+" right:Term | "-" Term | #[name(Term)] "#" | Term;
    Term = Number | SumAdd | SyntaxKind;
    SumAdd = "(" Sum ")";
    SyntaxKind = "?";
}

// The views that can be made are there, so these give no further errors.
fn kind(sum: syntax::Sum<'_>) -> syntax::SyntaxKind {
    syntax::SyntaxKind::of(*sum)
}

fn main() {
    let _ = kind;
}
