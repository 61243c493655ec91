//! Parses one `.g4` file. Code in another language becomes a warning, and a comment where it stood.

use std::collections::HashMap;
use std::ops::Range;

use super::characters;
use super::scanner::{Class, Token, scan};
use super::syntax::{
    Alternative, Command, DEFAULT_MODE, Element, File, GrammarKind, Kind, Repetition, Role, Rule, Word, is_token_name,
};
use crate::formats::translate::comments::Comments;
use crate::remark::Remark;

const MAX_NESTING: usize = 50;

/// `base` is added to every span.
pub(super) fn parse(text: &str, base: usize, warnings: &mut Vec<Remark>) -> Result<File, Remark> {
    let moved = |error: Remark| Remark { span: error.span.map(|span| base + span.start..base + span.end), ..error };
    let (tokens, comments) = scan(text).map_err(moved)?;
    let comments = Comments::new(text, comments);
    Parser {
        text,
        base,
        tokens,
        next: 0,
        comments,
        left_out: Vec::new(),
        commands: Vec::new(),
        written_literals: HashMap::new(),
        warnings,
    }
    .file()
}

struct Parser<'a> {
    text: &'a str,
    base: usize,
    tokens: Vec<Token<'a>>,
    next: usize,
    comments: Comments<'a>,
    /// Comments that quote the latest code, until a rule or an alternative takes them.
    left_out: Vec<String>,
    /// Those of the rule that is being read.
    commands: Vec<Command>,
    written_literals: HashMap<String, String>,
    warnings: &'a mut Vec<Remark>,
}

impl<'a> Parser<'a> {
    fn file(mut self) -> Result<File, Remark> {
        let mut file = File { opening: self.comments.before(self.peek().start), ..File::default() };
        if self.eat("lexer") {
            file.kind = GrammarKind::Lexer;
        } else if self.eat("parser") {
            file.kind = GrammarKind::Parser;
        }
        self.expect("grammar")?;
        file.name = self.word("the grammar's name")?;
        self.expect(";")?;
        let mut mode = None;
        while self.peek().class != Class::End {
            let start = self.peek().start;
            if self.eat("options") {
                for (name, value) in self.options()? {
                    match &*name {
                        "tokenVocab" => file.vocabulary = Some(value),
                        "caseInsensitive" => file.ignores_case = value.text == "true",
                        _ => {}
                    }
                }
            } else if self.eat("import") {
                file.imports.extend(self.words(";")?);
            } else if self.eat("tokens") {
                self.expect("{")?;
                file.declared_tokens.extend(self.words("}")?);
            } else if self.eat("channels") {
                self.expect("{")?;
                self.words("}")?;
            } else if self.eat("mode") {
                mode = Some(self.word("the mode's name")?.text).filter(|name| name != DEFAULT_MODE);
                self.expect(";")?;
            } else if self.eat("@") {
                self.named_action(start)?;
            } else {
                file.rules.push(Rule { mode: mode.clone(), ..self.rule()? });
            }
        }
        file.closing = std::mem::take(&mut self.left_out);
        file.closing.extend(self.comments.before(self.text.len()));
        Ok(File { written_literals: self.written_literals, ..file })
    }

    /// Names with commas between them. Of `alias = Name`, the name.
    fn words(&mut self, closer: &str) -> Result<Vec<Word>, Remark> {
        let mut words = Vec::new();
        while !self.eat(closer) {
            let word = self.word(&format!("a name or `{closer}`"))?;
            words.push(if self.eat("=") { self.word("a name")? } else { word });
            self.eat(",");
        }
        Ok(words)
    }

    fn options(&mut self) -> Result<Vec<(String, Word)>, Remark> {
        self.expect("{")?;
        let mut options = Vec::new();
        while !self.eat("}") {
            let start = self.peek().start;
            let name = self.word("an option or `}`")?.text;
            self.expect("=")?;
            let value = self.take();
            while self.eat(".") {
                self.take();
            }
            if name == "superClass" || name == "contextSuperClass" {
                self.leave_out(start, "the code of this class is not carried over");
            }
            self.expect(";")?;
            // A vocabulary may be a path in quotes.
            let text = value.text.trim_matches('\'').to_owned();
            options.push((name, Word { text, span: self.moved(value.span()) }));
        }
        Ok(options)
    }

    /// What follows the `@` of `@members { … }` or `@lexer::header { … }`.
    fn named_action(&mut self, start: usize) -> Result<(), Remark> {
        self.word("a name, such as `members`")?;
        if self.eat("::") {
            self.word("a name, such as `members`")?;
        }
        self.code(start)
    }

    fn rule(&mut self) -> Result<Rule, Remark> {
        let start = self.peek().start;
        let is_fragment = self.eat("fragment");
        while ["public", "private", "protected"].iter().any(|modifier| self.eat(modifier)) {}
        let mut rule = Rule { name: self.word("a rule")?, ..Rule::default() };
        if is_token_name(&rule.name.text) {
            rule.role = if is_fragment { Role::Fragment } else { Role::Token };
        } else {
            rule.notes = self.comments.of(start..self.end(), None);
        }
        self.rule_head(&mut rule)?;
        rule.notes.before.append(&mut self.left_out);
        loop {
            rule.alternatives.push(self.alternative(rule.is_lexical())?);
            if !self.eat("|") {
                break;
            }
        }
        self.expect(";")?;
        loop {
            let handler = self.peek().start;
            if self.eat("catch") {
                self.take();
            } else if !self.eat("finally") {
                break;
            }
            self.code(handler)?;
        }
        rule.commands = std::mem::take(&mut self.commands);
        if rule.is_lexical() {
            let code = std::mem::replace(&mut rule.notes, self.comments.of(start..self.end(), None)).before;
            rule.notes.before.extend(code.into_iter().chain(self.left_out.drain(..)));
        } else {
            rule.closing = self.comments.before(self.end());
            rule.closing.append(&mut self.left_out);
        }
        Ok(rule)
    }

    /// All between a rule's name and its first alternative.
    fn rule_head(&mut self, rule: &mut Rule) -> Result<(), Remark> {
        while !self.eat(":") {
            let start = self.peek().start;
            if self.eat("options") {
                let option = self.options()?.into_iter().find(|(name, _)| name == "caseInsensitive");
                rule.ignores_case = option.map(|(_, value)| value.text == "true");
            } else if self.eat("@") {
                self.named_action(start)?;
            } else if self.eat("throws") {
                self.take();
                while self.eat(",") || self.eat(".") {
                    self.take();
                }
            } else if self.eat("returns") || self.eat("locals") || self.peek().class == Class::Code {
                self.code(start)?;
            } else {
                return Err(self.expected("`:`"));
            }
        }
        Ok(())
    }

    fn alternative(&mut self, is_lexical: bool) -> Result<Alternative, Remark> {
        let opener = self.end();
        let start = self.peek().start;
        let is_right_associative = self.element_options()?;
        let elements = self.sequence(0)?;
        let label = self.eat("#").then(|| self.word("a label")).transpose()?.map(|word| word.text);
        let span = if self.end() > start { start..self.end() } else { opener - 1..opener };
        let mut alternative = Alternative { elements, label, is_right_associative, ..Alternative::default() };
        if !is_lexical {
            alternative.notes = self.comments.of(span.clone(), None);
            alternative.notes.before.append(&mut self.left_out);
        }
        Ok(Alternative { span: self.moved(span), ..alternative })
    }

    fn sequence(&mut self, depth: usize) -> Result<Vec<Element>, Remark> {
        let mut elements = Vec::new();
        while !["|", ";", ")", "#"].contains(&self.peek().text) {
            let start = self.peek().start;
            if self.peek().class == Class::Code {
                self.code(start)?;
                self.element_options()?;
            } else if self.eat("->") {
                self.lexer_commands()?;
            } else {
                elements.push(self.element(depth)?);
            }
        }
        Ok(elements)
    }

    fn lexer_commands(&mut self) -> Result<(), Remark> {
        loop {
            let mut name = self.word("a command, such as `skip`")?;
            // ANTLR takes `Skip` too.
            name.text.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
            let argument = self.eat("(").then(|| self.word("a name")).transpose()?;
            if argument.is_some() {
                self.expect(")")?;
            }
            self.commands.push(Command { name, argument });
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    fn element(&mut self, depth: usize) -> Result<Element, Remark> {
        let has_label = self.tokens.get(self.next + 1).is_some_and(|after| ["=", "+="].contains(&after.text));
        let label = has_label.then(|| self.word("a label")).transpose()?.map(|word| word.text);
        self.next += usize::from(has_label);
        let start = self.peek().start;
        let mut element = self.atom(depth)?;
        self.element_options()?;
        if let Some(operator) = ["?", "*", "+"].into_iter().find(|operator| self.eat(operator)) {
            let repetition = Repetition { operator: operator.as_bytes()[0].into(), is_lazy: self.eat("?") };
            element = self.ended(Kind::Repeat(Box::new(element), repetition), start);
        }
        Ok(Element { label, ..element })
    }

    fn atom(&mut self, depth: usize) -> Result<Element, Remark> {
        let missing = self.expected("a symbol, `|` or `;`");
        let token = self.take();
        let span = self.moved(token.span());
        let fault = |message| Remark::error(span.clone(), message);
        let kind = match (token.class, token.text) {
            _ if depth > MAX_NESTING => {
                return Err(fault(format!("this is nested more deeply than the limit of {MAX_NESTING}")));
            }
            (Class::Word, name) => Kind::Name(name.to_owned()),
            (Class::Literal, first) => {
                let last = self.eat("..").then(|| self.take());
                let kind = literal_or_range(first, last).map_err(fault)?;
                if let Kind::Literal(text) = &kind {
                    self.written_literals.entry(text.clone()).or_insert(first.to_owned());
                }
                kind
            }
            (Class::Set, set) => Kind::Set(characters::set(set).map_err(fault)?),
            (_, ".") => Kind::Any,
            (_, "~") => Kind::Not(Box::new(self.atom(depth + 1)?)),
            (_, "(") => Kind::Group(self.group(depth + 1)?),
            _ => return Err(missing),
        };
        Ok(self.ended(kind, token.start))
    }

    fn group(&mut self, depth: usize) -> Result<Vec<Vec<Element>>, Remark> {
        if self.eat("options") {
            self.options()?;
        }
        self.eat(":");
        let mut choices = Vec::new();
        loop {
            self.element_options()?;
            choices.push(self.sequence(depth)?);
            if !self.eat("|") {
                return self.expect(")").map(|()| choices);
            }
        }
    }

    /// Passes `<…>`, and says whether that has `assoc=right`.
    fn element_options(&mut self) -> Result<bool, Remark> {
        let first = self.next;
        if self.eat("<") {
            while ![">", ";", ""].contains(&self.peek().text) {
                self.take();
            }
            self.expect(">")?;
        }
        Ok(self.tokens[first..self.next].windows(3).any(|three| three[0].text == "assoc" && three[2].text == "right"))
    }

    fn code(&mut self, start: usize) -> Result<(), Remark> {
        if self.peek().class != Class::Code {
            return Err(self.expected("code in brackets"));
        }
        let is_block = self.take().text.starts_with('{');
        if is_block && self.eat("?") {
            self.leave_out(start, "this predicate is not carried over, so it always holds");
        } else {
            self.leave_out(start, "this code is not carried over");
        }
        Ok(())
    }

    fn leave_out(&mut self, start: usize, message: &str) {
        let code = &self.text[start..self.end()];
        self.left_out.push(format!("// Not carried over: {}", code.replace('\n', "\n// ").replace("// \n", "//\n")));
        let first_line = start..start + code.find('\n').unwrap_or(code.len());
        self.warnings.push(Remark::warning(self.moved(first_line), message));
    }

    fn ended(&self, kind: Kind, start: usize) -> Element {
        Element { kind, label: None, span: self.moved(start..self.end()) }
    }

    fn moved(&self, span: Range<usize>) -> Range<usize> {
        self.base + span.start..self.base + span.end
    }

    /// Where the latest token ends.
    fn end(&self) -> usize {
        self.tokens[self.next - 1].span().end
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += usize::from(token.class != Class::End);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().text == text;
        self.next += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Result<(), Remark> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn word(&mut self, wanted: &str) -> Result<Word, Remark> {
        if self.peek().class != Class::Word {
            return Err(self.expected(wanted));
        }
        let token = self.take();
        Ok(Word { text: token.text.to_owned(), span: self.moved(token.span()) })
    }

    fn expected(&self, wanted: &str) -> Remark {
        let found = match self.peek() {
            Token { class: Class::End, .. } => "the end of the file".to_owned(),
            Token { class: Class::Code, .. } => "code".to_owned(),
            Token { text, .. } => format!("`{text}`"),
        };
        Remark::error(self.moved(self.peek().span()), format!("expected {wanted}, found {found}"))
    }
}

fn literal_or_range(first: &str, last: Option<Token<'_>>) -> Result<Kind, String> {
    let points = characters::literal(first)?;
    let Some(last) = last else {
        return match points.into_iter().map(char::from_u32).collect::<Option<String>>() {
            Some(text) if text.is_empty() => Err("a literal cannot be empty".to_owned()),
            Some(text) => Ok(Kind::Literal(text)),
            // No text has half of a surrogate pair.
            None => Ok(Kind::Set(String::new())),
        };
    };
    let last = if last.class == Class::Literal { characters::literal(last.text)? } else { Vec::new() };
    match (&points[..], &last[..]) {
        (&[first], &[last]) => Ok(Kind::Set(characters::range(first, last)?)),
        _ => Err("a range is between two literals of one character each".to_owned()),
    }
}
