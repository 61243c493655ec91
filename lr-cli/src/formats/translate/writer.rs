//! Lays a `grammar!` out as a person would, and remembers where each part of it came from.

use std::collections::HashMap;
use std::ops::Range;

use lr_core::{Method, Options};

use super::code::{self, Kind};
use super::comments::Notes;

const INDENT: &str = "    ";
const LINE_WIDTH: usize = 120;
/// Symbols go on to the next line beyond this, which leaves room for a short action.
const SYMBOLS_WIDTH: usize = 88;

#[derive(Default)]
pub(crate) struct Rule {
    pub(crate) notes: Notes,
    pub(crate) attributes: Vec<String>,
    /// All that comes before the `=`.
    pub(crate) head: String,
    pub(crate) alternatives: Vec<Alternative>,
    /// The comments after its last alternative.
    pub(crate) closing: Vec<String>,
    pub(crate) origin: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Alternative {
    pub(crate) notes: Notes,
    /// Its attributes, and its symbols with their bindings.
    pub(crate) words: Vec<String>,
    /// Without braces, and not indented.
    pub(crate) action: Option<String>,
    pub(crate) origin: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Writer {
    /// What the source calls the rules and tokens, by their names in the text.
    pub(crate) written_names: HashMap<String, String>,
    pub(crate) text: String,
    /// Ranges of the text, each with the range of the source that it stands for. Inner ones come first.
    pub(crate) origins: Vec<(Range<usize>, Range<usize>)>,
    depth: usize,
}

impl Writer {
    /// Writes code of one line or more. An empty one is a blank line, where that separates anything.
    pub(crate) fn line(&mut self, code: &str) {
        if code.is_empty() {
            let is_needless = self.text.is_empty() || self.text.ends_with("\n\n") || self.text.ends_with("{\n");
            return self.text.extend((!is_needless).then_some('\n'));
        }
        let indent = INDENT.repeat(self.depth);
        self.text += &format!("{indent}{}\n", code::reindent(&format!("\n{code}"), &indent));
    }

    pub(crate) fn verbatim(&mut self, code: &str) {
        self.text.extend([code, "\n"].into_iter().filter(|_| !code.is_empty()));
    }

    pub(crate) fn lines(&mut self, lines: &[String]) {
        lines.iter().for_each(|line| self.line(line));
    }

    /// Writes an item with its comments and attributes.
    pub(crate) fn item(&mut self, notes: &Notes, attributes: &[String], code: &str, origin: Range<usize>) {
        self.lines(&notes.before);
        let start = self.text.len();
        self.lines(attributes);
        self.line(code);
        self.origins.push((start..self.text.len(), origin));
        if let Some(comment) = &notes.after {
            self.text.insert_str(self.text.len() - 1, &format!(" {}", comment.replace('\n', " ")));
        }
    }

    /// Writes `head {`, and indents until [`close`](Self::close).
    pub(crate) fn open(&mut self, head: &str) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
    }

    pub(crate) fn close(&mut self) {
        self.text.truncate(self.text.trim_end().len() + 1);
        self.depth -= 1;
        self.line("}");
    }

    pub(crate) fn rule(&mut self, rule: &Rule) {
        self.line("");
        if let [only] = &rule.alternatives[..]
            && rule.head.len() + wrap(&only.words).len() < SYMBOLS_WIDTH + 2
            && rule.closing.is_empty()
        {
            self.lines(&rule.notes.before);
            self.lines(rule.notes.after.as_slice());
            let start = self.text.len() + self.depth * INDENT.len();
            let code = self.alternative_text(&format!("{} =", rule.head), only) + ";";
            self.item(&only.notes, &rule.attributes, &code, only.origin.clone());
            let head = self.text[start..].rfind(&format!("{} =", rule.head)).map_or(start, |offset| start + offset);
            return self.origins.insert(self.origins.len() - 1, (start..head + rule.head.len(), rule.origin.clone()));
        }
        self.item(&rule.notes, &rule.attributes, &rule.head, rule.origin.clone());
        self.depth += 1;
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let code = self.alternative_text(if index == 0 { "=" } else { "|" }, alternative);
            let mut notes = alternative.notes.clone();
            notes.before.retain(|line| index > 0 || !line.is_empty());
            self.item(&notes, &[], &code, alternative.origin.clone());
        }
        self.lines(&rule.closing);
        self.line(";");
        self.depth -= 1;
    }

    fn alternative_text(&self, opener: &str, alternative: &Alternative) -> String {
        let symbols = format!("{opener} {}", wrap(&alternative.words));
        let (symbols, Some(action)) = (symbols.trim_end(), &alternative.action) else { return symbols };
        let column = self.depth * INDENT.len() + symbols.len() - symbols.rfind('\n').unwrap_or(0);
        let has_comment = code::tokens_and_comments(action).any(|token| token.kind == Kind::Comment);
        if action.is_empty() {
            format!("{symbols} {{}}")
        } else if column + action.len() + 6 <= LINE_WIDTH && !action.contains('\n') && !has_comment {
            format!("{symbols} {{ {action} }}")
        } else {
            let separator = if symbols.contains('\n') { '\n' } else { ' ' };
            format!("{symbols}{separator}{{\n{INDENT}{}\n}}", code::reindent(&format!("\n{action}"), INDENT))
        }
    }

    /// The attributes of the parser line that choose how the tables are built.
    pub(crate) fn options(&mut self, options: Options, max_states: Option<usize>) {
        self.line("#[allow(unused)] // Remove this to hear of unused tokens and precedence.");
        if options.method() != Method::default() {
            self.line(&format!("#[method({})]", options.method().name()));
        }
        if options.lookahead() > 1 {
            self.line(&format!("#[lookahead({})]", options.lookahead()));
        }
        if let Some(limit) = max_states {
            self.line(&format!("#[max_states({limit})]"));
        }
    }
}

/// The `parser` line, with a line for each parameter if it would be long.
pub(crate) fn parser_line(name: &str, generics: &[&str], parameters: &[&str], bounds: &str) -> String {
    let enclosed = |open, list: String, close| if list.is_empty() { list } else { format!("{open}{list}{close}") };
    let head = format!("pub parser {name}{}", enclosed("<", generics.join(", "), ">"));
    let tail = enclosed(" where ", bounds.trim_end_matches(',').to_owned(), "");
    let line = format!("{head}{}{tail};", enclosed("(", parameters.join(", "), ")"));
    if INDENT.len() + line.len() <= LINE_WIDTH {
        return line;
    }
    let lines = parameters.iter().map(|parameter| format!("{INDENT}{parameter},\n"));
    format!("{head}{}{tail};", enclosed("(\n", lines.collect(), ")"))
}

/// Joins words, with indented line breaks where a line would get long.
pub(crate) fn wrap(words: &[impl AsRef<str>]) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for word in words.iter().map(AsRef::as_ref) {
        if column > 0 && column + word.len() > SYMBOLS_WIDTH {
            text.extend(["\n", INDENT]);
            column = 0;
        } else if column > 0 {
            text.push(' ');
        }
        text += word;
        column += word.len() + 1;
    }
    text
}
