//! Colours the errors that lr-runtime draws.

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};
use clap::ColorChoice;

const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
const NOTE: Style = AnsiColor::BrightGreen.on_default().bold();
const HELP: Style = AnsiColor::BrightCyan.on_default().bold();
const MARGIN: Style = AnsiColor::BrightBlue.on_default().bold();
const BOLD: Style = Style::new().bold();

/// Whether standard error gets colour. `Auto` heeds `NO_COLOR`, `CLICOLOR_FORCE` and `TERM`.
pub(crate) fn is_wanted(choice: ColorChoice) -> bool {
    match choice {
        ColorChoice::Auto => AutoStream::choice(&std::io::stderr()) != anstream::ColorChoice::Never,
        _ => choice == ColorChoice::Always,
    }
}

/// What `Error::render` gives, with escape codes added.
pub(crate) fn coloured(rendered: &str) -> String {
    let mut carets = ERROR;
    let lines = rendered.split('\n').map(|line| {
        let heading =
            [("error", ERROR), ("note", NOTE), ("help", HELP)].into_iter().find(|own| line.starts_with(own.0));
        if let (Some((_, style)), Some((word, rest))) = (heading, line.split_once(':')) {
            carets = style;
            return format!("{style}{word}{style:#}{BOLD}:{rest}{BOLD:#}");
        }
        let (margin, rest) = line.split_at(margin_length(line));
        let is_marking = margin.trim_start() == "|" && !rest.is_empty();
        let style = if is_marking { carets } else { Style::new() };
        format!("{MARGIN}{margin}{MARGIN:#}{style}{rest}{style:#}")
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// That of a line's `12 |` or ` -->`.
fn margin_length(line: &str) -> usize {
    let rest = line.trim_start_matches(|character: char| character == ' ' || character.is_ascii_digit());
    rest.strip_prefix('|').or_else(|| rest.strip_prefix("-->")).map_or(0, |rest| line.len() - rest.len())
}
