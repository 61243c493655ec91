//! `lr parse`

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use lr_core::{PackOptions, PackedTables, Terminal};
use lr_runtime::Interpreter;

use crate::arguments::Parse;
use crate::output::Output;
use crate::source::Source;
use crate::yacc::{self, Yacc};
use crate::{Failure, Status, tell};

pub(crate) fn parse(arguments: &Parse, out: &mut BufWriter<Output>) -> Result<Status, Failure> {
    let source = Source::open(&arguments.build.input.file)?;
    let yacc = source.grammar()?;
    let packed = PackedTables::new(&source.table(&yacc, &arguments.build)?, &PackOptions::default());
    let grammar = &yacc.grammar;
    let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
    let parser = Interpreter::new(packed.as_bytes(), &terminals, &rules)
        .map_err(|error| Failure::BadInput(format!("error: {error}")))?;
    let names = Names::of(&yacc);

    let unreadable = |error| Failure::BadInput(format!("error: cannot read standard input: {error}"));
    let (mut input, mut status) = (standard_input().map_err(unreadable)?, Status::Fine);
    for number in 1.. {
        if input.buffer().is_empty() {
            // Someone may be waiting for the last answer before they send more.
            out.flush()?;
        }
        let mut line = Vec::new();
        if out.get_ref().is_closed || input.read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
            break;
        }
        let line = yacc::decode(&line);
        let sentence = names.sentence(&line, &mut |column, word| {
            status = Status::BadInput;
            tell(&format!(
                "error: standard input:{number}:{column}: `{}` is not a token of {}",
                word.escape_debug(),
                source.name
            ));
        });
        if arguments.trace {
            writeln!(out, "{}", parser.trace(&sentence))?;
        }
        let result =
            if arguments.tree { parser.tree(&sentence).map(Some) } else { parser.parse(&sentence).map(|()| None) };
        match result {
            Ok(Some(tree)) => writeln!(out, "accept\n{tree}")?,
            Ok(None) => writeln!(out, "accept")?,
            Err(rejection) => {
                status = status.max(Status::Negative);
                let expected: String =
                    rejection.expected().iter().flat_map(|&terminal| [" ", terminals[terminal]]).collect();
                writeln!(out, "reject {}:{expected}", rejection.index())?;
                if rejection.is_at_limit() {
                    tell(&format!("error: standard input:{number}: {rejection}"));
                }
            }
        }
    }
    Ok(status)
}

/// Standard input, as lines of bytes. UTF-16 cannot be split into lines before it is decoded.
fn standard_input() -> io::Result<BufReader<Box<dyn Read>>> {
    let mut input = io::stdin().lock();
    if !matches!(input.fill_buf()?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..] | [0, _, ..]) {
        return Ok(BufReader::new(Box::new(input)));
    }
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    Ok(BufReader::new(Box::new(io::Cursor::new(yacc::decode(&bytes)))))
}

/// Every way to write a token: its name, its alias, and either without quotes if that is free.
struct Names(HashMap<String, usize>);

impl Names {
    fn of(yacc: &Yacc) -> Names {
        let terminals = || yacc.grammar.terminals().filter(|&terminal| terminal != Terminal::END);
        let names = terminals().map(|terminal| (yacc.grammar.name(terminal), terminal.index()));
        let aliases =
            terminals().filter_map(|terminal| Some((yacc.aliases[terminal.index()].as_deref()?, terminal.index())));
        let spellings: Vec<_> = names.chain(aliases).collect();
        let bare = spellings
            .iter()
            .filter(|entry| entry.0.starts_with(['\'', '"']))
            .map(|&(name, index)| (&name[1..name.len() - 1], index));
        let mut known = HashMap::new();
        for (name, index) in spellings.iter().copied().chain(bare) {
            known.entry(name.to_owned()).or_insert(index);
        }
        Names(known)
    }

    fn get(&self, word: &str) -> Option<usize> {
        self.0.get(word).or_else(|| self.0.get(&yacc::canonical_character(word)?.0)).copied()
    }

    /// A word that is no token is reported with its column, and becomes an index that none has.
    fn sentence(&self, line: &str, on_unknown: &mut dyn FnMut(usize, &str)) -> Vec<usize> {
        let (mut sentence, mut rest, mut is_clean) = (Vec::new(), line.trim(), true);
        while !rest.is_empty() {
            // A quoted name may hold blanks.
            let blanks = rest.match_indices(char::is_whitespace).map(|blank| blank.0).chain([rest.len()]);
            let mut ends = blanks.take(if rest.starts_with(['\'', '"']) { 16 } else { 1 }).collect::<Vec<_>>();
            let first_end = ends[0];
            ends.reverse();
            let found = ends.into_iter().find_map(|end| Some((end, self.get(&rest[..end])?)));
            if found.is_none() && std::mem::take(&mut is_clean) {
                on_unknown(line[..line.trim_end().len() - rest.len()].chars().count() + 1, &rest[..first_end]);
            }
            let (end, terminal) = found.unwrap_or((first_end, usize::MAX));
            sentence.push(terminal);
            rest = rest[end..].trim_start();
        }
        sentence
    }
}
