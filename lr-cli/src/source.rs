//! A file's text, and messages that point into it.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::decode::decode;
use crate::remark::Remark;

/// More errors than this are counted, not shown. The same goes for warnings.
const MAX_REMARKS: usize = 25;

pub(crate) struct Source {
    pub(crate) path: PathBuf,
    /// Decoded, with `\n` for every line end. All spans are ranges of this.
    pub(crate) text: String,
}

impl Source {
    pub(crate) fn open(path: &Path) -> io::Result<Source> {
        Ok(Source { path: path.to_owned(), text: decode(&std::fs::read(path)?) })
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

    /// The warnings and then the errors, so that what must be mended is last on the screen.
    pub(crate) fn render_all(&self, remarks: &[Remark]) -> String {
        let mut texts = Vec::new();
        for (is_error, level, word) in [(false, Level::WARNING, "warning"), (true, Level::ERROR, "error")] {
            let mut alike = remarks.iter().filter(|remark| remark.is_error == is_error);
            texts.extend(alike.by_ref().take(MAX_REMARKS).map(|remark| match &remark.span {
                Some(span) => self.render(level.clone(), &remark.message, &[(span.clone(), String::new())]),
                None => format!("{word}: {}: {}", self.name(), remark.message),
            }));
            let hidden = alike.count();
            texts.extend((hidden > 0).then(|| format!("and {hidden} more; the limit is {MAX_REMARKS}")));
        }
        texts.join("\n")
    }

    /// A message with a snippet under its first line. The first of the labelled spans is the main one.
    pub(crate) fn render(&self, level: Level<'_>, message: &str, labels: &[(Range<usize>, String)]) -> String {
        let annotations = labels.iter().enumerate().map(|(index, (span, label))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(span.clone()).label((!label.is_empty()).then_some(label))
        });
        let (title, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
        let snippet = Snippet::source(&self.text).path(self.name()).annotations(annotations);
        Renderer::plain().render(&[level.primary_title(title).element(snippet)]) + rest
    }

    /// The line of an offset, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }
}
