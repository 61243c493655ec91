//! Parses a `.y` file into yacc's declarations and rules, and what only grmtools has.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lr_core::{Associativity, Precedence};

use super::cursor::Cursor;
use crate::formats::translate::code;
use crate::formats::yacc::{Alternative, Mention, Syntax, TokenDeclaration, character_name};
use crate::remark::{Remark, suggestion};

const DIRECTIVES: &str = "%token %left %right %nonassoc %start %expect %expect-rr %expect-unused %epp %avoid_insert \
    %implicit_tokens %actiontype %parse-param %parse-generics %grmtools";

#[derive(Default)]
pub(crate) struct Extras {
    /// By the rule's name.
    pub(super) types: HashMap<String, String>,
    /// That of every rule, in the original yacc syntax.
    pub(super) action_type: Option<String>,
    pub(super) parameter: Option<String>,
    pub(super) generics: Option<String>,
    /// What the file and its lexer call each token, by the name that the grammar has for it.
    pub(super) token_texts: HashMap<String, String>,
    /// What errors call a token, by its text.
    pub(super) displays: HashMap<String, String>,
    pub(super) comments: Vec<Range<usize>>,
    pub(super) first_declaration: usize,
    /// The code after the second `%%`.
    pub(super) epilogue: Range<usize>,
    /// The warnings for what an import leaves behind.
    pub(super) left_behind: Vec<Remark>,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    syntax: Syntax,
    extras: Extras,
}

pub(super) fn parse(text: &str) -> Result<(Syntax, Extras), Remark> {
    let mut parser = Parser { cursor: Cursor::new(text, 0), syntax: Syntax::default(), extras: Extras::default() };
    parser.syntax.is_grmtools = true;
    parser.extras.first_declaration = parser.cursor.position;
    while !parser.cursor.eat("%%") {
        parser.declaration()?;
    }
    parser.syntax.separator = parser.cursor.last_end - 2..parser.cursor.last_end;
    parser.rule()?;
    while !parser.cursor.rest().is_empty() && !parser.cursor.rest().starts_with("%%") {
        parser.rule()?;
    }
    let Parser { cursor, mut syntax, mut extras } = parser;
    (extras.epilogue, extras.comments) = (text.len().min(cursor.position + 2)..text.len(), cursor.comments);
    if syntax.starts.is_empty() {
        syntax.starts.push(syntax.alternatives[0].lhs.clone());
    }
    extras.token_texts = name_tokens(&mut syntax);
    Ok((syntax, extras))
}

fn unquoted(symbol: &Mention) -> &str {
    if symbol.is_literal() { &symbol.name[1..symbol.name.len() - 1] } else { &symbol.name }
}

impl Parser<'_> {
    fn declaration(&mut self) -> Result<(), Remark> {
        let cursor = &mut self.cursor;
        let is_part = |character: char| character.is_ascii_alphabetic() || "%-_".contains(character);
        let directive = cursor.rest().starts_with('%').then(|| cursor.run(is_part)).flatten();
        let directive = directive.ok_or_else(|| cursor.unexpected("a directive or `%%`"))?;
        match &*directive.name {
            "%grmtools" => _ = cursor.braces()?.ok_or_else(|| cursor.unexpected("`{`"))?,
            "%token" => self.declare_tokens(None)?,
            "%left" => self.declare_level(&directive, Associativity::Left)?,
            "%right" => self.declare_level(&directive, Associativity::Right)?,
            "%nonassoc" => self.declare_level(&directive, Associativity::Nonassoc)?,
            "%start" => self.syntax.starts = vec![cursor.name().ok_or_else(|| cursor.unexpected("a rule's name"))?],
            "%expect-unused" => {
                let symbols = self.symbols()?;
                self.syntax.expected_unused.extend(symbols.into_iter().map(|symbol| symbol.name));
            }
            "%expect" => self.syntax.expected_conflicts.shift_reduce = self.expectation(0)?,
            "%expect-rr" => self.syntax.expected_conflicts.reduce_reduce = self.expectation(1)?,
            "%epp" => {
                let token = cursor.symbol().ok_or_else(|| cursor.unexpected("a token"))?;
                let text = cursor.string().ok_or_else(|| cursor.unexpected("a text in quotes"))?;
                self.extras.displays.insert(unquoted(&token).to_owned(), text);
            }
            "%avoid_insert" | "%implicit_tokens" => {
                self.symbols()?;
                let message = format!("`{}` is not carried over, as it has no counterpart here", directive.name);
                self.extras.left_behind.push(Remark::warning(directive.span, message));
            }
            "%actiontype" => self.extras.action_type = Some(self.rest_of_line("a type")?),
            "%parse-param" => self.extras.parameter = Some(self.rest_of_line("a name and a type")?),
            "%parse-generics" => self.extras.generics = Some(self.rest_of_line("generic parameters")?),
            name => {
                let message =
                    format!("`{name}` is not a directive of grmtools{}", suggestion(name, DIRECTIVES.split(' ')));
                return Err(Remark::error(directive.span, message));
            }
        }
        Ok(())
    }

    fn rest_of_line(&mut self, wanted: &str) -> Result<String, Remark> {
        let last = code::tokens(self.cursor.line()).last().filter(|_| !self.cursor.rest().starts_with('%'));
        Ok(self.cursor.take(last.ok_or_else(|| self.cursor.unexpected(wanted))?.end()).name)
    }

    /// The number of shift/reduce conflicts for kind 0, and of reduce/reduce conflicts for kind 1.
    fn expectation(&mut self, kind: usize) -> Result<usize, Remark> {
        let (error, digits) = (self.cursor.unexpected("a number"), self.cursor.name());
        self.syntax.expected_numbers[kind] = digits.as_ref().map(|digits| digits.span.clone());
        digits.and_then(|digits| digits.name.parse().ok()).ok_or(error)
    }

    fn symbols(&mut self) -> Result<Vec<Mention>, Remark> {
        let symbols: Vec<Mention> = std::iter::from_fn(|| self.cursor.symbol()).collect();
        if symbols.is_empty() { Err(self.cursor.unexpected("a token")) } else { Ok(symbols) }
    }

    fn declare_tokens(&mut self, precedence: Option<Precedence>) -> Result<(), Remark> {
        let symbols = self.symbols()?.into_iter();
        self.syntax.tokens.extend(symbols.map(|symbol| TokenDeclaration {
            symbol,
            number: None,
            alias: None,
            precedence,
        }));
        Ok(())
    }

    fn declare_level(&mut self, directive: &Mention, associativity: Associativity) -> Result<(), Remark> {
        self.declare_tokens(Some(Precedence::new(self.syntax.precedence_lines.len() as u32 + 1, associativity)))?;
        self.syntax.precedence_lines.push(directive.span.start..self.cursor.last_end);
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Remark> {
        let cursor = &mut self.cursor;
        let lhs = cursor.name().ok_or_else(|| cursor.unexpected("a rule, such as `Name -> Type: symbols ;`"))?;
        if cursor.eat("->") {
            let rest = cursor.rest();
            let is_lone = |&offset: &usize| !rest[..offset].ends_with(':') && !rest[offset + 1..].starts_with(':');
            let colon = rest.match_indices(':').map(|(offset, _)| offset).find(is_lone).filter(|&offset| offset > 0);
            let value_type = cursor.take(colon.ok_or_else(|| cursor.unexpected("a type and `:`"))?).name;
            self.extras.types.insert(lhs.name.clone(), code::one_line(&value_type));
        }
        if !cursor.rest().starts_with(':') {
            return Err(cursor.unexpected("`:` after the rule's name"));
        }
        while !self.cursor.eat(";") {
            let opener = self.cursor.take(1);
            self.alternative(Alternative::new(lhs.clone(), opener.span))?;
        }
        Ok(())
    }

    /// Stops before a `|` or a `;`.
    fn alternative(&mut self, mut alternative: Alternative) -> Result<(), Remark> {
        let cursor = &mut self.cursor;
        let is_empty = cursor.eat("%empty");
        loop {
            if let Some(symbol) = (!is_empty).then(|| cursor.symbol()).flatten() {
                alternative.span = alternative.rhs.first().unwrap_or(&symbol).span.start..symbol.span.end;
                alternative.rhs.push(symbol);
            } else if cursor.eat("%prec") {
                alternative.precedence =
                    Some(cursor.symbol().ok_or_else(|| cursor.unexpected("a token after `%prec`"))?);
            } else {
                break;
            }
        }
        alternative.action = cursor.braces()?.map(|action| action.span);
        alternative.extent.end = cursor.last_end;
        if !cursor.rest().starts_with(['|', ';']) {
            let is_open = alternative.action.is_none() && !is_empty;
            return Err(cursor.unexpected(if is_open { "a symbol, an action, `|` or `;`" } else { "`|` or `;`" }));
        }
        self.syntax.alternatives.push(alternative);
        Ok(())
    }
}

/// Gives `INT`, `'INT'` and `"INT"` one name, and declares each token, as a quoted one needs no `%token`.
fn name_tokens(syntax: &mut Syntax) -> HashMap<String, String> {
    // Yacc gives these words a meaning, and grmtools does not.
    let is_reserved = |name: &str| name == "error" || name.starts_with("YY");
    let rules: HashSet<String> = syntax.alternatives.iter().map(|alternative| alternative.lhs.name.clone()).collect();
    let declared: HashSet<String> = syntax.tokens.iter().map(|token| unquoted(&token.symbol).to_owned()).collect();
    let (mut texts, mut declarations) = (HashMap::new(), Vec::new());
    let mut rename = |symbol: &mut Mention| {
        let text = unquoted(symbol).to_owned();
        let is_word = text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
        symbol.name = match text.parse() {
            _ if is_word && !text.starts_with(char::is_numeric) && !rules.contains(&text) && !is_reserved(&text) => {
                text.clone()
            }
            Ok(character) => character_name(character),
            Err(_) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
        };
        if texts.insert(symbol.name.clone(), text).is_none() {
            declarations.push(TokenDeclaration { symbol: symbol.clone(), number: None, alias: None, precedence: None });
        }
    };
    syntax.tokens.iter_mut().for_each(|token| rename(&mut token.symbol));
    for alternative in &mut syntax.alternatives {
        let is_token = |symbol: &&mut Mention| {
            symbol.is_literal() || declared.contains(&symbol.name) && !rules.contains(&symbol.name)
        };
        alternative.rhs.iter_mut().filter(is_token).chain(&mut alternative.precedence).for_each(&mut rename);
    }
    let rule_mentions =
        syntax.alternatives.iter_mut().flat_map(|alternative| alternative.rhs.iter_mut().chain([&mut alternative.lhs]));
    rule_mentions
        .chain(&mut syntax.starts)
        .filter(|symbol| is_reserved(&symbol.name))
        .for_each(|symbol| symbol.name.push('.'));
    declarations.retain(|token| token.symbol.span.start > syntax.separator.start);
    syntax.tokens.extend(declarations);
    texts
}
