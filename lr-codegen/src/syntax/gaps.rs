//! Declares a token for each gap word and the symbol that it is written before.
//!
//! In `Expr same_line "+" Expr | Expr same_line "*" Expr`, one token for both words would hide the
//! operator from the parser's lookahead, and with it the precedence.

use std::collections::HashMap;

use super::tree::{Attributes, Definition, File, Gap, GapWord, LISTS, Name, Symbol, SymbolKind, Token};

struct Finder {
    /// The words that the grammar does not define itself.
    words: Vec<GapWord>,
    /// By token or rule.
    display_names: HashMap<String, String>,
    is_included: bool,
    gaps: Vec<Gap>,
    tokens: Vec<Token>,
}

pub(super) fn declare(file: &mut File) {
    let tokens = file.tokens.iter().filter_map(|token| Some((token.name.as_ref()?, &token.attributes)));
    let defined: Vec<_> = tokens.chain(file.rules.iter().map(|rule| (&rule.name, &rule.attributes))).collect();
    let is_free = |word: &GapWord| {
        let parameters = file.rules.iter().flat_map(|rule| &rule.parameters);
        defined.iter().map(|(name, _)| *name).chain(parameters).all(|name| name.text != word.spelling())
    };
    let display_names =
        defined.iter().filter_map(|(name, attributes)| Some((name.text.clone(), attributes.display.clone()?.0)));
    let mut finder = Finder {
        words: GapWord::ALL.into_iter().filter(is_free).collect(),
        display_names: display_names.collect(),
        is_included: false,
        gaps: Vec::new(),
        tokens: Vec::new(),
    };
    for rule in &mut file.rules {
        finder.is_included = rule.attributes.is_included;
        for alternative in &mut rule.alternatives {
            finder.sequence(alternative.parts.iter_mut().map(|part| &mut part.symbol).collect(), None);
        }
    }
    file.gaps = finder.gaps;
    file.tokens.extend(finder.tokens);
}

impl Finder {
    fn sequence(&mut self, mut symbols: Vec<&mut Symbol>, after: Option<&Symbol>) {
        for index in 0..symbols.len() {
            let (symbol, rest) = symbols[index..].split_first_mut().expect("the index is in range");
            self.symbol(symbol, rest.first().map(|next| &**next).or(after));
        }
    }

    fn symbol(&mut self, symbol: &mut Symbol, next: Option<&Symbol>) {
        match &mut symbol.kind {
            SymbolKind::Named(name, arguments) => {
                match &mut arguments[..] {
                    [item, separator] if LISTS.contains(&name.text.as_str()) => {
                        self.symbol(item, None);
                        self.symbol(separator, Some(item));
                    }
                    arguments => arguments.iter_mut().for_each(|argument| self.symbol(argument, None)),
                }
                if let Some(&word) = self.words.iter().find(|word| word.spelling() == name.text) {
                    self.rename(name, word, next);
                }
            }
            SymbolKind::Group(choices) => {
                choices.iter_mut().for_each(|choice| self.sequence(choice.iter_mut().collect(), next))
            }
            SymbolKind::Repeated(inner, _) => self.symbol(inner, None),
        }
    }

    fn rename(&mut self, name: &mut Name, word: GapWord, next: Option<&Symbol>) {
        if let Some(next) = next {
            name.text = format!("{} {next}", name.text);
        }
        if self.gaps.iter().any(|gap| gap.name.text == name.text) {
            return;
        }
        let next = next.and_then(choices).unwrap_or_default();
        let display = Some((self.display(word, &next), name.span));
        let attributes =
            Attributes { display, is_silenced: true, is_included: self.is_included, ..Attributes::default() };
        self.tokens.push(Token::named(attributes, name.clone(), Definition::Layout));
        self.gaps.push(Gap { name: name.clone(), word, next });
    }

    /// What errors say is expected.
    fn display(&self, word: GapWord, next: &[Name]) -> String {
        let called = |name: &Name| match &name.literal {
            Some(text) => format!("`{}`", String::from_utf8_lossy(text).escape_debug()),
            None => self.display_names.get(&name.text).unwrap_or(&name.text).clone(),
        };
        let next =
            if next.is_empty() { "more".to_owned() } else { next.iter().map(called).collect::<Vec<_>>().join(" or ") };
        match word {
            GapWord::Touching => format!("{next} with no blank before it"),
            GapWord::SameLine => format!("{next} on the same line"),
            GapWord::LineBreak => "a line break".to_owned(),
        }
    }
}

/// The names in `A` or `(A | B)`.
fn choices(symbol: &Symbol) -> Option<Vec<Name>> {
    match &symbol.kind {
        SymbolKind::Named(name, _) => Some(vec![name.clone()]),
        SymbolKind::Group(choices) => choices.iter().map(|choice| choice.first()?.as_name().cloned()).collect(),
        SymbolKind::Repeated(..) => None,
    }
}
