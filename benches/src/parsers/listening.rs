//! What it costs when the lexer must ask the parser: one small language, with and without soft
//! keywords and contextual tokens. Its actions only count, so that they hide nothing.

use fastrand::Rng;
use lr_runtime::grammar;

use crate::timing::{race, seconds};

const INPUT_BYTES: usize = 1_000_000;

macro_rules! statements {
    ($name:ident, $($tokens:tt)*) => {
        grammar! {
            parser $name;

            skip r"\s+";
            $($tokens)*

            precedence { left "<" ">"; left ">>"; left "+" "-"; left "*" "/"; }

            pub Program: usize = { 0 } | before:Program own:Statement { before + own };
            Statement: usize
                = "let" Name (":" Type)? "=" value:Expr ";" { value }
                | "import" Name "as" Name ";" { 1 }
                | "for" Name "in" range:Expr "{" body:Program "}" { range + body }
                | "if" test:Expr "{" body:Program "}" { test + body }
                | Name "=" value:Expr ";" { value }
                ;
            Type = Name ("<" Type ">")?;
            Expr: usize
                = l:Expr ("<" | ">" | ">>" | "+" | "-" | "*" | "/") r:Expr { l + r }
                | Name "(" argument:Expr ")" { argument }
                | "(" Expr ")"
                | (Name | Number | Regex) { 1 }
                ;
        }
    };
}

statements! { Plain, token Name = "[a-z]+"; token Number = "[0-9]+"; token Regex = "`[^`]+`"; }
statements! { Soft, token Name = "[a-z]+"; token Number = "[0-9]+"; token Regex = "`[^`]+`"; #[soft(Name)] literal "as" "in"; }
statements! {
    AllSoft,
    token Name = "[a-z]+";
    token Number = "[0-9]+";
    token Regex = "`[^`]+`";
    #[allow(unused)]
    #[soft(Name)]
    literal "as" "in" "let" "import" "for" "if";
}
statements! {
    Contextual,
    token Name = "[a-z]+";
    token Number = "[0-9]+";
    #[contextual] token Regex = "/[^/]+/";
    #[contextual] literal ">>";
}
statements! {
    AllContextual,
    #[contextual] token Name = "[a-z]+";
    #[contextual] token Number = "[0-9]+";
    #[contextual] token Regex = "/[^/]+/";
    #[contextual] literal ">>" "as" "in" "let" "import" "for" "if";
}

/// Gives the number of things counted.
type Parse = fn(&str) -> usize;

pub const CONTESTANTS: [(&str, Parse); 5] = [
    ("plain", |input| Plain::program().parse(input).unwrap()),
    ("two soft keywords", |input| Soft::program().parse(input).unwrap()),
    ("all six keywords soft", |input| AllSoft::program().parse(input).unwrap()),
    ("contextual `>>` and `/regex/`", |input| Contextual::program().parse(input).unwrap()),
    ("also all keywords, names and numbers", |input| AllContextual::program().parse(input).unwrap()),
];

pub fn run() {
    let input = generate();
    assert!(CONTESTANTS.iter().all(|(_, parse)| parse(&input) == CONTESTANTS[0].1(&input)));
    let times = race(CONTESTANTS.len(), 101, |index| seconds(|| CONTESTANTS[index].1(&input)));
    println!("\nStatements, where the lexer asks the parser\n{:<36} {:>9} {:>14}", "", "MB/s", "time / plain's");
    for ((name, _), time) in CONTESTANTS.iter().zip(&times) {
        println!("{name:<36} {:>9.0} {:>14.2}", input.len() as f64 / 1e6 / time, time / times[0]);
    }
}

/// A seeded program that means the same in all the grammars.
pub fn generate() -> String {
    let (mut random, mut text) = (Rng::with_seed(3), String::new());
    while text.len() < INPUT_BYTES {
        text += &statement(&mut random, 0);
    }
    text
}

fn statement(random: &mut Rng, depth: usize) -> String {
    let (target, value) = (name(random), expression(random, 0));
    let body = |random: &mut Rng| (0..random.usize(1..4)).map(|_| statement(random, depth + 1)).collect::<String>();
    match random.u8(0..if depth < 3 { 7 } else { 5 }) {
        0 => format!("let {target} = {value};\n"),
        1 => format!("let {target}: list<{}> = {value};\n", name(random)),
        2 => format!("import {} as {target};\n", name(random)),
        3 | 4 => format!("{target} = {value};\n"),
        5 => format!("for {target} in {value} {{\n{}}}\n", body(random)),
        _ => format!("if {value} {{\n{}}}\n", body(random)),
    }
}

fn expression(random: &mut Rng, depth: usize) -> String {
    match random.u8(0..if depth < 3 { 8 } else { 3 }) {
        0 | 1 => name(random).to_owned(),
        2 => random.u32(0..1000).to_string(),
        3 => format!("{}({})", name(random), expression(random, depth + 1)),
        _ => {
            let operator = random.choice(["<", ">", ">>", "+", "-", "*", "/"]).unwrap();
            format!("{} {operator} {}", expression(random, depth + 1), expression(random, depth + 1))
        }
    }
}

fn name(random: &mut Rng) -> &'static str {
    random.choice(["x", "y", "n", "index", "count", "total", "left", "result", "buffer", "width", "format"]).unwrap()
}
