//! The same damage, in the languages of antlr/grammars-v4. Each gets one row, for all kinds of fault together.
//!
//! `DAMAGE_ANTLR` names a file with what `scripts/antlr_corpus.py CHECKOUT` prints.

use std::path::Path;
use std::rc::Rc;

use lr_imports::Imported;

use crate::faults::Fault;
use crate::language::Language;
use crate::score::Score;
use crate::settings::Settings;
use crate::valid::Valid;
use crate::{case, corpus, show};

/// Fewer valid files or tokens say little about a language.
const MIN_FILES: usize = 3;
const MIN_TOKENS: usize = 1_000;

pub fn run(list: &str, settings: &Settings) {
    Score::print_heading();
    let mut scores = Vec::new();
    let mut by_fault = Fault::ALL.map(|_| Score::default());
    for language in list.lines().filter(|line| settings.has_language(name(line))).filter_map(language) {
        let files = Valid::all(&language);
        if files.len() < MIN_FILES || files.iter().map(|valid| valid.tokens.len()).sum::<usize>() < MIN_TOKENS {
            continue;
        }
        let mut score = Score::default();
        for (fault, total) in
            Fault::ALL.into_iter().zip(&mut by_fault).filter(|(fault, _)| settings.has_kind(fault.name()))
        {
            for (case, recovered) in case::draw(&language, &files, fault, settings.cases, settings.random(fault.name()))
            {
                total.add(&case, &recovered);
                let failures = score.add(&case, &recovered);
                if failures.iter().any(|failure| settings.shows(failure)) {
                    show::case(&case, &recovered, &failures.join(", "));
                }
            }
        }
        score.print(&language.name);
        scores.push((language.name.clone(), score));
    }
    println!("\nOver {} languages:", scores.len());
    Fault::ALL.into_iter().zip(by_fault).for_each(|(fault, score)| score.print(fault.name()));
    Score::print_spread(&scores);
}

pub fn name(line: &str) -> &str {
    line.split('\t').next().unwrap_or_default()
}

/// A line has a name, a grammar, the rule to start at and examples, with tabs between them.
fn language(line: &str) -> Option<Language> {
    let [name, grammar, start, examples @ ..] = &line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let files: Vec<_> = examples.iter().filter_map(|path| corpus::read(path.into())).collect();
    if files.len() < MIN_FILES {
        return None;
    }
    let for_trees = Rc::new(Imported::read(Path::new(grammar), start)?);
    let for_completion = Rc::clone(&for_trees);
    Some(Language {
        name: (*name).to_owned(),
        files,
        reads_bytes: false,
        tree_recovering: Box::new(move |text| for_trees.tree_recovering(text).into()),
        expected_at: Box::new(move |text| for_completion.expected_at(text)),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: None,
    })
}
