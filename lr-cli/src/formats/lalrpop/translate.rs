//! Puts the translation of a LALRPOP file together.

use lr_core::{Method, Options};

use super::locations::Conversion;
use super::rules::Translator;
use super::symbols::Speller;
use super::syntax::{Alternative, File, Part, Selection, Symbol, Terminal};
use super::tokens::{self, Spellings, carried};
use super::usage::{Usage, variables};
use super::{conditions, errors, notes, parser, recovery, tiers, unusual, versions};
use crate::formats::translate::code;
use crate::formats::translate::comments::Notes;
use crate::formats::translate::names::{Namespace, parser_name};
use crate::formats::translate::writer::{Writer, parser_line};
use crate::grammar_file::Overrides;
use crate::remark::Remark;
use crate::source::Source;

pub(super) fn translate(source: &Source, overrides: Overrides, remarks: &mut Vec<Remark>) -> Result<Writer, Remark> {
    let mut file = parser::parse(&source.text)?;
    notes::attach(&mut file, &source.text);
    let mut names = defined_names(&file);
    conditions::prune(&mut file, remarks);
    unusual::fill_empty_rules(&mut file, remarks)?;
    unusual::part_entry_points(&mut file, &mut names, remarks);
    let tiered = std::mem::take(&mut file.rules).into_iter().map(|rule| tiers::expand(rule, &mut names));
    file.rules = tiered.collect::<Result<Vec<_>, _>>()?.concat();
    recovery::rewrite(&mut file, &mut names, remarks);
    let error_type = errors::rewrite(&mut file, remarks);
    add_input_parameter(&mut file, remarks);
    let conversion = Conversion::choose(&mut file, &source.text, remarks);
    let (types, aliases) = versions::infer(&file, &mut names)?;
    let (usage, spellings) = (Usage::of(&file, &types), Spellings::new(&file, &mut names));

    let mut out = Writer::default();
    write_preamble(source, &file, &mut out);
    for alias in aliases {
        out.lines(&[alias, String::new()]);
    }
    out.open("lr_runtime::grammar!");
    write_parser_line(source, &file, overrides, &mut out, remarks);
    if let Some(error_type) = &error_type {
        out.line(&format!("type Error = {error_type};"));
    }
    if file.token_type.is_none() {
        tokens::write_lexer(&file, &spellings, &mut out, remarks);
    }
    let (helpers, unwritten) = Default::default();
    let mut translator = Translator {
        speller: Speller {
            types: &types,
            usage: &usage,
            spellings: &spellings,
            file: &file,
            names,
            helpers,
            unwritten,
        },
        parameters: &file.header.parameters,
        has_error_type: error_type.is_some(),
        conversion: &conversion,
        remarks,
    };
    for rule in &file.rules {
        out.rule(&translator.rule(rule));
        while let Some(helper) = translator.speller.unwritten.pop_front() {
            out.rule(&translator.rule(&helper));
        }
    }
    if let Some(token_type) = &file.token_type {
        out.line("");
        out.lines(&[&token_type.notes.before[..], token_type.notes.after.as_slice()].concat());
        out.open(&format!("extern {}", token_type.text));
        for entry in &file.conversions {
            let code = tokens::extern_entry(entry, &spellings, &types, &usage.read_tokens);
            out.item(&entry.notes, &carried(&entry.attributes, &["cfg"], remarks), &code, entry.span.clone());
        }
        out.close();
    }
    out.lines(&file.closing);
    out.close();
    Ok(out)
}

fn defined_names(file: &File) -> Namespace {
    let used =
        file.alternatives().flat_map(|(_, alternative)| alternative.symbols()).filter_map(|symbol| match symbol {
            Symbol::Named(name, _) => Some(name),
            _ => None,
        });
    let tokens = file.match_blocks.iter().flatten().filter_map(|entry| entry.target.as_ref());
    let tokens =
        tokens.chain(file.conversions.iter().map(|entry| &entry.terminal)).filter_map(|terminal| match terminal {
            Terminal::Named(name) => Some(name),
            _ => None,
        });
    Namespace::without(file.rules.iter().map(|rule| &rule.name).chain(used).chain(tokens).map(String::as_str))
}

/// With LALRPOP's own lexer, every action can see the whole text as `input`.
fn add_input_parameter(file: &mut File, remarks: &mut Vec<Remark>) {
    let is_declared = code::tokens(&file.header.parameters).any(|token| token.text == "input");
    if file.token_type.is_some() || is_declared {
        return;
    }
    let user = file.alternatives().find(|(_, alternative)| uses_input(alternative)).map(|(_, user)| user.span.clone());
    if let Some(span) = user {
        remarks.push(Remark::warning(
            span,
            "this action uses `input`, so the parser takes the text as its last argument too",
        ));
        file.header.parameters += ", input: &'input str";
    }
}

fn uses_input(alternative: &Alternative) -> bool {
    let code = alternative.action.as_ref().map_or("", |action| &action.code);
    let is_variable = |token: code::Token<'_>| {
        let (before, after) = (code[..token.start].trim_end(), code[token.end()..].trim_start());
        token.text == "input" && !before.ends_with('.') && !before.ends_with("::") && !after.starts_with(':')
    };
    let binds = |part: &Part| matches!(&part.selection, Selection::Bound(pattern) if variables(pattern).any(|name| name == "input"));
    code::tokens(code).any(is_variable) && !alternative.parts.iter().any(binds) && !code.contains("let input")
}

fn write_preamble(source: &Source, file: &File, out: &mut Writer) {
    out.line(&format!("// Imported from {:?}.", source.file_name()));
    out.line("");
    out.lines(&file.opening);
    for lines in [&file.module_attributes, &file.uses] {
        out.line("");
        for line in lines {
            out.item(&line.notes, &[], &code::reindent(&line.text, ""), line.span.clone());
        }
    }
    out.line("");
    if file.conversions.iter().any(tokens::needs_wildcard_macro) {
        out.lines(&[tokens::WILDCARD_MACRO.to_owned(), String::new()]);
    }
}

fn write_parser_line(source: &Source, file: &File, overrides: Overrides, out: &mut Writer, remarks: &mut Vec<Remark>) {
    let header = &file.header;
    let is_lalr = !carried(&header.attributes, &["LALR"], remarks).is_empty();
    out.lines(&header.notes.before);
    out.options(
        overrides.apply(Options::default().with_method(if is_lalr { Method::Lalr } else { Method::default() })),
        overrides.max_states,
    );
    if file.alternatives().any(|(_, alternative)| alternative.symbols().any(|symbol| *symbol == Symbol::Error)) {
        out.line("#[all_errors]");
    }

    let mut generics = code::split_list(&header.generics);
    generics.retain(|&generic| generic != "'input");
    let line =
        parser_line(&parser_name(&source.text), &generics, &code::split_list(&header.parameters), &header.bounds);
    let notes = Notes { before: Vec::new(), after: header.notes.after.clone() };
    out.item(&notes, &[], &line, header.span.clone());
}
