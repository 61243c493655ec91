//! The tokens: the built-in lexer for a `.l` file, or else an `extern` block of token numbers.

use std::collections::HashMap;

use lr_core::Terminal;
use lr_core::lexer::{Encoding, NamedPatterns, Pattern};

use super::lex::{LexFile, LexRule};
use super::parser::Extras;
use super::states;
use crate::formats::translate::comments::Notes;
use crate::formats::translate::lexer::{self, Definition, LexerRule};
use crate::formats::translate::names::{Namespace, describe, snake_case};
use crate::formats::translate::patterns;
use crate::formats::translate::writer::Writer;
use crate::formats::yacc::Layout;
use crate::remark::Remark;

pub(super) struct Tokens<'a> {
    extras: &'a Extras,
    /// By terminal: what the files call it, and the constant for its number.
    texts: Vec<&'a str>,
    constants: Vec<String>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(layout: &Layout<'_>, extras: &'a Extras) -> Self {
        let grammar = &layout.file.grammar;
        let texts: Vec<&str> = grammar
            .terminals()
            .map(|terminal| extras.token_texts.get(grammar.name(terminal)).map_or("", |text| text))
            .collect();
        let mut names = Namespace::default();
        let constants = texts.iter().map(|&text| {
            let is_word = text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
            let word = if is_word { text.to_owned() } else { snake_case(&describe(text)) };
            names.fresh(&format!("T_{}", word.to_ascii_uppercase()), "_")
        });
        Tokens { extras, constants: constants.collect(), texts }
    }

    pub(super) fn constant(&self, terminal: Terminal) -> &str {
        &self.constants[terminal.index()]
    }

    fn display(&self, text: &str) -> Option<String> {
        self.extras.displays.get(text).map(|display| format!("#[display({display:?})]"))
    }

    /// Numbered from 0 in order of appearance, as in grmtools.
    pub(super) fn write_constants(&self, out: &mut Writer) {
        out.line("/// The number of each token.\n#[allow(dead_code, missing_docs)]");
        out.open("pub mod token_map");
        for (number, constant) in self.constants.iter().skip(2).enumerate() {
            out.line(&format!("pub const {constant}: super::glue::TokenId = {number};"));
        }
        out.close();
    }

    /// `notes` are by the grammar's name for the token.
    pub(super) fn write_extern(&self, layout: &Layout<'_>, notes: &HashMap<&str, Notes>, out: &mut Writer) {
        out.line("");
        out.open("extern glue::TokenId");
        for token in layout.tokens() {
            let notes = notes.get(layout.file.grammar.name(token)).cloned().unwrap_or_default();
            let code = format!("{} = {},", layout.names.of(token), self.constant(token));
            out.item(&notes, self.display(self.texts[token.index()]).as_slice(), &code, 0..0);
        }
        out.close();
    }

    /// The first token that a rule uses and the lexer never gives.
    pub(super) fn missing_from(&self, file: &LexFile, layout: &Layout<'_>) -> Option<Remark> {
        let mut used = layout.file.syntax.alternatives.iter().flat_map(|alternative| &alternative.rhs);
        used.find_map(|symbol| {
            let text = self.extras.token_texts.get(&symbol.name)?;
            let is_missing = file.rules.iter().all(|rule| rule.name.as_ref() != Some(text));
            is_missing
                .then(|| Remark::error(symbol.span.clone(), format!("the lexer has no rule for the token `{text}`")))
        })
    }

    /// Writes the lexer, and gives each token the spelling that it has there.
    pub(super) fn write_lexer(
        &self,
        file: &LexFile,
        layout: &mut Layout<'_>,
        out: &mut Writer,
        remarks: &mut Vec<Remark>,
    ) {
        let mut mode_names = Namespace::without(["main"]);
        let modes: Vec<String> =
            file.states.iter().map(|(name, _)| mode_names.fresh(&snake_case(name), "state")).collect();
        let terminals: Vec<Terminal> = layout.file.grammar.terminals().collect();
        let terminal = |rule: &LexRule| {
            terminals.iter().copied().find(|terminal| rule.name.as_deref() == Some(self.texts[terminal.index()]))
        };
        let mut rules = Vec::new();
        for (rank, rule) in file.rules.iter().enumerate() {
            if let Err(error) = Pattern::regex(&rule.pattern, Encoding::Text) {
                remarks
                    .push(Remark::warning(rule.span.clone(), format!("`grammar!` will refuse this pattern: {error}")));
            }
            let (mut notes, preferred) = (rule.notes.clone(), patterns::with_preferred_match(&rule.pattern));
            let reason = "// `(?:)??` keeps the match that lrlex takes, which is not always the longest.";
            notes.before.extend(preferred.is_some().then(|| reason.to_owned()));
            let pattern = preferred.unwrap_or_else(|| rule.pattern.clone());
            let definition = match (&rule.name, terminal(rule)) {
                (None, _) => Definition::Skip(pattern),
                (_, Some(terminal)) => Definition::Token(layout.names.variants[terminal.index()].clone(), pattern),
                (Some(text), None) => Definition::Token(layout.names.space.fresh(&describe(text), "Token"), pattern),
            };
            let attributes = rule.name.as_ref().and_then(|text| self.display(text)).into_iter().collect();
            remarks.extend(states::difference(file, rule));
            let (modes, origin) = (rule.states.clone(), rule.span.clone());
            rules.push(LexerRule { notes, attributes, definition, rank, modes, is_implicit: false, origin });
        }
        // A plain text reads better as a literal, where that changes nothing.
        let texts: Vec<Option<String>> = file.rules.iter().map(|rule| patterns::literal(&rule.pattern)).collect();
        let named = NamedPatterns::new(Encoding::Text);
        let unmatched_in = |mode: usize| {
            let own: Vec<usize> = (0..rules.len()).filter(|&index| rules[index].modes.contains(&mode)).collect();
            let alone: Vec<_> = own.iter().map(|&index| LexerRule { modes: vec![0], ..rules[index].clone() }).collect();
            lexer::unmatched(&alone, &named).into_iter().map(move |index| own[index])
        };
        let unmatched: Vec<usize> = (0..=modes.len()).flat_map(unmatched_in).collect();
        for (index, text) in texts.iter().enumerate() {
            let is_unique = texts.iter().filter(|other| *other == text).count() == 1 && !unmatched.contains(&index);
            let Definition::Token(name, _) = &rules[index].definition else { continue };
            let spelling = text.as_ref().filter(|_| is_unique).map_or(name.clone(), |text| format!("{text:?}"));
            terminal(&file.rules[index])
                .into_iter()
                .for_each(|terminal| layout.names.respell(terminal, spelling.clone()));
            if let Some(text) = text.clone().filter(|_| is_unique) {
                rules[index].definition = Definition::Literal(text);
            }
        }
        // What a rule does to the states can depend on the one that it matches in.
        let mut by_change = Vec::new();
        for (rule, written) in rules.iter().zip(&file.rules) {
            let change = |state: &usize| states::mode_change(file, written, *state, &modes);
            for states in rule.modes.chunk_by(|one, other| change(one) == change(other)) {
                let attributes = rule.attributes.iter().cloned().chain(change(&states[0])).collect();
                by_change.push(LexerRule { attributes, modes: states.to_vec(), ..rule.clone() });
            }
        }
        lexer::write(&by_change, &modes, &named, out);
    }
}
