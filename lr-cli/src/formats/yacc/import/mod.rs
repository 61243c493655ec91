//! `lr import`: a yacc grammar as a Rust file with a token enum and a `grammar!` block.

mod blocks;
mod names;

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Write};

use blocks::Block;
use lr_core::{Associativity, Grammar, Health, Method, ParseTable, ProductionId, Symbol, Terminal};
use names::Names;

use super::file::YaccFile;
use crate::grammar_file::{GrammarFile, Overrides, build_table};
use crate::remark::Remark;
use crate::source::Source;

pub(crate) fn import(
    source: &Source,
    file: &YaccFile,
    overrides: Overrides,
    remarks: &mut Vec<Remark>,
) -> Option<String> {
    let message = "this can repeat without reading input, which `grammar!` refuses; mend it there";
    remarks
        .extend(Health::of(&file.grammar).cycles().iter().map(|cycle| Remark::warning(file.span(cycle[0]), message)));
    let table = build_table(&file.grammar, overrides.apply(file.options()), remarks)?;
    let mut names = Names::new(file);
    let blocks = blocks::arrange(&table, &mut names);
    let mut code = format!("// Imported from {:?}, without its actions and types.\n\n", source.file_name());
    Printer { grammar: &file.grammar, names }.file(&table, overrides, &blocks, &mut code).ok()?;
    Some(code)
}

fn parser_line(table: &ParseTable, overrides: Overrides, out: &mut impl Write) -> fmt::Result {
    let options = table.options();
    writeln!(out, "    /// Recognises sequences of [`Token`].")?;
    writeln!(out, "    #[allow(unused)] // Remove this to hear of unused tokens and precedence.")?;
    if options.method() != Method::default() {
        writeln!(out, "    #[method({})]", options.method().name())?;
    }
    if options.lookahead() > 1 {
        writeln!(out, "    #[lookahead({})]", options.lookahead())?;
    }
    if let Some(limit) = overrides.max_states {
        writeln!(out, "    #[max_states({limit})]")?;
    }
    if !table.conflicts().is_empty() {
        let (shift_reduce, reduce_reduce) = (table.shift_reduce_count(), table.reduce_reduce_count());
        writeln!(out, "    #[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]")?;
    }
    writeln!(out, "    pub parser Parser;")
}

struct Printer<'a> {
    grammar: &'a Grammar,
    names: Names,
}

impl Printer<'_> {
    fn file(&self, table: &ParseTable, overrides: Overrides, blocks: &[Block], out: &mut impl Write) -> fmt::Result {
        writeln!(out, "use lr_runtime::grammar;\n")?;
        let tokens = self.tokens();
        self.token_enum(&tokens, out)?;
        writeln!(out, "\ngrammar! {{")?;
        parser_line(table, overrides, out)?;
        writeln!(out, "\n    extern Token {{")?;
        for &token in &tokens {
            writeln!(out, "        {} = Token::{},", self.names.of(token), self.names.variants[token.index()])?;
        }
        writeln!(out, "    }}")?;
        self.precedence(out)?;
        blocks.iter().try_for_each(|block| self.rule(block, out))?;
        writeln!(out, "}}")
    }

    /// All terminals but those that only lend their precedence to an alternative.
    fn tokens(&self) -> Vec<Terminal> {
        let productions = || self.grammar.productions().map(|id| self.grammar.production(id));
        let used: HashSet<Symbol> = productions().flat_map(|production| production.rhs()).copied().collect();
        let lenders: HashSet<Terminal> =
            productions().filter_map(|production| production.precedence_terminal()).collect();
        let is_token = |&terminal: &Terminal| {
            used.contains(&terminal.into()) || !lenders.contains(&terminal) || self.names.of(terminal).starts_with('"')
        };
        self.grammar.terminals().skip(2).filter(is_token).collect()
    }

    fn token_enum(&self, tokens: &[Terminal], out: &mut impl Write) -> fmt::Result {
        writeln!(out, "/// What the lexer gives the parser.\n#[allow(missing_docs)]")?;
        writeln!(out, "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Token {{")?;
        for token in tokens {
            writeln!(out, "    {},", self.names.variants[token.index()])?;
        }
        writeln!(out, "}}\n\nimpl Token {{\n    /// Every token, with its name in the yacc file.")?;
        writeln!(out, "    #[allow(dead_code)]\n    pub const NAMES: &'static [(&'static str, Token)] = &[")?;
        for &token in tokens {
            writeln!(out, "        ({:?}, Token::{}),", self.grammar.name(token), self.names.variants[token.index()])?;
        }
        writeln!(out, "    ];\n}}")
    }

    fn precedence(&self, out: &mut impl Write) -> fmt::Result {
        let mut levels = BTreeMap::new();
        for terminal in self.grammar.terminals() {
            let Some(precedence) = self.grammar.precedence(terminal) else { continue };
            let keyword = match precedence.associativity() {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                _ => "level",
            };
            levels.entry(precedence.level()).or_insert_with(|| vec![keyword]).push(self.names.of(terminal));
        }
        if levels.is_empty() {
            return Ok(());
        }
        writeln!(out, "\n    precedence {{")?;
        for words in levels.values() {
            writeln!(out, "        {};", wrap(words))?;
        }
        writeln!(out, "    }}")
    }

    fn rule(&self, block: &Block, out: &mut impl Write) -> fmt::Result {
        let is_entry = self.grammar.entries().contains(&block.rule) && block.name == self.names.of(block.rule);
        let head = format!("{}{}", if is_entry { "pub " } else { "" }, block.name);
        let alternatives: Vec<String> =
            block.productions.iter().map(|&id| self.alternative(id)).chain(block.continuations.clone()).collect();
        match &alternatives[..] {
            [only] if head.len() + only.len() < 90 => writeln!(out, "\n    {head} = {only};"),
            _ => writeln!(out, "\n    {head}\n        = {}\n        ;", alternatives.join("\n        | ")),
        }
    }

    fn alternative(&self, id: ProductionId) -> String {
        let production = self.grammar.production(id);
        let last_terminal = production.rhs().iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        let effective =
            |terminal: Option<Terminal>| terminal.filter(|&terminal| self.grammar.precedence(terminal).is_some());
        let own = effective(production.precedence_terminal());
        let attribute = format!("#[prec({})]", own.map_or("", |terminal| self.names.of(terminal)));
        let mut words: Vec<&str> = (own != effective(last_terminal)).then_some(&*attribute).into_iter().collect();
        words.extend(production.rhs().iter().map(|&symbol| self.names.of(symbol)));
        words.extend(production.rhs().is_empty().then_some("#[empty]"));
        wrap(&words)
    }
}

/// Joins words, with indented line breaks where a line would get long.
fn wrap(words: &[&str]) -> String {
    const WIDTH: usize = 88;
    let (mut text, mut column) = (String::new(), 0);
    for word in words {
        if column > 0 && column + word.len() > WIDTH {
            text += "\n            ";
            column = 0;
        } else if column > 0 {
            text.push(' ');
        }
        text += word;
        column += word.len() + 1;
    }
    text
}
