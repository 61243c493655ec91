//! Token sources: the scanner, and the user's `extern` tokens. They know no parser, only whether
//! a terminal fits.

mod cut;
mod declared;
mod external;
mod for_trees;
mod hook;
mod layout;
mod lexeme;
mod lexicon;
mod lines;
mod lookahead;
mod modes;
mod piece;
mod scanner;
mod sentence;
mod text;

pub(crate) use cut::Cut;
pub(crate) use external::Tokens;
pub use external::{Classified, SpannedToken, WithMessage};
pub(crate) use for_trees::{Skipped, TreeSource};
pub use hook::{Cursor, NO_KIND, Scan, Token, TokenKind, token_kind};
pub use layout::LayoutRules;
pub(crate) use lexeme::{Fault, Found, Lexeme, Source};
pub use lexicon::{LexerAction, Lexicon};
pub(crate) use lookahead::{Lookahead, Position};
pub use modes::ModeChange;
pub(crate) use piece::PieceScanner;
pub(crate) use scanner::{Scanner, Suspended};
pub(crate) use sentence::Sentence;
pub use text::Slice;
pub(crate) use text::Text;
