//! `lr parse`

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use lr_core::{Grammar, PackOptions, PackedTables};
use lr_runtime::Interpreter;

use super::load::Loaded;
use super::sentences::SentenceReader;
use crate::arguments::Parse;
use crate::decode::decode;
use crate::outcome::{Failure, Status};
use crate::output::{Output, tell};

pub(crate) fn parse(arguments: &Parse, out: &mut BufWriter<Output>) -> Result<Status, Failure> {
    let loaded = Loaded::read(&arguments.build.input)?;
    let grammar = &loaded.file.grammar_to_run().unwrap_or_else(|| loaded.file.grammar().clone());
    let packed = PackedTables::new(&loaded.table_of(grammar, &arguments.build)?, &PackOptions::default());
    let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
    let entry = arguments.start.as_deref().map_or(Ok(0), |name| entry_named(grammar, name))?;
    let parser = Interpreter::new(packed.as_bytes(), &terminals, &rules)
        .and_then(|parser| parser.entry(entry))
        .map_err(|error| Failure::BadInput(format!("error: {error}")))?;
    let reader = SentenceReader::new(&*loaded.file);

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
        let (sentence, unknown) = reader.read(&decode(&line));
        if let Some((column, word)) = unknown {
            status = Status::BadInput;
            let (word, file) = (word.escape_debug(), loaded.source.name());
            tell(&format!("error: standard input:{number}:{column}: `{word}` is not a token of {file}"));
        }
        if arguments.trace {
            writeln!(out, "{}", parser.trace(&sentence))?;
        }
        let result =
            if arguments.tree { parser.tree(&sentence).map(Some) } else { parser.parse(&sentence).map(|()| None) };
        match result {
            Ok(Some(tree)) => writeln!(out, "accept\n{tree}")?,
            Ok(None) => writeln!(out, "accept")?,
            Err(rejection) if rejection.is_ambiguous() => {
                status = status.max(Status::Negative);
                writeln!(out, "ambiguous")?;
            }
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

fn entry_named(grammar: &Grammar, name: &str) -> Result<usize, Failure> {
    let names: Vec<&str> = grammar.entries().iter().map(|&rule| grammar.name(rule)).collect();
    let unknown = || format!("error: parsing cannot start at `{name}`; it can at `{}`", names.join("`, `"));
    names.iter().position(|&own| own == name).ok_or_else(|| Failure::BadInput(unknown()))
}

/// Standard input, as lines of bytes. UTF-16 cannot be split into lines before it is decoded.
fn standard_input() -> io::Result<BufReader<Box<dyn Read>>> {
    let mut input = io::stdin().lock();
    if !matches!(input.fill_buf()?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..] | [0, _, ..]) {
        return Ok(BufReader::new(Box::new(input)));
    }
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    Ok(BufReader::new(Box::new(io::Cursor::new(decode(&bytes)))))
}
