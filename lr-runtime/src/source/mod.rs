//! Token sources: the scanner, and the user's `extern` tokens. They know no parser, only whether
//! a terminal fits. [`Source`] states the protocol, and [`Editable`] what recovery adds to it.

mod buffered;
mod completing;
mod declared;
mod editable;
mod editing;
mod external;
mod hook;
mod layout;
mod lexeme;
mod lexicon;
mod lines;
mod modes;
mod paced;
mod pieces;
mod purpose;
mod rehearsed;
mod scanner;
mod sentence;
mod skim;
mod text;
mod with_errors;

pub(crate) use buffered::{BYTES_PER_TOKEN, Buffered};
pub(crate) use completing::is_word;
pub(crate) use declared::Skipped;
pub(crate) use editable::Editable;
pub(crate) use external::Tokens;
pub use external::{Classified, SpannedToken, WithMessage};
pub use hook::{Cursor, NO_KIND, Scan, Token, TokenKind, token_kind};
pub use layout::LayoutRules;
pub(crate) use lexeme::{Broken, Fault, Found, Lexeme, Source, TokenVisitor};
pub use lexicon::{LexerAction, Lexicon};
pub(crate) use lines::{BYTE_ORDER_MARK, indentation};
pub use modes::ModeChange;
pub(crate) use paced::Paced;
pub(crate) use pieces::Suspended;
pub(crate) use purpose::{ForCompletion, ForTree, ForValues, Purpose};
pub(crate) use rehearsed::Rehearsed;
pub(crate) use scanner::Scanner;
pub(crate) use sentence::Sentence;
pub use text::Slice;
pub(crate) use text::Text;
pub use with_errors::WithErrors;
pub(crate) use with_errors::{LexerErrors, Sifted};
