//! Puts the import of a `.y` file together.

use std::collections::HashMap;
use std::rc::Rc;

use lr_core::{ProductionId, Symbol};

use super::actions::{Actions, Rewriter, leftovers};
use super::lex;
use super::parser::Extras;
use super::tokens::Tokens;
use crate::formats::translate::code;
use crate::formats::translate::comments::{Comments, Notes};
use crate::formats::translate::names::{Variables, parser_name};
use crate::formats::translate::writer::{self, Writer};
use crate::formats::yacc::{Block, Layout, Syntax};
use crate::remark::Remark;
use crate::source::Source;

pub(super) fn import(
    source: &Source,
    layout: &mut Layout<'_>,
    extras: &Extras,
    lexer: Option<Rc<Source>>,
    remarks: &mut Vec<Remark>,
) -> Result<Writer, Remark> {
    remarks.extend(extras.left_behind.iter().cloned());
    let (text, syntax) = (&*source.text, &layout.file.syntax);
    let notes = AllNotes::collect(text, syntax, extras);
    let (tokens, rewriter) = (Tokens::new(layout, extras), Rewriter::new(text, &text[extras.epilogue.clone()]));
    let parameter = extras.parameter.as_deref().map(|parameter| rewriter.rewrite(parameter));
    let actions = || syntax.alternatives.iter().filter_map(|alternative| Some(&text[alternative.action.clone()?]));
    let other_words = actions().collect::<String>().replace("$lexer", "");
    let lexer_name = Variables::avoiding([&*other_words].into_iter().chain(parameter.as_deref())).fresh("lexer");
    let lexer_parameter =
        actions().any(|action| action.contains("$lexer")).then(|| format!("{lexer_name}: &glue::Lexer<'input>"));

    let script = build_script(source);
    let mut out = Writer::default();
    out.line(&format!("// Imported from {:?}.", source.file_name()));
    out.line("");
    out.lines(&notes.file);
    out.line("");
    out.open("lr_runtime::grammar!");
    layout.write_parser_attributes(&mut out);
    let generics = code::split_list(extras.generics.as_deref().unwrap_or_default());
    let parameters: Vec<&str> = [lexer_parameter.as_deref(), parameter.as_deref()].into_iter().flatten().collect();
    out.line(&writer::parser_line(&parser_name(&text[extras.epilogue.clone()]), &generics, &parameters, ""));
    match &lexer {
        Some(lexer) => {
            out.lines(&notes.token_lines(syntax));
            let mut own = Vec::new();
            let file = lex::parse(&lexer.text, &script, &mut own).map_err(|error| error.about(lexer))?;
            tokens.missing_from(&file, layout).map_or(Ok(()), Err)?;
            tokens.write_lexer(&file, layout, &mut out, &mut own);
            remarks.extend(own.into_iter().map(|remark| remark.about(lexer)));
        }
        None => tokens.write_extern(layout, &notes.tokens, &mut out),
    }
    layout.write_precedence(&notes.precedence, &mut out);
    let actions = Actions {
        text,
        layout,
        tokens: &tokens,
        rewriter: &rewriter,
        lexer: &lexer_name,
        parameter: parameter.as_deref().unwrap_or_default(),
    };
    let rules = Rules { actions, extras, notes: &notes, has_extern_tokens: lexer.is_none() };
    for block in &layout.blocks {
        out.rule(&rules.rule(block, remarks)?);
    }
    out.lines(&notes.closing);
    out.close();

    out.line("");
    out.verbatim(rewriter.rewrite(&text[extras.epilogue.clone()]).trim());
    warn_of_leftovers(text, &layout.file.syntax, extras, &rewriter, remarks);
    if out.text.contains("glue::") {
        out.line("");
        out.line("#[allow(unused_imports)]\nuse self::token_map::*;");
        out.line("");
        tokens.write_constants(&mut out);
        out.line("");
        out.verbatim(&include_str!("glue.rs.in").trim().replace("u32", token_id_type(&script)));
    }
    out.written_names = layout.written_names();
    Ok(out)
}

fn warn_of_leftovers(text: &str, syntax: &Syntax, extras: &Extras, rewriter: &Rewriter, remarks: &mut Vec<Remark>) {
    let epilogue = &text[extras.epilogue.clone()];
    let actions = syntax.alternatives.iter().filter_map(|alternative| Some(&text[alternative.action.clone()?]));
    let types = extras.types.values().chain(&extras.action_type).chain(&extras.parameter).map(String::as_str);
    let rewritten: String = actions.chain(types).chain([epilogue]).map(|code| rewriter.rewrite(code) + "\n").collect();
    for name in leftovers(&rewritten, epilogue) {
        let message = format!("the import still needs `{name}` from grmtools, which has no counterpart here");
        remarks.push(Remark::warning(code::occurrences(text, name).last(), message));
    }
}

/// That of the crate that the file is in, which holds some of grmtools' settings. It is empty if there is none.
fn build_script(source: &Source) -> String {
    let path = source.path.canonicalize().unwrap_or_default();
    let root = path.ancestors().find(|folder| folder.join("Cargo.toml").is_file());
    root.and_then(|root| Source::open(&root.join("build.rs")).ok()).map(|script| script.text).unwrap_or_default()
}

fn token_id_type(script: &str) -> &'static str {
    let is_chosen = |name: &&str| script.contains(&format!("DefaultLexerTypes<{name}>"));
    ["u8", "u16", "u64", "usize"].into_iter().find(is_chosen).unwrap_or("u32")
}

#[derive(Default)]
struct AllNotes<'a> {
    file: Vec<String>,
    tokens: HashMap<&'a str, Notes>,
    /// By precedence line.
    precedence: Vec<Notes>,
    /// By production: those of its rule's name if it is the first there, and its own.
    productions: Vec<(Notes, Notes)>,
    closing: Vec<String>,
}

impl<'a> AllNotes<'a> {
    fn collect(text: &str, syntax: &'a Syntax, extras: &Extras) -> Self {
        let mut comments = Comments::new(text, extras.comments.iter().cloned());
        let mut notes = AllNotes { file: comments.before(extras.first_declaration), ..AllNotes::default() };
        let declared = syntax
            .tokens
            .iter()
            .filter(|token| token.precedence.is_none() && token.symbol.span.end <= syntax.separator.start);
        let tokens = declared.map(|token| (token.symbol.span.clone(), Some(&*token.symbol.name)));
        let mut parts: Vec<_> = tokens.chain(syntax.precedence_lines.iter().map(|line| (line.clone(), None))).collect();
        parts.sort_by_key(|(span, _)| span.start);
        for (span, token) in parts {
            match token {
                Some(name) => _ = notes.tokens.insert(name, comments.of(span, None)),
                None => notes.precedence.push(comments.of(span, None)),
            }
        }
        for alternative in &syntax.alternatives {
            let of_rule = Notes { before: comments.before(alternative.lhs.span.start), after: None };
            notes.productions.push((of_rule, comments.of(alternative.extent.clone(), None)));
        }
        notes.closing = comments.before(text.len());
        notes
    }

    /// The comments at the tokens' declarations, for an import that has no line for those.
    fn token_lines(&self, syntax: &Syntax) -> Vec<String> {
        let notes = syntax
            .tokens
            .iter()
            .filter(|token| token.precedence.is_none())
            .filter_map(|token| self.tokens.get(&*token.symbol.name));
        notes.flat_map(|notes| notes.before.iter().chain(&notes.after)).cloned().collect()
    }
}

struct Rules<'a> {
    actions: Actions<'a>,
    extras: &'a Extras,
    notes: &'a AllNotes<'a>,
    has_extern_tokens: bool,
}

impl Rules<'_> {
    /// `None` if the file has no types, and so runs no actions.
    fn value_type(&self, rule: impl Into<Symbol>) -> Option<&String> {
        let name = self.actions.layout.file.grammar.name(rule);
        let types = &self.extras.types;
        types.get(name).or(types.get(name.trim_end_matches('.'))).or(self.extras.action_type.as_ref())
    }

    fn rule(&self, block: &Block, remarks: &mut Vec<Remark>) -> Result<writer::Rule, Remark> {
        let (layout, value_type) = (self.actions.layout, self.value_type(block.rule));
        let mut rule = layout.rule(block);
        if let Some(value_type) = value_type.filter(|text| *text != "()") {
            rule.head += &format!(": {}", self.actions.rewriter.rewrite(value_type));
        }
        for (&id, alternative) in block.productions.iter().zip(&mut rule.alternatives) {
            let (of_rule, own) = &self.notes.productions[id.index()];
            rule.notes.before.extend_from_slice(&of_rule.before);
            alternative.notes = own.clone();
            match (layout.file.syntax.alternatives[id.index()].action.clone(), value_type) {
                (Some(braces), Some(_)) if self.is_default(id, &self.actions.text[braces.clone()]) => {}
                (Some(braces), Some(_)) => self.actions.add(id, braces, alternative)?,
                (Some(braces), None) => {
                    remarks.push(Remark::warning(braces, "this action is not carried over, as its rule has no type"))
                }
                (None, _) => {}
            }
        }
        Ok(rule)
    }

    /// Whether an action only passes on the one value that `grammar!` would pass on without it.
    fn is_default(&self, id: ProductionId, action: &str) -> bool {
        let layout = self.actions.layout;
        let production = layout.file.grammar.production(id);
        let number = action[1..action.len() - 1].trim().strip_prefix('$').and_then(|digits| digits.parse().ok());
        let fits = |(&symbol, own): (&Symbol, usize)| match symbol {
            Symbol::Nonterminal(rule) => {
                number == Some(own) && self.value_type(rule) == self.value_type(production.lhs())
            }
            Symbol::Terminal(_) => {
                number != Some(own) && (self.has_extern_tokens || layout.names.of(symbol).starts_with('"'))
            }
        };
        number.is_some_and(|number| (1..=production.rhs().len()).contains(&number))
            && production.rhs().iter().zip(1..).all(fits)
    }
}
