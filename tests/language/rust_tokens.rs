//! Grammars over a procedural macro's tokens. `tests/ui` shows where their errors land.

use lr_runtime::grammar;
use lr_runtime::proc_macro::{Token, Tokens};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

macro_rules! turnstile {
    ($price:expr) => {
        state_machine::state_machine! {
            machine Turnstile(coins: &[u32]);
            states Locked, Open, Jammed;
            Locked | Open -> Jammed if { let most = 3; coins.len() > most };
            Locked -> Open if coins.iter().sum::<u32>() >= $price;
            Open -> Locked;
        }
    };
}

turnstile!(2 * 25);

#[test]
fn the_example_defines_a_machine() {
    let next = [&[45][..], &[25, 25], &[1; 4]].map(|coins| Turnstile::Locked.next(coins));
    assert_eq!(next, [Turnstile::Locked, Turnstile::Open, Turnstile::Jammed]);
    assert_eq!(Turnstile::Open.next(&[]), Turnstile::Locked);
}

grammar! {
    parser Items;
    extern Token<'input> {
        "type" = Token::Ident("type", ..),
        "shift" = Token::Ident("shift", ..),
        "<" = Token::Punct("<"),
        ">" = Token::Punct(">"),
        ">>" = Token::Punct(">>"),
        "{" = Token::Punct("{"),
        "}" = Token::Punct("}"),
        ";" = Token::Punct(";"),
        Name: &'input str = Token::Ident(_, ..),
        Number: &'input str = Token::Literal(_, ..),
        Block = Token::Tree(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace,
    }

    pub All: Vec<String> = Item*;
    Item: String
        = "type" Type ";"
        | "shift" left:Number ">>" right:Number ";" { format!("{left}/{right}") }
        | name:Name Block { format!("{name} with code") }
        | "{" items:All "}" { items.concat() };
    Type: String = name:Name inner:("<" Type ">")? { format!("{name}({})", inner.unwrap_or_default()) };
}

fn tokens(text: &str) -> Tokens {
    Tokens::new(text.parse().unwrap())
}

#[test]
fn what_fits_decides_about_operators_and_groups() {
    let tokens = tokens("type a<b<r#type>>; { shift 8 >> 1; f { type ? } }");
    assert_eq!(Items::all().parse(&tokens).unwrap(), ["a(b(r#type()))", "8/1f with code"]);
}

#[test]
fn an_invisible_group_is_looked_into() {
    let invisible = |text: &str| TokenTree::from(Group::new(Delimiter::None, text.parse().unwrap()));
    let input: TokenStream = ["", "shift", "8 >>", "1;", ""].map(invisible).into_iter().collect();
    assert_eq!(Items::all().parse(&Tokens::new(input)).unwrap(), ["8/1"]);
}

#[test]
fn errors_have_the_tokens_text() {
    let message = |text| Items::all().parse(&tokens(text)).unwrap_err().message();
    assert_eq!(message("shift 8 > > 1;"), "expected `>>`, found `>`");
    assert_eq!(message("type 17"), "expected Name, found Number `17`");
    assert_eq!(message("type #"), "expected Name, found `#`");
    assert_eq!(message("shfit 8 >> 1;"), "`shfit` looks like a misspelling of `shift`");
}

#[test]
fn recovery_trees_and_completion_work() {
    let broken = tokens("type a type b; shift 1 >> ? 2;");
    let (values, errors) = Items::all().parse_recovering(&broken);
    assert_eq!((values.unwrap(), errors.len()), (["a()", "b()", "1/2"].map(String::from).to_vec(), 2));
    assert!(Items::all().expected_at(&tokens("type a; shift 1"), 99).eq([r#"">>""#]));
    assert_eq!(Items::all().tree_recovering(&tokens("( ( ?? ) ) type a;")).0.root().span().end, 19);
}

#[test]
fn deep_groups_take_no_stack() {
    let text = "{".repeat(20_000) + &"}".repeat(20_000);
    assert_eq!(Items::all().parse(&tokens(&text)).unwrap(), [""]);
}
