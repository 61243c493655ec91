lr_runtime::grammar! {
    #[ast(ast)]
    parser Calls;
    token Name = "[a-z]+";

    pub Call = callee:Name "(" arguments:sep<Call, ","> ")" | callee:Name "!" arguments:Name;
}

// The types are there, so this gives no further errors.
fn callee<'a>(call: &ast::Call<'a>) -> &'a str {
    call.callee
}

fn main() {
    let _ = callee;
}
