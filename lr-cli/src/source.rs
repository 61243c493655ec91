//! A file's text, and messages that point into it.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::decode::decode;

pub(crate) struct Source {
    pub(crate) path: PathBuf,
    /// Decoded, with `\n` for every line end. All spans are ranges of this.
    pub(crate) text: String,
}

/// A place that a message points at, with the words beside it.
pub(crate) struct Label<'a> {
    pub(crate) source: &'a Source,
    pub(crate) span: Range<usize>,
    pub(crate) text: String,
}

impl Source {
    pub(crate) fn open(path: &Path) -> io::Result<Source> {
        Ok(Source { path: path.to_owned(), text: decode(&std::fs::read(path)?) })
    }

    /// Text that is decoded already.
    pub(crate) fn of_text(path: &Path, text: &str) -> Source {
        Source { path: path.to_owned(), text: text.to_owned() }
    }

    /// The path as it was given.
    pub(crate) fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// The name without its folder.
    pub(crate) fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    /// The line of an offset, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }
}

/// A message with a snippet of each labelled file under its first line. The first label is the main one.
pub(crate) fn render(level: Level<'_>, message: &str, labels: &[Label<'_>]) -> String {
    let mut sources: Vec<&Source> = Vec::new();
    for label in labels {
        if sources.iter().all(|known| known.path != label.source.path) {
            sources.push(label.source);
        }
    }
    let snippets = sources.into_iter().map(|source| {
        let own = labels.iter().enumerate().filter(|(_, label)| label.source.path == source.path);
        let annotations = own.map(|(index, Label { span, text, .. })| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(span.clone()).label((!text.is_empty()).then_some(text))
        });
        Snippet::source(&source.text).path(source.name()).annotations(annotations)
    });
    let (title, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
    Renderer::plain().render(&[level.primary_title(title).elements(snippets)]) + rest
}
