//! Lets a procedural macro parse its input with a `grammar!`. This needs the `proc-macro2` feature.
//!
//! The grammar lists [`Token`]s in its `extern` block, and parses a reference to [`Tokens`], which also turns
//! errors into `compile_error!`s on the user's tokens.
//!
//! ```
//! use lr_runtime::proc_macro::{Token, Tokens};
//! use proc_macro2::{Ident, TokenStream, TokenTree};
//!
//! lr_runtime::grammar! {
//!     parser Aliases;
//!     extern Token<'input> {
//!         "alias" = Token::Ident("alias", ..),
//!         ":=" = Token::Punct(":="),
//!         ";" = Token::Punct(";"),
//!         Name: &'input Ident = Token::Ident(.., _),
//!         Tree: &'input TokenTree = Token::Tree(_),
//!     }
//!     pub Alias: (&Ident, TokenStream) = "alias" name:Name ":=" code:Tree+ ";" {
//!         (name, code.into_iter().cloned().collect())
//!     };
//! }
//!
//! let tokens = Tokens::new("alias row := [u8; 4];".parse().unwrap());
//! let (name, code) = Aliases::alias().parse(&tokens).unwrap();
//! assert!(name == "row" && code.to_string() == "[u8 ; 4]");
//! ```

mod reader;
mod report;
mod tokens;

pub use tokens::{Token, Tokens};
