//! Runs the two parsers on one sentence.

use lr_core::{Grammar, PackOptions, PackedTables, ParseTable, Terminal};
use lr_runtime::{BadTables, Interpreter, Rejection};

use super::alphabet::{Alphabet, Token};
use super::grouping::{self, Groups};

/// What a parser is given for a token that its grammar does not have.
const NO_TERMINAL: usize = usize::MAX;

/// An input for both parsers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Sentence {
    /// An index of [`Parsers::entries`].
    pub(crate) entry: usize,
    pub(crate) tokens: Vec<Token>,
}

/// How a parser groups a sentence, or else the index of the token at which it stops.
pub(crate) type Outcome = Result<Groups, usize>;

/// All that an [`Interpreter`] borrows.
pub(crate) struct Tables<'a> {
    table: &'a ParseTable,
    packed: PackedTables,
    terminals: Vec<&'a str>,
    rules: Vec<&'a str>,
}

impl<'a> Tables<'a> {
    pub(crate) fn new(table: &'a ParseTable) -> Self {
        let grammar = table.grammar();
        Tables {
            table,
            packed: PackedTables::new(table, &PackOptions::default()),
            terminals: grammar.terminals().map(|terminal| grammar.name(terminal)).collect(),
            rules: grammar.nonterminals().map(|rule| grammar.name(rule)).collect(),
        }
    }
}

pub(crate) struct Parsers<'a> {
    pub(crate) tables: [&'a ParseTable; 2],
    pub(crate) alphabet: Alphabet,
    /// The entry points to compare, each as its index on both sides.
    pub(crate) entries: Vec<[usize; 2]>,
    interpreters: [Interpreter<'a>; 2],
    /// By side and rule. The rules for repetitions and groups have no nodes in a user's trees.
    is_helper: [Vec<bool>; 2],
}

impl<'a> Parsers<'a> {
    pub(crate) fn new(
        tables: &'a [Tables<'a>; 2],
        alphabet: Alphabet,
        entries: Vec<[usize; 2]>,
    ) -> Result<Self, BadTables> {
        let [old, new] =
            tables.each_ref().map(|own| Interpreter::new(own.packed.as_bytes(), &own.terminals, &own.rules));
        let tables = tables.each_ref().map(|own| own.table);
        let is_helper =
            tables.map(ParseTable::grammar).map(|own| own.nonterminals().map(|rule| own.is_helper(rule)).collect());
        Ok(Parsers { tables, alphabet, entries, interpreters: [old?, new?], is_helper })
    }

    fn input(&self, side: usize, sentence: &Sentence) -> (Interpreter<'a>, Vec<usize>) {
        let parser = self.interpreters[side].entry(self.entries[sentence.entry][side]);
        let terminal = |&token| self.alphabet.terminal(side, token).map_or(NO_TERMINAL, Terminal::index);
        (parser.expect("the entry points are the grammar's own"), sentence.tokens.iter().map(terminal).collect())
    }

    pub(crate) fn parse(&self, sentence: &Sentence) -> [Outcome; 2] {
        [0, 1].map(|side| {
            let (parser, input) = self.input(side, sentence);
            let mut spans = parser.rule_spans(&input)?;
            spans.retain(|&(rule, _)| !self.is_helper[side][rule]);
            Ok(grouping::groups(spans.into_iter().map(|(_, span)| span), input.len()))
        })
    }

    /// Why one side does not accept a sentence.
    pub(crate) fn rejection(&self, side: usize, sentence: &Sentence) -> Option<Rejection> {
        let (parser, input) = self.input(side, sentence);
        parser.parse(&input).err()
    }
}

/// A rule's name, without what an import changes in it.
pub(super) fn plain_name(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', '.'], "")
}

/// The entry points that have the same name. If that leaves one on each side, it was renamed.
pub(crate) fn paired_entries(grammars: [&Grammar; 2]) -> Vec<[usize; 2]> {
    let name = |side: usize, entry: usize| grammars[side].name(grammars[side].entries()[entry]);
    let [mut old, mut new] = grammars.map(|grammar| Vec::from_iter(0..grammar.entries().len()));
    let mut pairs = Vec::new();
    for spell in [str::to_owned, plain_name] {
        old.retain(|&own| {
            let same = new.iter().position(|&other| spell(name(1, other)) == spell(name(0, own)));
            same.map(|same| pairs.push([own, new.remove(same)])).is_none()
        });
    }
    if let ([old], [new]) = (&old[..], &new[..]) {
        pairs.push([*old, *new]);
    }
    pairs.sort_unstable();
    pairs
}
