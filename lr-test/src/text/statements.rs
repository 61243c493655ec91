//! Guesses which parts of productions are statements, and so deserve lines of their own.
//!
//! A statement is an item of a list that begins the input, such as `File = Item*`, or of another list of the
//! same items, or of a list whose items can end in `;` or have one between them.

use std::ops::Range;

use crate::grammar::{Grammar, Production, Symbol};

pub(crate) struct Statements {
    /// By production: the ranges of its symbols that are statements.
    ranges: Vec<Vec<Range<usize>>>,
}

impl Statements {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let can_end_in_semicolon = ending_in_semicolon(grammar);
        let ends_in_semicolon = |symbol: Symbol| {
            symbol.rule().map_or(grammar.is_literal(symbol, &[";"]), |rule| can_end_in_semicolon[rule])
        };
        let outermost = outermost_items(grammar);
        let mut is_list = vec![false; grammar.rules.len()];
        for production in &grammar.productions {
            let Some(item) = item(production).map(|range| &production.symbols[range]) else { continue };
            let mut siblings = grammar.rules[production.rule].productions.iter();
            let has_separator = item.len() > 1 && siblings.any(|&own| grammar.productions[own].symbols == item[1..]);
            let has_semicolon =
                grammar.is_literal(item[0], &[";"]) || !has_separator && ends_in_semicolon(item[item.len() - 1]);
            is_list[production.rule] |=
                outermost.contains(&item) || has_semicolon && is_repetition(grammar, production);
        }
        let ranges = grammar.productions.iter().map(|production| {
            let symbols = &production.symbols;
            if is_list[production.rule] {
                let mut range = item(production).unwrap_or(0..symbols.len());
                range.start += usize::from(range.len() > 1 && grammar.is_literal(symbols[range.start], &[";", ","]));
                return vec![range];
            }
            // The `Return` of `Block = Statement* Return`.
            let follows_list = |&position: &usize| symbols[position - 1].rule().is_some_and(|rule| is_list[rule]);
            let is_statement = |&position: &usize| {
                symbols[position].rule().is_some_and(|rule| !is_list[rule] && can_end_in_semicolon[rule])
            };
            (1..symbols.len())
                .filter(follows_list)
                .filter(is_statement)
                .map(|position| position..position + 1)
                .collect()
        });
        Statements { ranges: ranges.collect() }
    }

    pub(super) fn of(&self, production: usize) -> &[Range<usize>] {
        &self.ranges[production]
    }
}

/// What a production adds to its own rule, if it is recursive at one end.
fn item(Production { rule, symbols, .. }: &Production) -> Option<Range<usize>> {
    let is_own = |symbol: &Symbol| *symbol == Symbol::Rule(*rule);
    match &symbols[..] {
        [first, rest @ ..] if is_own(first) && !rest.is_empty() && !rest.iter().any(is_own) => Some(1..symbols.len()),
        [rest @ .., last] if is_own(last) && !rest.is_empty() && !rest.iter().any(is_own) => Some(0..rest.len()),
        _ => None,
    }
}

/// Whether a recursive production repeats something, as `X+` and `List = List X ";"` do. `Stmt = "do" Stmt` does not.
fn is_repetition(grammar: &Grammar, production: &Production) -> bool {
    let rule = &grammar.rules[production.rule];
    let is_small = rule.productions.len() <= 3;
    let is_marked = |symbol: &Symbol| symbol.rule().is_none() && !grammar.is_literal(*symbol, &[";"]);
    !rule.is_written || is_small && !production.symbols.iter().any(is_marked)
}

/// The items of the lists that the entry point begins with.
fn outermost_items(grammar: &Grammar) -> Vec<&[Symbol]> {
    let mut items = Vec::new();
    let mut is_seen = vec![false; grammar.rules.len()];
    let mut pending = vec![grammar.start];
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_seen[rule], true) {
            continue;
        }
        let productions = || grammar.rules[rule].productions.iter().map(|&own| &grammar.productions[own]);
        if productions().all(|production| item(production).is_none()) {
            pending.extend(productions().filter_map(|production| production.symbols.first()?.rule()));
        }
        let lists = productions().filter(|production| is_repetition(grammar, production));
        let own = lists.filter_map(|production| Some(&production.symbols[item(production)?]));
        // Neither `Word+` nor `sep<Value, ",">` is a list of statements.
        items.extend(own.filter(|item| !matches!(item, [Symbol::Terminal(_)]) && !grammar.is_literal(item[0], &[","])));
    }
    items
}

/// By rule.
fn ending_in_semicolon(grammar: &Grammar) -> Vec<bool> {
    let ends_so = |own: &&Production| own.symbols.last().is_some_and(|&last| grammar.is_literal(last, &[";"]));
    let mut pending: Vec<usize> = grammar.productions.iter().filter(ends_so).map(|own| own.rule).collect();
    let mut can_end = vec![false; grammar.rules.len()];
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut can_end[rule], true) {
            let uses = grammar.rules[rule].uses.iter().map(|own| (&grammar.productions[own.production], own.position));
            pending.extend(uses.filter(|(outer, position)| position + 1 == outer.symbols.len()).map(|own| own.0.rule));
        }
    }
    can_end
}
