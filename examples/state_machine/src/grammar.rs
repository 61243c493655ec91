//! The macro's input.

use lr_runtime::proc_macro::Token;
use lr_runtime::{Span, grammar};
use proc_macro2::{Ident, TokenStream, TokenTree};

pub(crate) struct Machine<'a> {
    pub(crate) name: &'a Ident,
    pub(crate) states: Vec<&'a Ident>,
    pub(crate) input: &'a Ident,
    pub(crate) input_type: TokenStream,
    pub(crate) transitions: Vec<Transition<'a>>,
}

pub(crate) struct Transition<'a> {
    pub(crate) from: Vec<State<'a>>,
    pub(crate) to: State<'a>,
    pub(crate) condition: Option<TokenStream>,
}

pub(crate) type State<'a> = (&'a Ident, Span);

grammar! {
    pub(crate) parser Syntax;

    extern Token<'input> {
        "machine" = Token::Ident("machine", ..),
        "states" = Token::Ident("states", ..),
        "if" = Token::Ident("if", ..),
        "(" = Token::Punct("("),
        ")" = Token::Punct(")"),
        ":" = Token::Punct(":"),
        "," = Token::Punct(","),
        ";" = Token::Punct(";"),
        "|" = Token::Punct("|"),
        "->" = Token::Punct("->"),
        "=>" = Token::Punct("=>"),
        #[display("a name")]
        Name: &'input Ident = Token::Ident(.., _),
        #[display("Rust code")]
        Tree: &'input TokenTree = Token::Tree(_),
    }

    pub(crate) Machine: Machine<'input>
        = "machine" name:Name "(" input:Name ":" input_type:Code ")" ";"
          "states" states:sep1<Name, ","> ";"
          transitions:Transition* {
            Machine { name, states, input, input_type, transitions }
        };

    Transition: Transition<'input>
        = from:sep1<State, "|"> "->" to:State condition:("if" Code)? ";" { Transition { from, to, condition } };

    State: State<'input> = @span name:Name { (name, span) };
    Code: TokenStream = trees:Tree+ { trees.into_iter().cloned().collect() };

    mistakes {
        State ^ "=>" => "a transition is written with `->`";
    }
}
