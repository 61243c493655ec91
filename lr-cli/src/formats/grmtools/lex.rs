//! Parses a `.l` file. Each line after the `%%` is `<states>pattern <target>"name"`, or has `;` for a skip.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use crate::formats::translate::comments::Notes;
use crate::formats::translate::{code, patterns};
use crate::remark::Remark;

/// Each with its inline flag. The last is none of the `regex` crate's.
const FLAGS: [(&str, char); 6] = [
    ("dot_matches_new_line", 's'),
    ("multi_line", 'm'),
    ("case_insensitive", 'i'),
    ("swap_greed", 'U'),
    ("ignore_whitespace", 'x'),
    ("allow_wholeline_comments", '/'),
];

#[derive(Default)]
pub(super) struct LexFile {
    /// The start states after `INITIAL`, each with whether it also has the rules that name no state.
    pub(super) states: Vec<(String, bool)>,
    pub(super) rules: Vec<LexRule>,
    /// The inline flags of the `regex` crate that are on.
    flags: String,
    has_posix_escapes: bool,
}

pub(super) struct LexRule {
    /// 0 is `INITIAL`.
    pub(super) states: Vec<usize>,
    pub(super) pattern: String,
    /// `None` for a skip.
    pub(super) name: Option<String>,
    pub(super) change: Option<StateChange>,
    pub(super) notes: Notes,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum StateChange {
    Push(usize),
    Pop,
    /// Of the whole stack of states.
    Replace(usize),
}

/// Whether this is such a file, and not one for flex.
pub(super) fn recognises(text: &str) -> bool {
    parse(text, "", &mut Vec::new()).is_ok_and(|file| file.rules.iter().any(|rule| rule.name.is_some()))
}

/// `script` is the build script of the file's crate, or empty.
pub(super) fn parse(text: &str, script: &str, remarks: &mut Vec<Remark>) -> Result<LexFile, Remark> {
    let mut file = LexFile { flags: "sm".to_owned(), ..LexFile::default() };
    let mut position = file.header(text, remarks)?;
    file.build_script(script, remarks);
    let (mut is_in_rules, mut notes) = (false, Notes::default());
    for whole in text[position..].split_inclusive('\n') {
        let (line, start) = (whole.trim(), position + whole.len() - whole.trim_start().len());
        let span = start..start + line.len();
        position += whole.len();
        // A pattern may begin with `//` too.
        let is_comment = line.starts_with("//") && (!is_in_rules || file.flags.contains('/'));
        if line.is_empty() || is_comment {
            notes.before.push(if is_comment {
                format!("//{}", line.trim_start_matches(['/', '!']))
            } else {
                String::new()
            });
        } else if line == "%%" && std::mem::replace(&mut is_in_rules, true) {
            if !text[position..].trim().is_empty() {
                remarks.push(Remark::warning(span, "what follows this is not carried over"));
            }
            break;
        } else if line != "%%" {
            let result = if is_in_rules {
                file.rule(line, std::mem::take(&mut notes), span.clone())
            } else {
                file.declaration(line)
            };
            result.map_err(|message| Remark::error(span, message))?;
        }
    }
    if is_in_rules {
        Ok(file)
    } else {
        Err(Remark::error(text.len()..text.len(), "expected `%%` and the lexer's rules"))
    }
}

impl LexFile {
    /// Reads `%grmtools{…}`, and gives where it ends.
    fn header(&mut self, text: &str, remarks: &mut Vec<Remark>) -> Result<usize, Remark> {
        let Some(rest) = text.trim_start().strip_prefix("%grmtools") else { return Ok(0) };
        let span = text.len() - rest.len() - "%grmtools".len()..text.len() - rest.len();
        let inside =
            rest.trim_start().strip_prefix('{').and_then(|inside| Some((inside, code::rest_of_group(inside)?)));
        let (inside, length) =
            inside.ok_or_else(|| Remark::error(span.clone(), "expected flags in braces after this"))?;
        for entry in code::split_list(&inside[..length - 1]) {
            let (name, value) = entry.split_once(':').unwrap_or((entry, "true"));
            let is_on = !name.starts_with('!') && value.trim() != "false";
            if !self.set_flag(&name.trim_start_matches('!').trim().to_lowercase(), is_on) {
                let message = format!("the flag `{}` is not carried over", code::one_line(entry));
                remarks.push(Remark::warning(span.clone(), message));
            }
        }
        Ok(text.len() - inside.len() + length)
    }

    /// Reads calls such as `.case_insensitive(true)`, which override the file's own flags.
    fn build_script(&mut self, script: &str, remarks: &mut Vec<Remark>) {
        let tokens: Vec<&str> = code::tokens(script).map(|token| token.text).collect();
        for call in tokens.windows(5) {
            let &[".", name, "(", value, closer] = call else { continue };
            if !FLAGS.iter().any(|flag| flag.0 == name) && !["posix_escapes", "unicode"].contains(&name) {
                continue;
            }
            let message = match value.parse().ok().filter(|_| closer == ")") {
                Some(is_on) if self.set_flag(name, is_on) => {
                    format!("`.{name}({is_on})` in build.rs is applied to this")
                }
                _ => format!("`.{name}(…)` in build.rs is not carried over; set it in `%grmtools{{…}}`"),
            };
            remarks.push(Remark::warning(0..0, message));
        }
    }

    /// Says whether the flag can be carried over.
    fn set_flag(&mut self, name: &str, is_on: bool) -> bool {
        if let Some(&(_, flag)) = FLAGS.iter().find(|flag| flag.0 == name) {
            self.flags.retain(|other| other != flag);
            self.flags.extend(is_on.then_some(flag));
            return true;
        }
        match name {
            "posix_escapes" => self.has_posix_escapes = is_on,
            "lexerkind" | "octal" | "size_limit" | "dfa_size_limit" | "nest_limit" => {}
            _ => return name == "unicode" && is_on,
        }
        true
    }

    fn declaration(&mut self, line: &str) -> Result<(), String> {
        let mut words = line.split_whitespace();
        let is_inclusive = match words.next().and_then(|directive| directive.get(..2)) {
            Some("%s" | "%S") => true,
            Some("%x" | "%X") => false,
            _ => return Err("expected `%s`, `%x` or `%%`".to_owned()),
        };
        self.states.extend(words.map(|name| (name.to_owned(), is_inclusive)));
        Ok(())
    }

    fn state(&self, name: &str) -> Result<usize, String> {
        let mut names = ["INITIAL"].into_iter().chain(self.states.iter().map(|(name, _)| &**name));
        names.position(|known| known == name.trim()).ok_or_else(|| format!("there is no start state `{name}`"))
    }

    fn rule(&mut self, line: &str, notes: Notes, span: Range<usize>) -> Result<(), String> {
        const WANTED: &str = "expected a pattern, a blank, and then a token's name in quotes or `;`";
        let (pattern, outcome) = line.rsplit_once([' ', '\t']).ok_or(WANTED)?;
        let (states, pattern) = in_angles(pattern.trim_end());
        let (target, name) = in_angles(outcome);
        let unquoted = ['"', '\''].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote));
        let name = if name == ";" { "" } else { unquoted.ok_or(WANTED)? };
        let states = match states {
            Some(states) => states.split(',').map(|name| self.state(name)).collect::<Result<_, _>>()?,
            None => (0..=self.states.len()).filter(|&state| state == 0 || self.states[state - 1].1).collect(),
        };
        let change = target.map(|target| match target.split_at_checked(1) {
            Some(("+", name)) => self.state(name).map(StateChange::Push),
            Some(("-", name)) => self.state(name).map(|_| StateChange::Pop),
            _ => self.state(target).map(StateChange::Replace),
        });
        let (name, pattern) = ((!name.is_empty()).then(|| name.to_owned()), self.pattern(pattern));
        if let Err(error) = regex_syntax::parse(&pattern) {
            return Err(format!(
                "this is not a valid pattern: {}",
                error.to_string().rsplit("error: ").next().unwrap_or_default()
            ));
        }
        self.rules.push(LexRule { states, pattern, name, change: change.transpose()?, notes, span });
        Ok(())
    }

    /// The pattern in the `regex` crate's own syntax, with those of the file's flags that make a difference to it.
    fn pattern(&self, written: &str) -> String {
        let pattern = without_leading_assertions(&self.unescaped(written));
        let meaning = |flags: &str| regex_syntax::parse(&format!("(?u{flags}){pattern}")).ok();
        let all = self.flags.replace('/', "");
        let flags: String = all.chars().filter(|&flag| meaning(&all.replace(flag, "")) != meaning(&all)).collect();
        patterns::without_empty(&if flags.is_empty() { pattern.clone() } else { format!("(?{flags}){pattern}") })
    }

    /// As in lex, `\033` is octal, and a backslash before a character that it does not change means nothing.
    fn unescaped(&self, written: &str) -> String {
        let (mut pattern, mut rest) = (String::new(), written);
        while let Some((before, escape)) = rest.split_once('\\') {
            pattern += before;
            let digits = escape.chars().take(3).take_while(|digit| digit.is_digit(8)).count();
            // A blank at the end of the pattern was trimmed with those after it.
            let character = escape.chars().next().unwrap_or(' ');
            pattern += &match u32::from_str_radix(&escape[..digits], 8) {
                Ok(code) => format!("\\x{{{code:X}}}"),
                _ if character == 'b' && self.has_posix_escapes => "\\x08".to_owned(),
                _ if regex_syntax::is_meta_character(character) || "xuUafnrtvpPdDsSwWAzb".contains(character) => {
                    format!("\\{character}")
                }
                _ => character.to_string(),
            };
            rest = escape.get(digits.max(character.len_utf8())..).unwrap_or_default();
        }
        pattern + rest
    }
}

/// lrlex cuts the input where a token starts. So a leading `^` always holds, and so does a `\b` before a word.
fn without_leading_assertions(pattern: &str) -> String {
    let mut found = Vec::new();
    let mut pending = Vec::new();
    let parsed = ast::parse::Parser::new().parse(pattern);
    pending.extend(parsed.as_ref().ok());
    while let Some(first) = pending.pop() {
        match first {
            Ast::Alternation(choices) => pending.extend(choices.asts.iter().rev()),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Concat(parts) => {
                let mut parts = parts.asts.iter().filter(|part| !matches!(part, Ast::Flags(_))).peekable();
                while let Some(assertion) = parts.next_if(|part| holds_at_start(part)) {
                    found.push((assertion.span().start.offset..assertion.span().end.offset, ""));
                }
                pending.extend(parts.next());
            }
            _ => {}
        }
    }
    code::edited(pattern, found)
}

fn holds_at_start(part: &Ast) -> bool {
    use ast::AssertionKind::{StartLine, StartText, WordBoundary};
    matches!(part, Ast::Assertion(assertion) if matches!(assertion.kind, StartLine | StartText | WordBoundary))
}

/// Splits a leading `<…>` off.
fn in_angles(text: &str) -> (Option<&str>, &str) {
    text.strip_prefix('<')
        .and_then(|rest| rest.split_once('>'))
        .map_or((None, text), |(inside, rest)| (Some(inside), rest))
}
