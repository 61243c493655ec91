//! Names for people: in messages, in trees, and in the editor.

use lr_core::PackedTables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::lower::{Bnf, Role, TreeMark};
use crate::resolve::{Meaning, Scope};
use crate::syntax::{Definition, File, Name, Rule};

/// A hover shows this many of a rule's alternatives.
const MAX_HOVER_ALTERNATIVES: usize = 12;

/// The constants `VOCABULARY` and `OUTLINE`.
pub(super) fn constants(file: &File, scope: &Scope, bnf: &Bnf, packed: &PackedTables) -> [TokenStream; 2] {
    let terminals = scope.terminals.iter().map(|info| &info.name.text);
    let display_names = scope.terminals.iter().filter_map(|info| {
        let (name, _) = info.declarations.iter().find_map(|&index| file.tokens[index].attributes.display.as_ref())?;
        let terminal = info.terminal.index();
        Some(quote!((#terminal, #name)))
    });
    let labels = bnf.labels(file).map(|label| label.1);
    let vocabulary = quote!(&__lr::Vocabulary { terminals: &[#(#terminals),*], display_names: &[#(#display_names),*], labels: &[#(#labels),*] });

    let grammar = &bnf.grammar;
    let rules =
        grammar.nonterminals().map(|rule| grammar.name(rule)).chain(bnf.inlined_names.iter().map(String::as_str));
    let helpers =
        bnf.rules.iter().enumerate().filter(|(_, rule)| !matches!(rule.role, Role::Written(_))).map(|(index, _)| index);
    let with_inlined = grammar
        .productions()
        .zip(&bnf.productions)
        .filter(|(_, production)| production.tree_marks.contains(&TreeMark::Close));
    let mut order: Vec<(usize, usize)> = with_inlined.map(|(id, _)| (packed.code(id), id.index())).collect();
    order.sort_unstable();
    let inlined = order.into_iter().map(|(code, production)| {
        let tree_marks = bnf.productions[production].tree_marks.iter().map(|mark| {
            Literal::usize_unsuffixed(match mark {
                TreeMark::Symbol => 0,
                TreeMark::Close => 1,
                TreeMark::Open(name) => 2 + grammar.nonterminals().len() + name,
            })
        });
        quote!((#code, &[#(#tree_marks),*]))
    });
    let outline = quote! {
        &__lr::Outline { terminals: Self::VOCABULARY.terminals, rules: &[#(#rules),*], helpers: &[#(#helpers),*], inlined: &[#(#inlined),*] }
    };
    [vocabulary, outline]
}

/// An identifier for a name, which may be a keyword. A few cannot be one at all.
pub(super) fn identifier(text: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for gen if \
        impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized \
        use virtual where while yield";
    match text {
        "self" | "Self" | "super" | "crate" => None,
        _ if text.starts_with(char::is_lowercase) && KEYWORDS.split(' ').any(|keyword| keyword == text) => {
            Some(Ident::new_raw(text, span))
        }
        _ => Some(Ident::new(text, span)),
    }
}

/// Declares a type for each rule and token at the user's own name, and mentions it at each use.
/// That is what gives them hover, go-to-definition, references and rename.
pub(super) fn editor_items(file: &File, scope: &Scope) -> TokenStream {
    let ident = |name: &Name| name.literal.is_none().then(|| identifier(&name.text, name.span)).flatten();
    let (mut items, mut mentions) = (Vec::new(), Vec::new());
    let mut declare = |name: &Name, summary: String, docs: Option<&TokenStream>| {
        let summary = format!("```text\n{summary}\n```");
        items.extend(ident(name).map(|name| quote!(#[doc = #summary] #docs enum #name {})));
    };
    for info in scope.terminals.iter().skip(2).filter(|info| info.name.literal.is_none()) {
        let (token, name) = (info.declarations.first().map(|&index| &file.tokens[index]), &info.name.text);
        let summary = match token.map(|token| &token.definition) {
            Some(Definition::Regex(pattern)) => format!("token {name} = {pattern}"),
            Some(Definition::Extern { value_type: Some(value_type), pattern }) => {
                format!("{name}: {value_type} = {pattern}")
            }
            Some(Definition::Extern { pattern, .. }) => format!("{name} = {pattern}"),
            _ => format!("precedence {name}"),
        };
        declare(&info.name, summary, token.map(|token| &token.attributes.docs));
        mentions.extend(info.declarations.iter().skip(1).filter_map(|&index| file.tokens[index].name.as_ref()));
    }
    for (_, rule) in
        file.rules_with_ids().filter(|(index, rule)| scope.meaning(&rule.name) == Some(Meaning::Rule(*index)))
    {
        declare(&rule.name, summary(rule), Some(&rule.attributes.docs));
    }
    for rule in &file.rules {
        let attributes = rule.alternatives.iter().map(|alternative| &alternative.attributes);
        let mut names: Vec<&Name> = attributes
            .flat_map(|attributes| attributes.prec.iter().flatten().chain(&attributes.prefer_shift))
            .collect();
        rule.visit_names(&mut |name, _| names.push(name));
        mentions.extend(names.into_iter().filter(|name| rule.parameter(name).is_none()));
    }
    mentions.extend(
        file.levels
            .iter()
            .flat_map(|level| &level.names)
            .filter(|name| matches!(scope.meaning(name), Some(Meaning::Token(_)))),
    );
    mentions.extend(file.tokens.iter().filter_map(|token| token.attributes.soft.as_ref()));
    let is_declared = |name: &&Name| {
        !matches!(
            scope.meaning(name),
            None | Some(Meaning::List | Meaning::Token(lr_core::Terminal::END | lr_core::Terminal::ERROR))
        )
    };
    let mentions = mentions.into_iter().filter(is_declared).filter_map(ident);
    quote! {
        #[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic, clippy::restriction, rustdoc::all)]
        const _: () = {
            #(#items)*
            type __LrMentions = (#(#mentions,)*);
        };
    }
}

fn summary(rule: &Rule) -> String {
    let mut text = rule.head();
    if let Some(value_type) = &rule.value_type {
        text += &format!(": {value_type}");
    }
    for (index, alternative) in rule.alternatives.iter().enumerate().take(MAX_HOVER_ALTERNATIVES + 1) {
        let shown = if index < MAX_HOVER_ALTERNATIVES { alternative.to_string() } else { "…".to_owned() };
        text += &format!("\n    {} {shown}", if index == 0 { '=' } else { '|' });
    }
    text
}
