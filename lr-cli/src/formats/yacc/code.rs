//! Finds the end of the code in an action or a prologue, as Bison's scanner does.

/// How an apostrophe in code is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Apostrophes {
    /// As in Bison: each opens a literal, as in `'}'` and `'http://example.org'`.
    AlwaysQuote,
    /// Also as a digit separator or a Rust lifetime, which Bison cannot read.
    MayStandAlone,
}

/// The length of `code` up to and with its `closer`, which is `}` or `%}`. Only braces nest.
pub(super) fn length(code: &str, closer: &str, apostrophes: Apostrophes) -> Option<usize> {
    let (mut rest, mut depth) = (code, 0usize);
    loop {
        let before = &code[..code.len() - rest.len()];
        let after = |text| strip_spliced(rest, text);
        rest = if depth == 0 && rest.starts_with(closer) {
            return Some(before.len() + closer.len());
        } else if let Some(comment) = after("/*") {
            comment.match_indices('*').find_map(|(star, _)| strip_spliced(&comment[star..], "*/"))?
        } else if let Some(comment) = after("//") {
            let mut line_ends = comment.match_indices('\n').map(|(end, _)| end);
            &comment[line_ends.find(|&end| !comment[..end].trim_end_matches([' ', '\t']).ends_with('\\'))?..]
        } else if let Some(rest) = after("<<") {
            // `<<%` holds no `<%`.
            rest
        } else if let Some(rest) = after("{").or_else(|| after("<%")).filter(|_| closer == "}") {
            depth += 1;
            rest
        } else if let Some(rest) = after("}").or_else(|| after("%>")).filter(|_| depth > 0) {
            depth -= 1;
            rest
        } else if let Some(string) = after("\"") {
            after_quoted(string, '"').or_else(|| Some(&string[string.find('\n')?..]))?
        } else if let Some(literal) = after("'") {
            after_apostrophe(before, literal, apostrophes)?
        } else {
            &rest[rest.chars().next()?.len_utf8()..]
        };
    }
}

fn after_apostrophe<'a>(before: &str, rest: &'a str, apostrophes: Apostrophes) -> Option<&'a str> {
    let after_name = rest.trim_start_matches(|character: char| character.is_alphanumeric() || character == '_');
    let is_lifetime = after_name.len() < rest.len() && after_name.starts_with([' ', '>', ',', ';', ')']);
    let is_separator = before.ends_with(|last: char| last.is_ascii_hexdigit()) && !before.ends_with("case");
    let after_literal = after_quoted(rest, '\'');
    match apostrophes {
        Apostrophes::MayStandAlone if is_lifetime || is_separator => Some(rest),
        Apostrophes::MayStandAlone => after_literal.or(Some(rest)),
        // In `{ f::<'a>() } | B { g::<'a>() }` a literal would swallow the second alternative.
        Apostrophes::AlwaysQuote => after_literal.filter(|after| {
            !(is_lifetime && before.ends_with(['<', '&']) && rest[..rest.len() - after.len()].contains(['{', '}']))
        }),
    }
}

/// What follows the closing `quote`, if the line has one.
pub(super) fn after_quoted(text: &str, quote: char) -> Option<&str> {
    let mut characters = text.chars();
    loop {
        match characters.next()? {
            '\n' => return None,
            '\\' => _ = characters.next(),
            character if character == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}

/// Strips `prefix`, between whose characters C allows a backslash and a line end.
fn strip_spliced<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (first, second) = prefix.split_at(1);
    let mut rest = text.strip_prefix(first)?;
    while let Some(next_line) = rest.strip_prefix("\\\n").filter(|_| !second.is_empty()) {
        rest = next_line;
    }
    rest.strip_prefix(second)
}
