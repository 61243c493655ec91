//! A grammar file on disk, and messages that point into it.

use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lr_core::{BuildError, ParseTable};

use crate::arguments::Build;
use crate::yacc::{self, Remark, TokenZero, Yacc};
use crate::{Failure, tell};

/// More errors or warnings than this are counted, not shown.
const MAX_REMARKS: usize = 25;

pub(crate) struct Source {
    pub(crate) name: String,
    text: String,
}

impl Source {
    pub(crate) fn open(path: &Path) -> Result<Source, Failure> {
        let name = path.display().to_string();
        match std::fs::read(path) {
            Ok(bytes) => Ok(Source { name, text: yacc::decode(&bytes) }),
            Err(error) => Err(Failure::BadInput(format!("error: cannot read {name}: {error}"))),
        }
    }

    pub(crate) fn read(&self, zero: TokenZero) -> Result<Yacc, Failure> {
        yacc::read(&self.text, zero).map_err(|errors| Failure::BadInput(self.render_all(&Level::ERROR, &errors)))
    }

    /// Reads the grammar, and shows its warnings.
    pub(crate) fn grammar(&self) -> Result<Yacc, Failure> {
        let yacc = self.read(TokenZero::EndOfInput)?;
        self.warn(&yacc.warnings);
        Ok(yacc)
    }

    pub(crate) fn table(&self, yacc: &Yacc, arguments: &Build) -> Result<ParseTable, Failure> {
        let method = arguments.method.or(yacc.settings.method).unwrap_or_default();
        let options = arguments.input.options().with_method(method).with_lookahead(arguments.lookahead.into());
        let table = ParseTable::build(&yacc.grammar, options).map_err(|error| {
            let is_size = matches!(error, BuildError::TooManyStates(_) | BuildError::TooLarge(_));
            let help = if is_size { "\nhelp: raise it with `--max-states`" } else { "" };
            Failure::BadInput(format!("error: {}: {error}{help}", self.name))
        })?;
        if let Some(limit) = table.lookahead_limit_reached() {
            tell(&format!("warning: the search for deeper lookahead stopped at its limit of {limit} steps"));
        }
        Ok(table)
    }

    pub(crate) fn warn(&self, warnings: &[Remark]) {
        if !warnings.is_empty() {
            tell(&self.render_all(&Level::WARNING, warnings));
        }
    }

    fn render_all(&self, level: &Level<'_>, remarks: &[Remark]) -> String {
        let shown = remarks.iter().take(MAX_REMARKS);
        let mut texts: Vec<String> =
            shown.map(|remark| self.render(level.clone(), &remark.message, &[(remark.span.clone(), "")])).collect();
        texts.extend((remarks.len() > MAX_REMARKS).then(|| format!("and {} more", remarks.len() - MAX_REMARKS)));
        texts.join("\n")
    }

    /// A title over a snippet with labelled places. The first is the main one.
    pub(crate) fn render(&self, level: Level<'_>, title: &str, places: &[(Range<usize>, &str)]) -> String {
        let annotations = places.iter().enumerate().map(|(index, (span, label))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(span.clone()).label((!label.is_empty()).then_some(*label))
        });
        let snippet = Snippet::source(&self.text).path(&self.name).annotations(annotations);
        Renderer::plain().render(&[level.primary_title(title).element(snippet)])
    }

    /// The line of an offset, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }
}
