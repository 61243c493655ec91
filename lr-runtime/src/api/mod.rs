//! What users call.

mod completion;
mod cursor;
mod entry;
mod failure;
mod input;
mod interpreter;
mod parser;
mod prefix;
mod push;
mod rehearsal;
mod run;
mod session;
mod stream;
#[cfg(feature = "__testing")]
mod testing;
mod trees;

pub use completion::Completion;
pub use entry::Entry;
pub use input::{BuiltIn, Extern, Input};
pub use interpreter::{BadTables, Interpreter, Rejection};
pub use parser::{Parser, parser};
pub use push::{Piece, PushParser};
pub use stream::{Item, Stream};
#[cfg(feature = "__testing")]
pub use testing::{IntoSubject, Reader, Reading, Subject, Testable};
