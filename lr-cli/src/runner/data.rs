//! Builds the runtime's types from lr-codegen's description, as the macro's constants do.

use lr_codegen::describe::{self, Description};
use lr_runtime::__private::{
    self as runtime, Bracket, Captures, Dfa, GapRules, LayoutRules, LexerAction, Mistake, Mistakes, ModeChange,
    Outline, Pattern, Replacement, Rules, Tables, Terminal, TextUse, Vocabulary,
};

use super::wording::Wording;

type Word = fn(&Mistake, &Captures<'_>) -> Option<runtime::Wording>;

pub(super) struct Data {
    pub(super) description: &'static Description,
    pub(super) entry: usize,
    pub(super) quick: Tables<'static>,
    pub(super) recovering: Tables<'static>,
    pub(super) plain: Tables<'static>,
    pub(super) vocabulary: Vocabulary,
    pub(super) outline: Outline<'static>,
    pub(super) dfa: Dfa,
    pub(super) actions: &'static [LexerAction<[u8]>],
    pub(super) layout: Option<LayoutRules>,
    pub(super) mistakes: Option<Mistakes>,
    /// By mistake. `None` for one whose Rust code cannot be run.
    pub(super) wordings: Vec<Option<Wording>>,
}

impl Data {
    pub(super) fn new(
        description: &'static Description,
        entry: usize,
        wordings: Vec<Option<Wording>>,
        word: Word,
    ) -> Data {
        let set = &description.tables;
        let vocabulary = vocabulary(&description.vocabulary);
        Data {
            description,
            entry,
            quick: tables(set, set.quick),
            recovering: tables(set, set.recovering).with_completions(&set.completions),
            plain: tables(set, set.plain),
            outline: outline(&description.outline, vocabulary.terminals),
            vocabulary,
            dfa: Dfa::new(description.lexicon.dfa.as_bytes()),
            actions: each(&description.lexicon.actions, lexer_action),
            layout: description.layout.as_ref().map(layout_rules),
            mistakes: description.mistakes.as_ref().map(|all| mistakes(all, word)),
            wordings,
        }
    }
}

fn each<T, U>(items: &'static [T], convert: impl FnMut(&'static T) -> U) -> &'static [U] {
    items.iter().map(convert).collect::<Vec<_>>().leak()
}

fn names(names: &'static [String]) -> &'static [&'static str] {
    each(names, String::as_str)
}

fn tables(set: &'static describe::TableSet, wanted: describe::Tables) -> Tables<'static> {
    let packing = &set.packings[wanted.packing];
    let tables = Tables::new(packing.as_bytes());
    if wanted.has_certainty { tables.with_certainty(packing.certainty_bytes()) } else { tables }
}

fn vocabulary(own: &'static describe::Vocabulary) -> Vocabulary {
    Vocabulary {
        terminals: names(&own.terminals),
        display_names: each(&own.display_names, |(terminal, name)| (*terminal, name.as_str())),
        labels: names(&own.labels),
        brackets: each(&own.brackets, bracket),
        enders: &own.enders,
        keywords: &own.keywords,
        blame_keyword: own.has_blame_keyword.then_some(runtime::blame_keyword),
        rule_being_read: own.has_rule_being_read.then_some(runtime::rule_being_read),
        reports_all_errors: own.reports_all_errors,
        productions: names(&own.productions),
        rules: Box::leak(Box::new(rules(&own.rules))),
    }
}

fn bracket(own: &'static describe::Bracket) -> Bracket {
    Bracket { symbol: own.symbol, closes: own.closes, opens: own.opens, opener: own.opener, closers: &own.closers }
}

fn rules(own: &'static describe::Rules) -> Rules {
    Rules { terminals: own.terminals, headers: &own.headers, alternatives: &own.alternatives, names: &own.names }
}

fn outline(own: &'static describe::Outline, terminals: &'static [&'static str]) -> Outline<'static> {
    let all_names = [terminals, names(&own.rules), names(&own.skips), names(&own.fields)];
    Outline::new(all_names, own.arrays.each_ref().map(Vec::as_slice))
}

fn lexer_action(own: &describe::LexerAction) -> LexerAction<[u8]> {
    LexerAction {
        terminal: own.terminal.map(Terminal),
        skip_name: own.skip_name,
        mode: mode_change(own.mode),
        finish: None,
    }
}

pub(super) fn mode_change(own: describe::ModeChange) -> ModeChange {
    match own {
        describe::ModeChange::Stay => ModeChange::Stay,
        describe::ModeChange::Push(mode) => ModeChange::Push(mode),
        describe::ModeChange::Pop => ModeChange::Pop,
        describe::ModeChange::Switch(mode) => ModeChange::Switch(mode),
    }
}

fn layout_rules(own: &'static describe::LayoutRules) -> LayoutRules {
    LayoutRules {
        newline: own.newline.map(Terminal),
        is_newline_written: own.is_newline_written,
        is_only_where_needed: own.is_only_where_needed,
        continuers: &own.continuers,
        line_enders: &own.line_enders,
        blocks: own.blocks.map(|(indent, dedent)| (Terminal(indent), Terminal(dedent))),
        column_openers: &own.column_openers,
        block_starters: &own.block_starters,
        block_followers: &own.block_followers,
        deeper_lines_continue: own.deeper_lines_continue,
        has_blocks_in_brackets: own.has_blocks_in_brackets,
        brackets: &own.brackets,
        join: &own.join,
        breaks: each(&own.breaks, |text| text.as_bytes()),
        gaps: GapRules {
            terminals: each(&own.gaps.terminals, |&terminal| Terminal(terminal)),
            holding: own.gaps.holding,
            after: &own.gaps.after,
            before: &own.gaps.before,
        },
    }
}

fn mistakes(own: &'static describe::Mistakes, word: Word) -> Mistakes {
    Mistakes {
        all: each(&own.all, |one| mistake(one, word)),
        gotos: own.gotos.as_deref(),
        ignores_case: own.ignores_case,
        has_hooks: own.has_hooks,
    }
}

fn mistake(own: &'static describe::Mistake, word: Word) -> Mistake {
    let parts = each(&own.parts, |(written, text_use)| match text_use {
        describe::TextUse::Unused => (pattern(written), TextUse::Unused),
        describe::TextUse::Shown => (pattern(written), TextUse::Shown),
        describe::TextUse::Tested => (pattern(written), TextUse::Tested),
    });
    let replacement = own.replacement.as_ref().map(|describe::Replacement { parts, text, terminals }| Replacement {
        parts: *parts,
        text,
        terminals: each(terminals, |&terminal| Terminal(terminal)),
    });
    Mistake { parts, caret: own.caret, inside: names(&own.inside), code: own.code.as_deref(), replacement, word }
}

fn pattern(own: &'static describe::Pattern) -> Pattern {
    match own {
        describe::Pattern::AnyToken => Pattern::AnyToken,
        describe::Pattern::Token(terminals) => Pattern::Token(terminals),
        describe::Pattern::Literal(text, terminals) => Pattern::Literal(text, terminals),
        describe::Pattern::Rule(rules) => Pattern::Rule(rules),
        describe::Pattern::Sequence(all) => Pattern::Sequence(each(all, pattern)),
        describe::Pattern::Choice(all) => Pattern::Choice(each(all, pattern)),
        describe::Pattern::List { item, separator, may_trail } => {
            let [item, separator] = [item, separator].map(|inner| &*Box::leak(Box::new(pattern(inner))));
            Pattern::List { item, separator, may_trail: *may_trail }
        }
    }
}
