lr_runtime::grammar! {
    #[ast(ast, visit)]
    parser Names;
    token Name = "[a-z]+";

    pub Expr = #[name(Call)] callee:Name "(" ")" | #[name(Path)] "." name:Name | Path;
    Path = "/" name:Name;
    pub ExprCall = name:Name;
    pub Visit = first:HTTP second:Http;
    HTTP = "HTTP";
    Http = "http";
}

fn main() {}
