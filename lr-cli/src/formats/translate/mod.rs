//! What the formats share to turn a grammar into the text of a `grammar!`.

pub(super) mod code;
pub(super) mod comments;
pub(super) mod lexer;
pub(super) mod names;
pub(super) mod patterns;
pub(super) mod writer;
