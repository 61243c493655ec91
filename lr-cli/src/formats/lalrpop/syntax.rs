//! A LALRPOP file as written. Types, patterns and actions stay text.

use std::ops::Range;

use crate::formats::translate::comments::Notes;

#[derive(Default)]
pub(super) struct File {
    /// The comments before everything else.
    pub(super) opening: Vec<String>,
    /// `#![…]`
    pub(super) module_attributes: Vec<Text>,
    pub(super) uses: Vec<Text>,
    pub(super) header: Header,
    pub(super) associated_types: Vec<(Text, Text)>,
    /// The type after `enum` in `extern`.
    pub(super) token_type: Option<Text>,
    pub(super) conversions: Vec<Conversion>,
    /// The `match` block, and each `else` after it.
    pub(super) match_blocks: Vec<Vec<MatchEntry>>,
    pub(super) rules: Vec<Rule>,
    /// The comments after everything else.
    pub(super) closing: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Text {
    pub(super) text: String,
    pub(super) span: Range<usize>,
    pub(super) notes: Notes,
}

/// The `grammar` line.
#[derive(Default)]
pub(super) struct Header {
    pub(super) attributes: Vec<Attribute>,
    pub(super) generics: String,
    pub(super) parameters: String,
    pub(super) bounds: String,
    pub(super) span: Range<usize>,
    pub(super) notes: Notes,
}

#[derive(Clone)]
pub(super) struct Attribute {
    pub(super) name: String,
    /// Its first string, as the `1` of `#[precedence(level = "1")]`.
    pub(super) value: String,
    /// All of it, on one line.
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Terminal {
    Named(String),
    Literal(String),
    Regex(String),
}

/// `"+" => Token::Plus`
pub(super) struct Conversion {
    pub(super) attributes: Vec<Attribute>,
    pub(super) terminal: Terminal,
    pub(super) pattern: String,
    pub(super) span: Range<usize>,
    pub(super) notes: Notes,
}

pub(super) struct MatchEntry {
    /// `None` for `_`, which stands for the literals and patterns that no entry has.
    pub(super) source: Option<Terminal>,
    /// What the rules call it. `None` if it is skipped.
    pub(super) target: Option<Terminal>,
    pub(super) span: Range<usize>,
    pub(super) notes: Notes,
}

#[derive(Clone, Default)]
pub(super) struct Rule {
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: String,
    pub(super) name: String,
    /// Those of a macro.
    pub(super) parameters: Vec<String>,
    pub(super) value_type: Option<String>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) name_span: Range<usize>,
    pub(super) span: Range<usize>,
    pub(super) notes: Notes,
    pub(super) closing: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) attributes: Vec<Attribute>,
    pub(super) parts: Vec<Part>,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
    /// Its symbols, or its action if it has none.
    pub(super) span: Range<usize>,
    /// From its attributes to its action.
    pub(super) extent: Range<usize>,
    pub(super) notes: Notes,
}

/// `if Goal == "all"`
#[derive(Clone)]
pub(super) struct Condition {
    pub(super) parameter: String,
    pub(super) operator: String,
    pub(super) value: String,
}

#[derive(Clone)]
pub(super) struct Action {
    pub(super) code: String,
    /// `=>?`
    pub(super) is_fallible: bool,
    pub(super) span: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Part {
    pub(super) selection: Selection,
    pub(super) symbol: Symbol,
    pub(super) span: Range<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Selection {
    /// `X`
    Plain,
    /// `<X>`
    Chosen,
    /// `<mut x:X>` or `<(a, b):X>`, with what is before the colon.
    Bound(String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    /// A rule, a parameter or a token, with a macro's arguments.
    Named(String, Vec<Symbol>),
    /// A literal or a regular expression.
    Quoted(Terminal),
    Group(Vec<Part>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, char),
    /// `@L`
    NextStart,
    /// `@R`
    PreviousEnd,
    /// `!`
    Error,
}

/// Parts are equal wherever they are written, as equal groups are one rule.
impl PartialEq for Part {
    fn eq(&self, other: &Part) -> bool {
        (&self.selection, &self.symbol) == (&other.selection, &other.symbol)
    }
}

impl Eq for Part {}

impl std::hash::Hash for Part {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (&self.selection, &self.symbol).hash(state);
    }
}

impl Attribute {
    pub(super) fn cfg(predicate: &str, span: Range<usize>) -> Attribute {
        Attribute { name: "cfg".to_owned(), value: String::new(), text: format!("#[cfg({predicate})]"), span }
    }

    pub(super) fn inline(span: Range<usize>) -> Attribute {
        Attribute { name: "inline".to_owned(), value: String::new(), text: "#[inline]".to_owned(), span }
    }
}

impl Symbol {
    pub(super) fn is_location(&self) -> bool {
        matches!(self, Symbol::NextStart | Symbol::PreviousEnd)
    }

    pub(super) fn children_mut(&mut self) -> Vec<&mut Symbol> {
        match self {
            Symbol::Named(_, arguments) => arguments.iter_mut().collect(),
            Symbol::Group(parts) => parts.iter_mut().map(|part| &mut part.symbol).collect(),
            Symbol::Repeated(symbol, _) => vec![symbol],
            _ => Vec::new(),
        }
    }

    /// It and all the symbols in it, in the order in which they are written.
    pub(super) fn descendants(&self) -> Vec<&Symbol> {
        let inner: Vec<&Symbol> = match self {
            Symbol::Named(_, arguments) => arguments.iter().collect(),
            Symbol::Group(parts) => parts.iter().map(|part| &part.symbol).collect(),
            Symbol::Repeated(symbol, _) => vec![symbol],
            _ => Vec::new(),
        };
        [self].into_iter().chain(inner.into_iter().flat_map(Symbol::descendants)).collect()
    }
}

impl Alternative {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.parts.iter().flat_map(|part| part.symbol.descendants())
    }
}

impl Rule {
    /// Which of its parameters a symbol is.
    pub(super) fn parameter(&self, symbol: &Symbol) -> Option<usize> {
        let Symbol::Named(name, _) = symbol else { return None };
        self.parameters.iter().position(|parameter| parameter == name)
    }

    /// Its name, with its parameters as the arguments.
    pub(super) fn as_symbol(&self) -> Symbol {
        Symbol::Named(
            self.name.clone(),
            self.parameters.iter().map(|name| Symbol::Named(name.clone(), Vec::new())).collect(),
        )
    }
}

impl File {
    pub(super) fn alternatives(&self) -> impl Iterator<Item = (&Rule, &Alternative)> + Clone {
        self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |alternative| (rule, alternative)))
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = &Action> {
        self.alternatives().filter_map(|(_, alternative)| alternative.action.as_ref())
    }

    /// The rules' declared types, and the parser's parameters.
    pub(super) fn type_texts(&self) -> impl Iterator<Item = &String> {
        self.rules.iter().filter_map(|rule| rule.value_type.as_ref()).chain([&self.header.parameters])
    }

    /// `Location` or `Error`, if `extern` declares it.
    pub(super) fn associated_type(&self, name: &str) -> Option<&Text> {
        self.associated_types.iter().find(|(declared, _)| declared.text == name).map(|(_, value)| value)
    }
}

/// Says which parts make up a default value or `<>`: the marked ones, or else all.
pub(super) fn selected(parts: &[Part]) -> Vec<bool> {
    let has_marks = parts.iter().any(|part| part.selection != Selection::Plain);
    parts.iter().map(|part| !has_marks || part.selection != Selection::Plain).collect()
}

pub(super) fn quoted_terminals<'a>(symbols: impl Iterator<Item = &'a Symbol>) -> impl Iterator<Item = &'a Terminal> {
    symbols.filter_map(|symbol| if let Symbol::Quoted(terminal) = symbol { Some(terminal) } else { None })
}
