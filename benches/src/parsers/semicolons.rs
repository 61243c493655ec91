//! What Go's rule for semicolons costs, as the hook of the manual and as `layout`, beside semicolons that are written.

use lr_runtime::grammar;

use super::listening;
use crate::timing::{race, seconds};

macro_rules! statements {
    ($name:ident, $($semicolons:tt)*) => {
        grammar! {
            parser $name;

            skip r"\s+";
            token Name = "[a-z]+";
            token Number = "[0-9]+";
            $($semicolons)*

            precedence { left "<" ">"; left ">>"; left "+" "-"; left "*" "/"; }

            pub Program: usize = { 0 } | before:Program own:Statement ";" { before + own };
            Statement: usize
                = "let" Name (":" Type)? "=" value:Expr { value }
                | "import" Name "as" Name { 1 }
                | "for" Name "in" range:Expr "{" body:Program "}" { range + body }
                | "if" test:Expr "{" body:Program "}" { test + body }
                | Name "=" value:Expr { value }
                ;
            Type = Name ("<" Type ">")?;
            Expr: usize
                = l:Expr ("<" | ">" | ">>" | "+" | "-" | "*" | "/") r:Expr { l + r }
                | Name "(" argument:Expr ")" { argument }
                | "(" Expr ")"
                | (Name | Number) { 1 }
                ;
        }
    };
}

statements! { Written, }
statements! { Layout, layout { newline ";" after Name Number ")" "}"; } }
statements! {
    Hook,
    hook(may_end: bool) {
        scan(at) {
            let is_line_over = at.skipped().contains('\n') || at.rest().is_empty();
            (*may_end && is_line_over).then(|| at.empty(token!(";")))
        }
        took(token) {
            *may_end = matches!(token.kind(), token!(Name | Number | ")" | "}"));
        }
    }
}

pub fn run() {
    let written = listening::generate().replace("}\n", "};\n");
    let omitted = written.replace(";\n", "\n");
    let contestants: [(&str, &dyn Fn() -> usize); 3] = [
        ("written", &|| Written::program().parse(&written).unwrap()),
        ("made by a hook", &|| Hook::program().parse(&omitted).unwrap()),
        ("made by `layout`", &|| Layout::program().parse(&omitted).unwrap()),
    ];
    assert!(contestants.iter().all(|(_, parse)| parse() == contestants[0].1()));
    let times = race(contestants.len(), 101, |index| seconds(contestants[index].1));
    println!("\nSemicolons\n{:<36} {:>14}", "", "time / written");
    for ((name, _), time) in contestants.iter().zip(&times) {
        println!("{name:<36} {:>14.2}", time / times[0]);
    }
}
