#[derive(Debug, PartialEq)]
struct Handle;

lr_runtime::grammar! {
    #[ast(ast)]
    parser Handles;
    pub File = handle:Opened;
    Opened: Handle = "open" { Handle };
}

lr_runtime::grammar! {
    #[ast(pooled, arena = bump)]
    parser Leaks(bump: &'input bumpalo::Bump);
    pub File = text:Text;
    Text: String = text:"a" { text.to_owned() };
}

fn main() {}
