//! The parts of an import that do not depend on actions or on the lexer: options, precedence and rules.

use std::collections::{BTreeMap, HashMap, HashSet};

use lr_core::{Associativity, Grammar, Health, ParseTable, ProductionId, Symbol, Terminal};

use super::blocks::{self, Block};
use super::names::Names;
use crate::formats::translate::comments::Notes;
use crate::formats::translate::writer::{self, Writer};
use crate::formats::yacc::file::YaccFile;
use crate::grammar_file::{GrammarFile, Overrides, build_table};
use crate::remark::Remark;

pub(crate) struct Layout<'a> {
    pub(crate) file: &'a YaccFile,
    pub(crate) names: Names,
    pub(crate) blocks: Vec<Block>,
    table: ParseTable,
    max_states: Option<usize>,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(file: &'a YaccFile, overrides: Overrides, remarks: &mut Vec<Remark>) -> Option<Self> {
        let message = "this can repeat without reading input, which `grammar!` refuses; mend it there";
        remarks.extend(
            Health::of(&file.grammar).cycles().iter().map(|cycle| Remark::warning(file.span(cycle[0]), message)),
        );
        let table = build_table(&file.grammar, overrides.apply(file.options()), remarks)?;
        let mut names = Names::new(file);
        let blocks = blocks::arrange(&table, &mut names);
        Some(Layout { file, names, blocks, table, max_states: overrides.max_states })
    }

    fn grammar(&self) -> &'a Grammar {
        &self.file.grammar
    }

    /// All terminals but those that only lend their precedence to an alternative.
    pub(crate) fn tokens(&self) -> Vec<Terminal> {
        let productions = || self.grammar().productions().map(|id| self.grammar().production(id));
        let used: HashSet<Symbol> = productions().flat_map(|production| production.rhs()).copied().collect();
        let lenders: HashSet<Terminal> =
            productions().filter_map(|production| production.precedence_terminal()).collect();
        let is_token = |&terminal: &Terminal| {
            used.contains(&terminal.into()) || !lenders.contains(&terminal) || self.names.of(terminal).starts_with('"')
        };
        self.grammar().terminals().skip(2).filter(is_token).collect()
    }

    /// The file's own names, by those of the import. Literals and mid-rule actions have none.
    pub(crate) fn written_names(&self) -> HashMap<String, String> {
        let grammar = self.grammar();
        let symbols = grammar.terminals().skip(2).map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
        let pairs = symbols.map(|symbol| (self.names.of(symbol).to_owned(), grammar.name(symbol).to_owned()));
        pairs.filter(|(own, written)| !own.starts_with('"') && !written.contains(['"', '\'', '$', '@'])).collect()
    }

    pub(crate) fn write_parser_attributes(&self, out: &mut Writer) {
        out.options(self.table.options(), self.max_states);
        if self.file.syntax.is_glr {
            out.line("#[fork]");
        } else if !self.table.conflicts().is_empty() {
            let (shift_reduce, reduce_reduce) = (self.table.shift_reduce_count(), self.table.reduce_reduce_count());
            out.line(&format!("#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"));
        }
    }

    /// `notes` are by precedence line, and may be missing.
    pub(crate) fn write_precedence(&self, notes: &[Notes], out: &mut Writer) {
        let mut levels = BTreeMap::new();
        for terminal in self.grammar().terminals() {
            let Some(precedence) = self.grammar().precedence(terminal) else { continue };
            let keyword = match precedence.associativity() {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                _ => "level",
            };
            levels
                .entry(precedence.level() as usize - 1)
                .or_insert_with(|| vec![keyword])
                .push(self.names.of(terminal));
        }
        if levels.is_empty() {
            return;
        }
        out.line("");
        out.open("precedence");
        for (line, words) in levels {
            let origin = self.file.syntax.precedence_lines[line].clone();
            out.item(&notes.get(line).cloned().unwrap_or_default(), &[], &(writer::wrap(&words) + ";"), origin);
        }
        out.close();
    }

    /// A rule without a type or actions. Its first alternatives are the block's productions, and end in their symbols.
    pub(crate) fn rule(&self, block: &Block) -> writer::Rule {
        let is_entry = self.grammar().entries().contains(&block.rule) && block.name == self.names.of(block.rule);
        let origin = self.file.syntax.alternatives[block.productions[0].index()].lhs.span.clone();
        let alternative = |words, origin| writer::Alternative { words, origin, ..Default::default() };
        let own = block.productions.iter().map(|&id| alternative(self.words(id), self.file.span(id)));
        let continued = block.continuations.iter().map(|name| alternative(vec![name.clone()], origin.clone()));
        let head = format!("{}{}", if is_entry { "pub " } else { "" }, block.name);
        writer::Rule { head, alternatives: own.chain(continued).collect(), origin, ..Default::default() }
    }

    fn words(&self, id: ProductionId) -> Vec<String> {
        let production = self.grammar().production(id);
        let last_terminal = production.rhs().iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        let effective =
            |terminal: Option<Terminal>| terminal.filter(|&terminal| self.grammar().precedence(terminal).is_some());
        let own = effective(production.precedence_terminal());
        let mut words = Vec::new();
        if own != effective(last_terminal) {
            words.push(format!("#[prec({})]", own.map_or("", |terminal| self.names.of(terminal))));
        }
        words.extend(self.file.syntax.alternatives[id.index()].weight.map(|weight| format!("#[weight({weight})]")));
        words.extend(production.rhs().iter().map(|&symbol| self.names.of(symbol).to_owned()));
        words.extend(production.rhs().is_empty().then(|| "#[empty]".to_owned()));
        words
    }
}
