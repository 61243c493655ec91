//! Puts lr-core's reasons for refusing a lexer on the user's patterns.

use lr_core::lexer::LexerError;
use proc_macro2::Span;

use super::source::Source;
use crate::diagnostics::Diagnostics;

pub(super) fn report(error: &LexerError, sources: &[Source<'_>], parser: Span, diagnostics: &mut Diagnostics) {
    match error {
        LexerError::Tie { first, second, sample, swallowing, .. } => {
            let (first, second) = (&sources[*first], &sources[*second]);
            let help = match swallowing {
                Some(swallowing) => format!(
                    "a priority would not do, as the skip would still take all of `{}`; {}",
                    swallowing.sample,
                    narrower_skip(swallowing.blanks.as_deref())
                ),
                None => tie_help(second).to_owned(),
            };
            report_tie(first, second, sample, &format!("\nhelp: {help}"), diagnostics);
        }
        LexerError::PatternTooLarge(rule) | LexerError::LexerTooLarge(rule) => {
            let help = "match only the token's start, and find its end with `#[finish(function)]`";
            diagnostics.error(sources[*rule].span, format!("{error}\nhelp: {help}"));
        }
        _ => diagnostics.error(parser, error.to_string()),
    }
}

pub(crate) fn report_tie(
    first: &Source<'_>,
    second: &Source<'_>,
    sample: &str,
    more: &str,
    diagnostics: &mut Diagnostics,
) {
    diagnostics
        .error(second.span, format!("{} and {} both match `{sample}`{more}", second.describe(), first.describe()));
    diagnostics.error(first.span, format!("this also matches `{sample}`, like {}", second.describe()));
}

pub(crate) fn tie_help(second: &Source<'_>) -> &'static str {
    match second.name.is_some_and(|name| name.literal.is_some()) {
        true => "they differ only in case, which is ignored; use one spelling",
        false => "make the patterns distinct, or put `#[priority(1)]` on the one that should win",
    }
}

/// What to do about a skip that swallows a token.
pub(crate) fn narrower_skip(blanks: Option<&str>) -> String {
    match blanks {
        Some(blanks) => format!("skip blanks with `r\"{blanks}\"`, which stops before the token"),
        None => "skip one character at a time".to_owned(),
    }
}
