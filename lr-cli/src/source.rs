//! A file's text, and messages that point into it.

use std::cell::OnceCell;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::decode::{characters, decode};
use crate::edit::{Edit, joined};

pub(crate) struct Source {
    pub(crate) path: PathBuf,
    /// Decoded, with `\n` for every line end. All spans are ranges of this.
    pub(crate) text: String,
    bytes: Vec<u8>,
    /// By offset in `text`: the offset in `bytes`.
    byte_offsets: OnceCell<Vec<usize>>,
}

/// A place that a message points at, with the words beside it.
pub(crate) struct Label<'a> {
    pub(crate) source: &'a Source,
    pub(crate) span: Range<usize>,
    pub(crate) text: String,
}

impl Source {
    pub(crate) fn open(path: &Path) -> io::Result<Source> {
        let bytes = std::fs::read(path)?;
        Ok(Source { path: path.to_owned(), text: decode(&bytes), bytes, byte_offsets: OnceCell::new() })
    }

    /// Edits to the text as edits to the file's bytes, in order, and with its own line ends.
    pub(crate) fn in_bytes(&self, edits: Vec<Edit>) -> Vec<Edit> {
        let offsets = self.byte_offsets.get_or_init(|| {
            let offsets =
                characters(&self.bytes).into_iter().flat_map(|(at, own)| std::iter::repeat_n(at, own.len_utf8()));
            let end = self.bytes.len() - self.bytes.iter().rev().take_while(|&&byte| byte == 0x1A).count();
            offsets.chain([end]).collect()
        });
        let first_line_end = self.text.find('\n').map_or(&[][..], |at| &self.bytes[offsets[at]..offsets[at + 1]]);
        let line_end: String = first_line_end.iter().filter(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect();
        let moved = joined(edits).into_iter().map(|Edit { range, text }| {
            let text = if line_end.is_empty() { text } else { text.replace('\n', &line_end) };
            Edit::replace(offsets[range.start]..offsets[range.end], text)
        });
        moved.collect()
    }

    /// Text that is the same as its file's bytes.
    pub(crate) fn of_text(path: &Path, text: &str) -> Source {
        let byte_offsets = Vec::from_iter(0..=text.len()).into();
        Source { path: path.to_owned(), text: text.to_owned(), bytes: text.into(), byte_offsets }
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
