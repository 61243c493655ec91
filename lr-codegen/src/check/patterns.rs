//! Warns of patterns that do nothing, or that take text which was meant for others.

use crate::diagnostics::Diagnostics;
use crate::lexer::{Lexer, narrower_skip};

pub(super) fn patterns(lexer: &Lexer<'_>, diagnostics: &mut Diagnostics) {
    for (rule, source) in lexer.sources.iter().enumerate() {
        if lexer.built.sample(rule).is_none() && !source.is_silenced() {
            let message =
                format!("{} can never match: whatever it matches is read as something else", source.describe());
            diagnostics.warn(source.span, "token_never_matches", message);
        } else if source.priority() != 0 && !lexer.built.is_ranked_by_priority(rule) && !source.is_silenced() {
            let message = format!(
                "the priority of {} decides nothing: it only orders patterns that match the same text, and a longer \
                 match always wins\nhelp: remove it, or add `#[allow(unused)]`",
                source.describe()
            );
            diagnostics.warn(source.span, "unused_priority", message);
        }
    }
    for pattern in &lexer.unused_patterns {
        if !pattern.attributes.is_silenced && !pattern.attributes.is_included && !pattern.name.text.starts_with('_') {
            let message = format!(
                "no token or skip uses the pattern `{0}`; use it as `(?&{0})`, remove it, or mark it `#[allow(unused)]`",
                pattern.name.text
            );
            diagnostics.warn(pattern.name.span, "unused_pattern", message);
        }
    }
    for swallowing in lexer.built.swallowings() {
        let (skip, token) = (&lexer.sources[swallowing.skip], &lexer.sources[swallowing.token]);
        if !skip.is_silenced() && !token.is_silenced() {
            let message = format!(
                "this skip swallows {0} when a blank is beside it: in `a{1}b`, all of `{1}` is skipped, as the longest \
                 match wins\nhelp: {2}{3}",
                token.describe(),
                swallowing.sample,
                narrower_skip(swallowing.blanks.as_deref()),
                if token.is_contextual() {
                    ", and add a skip of the token's own pattern for where it does not fit"
                } else {
                    ""
                }
            );
            diagnostics.warn(skip.span, "skip_swallows_token", message);
        }
    }
}
