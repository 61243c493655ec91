//! How tokens are written in example sentences.

use lr_core::Terminal;
use lr_core::lexer::Touching;

use crate::lexer::Lexer;
use crate::resolve::Scope;

/// By terminal: the text that stands for it, and where that can have no blank beside it.
#[derive(PartialEq)]
pub(crate) struct Samples(Vec<(String, Touching)>);

impl Samples {
    pub(crate) fn new(scope: &Scope, lexer: Option<&Lexer<'_>>) -> Self {
        let mut samples: Vec<_> =
            scope.terminals.iter().map(|info| (info.name.text.clone(), Touching::default())).collect();
        for (terminal, sample, touching) in lexer.into_iter().flat_map(Lexer::samples) {
            if !sample.contains(char::is_whitespace) {
                samples[terminal.index()] = (sample.to_owned(), touching);
            }
        }
        let is_visible = |text: &&str| !text.contains(|own: char| own.is_whitespace() || own.is_control());
        for (info, (sample, _)) in scope.terminals.iter().zip(&mut samples) {
            let text = info.name.literal.as_deref().and_then(|bytes| std::str::from_utf8(bytes).ok());
            if let Some(text) = text.filter(is_visible) {
                text.clone_into(sample);
            }
        }
        Samples(samples)
    }

    pub(super) fn text(&self, terminal: Terminal) -> &str {
        &self.0[terminal.index()].0
    }

    pub(super) fn must_touch(&self, left: Terminal, right: Terminal) -> bool {
        self.0[left.index()].1.next || self.0[right.index()].1.previous
    }

    /// A whole sentence.
    pub(crate) fn spell(&self, tokens: &[Terminal]) -> String {
        let blanks = tokens.windows(2).map(|pair| if self.must_touch(pair[0], pair[1]) { "" } else { " " });
        tokens.iter().zip(blanks.chain([""])).flat_map(|(&token, blank)| [self.text(token), blank]).collect()
    }
}
