//! Parses `layout`, and declares the tokens and skips that it stands for.

use proc_macro2::{Delimiter, Span};
use syn::{Error, Result};

use super::attributes;
use super::parser::Parser;
use super::reader::{Reader, read_all};
use super::tree::{Attributes, Definition, Layout, Name, Token};
use crate::rust;

const WANTED: &str = "`newline`, `indent`, `dedent`, `brackets` or `join`";
const LINE_BREAK: &str = r"(?:\r\n?|\n)";

#[derive(Default)]
struct Lines {
    newline: Option<Name>,
    indent: Option<Name>,
    dedent: Option<Name>,
    brackets: Vec<(Name, Name)>,
    join: Option<Name>,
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
        let (raw, keyword) = (attributes::raw(reader)?, reader.identifier(WANTED)?);
        let (slot, display) = match keyword.text.as_str() {
            "newline" => (&mut lines.newline, Some("end of line")),
            "indent" => (&mut lines.indent, Some("an indent")),
            "dedent" => (&mut lines.dedent, Some("a dedent")),
            "join" => (&mut lines.join, None),
            "brackets" => {
                self.attributes(raw, attributes::OTHER);
                lines.brackets.extend(pairs(reader)?);
                return self.semicolon(reader);
            }
            other => return Err(Error::new(keyword.span, format!("expected {WANTED}, found `{other}`"))),
        };
        let name = match display {
            Some(display) => {
                let (mut attributes, name) =
                    (self.attributes(raw, attributes::LAYOUT_TOKEN), reader.identifier("a name for the token")?);
                attributes.display.get_or_insert((display.to_owned(), name.span));
                self.file.tokens.push(Token::named(attributes, name.clone(), Definition::Layout));
                name
            }
            None => {
                self.attributes(raw, attributes::OTHER);
                let (text, span) = reader.string("what joins two lines, in quotes")?;
                if text.is_empty() || text.contains(['\r', '\n']) {
                    return Err(Error::new(span, "give only the text before the line break, as in `join \"\\\\\";`"));
                }
                Name { literal: Some(text.clone().into_bytes()), text, span }
            }
        };
        if slot.replace(name).is_some() {
            return Err(Error::new(keyword.span, format!("`{}` is given twice", keyword.text)));
        }
        self.semicolon(reader)
    }

    fn finish_layout(&mut self, Lines { newline, indent, dedent, brackets, join }: Lines, span: Span) -> Result<()> {
        let newline = newline.ok_or_else(|| Error::new(span, "`layout` needs a line such as `newline Newline;`"))?;
        if let Some(only) = indent.as_ref().xor(dedent.as_ref()) {
            return Err(Error::new(only.span, "`layout` needs both `indent` and `dedent`, or neither"));
        }
        if self.file.layout.is_some() {
            return Err(Error::new(span, "a grammar has one `layout`"));
        }
        let joined_break = join.iter().map(|join| regex_syntax::escape(&join.text) + LINE_BREAK);
        for pattern in joined_break.chain([LINE_BREAK.to_owned()]) {
            // These give way to any of the user's own.
            let attributes = Attributes { is_silenced: true, priority: i32::MIN, ..Attributes::default() };
            let definition = Definition::Regex(pattern);
            self.file.tokens.push(Token { attributes, name: None, skip_name: None, definition, mode: 0, span });
        }
        let join = join.and_then(|join| join.literal).unwrap_or_default();
        self.file.layout = Some(Layout { newline, blocks: indent.zip(dedent), brackets, join });
        Ok(())
    }
}

fn pairs(reader: &Reader<'_>) -> Result<Vec<(Name, Name)>> {
    let mut pairs = Vec::new();
    reader.list(';', &mut || {
        pairs.push((reader.name("an opening bracket")?, reader.name("its closing bracket")?));
        Ok(())
    })?;
    Ok(pairs)
}
