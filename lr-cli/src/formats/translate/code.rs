//! Rust code as text, which must keep its layout and comments, and so cannot go through syn.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Lifetime,
    /// A string or a character.
    Quoted,
    Comment,
    Punctuation,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) start: usize,
    /// How many brackets are open around it. A closing bracket too many has -1.
    pub(crate) depth: isize,
}

impl Token<'_> {
    pub(crate) fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// A string or a comment that is not closed runs to the end.
pub(crate) fn tokens_and_comments(code: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut depth) = (code, 0);
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (kind, length) = first_token(rest)?;
        let (text, start) = (&rest[..length], code.len() - rest.len());
        rest = &rest[length..];
        depth -= isize::from(matches!(text, ")" | "]" | "}"));
        let token = Token { kind, text, start, depth };
        depth += isize::from(matches!(text, "(" | "[" | "{"));
        Some(token)
    })
}

pub(crate) fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    tokens_and_comments(code).filter(|token| token.kind != Kind::Comment)
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn first_token(code: &str) -> Option<(Kind, usize)> {
    let first = code.chars().next()?;
    let word_length = |text: &str| text.find(|character| !is_word_part(character)).unwrap_or(text.len());
    let (word, after) = code.split_at(word_length(code));
    let to_end = |opener: usize, length: Option<usize>| length.map_or(code.len(), |length| opener + length);
    Some(match first {
        '/' if code.starts_with("//") => (Kind::Comment, to_end(0, code.find('\n'))),
        '/' if code.starts_with("/*") => (Kind::Comment, to_end(2, rest_of_comment(&code[2..]))),
        '"' => (Kind::Quoted, to_end(1, rest_of_quoted(&code[1..], '"'))),
        '\'' if code[1..].starts_with('\\') || code.chars().nth(2) == Some('\'') => {
            (Kind::Quoted, to_end(1, rest_of_quoted(&code[1..], '\'')))
        }
        '\'' => (Kind::Lifetime, 1 + word_length(&code[1..])),
        _ if matches!(word, "r" | "br" | "cr") && after.trim_start_matches('#').starts_with('"') => {
            let (opener, rest) = code.split_at(code.find('"')? + 1);
            (Kind::Quoted, to_end(opener.len(), rest_of_raw_string(opener, rest)))
        }
        _ if !word.is_empty() => (Kind::Word, word.len()),
        _ => (Kind::Punctuation, first.len_utf8()),
    })
}

/// The length of what follows a `/*`, up to and with its `*/`. Comments nest.
pub(crate) fn rest_of_comment(text: &str) -> Option<usize> {
    let (mut depth, mut position) = (1, 0);
    while depth > 0 {
        let pair = text.as_bytes().get(position..position + 2)?;
        let change = i32::from(pair == b"/*") - i32::from(pair == b"*/");
        depth += change;
        position += if change == 0 { 1 } else { 2 };
    }
    Some(position)
}

/// The length of what follows an opener such as `r#"`.
pub(crate) fn rest_of_raw_string(opener: &str, text: &str) -> Option<usize> {
    let closer = format!("\"{}", "#".repeat(opener.matches('#').count()));
    Some(text.find(&closer)? + closer.len())
}

fn rest_of_quoted(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let is_end = |character| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = character == '\\';
            character == quote
        }
    };
    Some(text.find(is_end)? + 1)
}

/// The length of what follows an opening bracket, up to and with the one that closes it.
pub(crate) fn rest_of_group(text: &str) -> Option<usize> {
    tokens(text).find(|token| token.depth < 0).map(|closer| closer.end())
}

/// What is between the braces, if the code is one block.
pub(crate) fn block_contents(code: &str) -> Option<&str> {
    let rest = code.strip_prefix('{')?;
    rest.strip_suffix('}').filter(|_| rest_of_group(rest) == Some(rest.len()))
}

/// Where `word` stands as a whole word, even in a string, which may be a format string.
pub(crate) fn occurrences<'a>(code: &'a str, word: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
    let ranges = code.match_indices(word).map(|(start, _)| start..start + word.len());
    ranges.filter(|range| !code[..range.start].ends_with(is_word_part) && !code[range.end..].starts_with(is_word_part))
}

pub(crate) fn mentions(code: &str, word: &str) -> bool {
    occurrences(code, word).next().is_some()
}

/// Applies edits that are in order. One that overlaps an earlier one is left out.
pub(crate) fn edited<T: AsRef<str>>(code: &str, edits: impl IntoIterator<Item = (Range<usize>, T)>) -> String {
    let (mut result, mut position) = (String::new(), 0);
    for (range, text) in edits {
        if range.start >= position {
            result.extend([&code[position..range.start], text.as_ref()]);
            position = range.end;
        }
    }
    result + &code[position..]
}

/// The index of the first token of the path whose last segment is at `index`.
pub(crate) fn path_start(tokens: &[Token<'_>], mut index: usize) -> usize {
    while index >= 2 && tokens[index - 1].text == ":" && tokens[index - 2].text == ":" {
        index -= 2;
        index -= usize::from(
            index > 0 && tokens[index - 1].kind == Kind::Word && tokens[index - 1].end() == tokens[index].start,
        );
    }
    index
}

/// Replaces each use of the type `name`, together with its `dyn`, its path and its arguments.
pub(crate) fn replace_type(code: &str, name: &str, replacement: &str) -> String {
    let tokens: Vec<Token<'_>> = tokens(code).collect();
    let uses = (0..tokens.len()).filter(|&index| tokens[index].text == name).map(|index| {
        let first = path_start(&tokens, index);
        let first = first - usize::from(first > 0 && tokens[first - 1].text == "dyn");
        let mut open = 0;
        let last = tokens[index + 1..].iter().take_while(|token| {
            let is_inside = open > 0 || token.text == "<";
            open += i32::from(token.text == "<") - i32::from(token.text == ">");
            is_inside
        });
        (tokens[first].start..last.last().unwrap_or(&tokens[index]).end(), replacement)
    });
    edited(code, uses)
}

/// The `use` lines that import from these crates.
pub(crate) fn imports(code: &str, crates: &[&str]) -> Vec<Range<usize>> {
    let tokens: Vec<_> = tokens(code).collect();
    let lines = (0..tokens.len()).filter(|&index| tokens[index].text == "use").filter_map(|index| {
        let first = tokens[index + 1..].iter().find(|token| token.kind == Kind::Word)?;
        let end = tokens[index..].iter().find(|token| token.text == ";").filter(|_| crates.contains(&first.text))?;
        let start = tokens[index - usize::from(index > 0 && tokens[index - 1].text == "pub")].start;
        Some(start..code.len() - code[end.end()..].trim_start().len())
    });
    lines.collect()
}

pub(crate) fn without_imports(code: &str, crates: &[&str]) -> String {
    edited(code, imports(code, crates).into_iter().map(|line| (line, "")))
}

/// Splits at each comma that is not in brackets of any kind. The parts are trimmed, and none is empty.
pub(crate) fn split_list(code: &str) -> Vec<&str> {
    let (mut parts, mut start, mut angles) = (Vec::new(), 0, 0);
    for token in tokens(code).filter(|token| token.depth == 0) {
        match token.text {
            "<" => angles += 1,
            ">" if !code[..token.start].ends_with('-') => angles -= 1,
            "," if angles == 0 => parts.push(&code[std::mem::replace(&mut start, token.end())..token.start]),
            _ => {}
        }
    }
    parts.into_iter().chain([&code[start..]]).map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// The code on one line, without its comments.
pub(crate) fn one_line(code: &str) -> String {
    let (mut line, mut end) = (String::new(), None);
    for token in tokens(code) {
        line.extend(end.replace(token.end()).filter(|&end| end < token.start).map(|_| ' '));
        line += token.text;
    }
    line
}

/// Trims the code, and gives each line after the first `indent` in place of the indentation that they share.
/// The lines of a string stay as they are.
pub(crate) fn reindent(code: &str, indent: &str) -> String {
    let code = code.trim_end();
    let strings = tokens(code).filter(|token| token.kind == Kind::Quoted && token.text.contains('\n'));
    let strings: Vec<Range<usize>> = strings.map(|token| token.start..token.end()).collect();
    let starts = code.match_indices('\n').map(|(offset, _)| offset + 1);
    let starts = starts.filter(|start| !strings.iter().any(|string| string.contains(start)));
    let margins = starts.map(|start| start..code.len() - code[start..].trim_start_matches([' ', '\t']).len());
    let margins: Vec<(Range<usize>, bool)> =
        margins.map(|margin| (margin.clone(), code[margin.end..].starts_with('\n'))).collect();
    let shared = margins.iter().filter(|(_, is_blank)| !is_blank).map(|(margin, _)| margin.len()).min().unwrap_or(0);
    let edits = margins.into_iter().map(|(margin, is_blank)| match is_blank {
        true => (margin, ""),
        false => (margin.start..margin.start + shared, indent),
    });
    edited(code, edits).trim_start().to_owned()
}
