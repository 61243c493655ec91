//! A grammar as it is written, without its Rust, for tools that publish it. It changes from one version to the next.

#![allow(missing_docs)]

use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use super::definition::Definition;
use crate::resolve::{Meaning, Scope};
use crate::rust;
use crate::syntax::{self, Condition, File, Layout, Name, Newline, SymbolKind};

pub struct Grammar {
    /// That on the `parser` line.
    pub name: String,
    /// Here and below, the lines of a doc comment.
    pub docs: Vec<String>,
    /// The parser's own, and then those of its fragments.
    pub rules: Vec<Rule>,
    /// The tokens that are not literals, the skips, and the named patterns.
    pub tokens: Vec<Token>,
    /// The lines of `precedence`, loosest first.
    pub levels: Vec<String>,
    /// What `layout` does, in sentences.
    pub layout: Vec<String>,
}

pub struct Rule {
    pub name: String,
    pub parameters: Vec<String>,
    pub docs: Vec<String>,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub docs: Vec<String>,
    /// What its `#[if]` asks of the rule's parameters.
    pub condition: Option<String>,
    pub symbols: Vec<Symbol>,
}

pub enum Symbol {
    Literal(Vec<u8>),
    /// A rule or a token, with a template's arguments.
    Named(String, Vec<Symbol>),
    /// A name that no item defines: a parameter, `error`, `end_of_input`, or a word that is only an argument.
    Word(String),
    /// `sep`, `sep1` or `sep_trailing`, with its item and its separator.
    List(String, Box<[Symbol; 2]>),
    Group(Vec<Vec<Symbol>>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, char),
}

pub struct Token {
    /// `None` for a skip that has none.
    pub name: Option<String>,
    pub docs: Vec<String>,
    pub origin: Origin,
    /// Unless it is `main`.
    pub mode: Option<String>,
}

pub enum Origin {
    Token(String),
    Skip(String),
    Pattern(String),
    /// With the token that the guard tests.
    Guard(String),
    Layout,
    /// A hook or an `extern` lexer.
    Rust,
}

impl Definition {
    /// The grammar as it is written.
    #[doc(hidden)]
    pub fn written(&self) -> Grammar {
        let Definition { file, scope, .. } = self;
        let mut rules: Vec<_> = file.rules.iter().collect();
        rules.sort_by_key(|rule| rule.attributes.is_included);
        let patterns = file.patterns.iter().map(|pattern| Token {
            name: Some(pattern.name.text.clone()),
            docs: docs(&pattern.attributes.docs),
            origin: Origin::Pattern(pattern.regex.clone()),
            mode: None,
        });
        let levels = file.levels.iter().map(|level| {
            let names: Vec<&str> = level.names.iter().map(|name| name.text.as_str()).collect();
            format!("{} {}", syntax::keyword(level.associativity), names.join(" "))
        });
        Grammar {
            name: file.header.name.as_ref().map(ToString::to_string).unwrap_or_default(),
            docs: docs(&file.header.attributes.docs),
            rules: rules.into_iter().map(|own| rule(scope, own)).collect(),
            tokens: file.tokens.iter().filter_map(|own| token(file, own)).chain(patterns).collect(),
            levels: levels.collect(),
            layout: file.layout.as_ref().map(layout).unwrap_or_default(),
        }
    }
}

fn layout(layout: &Layout) -> Vec<String> {
    let list = |names: &[Name]| names.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(" ");
    let Newline { name: Name { text: newline, .. }, is_only_where_needed, after, before } = &layout.newline;
    let condition = if *is_only_where_needed { ", if the next token would not fit without it" } else { "" };
    let mut lines = vec![format!("The end of a line is a {newline}{condition}.")];
    if !after.is_empty() {
        lines.push(format!("That only holds after: {}", list(after)));
    }
    if !before.is_empty() {
        lines.push(format!("A {newline} may be left out before: {}", list(before)));
    }
    if let Some((indent, dedent)) = &layout.blocks {
        lines.push(format!("An indented block lies between {} and {}.", indent.text, dedent.text));
    }
    if !layout.column_openers.is_empty() {
        lines.push(format!("A block also begins at the next token's column after: {}", list(&layout.column_openers)));
    }
    if !layout.brackets.is_empty() {
        let pairs = layout.brackets.iter().map(|(opener, closer)| format!("{} {}", opener.text, closer.text));
        lines.push(format!("Lines do not count inside: {}", pairs.collect::<Vec<_>>().join(", ")));
    }
    if !layout.join.is_empty() {
        lines.push(format!("A line goes on in the next if it ends in: {}", String::from_utf8_lossy(&layout.join)));
    }
    lines
}

fn rule(scope: &Scope, rule: &syntax::Rule) -> Rule {
    let alternatives = rule.alternatives.iter().map(|alternative| Alternative {
        docs: docs(&alternative.attributes.docs),
        condition: alternative.attributes.condition.as_ref().map(condition),
        symbols: alternative.parts.iter().map(|part| symbol(scope, rule, &part.symbol)).collect(),
    });
    Rule {
        name: rule.name.text.clone(),
        parameters: rule.parameters.iter().map(|name| name.text.clone()).collect(),
        docs: docs(&rule.attributes.docs),
        alternatives: alternatives.collect(),
    }
}

fn symbol(scope: &Scope, rule: &syntax::Rule, written: &syntax::Symbol) -> Symbol {
    let inner = |own| symbol(scope, rule, own);
    let (name, arguments) = match &written.kind {
        SymbolKind::Named(name, arguments) => (name, arguments),
        SymbolKind::Repeated(own, operator) => return Symbol::Repeated(Box::new(inner(own)), *operator),
        SymbolKind::Group(choices) => {
            return Symbol::Group(choices.iter().map(|choice| choice.iter().map(inner).collect()).collect());
        }
    };
    let text = name.text.clone();
    match (&name.literal, scope.meaning(name).filter(|_| rule.parameter(name).is_none()), &arguments[..]) {
        (Some(literal), ..) => Symbol::Literal(literal.clone()),
        (_, Some(Meaning::List), [item, separator]) => Symbol::List(text, Box::new([inner(item), inner(separator)])),
        (_, Some(Meaning::Token(terminal)), _) if scope.terminals[terminal.index()].is_token => {
            Symbol::Named(text, Vec::new())
        }
        (_, Some(Meaning::Rule(_)), _) => Symbol::Named(text, arguments.iter().map(inner).collect()),
        _ => Symbol::Word(text),
    }
}

fn token(file: &File, token: &syntax::Token) -> Option<Token> {
    if token.name.as_ref().is_some_and(|name| name.literal.is_some()) {
        return None;
    }
    let origin = match &token.definition {
        syntax::Definition::Regex(regex) if token.name.is_none() => Origin::Skip(regex.clone()),
        syntax::Definition::Regex(regex) => Origin::Token(regex.clone()),
        syntax::Definition::Guard(guard) => Origin::Guard(guard.base.text.clone()),
        syntax::Definition::Layout => Origin::Layout,
        _ => Origin::Rust,
    };
    let mut docs = docs(&token.attributes.docs);
    docs.extend(token.attributes.finish.is_some().then(|| "The pattern is only its beginning.".to_owned()));
    let mode = token.mode.checked_sub(1).map(|index| file.modes[index].text.clone());
    Some(Token { name: token.any_name().map(|name| name.text.clone()), docs, origin, mode })
}

/// The parser gives each condition as an `Any` of `All`s.
fn condition(written: &Condition) -> String {
    let operand = |own: &Condition| match own {
        Condition::Any(_) => format!("({})", condition(own)),
        _ => condition(own),
    };
    match written {
        Condition::IsTrue(subject) => subject.text.clone(),
        Condition::Equals(subject, other) => format!("{} == {}", subject.text, other.text),
        Condition::Matches(subject, pattern) => format!("{} ~~ /{pattern}/", subject.text),
        Condition::Not(inner) => match **inner {
            Condition::Equals(..) => condition(inner).replacen("==", "!=", 1),
            Condition::Matches(..) => condition(inner).replacen("~~", "!~", 1),
            _ => format!("!{}", operand(inner)),
        },
        Condition::All(parts) => parts.iter().map(operand).collect::<Vec<_>>().join(" && "),
        Condition::Any(parts) => parts.iter().map(condition).collect::<Vec<_>>().join(" || "),
    }
}

/// The lines of each `#[doc = "…"]`, without the blank after `///`.
fn docs(attributes: &TokenStream) -> Vec<String> {
    let texts = attributes.clone().into_iter().filter_map(|token| {
        let TokenTree::Group(brackets) = token else { return None };
        let [_, _, TokenTree::Literal(text)] = &rust::trees(brackets.stream())[..] else { return None };
        if let Lit::Str(text) = Lit::new(text.clone()) { Some(text.value()) } else { None }
    });
    let texts: Vec<String> = texts.collect();
    let lines = texts.iter().flat_map(|text| text.split('\n'));
    lines.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end().to_owned()).collect()
}
