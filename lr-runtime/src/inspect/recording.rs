//! All the tokens of an input, read ahead, so that trees and traces need no generic code.

use alloc::vec::Vec;

use crate::Span;
use crate::driver::{Fault, Lexeme, MAX_IDLE_STEPS, Source};
use crate::tables::{END, ERROR, Tables};

pub(crate) struct Recording {
    /// Up to the end of input, or the first that is no terminal.
    pub(super) tokens: Vec<Recorded>,
    pub(super) text: Vec<u8>,
    next: usize,
    no_terminal: usize,
    fault: Fault,
}

pub(super) struct Recorded {
    pub(super) terminal: usize,
    pub(super) span: Span,
    /// In the recording's `text`.
    pub(super) text: Span,
}

impl Recording {
    fn new(tables: &Tables<'_>) -> Self {
        Recording {
            tokens: Vec::new(),
            text: Vec::new(),
            next: 0,
            no_terminal: tables.terminals,
            fault: Fault::Unlisted,
        }
    }

    pub(crate) fn of(tables: &Tables<'_>, source: &mut impl Source) -> Self {
        let mut recording = Recording::new(tables);
        loop {
            let Lexeme { terminal, span, .. } = source.next();
            recording.record(terminal, span, source.text(span));
            if terminal == END || terminal == tables.terminals {
                return Recording { fault: source.fault(), ..recording };
            }
        }
    }

    pub(crate) fn of_sentence(tables: &Tables<'_>, sentence: &[usize]) -> Self {
        let mut recording = Recording::new(tables);
        for (index, &terminal) in sentence.iter().enumerate() {
            let terminal = if (ERROR..tables.terminals).contains(&terminal) { terminal } else { tables.terminals };
            recording.record(terminal, Span::new(index, index + 1), &[]);
        }
        recording.record(END, Span::new(sentence.len(), sentence.len()), &[]);
        recording
    }

    fn record(&mut self, terminal: usize, span: Span, text: &[u8]) {
        self.tokens.push(Recorded { terminal, span, text: Span::new(self.text.len(), self.text.len() + text.len()) });
        self.text.extend_from_slice(text);
    }

    fn latest(&self) -> usize {
        self.next.clamp(1, self.tokens.len()) - 1
    }
}

impl Source for Recording {
    /// The token's index.
    type Token = usize;

    fn next(&mut self) -> Lexeme<usize> {
        self.next += 1;
        let Recorded { terminal, span, .. } = self.tokens[self.latest()];
        // A yacc grammar may name the end of input in its rules, and so shift it again and again.
        let terminal = if self.next > self.tokens.len() + MAX_IDLE_STEPS { self.no_terminal } else { terminal };
        Lexeme { terminal, span, token: Some(self.latest()) }
    }

    fn fault(&self) -> Fault {
        self.fault
    }

    /// Only the latest token's is ever asked for.
    fn text(&self, _: Span) -> &[u8] {
        &self.text[self.tokens[self.latest()].text.range()]
    }
}
