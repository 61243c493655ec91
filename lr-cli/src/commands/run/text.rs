//! The plain forms of what `lr run` prints.

use std::io::{self, Write};

use lr_runtime::{LineIndex, Span, Visit};

use super::parsed::Parsed;
use crate::arguments::Run;

pub(super) fn write(arguments: &Run, parsed: &Parsed<'_>, out: &mut impl Write) -> io::Result<()> {
    if arguments.outline {
        let is_valid = parsed.errors.is_empty();
        writeln!(out, "file {} {}", if is_valid { "ok" } else { "error" }, parsed.name)?;
        return if is_valid { outline(parsed, out) } else { Ok(()) };
    }
    if arguments.inputs.len() > 1 && (arguments.tokens || arguments.trace || arguments.tree) {
        writeln!(out, "==> {} <==", parsed.name)?;
    }
    if arguments.tokens {
        let lines = LineIndex::new(parsed.text);
        for token in parsed.tokens() {
            let (line, column) = lines.line_column(token.span().start);
            writeln!(out, "{line}:{column} {} {:?}", token.name(), String::from_utf8_lossy(token.bytes()))?;
        }
    }
    if let Some(trace) = &parsed.trace {
        writeln!(out, "{trace}")?;
    }
    if arguments.tree {
        writeln!(out, "{}", parsed.tree)?;
    }
    Ok(())
}

/// Each token, and each rule that covers one, in preorder. A rule reaches from its first token to its last.
fn outline(parsed: &Parsed<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut lines: Vec<(&str, &str, Option<Span>)> = Vec::new();
    // The lines of the rules that are open. Those from `begun` on have had no token yet.
    let mut open = Vec::new();
    let mut begun = 0;
    let mut end = 0;
    for visit in parsed.tree.root().walk() {
        match visit {
            Visit::Enter(rule) => {
                open.push(lines.len());
                lines.push(("rule", rule.name(), None));
            }
            Visit::Leaf(token) if token.is_token() && token.name() != "end of input" => {
                for &line in &open[begun..] {
                    lines[line].2 = Some(token.span());
                }
                begun = open.len();
                end = token.span().end;
                lines.push(("token", token.name(), Some(token.span())));
            }
            Visit::Leaf(_) => {}
            Visit::Leave(_) => {
                if let Some(span) = open.pop().and_then(|line| lines[line].2.as_mut()) {
                    span.end = end;
                }
                begun = begun.min(open.len());
            }
        }
    }
    for (kind, name, span) in lines {
        if let Some((Span { start, end }, name)) = span.zip(parsed.runner.written_name(name)) {
            writeln!(out, "{kind} {start} {end} {name}")?;
        }
    }
    Ok(())
}
