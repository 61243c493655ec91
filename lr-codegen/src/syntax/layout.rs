//! Parses `layout`, and declares the tokens and skips that it stands for.

use proc_macro2::{Delimiter, Span};
use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::Parser;
use super::reader::{Reader, read_all, word};
use super::tree::{Attributes, Definition, Layout, Name, Newline, Token};
use crate::rust;

const WANTED: &str = "`newline`, `indent`, `dedent`, `brackets`, `join` or `breaks`";
const LINE_BREAK: &str = r"(?:\r\n?|\n)";

#[derive(Default)]
struct Lines {
    newline: Option<Newline>,
    indent: Option<Name>,
    column_openers: Vec<Name>,
    dedent: Option<Name>,
    brackets: Vec<(Name, Name)>,
    join: Option<String>,
    breaks: Vec<String>,
}

impl Parser<'_> {
    pub(super) fn layout(&mut self, reader: &Reader<'_>) -> Result<()> {
        let (span, mut lines) = (reader.last_span(), Lines::default());
        let (tokens, braces) = reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`{`"))?;
        let result = read_all(tokens.clone(), braces, |reader| {
            while !reader.is_empty() {
                self.layout_line(reader, &mut lines)?;
            }
            self.finish_layout(lines, span)
        });
        // The block has ended, so there is nothing to skip.
        if let Err(error) = result {
            self.diagnostics.syntax_error(&error);
            self.file.skipped.extend(rust::flatten(tokens).iter().map(ToString::to_string));
        }
        Ok(())
    }

    fn layout_line(&mut self, reader: &Reader<'_>, lines: &mut Lines) -> Result<()> {
        let raw = attributes::raw(reader)?;
        let keyword = reader.identifier(WANTED)?;
        let is_repeated = match keyword.text.as_str() {
            "newline" => lines.newline.replace(self.newline(reader, raw)?).is_some(),
            "indent" => {
                let name = self.layout_token(reader, raw, "an indent")?;
                lines.column_openers = clause(reader, "after")?;
                lines.indent.replace(name).is_some()
            }
            "dedent" => lines.dedent.replace(self.layout_token(reader, raw, "a dedent")?).is_some(),
            other => {
                let is_repeated = plain_line(reader, &keyword, lines)?
                    .ok_or_else(|| Error::new(keyword.span, format!("expected {WANTED}, found `{other}`")))?;
                self.attributes(raw, attributes::OTHER);
                is_repeated
            }
        };
        if is_repeated {
            return Err(Error::new(keyword.span, format!("`{}` is given twice", keyword.text)));
        }
        self.semicolon(reader)
    }

    fn newline(&mut self, reader: &Reader<'_>, raw: Vec<Raw>) -> Result<Newline> {
        let name = if reader.cursor().literal().is_some() {
            self.attributes(raw, attributes::OTHER);
            reader.name("a literal")?
        } else {
            self.layout_token(reader, raw, "end of line")?
        };
        let is_only_where_needed = eat_word(reader, "where_needed");
        let after = clause(reader, "after")?;
        let before = clause(reader, "before")?;
        Ok(Newline { name, is_only_where_needed, after, before })
    }

    /// Declares the token that is named next.
    fn layout_token(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, display: &str) -> Result<Name> {
        let mut attributes = self.attributes(raw, attributes::LAYOUT_TOKEN);
        let name = reader.identifier("a name for the token")?;
        attributes.display.get_or_insert((display.to_owned(), name.span));
        self.file.tokens.push(Token::named(attributes, name.clone(), Definition::Layout));
        Ok(name)
    }

    fn finish_layout(&mut self, lines: Lines, span: Span) -> Result<()> {
        let Lines { newline, indent, column_openers, dedent, brackets, join, breaks } = lines;
        let newline = newline.ok_or_else(|| Error::new(span, "`layout` needs a line such as `newline Newline;`"))?;
        if let Some(only) = indent.as_ref().xor(dedent.as_ref()) {
            return Err(Error::new(only.span, "`layout` needs both `indent` and `dedent`, or neither"));
        }
        if self.file.layout.is_some() {
            return Err(Error::new(span, "a grammar has one `layout`"));
        }
        let joined_break = join.iter().map(|join| regex_syntax::escape(join) + LINE_BREAK);
        let other_breaks = breaks.iter().map(|other| regex_syntax::escape(other));
        for pattern in joined_break.chain([LINE_BREAK.to_owned()]).chain(other_breaks) {
            // These give way to any of the user's own.
            let attributes = Attributes { is_silenced: true, priority: i32::MIN, ..Attributes::default() };
            let definition = Definition::Regex(pattern);
            self.file.tokens.push(Token { attributes, name: None, skip_name: None, definition, mode: 0, span });
        }
        let join = join.unwrap_or_default().into_bytes();
        self.file.layout = Some(Layout { newline, blocks: indent.zip(dedent), column_openers, brackets, join, breaks });
        Ok(())
    }
}

/// Reads a line that declares no token, and says whether it may be given only once and has been before.
/// `None` if no line begins with that keyword.
fn plain_line(reader: &Reader<'_>, keyword: &Name, lines: &mut Lines) -> Result<Option<bool>> {
    match keyword.text.as_str() {
        "brackets" => lines.brackets.extend(pairs(reader)?),
        "breaks" => lines.breaks.extend(breaks(reader)?),
        "join" => return Ok(Some(lines.join.replace(join(reader)?).is_some())),
        _ => return Ok(None),
    }
    Ok(Some(false))
}

fn eat_word(reader: &Reader<'_>, wanted: &str) -> bool {
    word(reader.cursor(), wanted).is_some() && reader.ident().is_some()
}

/// The tokens after a word such as `after`, if that comes next.
fn clause(reader: &Reader<'_>, keyword: &str) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    if eat_word(reader, keyword) {
        let is_over = || reader.is_empty() || reader.is_at(';') || word(reader.cursor(), "before").is_some();
        while names.is_empty() || !is_over() {
            names.push(reader.name("a token")?);
        }
    }
    Ok(names)
}

fn join(reader: &Reader<'_>) -> Result<String> {
    let (text, span) = reader.string("what joins two lines, in quotes")?;
    if text.is_empty() || text.contains(['\r', '\n']) {
        return Err(Error::new(span, "give only the text before the line break, as in `join \"\\\\\";`"));
    }
    Ok(text)
}

fn breaks(reader: &Reader<'_>) -> Result<Vec<String>> {
    let mut breaks = Vec::new();
    while breaks.is_empty() || reader.cursor().literal().is_some() {
        let (text, span) = reader.string("a line break, in quotes")?;
        if text.chars().count() != 1 || text.contains(|character| matches!(character, ' '..='~' | '\r' | '\n')) {
            return Err(Error::new(span, "give one more character that ends a line, such as `\"\\u{2028}\"`"));
        }
        breaks.push(text);
    }
    Ok(breaks)
}

fn pairs(reader: &Reader<'_>) -> Result<Vec<(Name, Name)>> {
    let mut pairs = Vec::new();
    reader.list(';', &mut || {
        pairs.push((reader.name("an opening bracket")?, reader.name("its closing bracket")?));
        Ok(())
    })?;
    Ok(pairs)
}
