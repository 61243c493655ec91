//! Finds the inputs that a grammar's rules derive and its declarations reject.

use std::collections::{BTreeMap, HashMap};

use super::drawing::{list, quoted};
use super::{Notation, cells};
use crate::examples::{Examples, Step, WitnessLimits};
use crate::glr::{Choices, Parser};
use crate::support::distinct;
use crate::{ParseTable, ProductionId, Resolution, Terminal, Verdict};

/// What the searches for all declarations share.
const LIMITS: WitnessLimits = WitnessLimits { sampling: 2_000_000, enumeration: 4_000_000 };
/// What one gets at most, and at least.
const SAMPLING_STEPS: std::ops::RangeInclusive<usize> = 10_000..=200_000;

/// Something that settles conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Declaration {
    /// A level of precedence, by its first terminal.
    Precedence(Terminal),
    /// An alternative's preference for shifts, by its first production that decides anything.
    PreferShift(ProductionId),
    /// Accepting the conflicts that are left, with yacc's choice in each.
    AcceptedConflicts,
}

/// An input that would have a reading without one declaration, and has none with it.
#[derive(Clone, Debug)]
pub struct Loss {
    declaration: Declaration,
    sentence: Vec<Terminal>,
    message: String,
}

impl Loss {
    /// What rejects it.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(audit(&table, &Words(table.grammar()))[0].declaration(), Declaration::Precedence(plus));
    /// ```
    pub fn declaration(&self) -> Declaration {
        self.declaration
    }

    /// The input.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(audit(&table, &Words(table.grammar()))[0].sentence(), [n, plus, n, plus, n]);
    /// ```
    pub fn sentence(&self) -> &[Terminal] {
        &self.sentence
    }

    /// Both, in words.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert!(audit(&table, &Words(table.grammar()))[0].message().contains("n + n + n"));
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// For each declaration that settled a conflict, an input that it rejects, if the search finds one.
///
/// ```
#[doc = given!(builder)]
/// builder.precedence(plus, lr_core::Precedence::new(1, lr_core::Associativity::Nonassoc));
/// let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// let losses = lr_core::explain::audit(&table, &Words(table.grammar()));
/// assert_eq!(losses[0].sentence(), [n, plus, n, plus, n]);
/// ```
pub fn audit(table: &ParseTable, notation: &dyn Notation) -> Vec<Loss> {
    let mut declarations = by_declaration(table, notation);
    if !table.conflicts().is_empty() {
        declarations.insert(Declaration::AcceptedConflicts, Vec::new());
    }
    if declarations.is_empty() {
        return Vec::new();
    }
    let limits = WitnessLimits {
        sampling: (LIMITS.sampling / declarations.len()).clamp(*SAMPLING_STEPS.start(), *SAMPLING_STEPS.end()),
        enumeration: LIMITS.enumeration / declarations.len(),
    };
    let (grammar, mut examples) = (&table.grammar, Examples::new(table));
    let losses = declarations.into_iter().filter_map(|(declaration, resolutions)| {
        let (mut without, mut with) = (Choices::with_conflicts(table), Choices::with_conflicts(table));
        let mut steps: Vec<Step> = Vec::new();
        for resolution in resolutions {
            without.undo(resolution);
            steps.extend(overruled(table, resolution));
        }
        // `a < b + c < d` gets a reading if `+` may bind more loosely. But it is `<` that means to reject it.
        if let Declaration::Precedence(member) = declaration {
            let is_of_others = |error: &&Resolution| {
                error.verdict() == Verdict::Error && grammar.precedence(error.terminal()) != grammar.precedence(member)
            };
            table.resolutions().iter().filter(is_of_others).for_each(|error| with.undo(error));
        }
        if declaration == Declaration::AcceptedConflicts {
            with = Choices::resolved(table);
            steps.extend(table.conflicts().iter().flat_map(|conflict| {
                let lost = &conflict.reductions[usize::from(!conflict.shift)..];
                cells::steps(table, (conflict.state, conflict.terminal), false, lost)
            }));
        }
        let budget = limits.budget();
        let mut parser = Parser::new(with, &budget);
        let lost = examples.witness(&steps, without, (limits, &budget), &mut |sentence| parser.rejects(sentence))?;
        let message = format!("{} rejects {}", name(table, notation, declaration), quoted(notation, &lost.terminals));
        Some(Loss { declaration, sentence: lost.terminals, message })
    });
    losses.collect()
}

/// A choice by precedence belongs to the token's level, and to the production's.
fn by_declaration<'t>(table: &'t ParseTable, notation: &dyn Notation) -> BTreeMap<Declaration, Vec<&'t Resolution>> {
    let level = |terminal| table.grammar.precedence(terminal).map(|precedence| precedence.level());
    let mut first_of_level = HashMap::new();
    for terminal in table.grammar.terminals() {
        first_of_level.entry(level(terminal)).or_insert(terminal);
    }
    let (mut first_of_alternative, mut found) = (HashMap::new(), BTreeMap::<_, Vec<_>>::new());
    for resolution in table.resolutions() {
        let id = resolution.production();
        if resolution.verdict() == Verdict::PreferredShift {
            let first = *first_of_alternative.entry(notation.alternative(id)).or_insert(id);
            found.entry(Declaration::PreferShift(first)).or_default().push(resolution);
            continue;
        }
        let terminals = table.grammar.production(id).precedence_terminal().into_iter().chain([resolution.terminal()]);
        for first in distinct(terminals.map(|terminal| first_of_level[&level(terminal)]).collect(), &Terminal::index) {
            found.entry(Declaration::Precedence(first)).or_default().push(resolution);
        }
    }
    found
}

/// The steps that a choice went against.
fn overruled(table: &ParseTable, resolution: &Resolution) -> Vec<Step> {
    let (verdict, cell) = (resolution.verdict(), (resolution.state(), resolution.terminal()));
    let reductions = if verdict == Verdict::Reduce { &[][..] } else { &[resolution.production()] };
    cells::steps(table, cell, matches!(verdict, Verdict::Reduce | Verdict::Error), reductions)
}

fn name(table: &ParseTable, notation: &dyn Notation, declaration: Declaration) -> String {
    let grammar = &table.grammar;
    match declaration {
        Declaration::Precedence(first) => {
            let members = grammar.terminals().filter(|&other| grammar.precedence(other) == grammar.precedence(first));
            format!("the precedence of {}", list(members.map(|member| grammar.name(member).to_owned()).collect(), 4))
        }
        Declaration::PreferShift(id) => format!("preferring a shift to `{}`", notation.alternative_text(id)),
        Declaration::AcceptedConflicts => "resolving the conflicts as yacc does".to_owned(),
    }
}
