//! `lr diff`

use std::io::{self, Write};
use std::path::Path;

use lr_core::{Grammar, ParseTable};
use serde_json::{Value, json};

use super::load::{Loaded, request};
use crate::arguments::{Diff, Input};
use crate::comparison::{self, Alphabet, Difference, Extent, Findings, Parsers, Sentence, Tables, Vocabulary};
use crate::formats;
use crate::outcome::{Failure, Status};
use crate::output::tell;

pub(crate) fn diff(arguments: &Diff, out: &mut impl Write) -> Result<Status, Failure> {
    let sides = [
        Side::read(arguments, &arguments.build.input.file, &arguments.old_parser)?,
        Side::read(arguments, &arguments.new, &arguments.new_parser)?,
    ];
    let entries = entries(&sides)?;
    let alphabet = Alphabet::new(&sides.each_ref().map(Side::vocabulary));
    let tables = sides.each_ref().map(|side| Tables::new(&side.table));
    let parsers =
        Parsers::new(&tables, alphabet, entries).map_err(|error| Failure::BadInput(format!("error: {error}")))?;
    let (findings, extent) = comparison::compare(&parsers);
    let report = Report { parsers: &parsers, findings: &findings, extent };
    if arguments.json {
        writeln!(out, "{:#}", report.json())?;
    } else {
        report.write(out)?;
    }
    Ok(if findings.is_empty() { Status::Fine } else { Status::Negative })
}

struct Side {
    input: Input,
    loaded: Loaded,
    table: ParseTable,
}

impl Side {
    fn read(arguments: &Diff, file: &Path, parser: &Option<String>) -> Result<Side, Failure> {
        let shared = arguments.build.input.clone();
        let input = Input { file: file.to_owned(), parser: parser.clone().or(shared.parser), ..shared };
        let loaded = Loaded::read(&input)?;
        let grammar = loaded.file.grammar_to_run().unwrap_or_else(|| loaded.file.grammar().clone());
        let table = loaded.table_of(&grammar, &arguments.build)?;
        Ok(Side { input, loaded, table })
    }

    fn vocabulary(&self) -> Vocabulary<'_> {
        let imported = formats::imported_token_names(&self.loaded.source, &request(&self.input));
        Vocabulary { file: &*self.loaded.file, imported }
    }
}

fn entry_name(grammar: &Grammar, entry: usize) -> &str {
    grammar.name(grammar.entries()[entry])
}

/// The entry points that both sides have. Warns of the others.
fn entries(sides: &[Side; 2]) -> Result<Vec<[usize; 2]>, Failure> {
    let pairs = comparison::paired_entries(sides.each_ref().map(|side| side.table.grammar()));
    for (index, Side { loaded, table, .. }) in sides.iter().enumerate() {
        for entry in (0..table.grammar().entries().len()).filter(|&own| pairs.iter().all(|pair| pair[index] != own)) {
            let name = entry_name(table.grammar(), entry);
            tell(&format!("warning: only {} can start at `{name}`, so that is not compared", loaded.source.name()));
        }
    }
    if pairs.is_empty() {
        return Err(Failure::BadInput("error: the grammars have no start rule in common".to_owned()));
    }
    Ok(pairs)
}

const SIDES: [&str; 2] = ["old", "new"];

struct Report<'a> {
    parsers: &'a Parsers<'a>,
    findings: &'a Findings,
    extent: Extent,
}

impl Report<'_> {
    /// The names of a sentence's tokens on a side that accepts it.
    fn words(&self, side: usize, sentence: &Sentence) -> Vec<&str> {
        let terminals = sentence.tokens.iter().filter_map(|&token| self.parsers.alphabet.terminal(side, token));
        terminals.map(|terminal| self.parsers.tables[side].grammar().name(terminal)).collect()
    }

    fn start(&self, side: usize, sentence: &Sentence) -> &str {
        entry_name(self.parsers.tables[side].grammar(), self.parsers.entries[sentence.entry][side])
    }

    /// How the sides group a sentence that both accept.
    fn readings(&self, sentence: &Sentence) -> Vec<String> {
        let groups = self.parsers.parse(sentence).into_iter().flatten().enumerate();
        groups.map(|(side, groups)| comparison::bracketed(&self.words(side, sentence), &groups)).collect()
    }

    fn json(&self) -> Value {
        let mut summary = json!({});
        for (field, difference, side) in [
            ("only_old", Difference::OnlyOld, 0),
            ("only_new", Difference::OnlyNew, 1),
            ("regrouped", Difference::Grouping, 0),
        ] {
            let sentence = self.findings.get(difference);
            summary[field] = json!(sentence.map(|sentence| self.words(side, sentence)));
            summary["starts"][field] = json!(sentence.map(|sentence| self.start(side, sentence)));
        }
        let regrouped = self.findings.get(Difference::Grouping);
        summary["readings"] = json!(regrouped.map(|sentence| self.readings(sentence)));
        summary["compared_length"] = self.extent.length.into();
        summary["longer_sentences"] = self.extent.samples.into();
        summary
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        for (side, difference) in [Difference::OnlyOld, Difference::OnlyNew].into_iter().enumerate() {
            if let Some(sentence) = self.findings.get(difference) {
                writeln!(out, "only the {} grammar accepts{}", SIDES[side], self.shown(side, sentence))?;
                writeln!(out, "  the {} one {}", SIDES[1 - side], self.refusal(side, sentence))?;
            }
        }
        if let Some(sentence) = self.findings.get(Difference::Grouping) {
            writeln!(out, "they group differently{}", self.shown(0, sentence))?;
            for (side, reading) in SIDES.into_iter().zip(self.readings(sentence)) {
                writeln!(out, "  {side}: {reading}")?;
            }
        }
        let opening = if self.findings.is_empty() { "found no difference in" } else { "compared" };
        let Extent { length, samples } = self.extent;
        let tokens = if length == 1 { "token" } else { "tokens" };
        let ones = if samples == 1 { "one" } else { "ones" };
        writeln!(out, "{opening} all sentences of up to {length} {tokens}, and {samples} longer {ones}")
    }

    /// A sentence after a colon, with its start rule if there are several.
    fn shown(&self, side: usize, sentence: &Sentence) -> String {
        let has_others = self.parsers.tables[side].grammar().entries().len() > 1;
        let start = if has_others { format!(", as `{}`", self.start(side, sentence)) } else { String::new() };
        let words = if sentence.tokens.is_empty() { vec!["the empty input"] } else { self.words(side, sentence) };
        format!("{start}: {}", words.join(" "))
    }

    /// What the other side makes of a sentence that only `side` accepts.
    fn refusal(&self, side: usize, sentence: &Sentence) -> String {
        let stop = self.parsers.rejection(1 - side, sentence).expect("only one side accepts it");
        let words = self.words(side, sentence);
        let (before, after) = words.split_at(stop.index().min(words.len()));
        match sentence.tokens.get(stop.index()) {
            _ if stop.is_ambiguous() => "has two best readings".to_owned(),
            _ if stop.is_at_limit() => format!("meets a limit: {stop}"),
            Some(&token) if self.parsers.alphabet.terminal(1 - side, token).is_none() => {
                format!("has no token {}", after[0])
            }
            _ => format!("stops at: {}", [before, &["•"], after].concat().join(" ")),
        }
    }
}
