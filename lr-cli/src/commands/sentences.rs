//! Reads a line of blank-separated token names.

use std::collections::HashMap;

use lr_core::Terminal;

use crate::grammar_file::GrammarFile;

const QUOTES: [char; 2] = ['\'', '"'];

pub(super) struct SentenceReader<'a> {
    file: &'a dyn GrammarFile,
    /// Every way to write a token: its name, its alias, and either without quotes if that is free.
    terminals: HashMap<&'a str, Terminal>,
    /// The most blanks in one spelling. A quoted name may hold some.
    max_blanks: usize,
}

impl<'a> SentenceReader<'a> {
    pub(super) fn new(file: &'a dyn GrammarFile) -> Self {
        let grammar = file.grammar();
        let tokens = grammar.terminals().filter(|&terminal| terminal != Terminal::END);
        let names = tokens.clone().map(|terminal| (grammar.name(terminal), terminal));
        let spellings = names.chain(tokens.filter_map(|terminal| Some((file.alias(terminal)?, terminal))));
        let bare = spellings
            .clone()
            .filter_map(|(name, terminal)| Some((name.strip_prefix(QUOTES)?.strip_suffix(QUOTES)?, terminal)));
        let mut terminals = HashMap::new();
        for (name, terminal) in spellings.chain(bare) {
            terminals.entry(name).or_insert(terminal);
        }
        let max_blanks = terminals.keys().map(|name| name.matches(char::is_whitespace).count()).max().unwrap_or(0);
        SentenceReader { file, terminals, max_blanks }
    }

    fn terminal(&self, word: &str) -> Option<Terminal> {
        self.terminals.get(word).or_else(|| self.terminals.get(&*self.file.canonical_name(word)?)).copied()
    }

    /// The terminals' indices, and the first word that is no token, with its column. Such a word
    /// becomes an index that no terminal has.
    pub(super) fn read(&self, line: &str) -> (Vec<usize>, Option<(usize, String)>) {
        let line = line.trim_end();
        let (mut sentence, mut rest, mut unknown) = (Vec::new(), line.trim_start(), None);
        while !rest.is_empty() {
            let ends = rest.match_indices(char::is_whitespace).map(|blank| blank.0).chain([rest.len()]);
            let ends: Vec<usize> = ends.take(if rest.starts_with(QUOTES) { self.max_blanks + 1 } else { 1 }).collect();
            let longest = ends.iter().rev().find_map(|&end| Some((end, self.terminal(&rest[..end])?.index())));
            if longest.is_none() && unknown.is_none() {
                unknown = Some((line[..line.len() - rest.len()].chars().count() + 1, rest[..ends[0]].to_owned()));
            }
            let (end, terminal) = longest.unwrap_or((ends[0], usize::MAX));
            sentence.push(terminal);
            rest = rest[end..].trim_start();
        }
        (sentence, unknown)
    }
}
