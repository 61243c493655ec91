//! Writes a grammar's description as constant expressions of the runtime's types.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::describe::{
    Bracket, GapRules, LayoutRules, LexerAction, Mistake, ModeChange, Outline, Pattern, Replacement, Rules, TextUse,
    Vocabulary,
};

pub(super) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__lr::None), |value| quote!(__lr::Some(#value)))
}

fn slice(values: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let values = values.into_iter();
    quote!(&[#(#values),*])
}

fn terminal(number: usize) -> TokenStream {
    quote!(__lr::Terminal(#number))
}

pub(super) fn vocabulary(vocabulary: &Vocabulary) -> TokenStream {
    let Vocabulary { terminals, labels, enders, keywords, reports_all_errors, productions, .. } = vocabulary;
    let display_names = slice(vocabulary.display_names.iter().map(|(terminal, name)| quote!((#terminal, #name))));
    let brackets = slice(vocabulary.brackets.iter().map(bracket));
    let blame_keyword = optional(vocabulary.has_blame_keyword.then(|| quote!(__lr::blame_keyword)));
    let rule_being_read = optional(vocabulary.has_rule_being_read.then(|| quote!(__lr::rule_being_read)));
    let rules = rules(&vocabulary.rules);
    quote! {
        &__lr::Vocabulary {
            terminals: &[#(#terminals),*],
            display_names: #display_names,
            labels: &[#(#labels),*],
            brackets: #brackets,
            enders: &[#(#enders),*],
            keywords: &[#(#keywords),*],
            blame_keyword: #blame_keyword,
            rule_being_read: #rule_being_read,
            reports_all_errors: #reports_all_errors,
            productions: &[#(#productions),*],
            rules: #rules,
        }
    }
}

fn bracket(Bracket { symbol, closes, opens, opener, closers }: &Bracket) -> TokenStream {
    quote!(__lr::Bracket { symbol: #symbol, closes: #closes, opens: #opens, opener: #opener, closers: &[#(#closers),*] })
}

fn rules(Rules { terminals, headers, alternatives, names }: &Rules) -> TokenStream {
    let [headers, alternatives] = [headers, alternatives].map(|bytes| Literal::byte_string(bytes));
    quote!(&__lr::Rules { terminals: #terminals, headers: #headers, alternatives: #alternatives, names: #names })
}

pub(super) fn outline(Outline { rules, skips, fields, arrays }: &Outline) -> TokenStream {
    let names = [rules, skips, fields].map(slice);
    let arrays = arrays.iter().map(|bytes| Literal::byte_string(bytes));
    quote!(&__lr::Outline::new([__LR_VOCABULARY.terminals, #(#names),*], [#(#arrays),*]))
}

pub(super) fn lexer_action(action: &LexerAction) -> TokenStream {
    let terminal = optional(action.terminal.map(terminal));
    let skip_name = optional(action.skip_name);
    let mode = mode_change(action.mode);
    let finish = optional(action.finish.as_ref());
    quote!(__lr::LexerAction { terminal: #terminal, skip_name: #skip_name, mode: #mode, finish: #finish })
}

pub(super) fn mode_change(change: ModeChange) -> TokenStream {
    match change {
        ModeChange::Stay => quote!(__lr::ModeChange::Stay),
        ModeChange::Pop => quote!(__lr::ModeChange::Pop),
        ModeChange::Push(mode) => quote!(__lr::ModeChange::Push(#mode)),
        ModeChange::Switch(mode) => quote!(__lr::ModeChange::Switch(#mode)),
    }
}

pub(super) fn layout_rules(rules: &LayoutRules) -> TokenStream {
    let LayoutRules { is_newline_written, is_only_where_needed, deeper_lines_continue, has_blocks_in_brackets, .. } =
        rules;
    let LayoutRules { continuers, line_enders, column_openers, block_starters, block_followers, brackets, .. } = rules;
    let GapRules { holding, after, before, .. } = &rules.gaps;
    let newline = optional(rules.newline.map(terminal));
    let blocks =
        optional(rules.blocks.map(|(indent, dedent)| quote!((__lr::Terminal(#indent), __lr::Terminal(#dedent)))));
    let join = Literal::byte_string(&rules.join);
    let breaks = slice(rules.breaks.iter().map(|text| Literal::byte_string(text.as_bytes())));
    let gap_words = slice(rules.gaps.terminals.iter().copied().map(terminal));
    quote! {
        &__lr::LayoutRules {
            newline: #newline,
            is_newline_written: #is_newline_written,
            is_only_where_needed: #is_only_where_needed,
            continuers: &[#(#continuers),*],
            line_enders: &[#(#line_enders),*],
            blocks: #blocks,
            column_openers: &[#(#column_openers),*],
            block_starters: &[#(#block_starters),*],
            block_followers: &[#(#block_followers),*],
            deeper_lines_continue: #deeper_lines_continue,
            has_blocks_in_brackets: #has_blocks_in_brackets,
            brackets: &[#(#brackets),*],
            join: #join,
            breaks: #breaks,
            gaps: __lr::GapRules {
                terminals: #gap_words,
                holding: [#(#holding),*],
                after: &[#(#after),*],
                before: &[#(#before),*],
            },
        }
    }
}

/// `word` is the function with its Rust code.
pub(super) fn mistake(mistake: &Mistake, word: impl ToTokens) -> TokenStream {
    let Mistake { caret, inside, .. } = mistake;
    let parts = slice(mistake.parts.iter().map(|(own, text_use)| {
        let own = pattern(own);
        match text_use {
            TextUse::Unused => quote!((#own, __lr::TextUse::Unused)),
            TextUse::Shown => quote!((#own, __lr::TextUse::Shown)),
            TextUse::Tested => quote!((#own, __lr::TextUse::Tested)),
        }
    }));
    let code = optional(mistake.code.as_ref());
    let replacement = optional(mistake.replacement.as_ref().map(replacement));
    quote! {
        __lr::Mistake {
            parts: #parts, caret: #caret, inside: &[#(#inside),*], code: #code, replacement: #replacement, word: #word,
        }
    }
}

fn replacement(Replacement { parts, text, terminals }: &Replacement) -> TokenStream {
    let parts = optional(parts.map(|(first, last)| quote!((#first, #last))));
    quote!(__lr::Replacement { parts: #parts, text: #text, terminals: &[#(__lr::Terminal(#terminals)),*] })
}

fn pattern(own: &Pattern) -> TokenStream {
    let (variant, contents) = match own {
        Pattern::AnyToken => return quote!(__lr::Pattern::AnyToken),
        Pattern::Token(terminals) => (quote!(Token), slice(terminals)),
        Pattern::Rule(rules) => (quote!(Rule), slice(rules)),
        Pattern::Literal(text, terminals) => {
            let text = Literal::byte_string(text);
            (quote!(Literal), quote!(#text, &[#(#terminals),*]))
        }
        Pattern::Sequence(all) => (quote!(Sequence), slice(all.iter().map(pattern))),
        Pattern::Choice(all) => (quote!(Choice), slice(all.iter().map(pattern))),
        Pattern::List { item, separator, may_trail } => {
            let [item, separator] = [item, separator].map(|inner| pattern(inner));
            return quote!(__lr::Pattern::List { item: &#item, separator: &#separator, may_trail: #may_trail });
        }
    };
    quote!(__lr::Pattern::#variant(#contents))
}
