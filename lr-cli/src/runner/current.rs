//! The runtime's traits, for the grammar that this thread has loaded.

use std::cell::Cell;
use std::convert::Infallible;
use std::marker::PhantomData;

use lr_runtime::__private::{
    self as runtime, BuiltIn, Captures, Dfa, Entry, Grammar, LayoutRules, LexerAction, Lexicon, Mistake, Mistakes,
    ModeChange, Outline, Parser, Production, Reader, Reduced, Sink, Slice, StandIn, TableSet, Tables, Terminal,
    Testable, View, Vocabulary,
};

use super::data::{Data, mode_change};

thread_local!(static CURRENT: Cell<Option<&'static Data>> = const { Cell::new(None) });

fn current() -> &'static Data {
    CURRENT.get().expect("`parser` has set it")
}

pub(super) fn parser<'input>(data: &'static Data) -> Parser<Start<'input>> {
    CURRENT.set(Some(data));
    runtime::parser(())
}

/// Stands in for each mistake's Rust code.
pub(super) fn word(mistake: &Mistake, captures: &Captures<'_>) -> Option<runtime::Wording> {
    let Data { mistakes, wordings, .. } = current();
    let index = mistakes.as_ref()?.all.iter().position(|own| std::ptr::eq(own, mistake))?;
    wordings[index].as_ref()?.word(captures)
}

/// The current grammar's entry point.
pub(crate) struct Start<'input>(PhantomData<&'input ()>);

/// The current grammar, which makes no values.
pub(crate) struct Current<'input>(PhantomData<&'input ()>);

impl<'input> Entry for Start<'input> {
    type Grammar = Current<'input>;
    type Output = ();

    fn index() -> usize {
        current().entry
    }

    fn mode() -> usize {
        current().description.entries[current().entry].1
    }

    fn finish(_: &mut Self::Grammar) {}
}

impl TableSet for Current<'_> {
    fn quick() -> &'static Tables<'static> {
        &current().quick
    }

    fn recovering() -> &'static Tables<'static> {
        &current().recovering
    }

    fn plain() -> &'static Tables<'static> {
        &current().plain
    }
}

impl<'input> Sink for Current<'input> {
    type Token = Slice<'input, [u8]>;
    type Error = Infallible;

    fn shift(&mut self, _: Terminal, _: Option<Self::Token>, _: View<'_>) {}

    fn reduce(&mut self, _: Production, _: View<'_>) -> Reduced<Infallible> {
        Ok(None)
    }
}

impl Grammar for Current<'_> {
    type Context = ();
    type Lexer = BuiltIn<[u8]>;
    type HookStates = ();
    const MAY_HAVE_MISTAKES: bool = true;

    fn vocabulary() -> &'static Vocabulary {
        &current().vocabulary
    }

    fn outline() -> &'static Outline<'static> {
        &current().outline
    }

    fn mistakes() -> Option<&'static Mistakes> {
        current().mistakes.as_ref()
    }

    fn new((): ()) -> Self {
        Current(PhantomData)
    }

    fn discard(&mut self, _: usize) {}

    /// No action reads one here, but recovery must choose as it would if they did.
    fn stand_in(terminal: Terminal) -> StandIn<Self::Token> {
        if current().description.lacks_stand_in[terminal.0] { StandIn::Missing } else { StandIn::Unread }
    }
}

impl<'input> Lexicon<'input, [u8]> for Current<'input> {
    type Hooks = ();
    const MAY_HAVE_LAYOUT: bool = true;

    fn no_token() -> Terminal {
        Terminal(current().description.lexicon.no_token)
    }

    fn dfa() -> &'static Dfa {
        &current().dfa
    }

    fn actions() -> &'static [LexerAction<[u8]>] {
        current().actions
    }

    fn layout() -> Option<&'static LayoutRules> {
        current().layout.as_ref()
    }

    fn is_boundary(input: &[u8], offset: usize) -> bool {
        current().description.reads_bytes || !matches!(input.get(offset), Some(0x80..0xC0))
    }

    fn mode_change(Terminal(terminal): Terminal, mode: usize) -> ModeChange {
        let mut all = current().description.lexicon.mode_changes.iter();
        let found = all.find(|own| own.terminals.contains(&terminal) && own.modes.contains(&mode));
        found.map_or(ModeChange::Stay, |own| mode_change(own.change))
    }
}

impl Testable<[u8]> for Current<'_> {
    fn written() -> &'static [u8] {
        &current().description.written
    }

    fn scan_text(text: &[u8], reader: &mut Reader<'_>) {
        reader.read::<Current<'_>, [u8]>(text);
    }
}
