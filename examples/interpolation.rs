//! A small language with string interpolation and nested comments:
//! `cargo run --example interpolation -- 'let who = "world"; "hello, ${who + "!"}" /* a /* b */ c */'`.
//!
//! The lexer has a stack of modes: `"` enters a string, and `${` enters code again.

use std::collections::HashMap;
use std::process::ExitCode;

use lr_runtime::grammar;

grammar! {
    /// Evaluates as it parses, with the variables in its context.
    parser Script(variables: &mut HashMap<String, String>);

    type Error = String;

    skip r"\s+";
    #[finish(nested_comment)]
    skip r"/\*";
    token Name = r"[a-z_][a-z0-9_]*";
    #[push(string)]
    literal "\"";
    #[push(main)]
    literal "{";
    #[pop]
    literal "}";

    mode string {
        token Text = r#"[^"\\$]+|\$"#;
        token Escape = r"(?s)\\.";
        #[push(main)]
        literal "${";
        #[pop]
        literal "\"";
    }

    pub Program: String = Let* result:Expr { result };

    Let = "let" name:Name "=" value:Expr ";" { variables.insert(name.to_owned(), value); };

    #[display("an expression")]
    Expr: String = terms:sep1<Term, "+"> { terms.concat() };

    Term: String
        = name:Name { variables.get(name).ok_or_else(|| format!("`{name}` is not defined"))?.clone() }
        | "\"" pieces:Piece* "\"" { pieces.concat() }
        | "{" Program "}"
        ;

    Piece: String
        = text:Text { text.to_owned() }
        | escape:Escape { if escape == r"\n" { "\n" } else { &escape[1..] }.to_owned() }
        | "${" Expr "}"
        ;
}

/// How much of `rest` belongs to the comment whose `/*` has just been matched.
fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut length) = (1usize, 0);
    while depth > 0 {
        (depth, length) = match rest.as_bytes().get(length..length + 2)? {
            b"/*" => (depth + 1, length + 2),
            b"*/" => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    Some(length)
}

fn run(source: &str) -> Result<String, String> {
    Script::program(&mut HashMap::new()).parse(source).map_err(|error| error.render(source))
}

fn main() -> ExitCode {
    match run(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn strings_and_code_nest() {
    assert_eq!(
        run(r#"let a = "x"; "1 ${ a + "2${ { let b = a; b } }}" } $ \${ /* \" */""#).unwrap(),
        r#"1 x2x} $ ${ /* " */"#
    );
}

#[test]
fn comments_nest() {
    assert_eq!(run(r#"/* a /* "b */ é */ "c" /**/"#).unwrap(), "c");
    assert!(run("/* a /* b */").unwrap_err().starts_with("error: `/* a /* b */` never ends\n --> 1:1"));
}

#[test]
fn errors_point_inside_strings() {
    assert!(run(r#""a ${b}""#).unwrap_err().starts_with("error: `b` is not defined\n --> 1:6"));
}
