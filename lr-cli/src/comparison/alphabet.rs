//! Works out which tokens of two grammars are the same.

use std::collections::HashMap;

use lr_core::Terminal;

use crate::grammar_file::GrammarFile;

const QUOTES: [char; 2] = ['\'', '"'];

/// What one file calls its tokens.
pub(crate) struct Vocabulary<'a> {
    pub(crate) file: &'a dyn GrammarFile,
    /// By terminal, if an import of the file would rename them.
    pub(crate) imported: Option<Vec<String>>,
}

/// A way to spell a token. Two tokens that are spelled alike in one of them are the same.
#[derive(Clone, Copy)]
enum Spelling {
    Imported,
    Name,
    /// What a literal or an alias has between its quotes.
    Text,
}

impl<'a> Vocabulary<'a> {
    fn spell(&self, terminal: Terminal, spelling: Spelling) -> Option<&str> {
        let name = self.file.grammar().name(terminal);
        let unquoted = |text: &'a str| text.strip_prefix(QUOTES)?.strip_suffix(QUOTES);
        match spelling {
            Spelling::Imported => Some(self.imported.as_ref().map_or(name, |names| &names[terminal.index()])),
            Spelling::Name => Some(name),
            Spelling::Text => unquoted(name).or_else(|| unquoted(self.file.alias(terminal)?)),
        }
    }
}

/// A token of either grammar, by its place in an [`Alphabet`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Token(u32);

/// The tokens of both grammars.
pub(crate) struct Alphabet {
    /// By token: its terminal on each side.
    terminals: Vec<[Option<Terminal>; 2]>,
    /// By side and terminal.
    tokens: [Vec<Token>; 2],
}

impl Alphabet {
    pub(crate) fn new([old, new]: &[Vocabulary<'_>; 2]) -> Self {
        // Between two yacc files, `NUM` and `Num` stay apart.
        let may_be_import = old.imported.is_some() != new.imported.is_some();
        let spellings = [Spelling::Imported, Spelling::Name, Spelling::Text];
        let mut terminals: Vec<_> = old.file.grammar().terminals().map(|terminal| [Some(terminal), None]).collect();
        let mut unmatched: Vec<Terminal> = new.file.grammar().terminals().collect();
        for special in unmatched.drain(..=Terminal::ERROR.index()) {
            terminals[special.index()][1] = Some(special);
        }
        for spelling in spellings.into_iter().skip(usize::from(!may_be_import)) {
            let free = old.file.grammar().terminals().filter(|own| terminals[own.index()][1].is_none());
            let mut free: HashMap<_, _> = free.filter_map(|own| Some((old.spell(own, spelling)?, own))).collect();
            unmatched.retain(|&terminal| {
                let same = new.spell(terminal, spelling).and_then(|word| free.remove(word));
                same.inspect(|same| terminals[same.index()][1] = Some(terminal)).is_none()
            });
        }
        terminals.extend(unmatched.into_iter().map(|terminal| [None, Some(terminal)]));
        let tokens = [0, 1].map(|side| {
            let own = terminals.iter().zip(0..).filter_map(|(both, index)| Some((both[side]?, Token(index))));
            let mut own: Vec<_> = own.collect();
            own.sort_unstable();
            own.into_iter().map(|(_, token)| token).collect()
        });
        Alphabet { terminals, tokens }
    }

    /// All but the end of input and `error`.
    pub(super) fn written(&self) -> impl ExactSizeIterator<Item = Token> + use<> {
        (Terminal::ERROR.index() as u32 + 1..self.terminals.len() as u32).map(Token)
    }

    pub(super) fn token(&self, side: usize, terminal: Terminal) -> Token {
        self.tokens[side][terminal.index()]
    }

    pub(crate) fn terminal(&self, side: usize, token: Token) -> Option<Terminal> {
        self.terminals[token.0 as usize][side]
    }
}
