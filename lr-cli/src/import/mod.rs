//! `lr import`: a yacc grammar as a Rust file with a token enum and a `grammar!` block.

mod blocks;
mod names;

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};

use blocks::Block;
use lr_core::{Associativity, Grammar, Health, Method, ParseTable, ProductionId, Symbol, Terminal};
use names::Names;

use crate::arguments::Build;
use crate::source::Source;
use crate::yacc::{Remark, TokenZero};
use crate::{Failure, Status};

pub(crate) fn import(arguments: &Build, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::open(&arguments.input.file)?;
    let mut yacc = source.grammar()?;
    let users = yacc.grammar.productions().filter(|&id| yacc.grammar.production(id).lhs() != yacc.grammar.accept());
    let names_end = |id: &ProductionId| {
        let production = yacc.grammar.production(*id);
        production.rhs().contains(&Terminal::END.into()) || production.precedence_terminal() == Some(Terminal::END)
    };
    if let Some(id) = { users }.find(names_end) {
        let message =
            "`grammar!` cannot name the end of input, so this becomes an ordinary token that the lexer must give last";
        source.warn(&[Remark::new(yacc.spans[id.index()].clone(), message)]);
        yacc = source.read(TokenZero::Ordinary)?;
    }
    let health = Health::of(&yacc.grammar);
    let cycles = health.cycles().iter().map(|cycle| {
        Remark::new(
            yacc.spans[cycle[0].index()].clone(),
            "this can repeat without reading input, which `grammar!` refuses; mend it there",
        )
    });
    source.warn(&cycles.collect::<Vec<_>>());

    let table = source.table(&yacc, arguments)?;
    let mut names = Names::new(&yacc);
    let blocks = blocks::arrange(&table, &mut names);
    let printer = Printer { grammar: &yacc.grammar, names };
    let file_name = arguments.input.file.file_name().unwrap_or_default().to_string_lossy();
    writeln!(out, "// Imported from {file_name:?}, without its actions and types.\n\nuse lr_runtime::grammar;\n")?;
    let tokens = printer.tokens();
    printer.token_enum(&tokens, out)?;
    writeln!(out, "\ngrammar! {{")?;
    parser_line(&table, arguments, out)?;
    writeln!(out, "\n    extern Token {{")?;
    for &token in &tokens {
        writeln!(out, "        {} = Token::{},", printer.names.of(token), printer.names.variants[token.index()])?;
    }
    writeln!(out, "    }}")?;
    printer.precedence(out)?;
    for block in &blocks {
        printer.rule(block, out)?;
    }
    writeln!(out, "}}")?;
    Ok(Status::Fine)
}

fn parser_line(table: &ParseTable, arguments: &Build, out: &mut impl Write) -> io::Result<()> {
    let options = table.options();
    writeln!(out, "    /// Recognises sequences of [`Token`].")?;
    writeln!(out, "    #[allow(unused)] // Remove this to hear of unused tokens and precedence.")?;
    if options.method() != Method::default() {
        writeln!(out, "    #[method({})]", options.method().name())?;
    }
    if options.lookahead() > 1 {
        writeln!(out, "    #[lookahead({})]", options.lookahead())?;
    }
    if let Some(limit) = arguments.input.max_states {
        writeln!(out, "    #[max_states({limit})]")?;
    }
    if !table.conflicts().is_empty() {
        writeln!(
            out,
            "    #[conflicts(shift_reduce = {}, reduce_reduce = {})]",
            table.shift_reduce_count(),
            table.reduce_reduce_count()
        )?;
    }
    writeln!(out, "    pub parser Parser;")
}

struct Printer<'a> {
    grammar: &'a Grammar,
    names: Names,
}

impl Printer<'_> {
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

    fn token_enum(&self, tokens: &[Terminal], out: &mut impl Write) -> io::Result<()> {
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

    fn precedence(&self, out: &mut impl Write) -> io::Result<()> {
        let mut levels = BTreeMap::new();
        for terminal in self.grammar.terminals().skip(1) {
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

    fn rule(&self, block: &Block, out: &mut impl Write) -> io::Result<()> {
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
