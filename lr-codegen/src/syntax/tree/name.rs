//! Names of rules, tokens and modes.

use proc_macro2::Span;

/// An identifier, or the spelling of a literal.
#[derive(Clone)]
pub(crate) struct Name {
    /// Without `r#`, and with a literal's quotes.
    pub(crate) text: String,
    /// What a literal stands for.
    pub(crate) literal: Option<Vec<u8>>,
    pub(crate) span: Span,
}

impl Name {
    /// The text, but for a gap word without the symbol that tells it from others.
    pub(crate) fn written(&self) -> &str {
        self.text.split_once(' ').filter(|_| self.literal.is_none()).map_or(&self.text, |(word, _)| word)
    }

    pub(crate) fn boolean(&self) -> Option<bool> {
        self.text.parse().ok()
    }
}

/// `Name<A, B>`, or just the name.
pub(crate) fn applied(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}
