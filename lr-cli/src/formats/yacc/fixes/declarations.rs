//! A fix's edits to the declarations.

use lr_core::explain::{Change, Fix};
use lr_core::{Associativity, ParseTable, Terminal};

use super::names::{Names, directive, listed};
use crate::edit::Edit;
use crate::formats::yacc::syntax::Syntax;

pub(super) fn edits(text: &str, syntax: &Syntax, table: &ParseTable, fix: &Fix, names: &Names<'_>) -> Vec<Edit> {
    let (grammar, lines, separator) = (table.grammar(), &syntax.precedence_lines, syntax.separator.start);
    let line_of = |member: &Terminal| {
        lines[grammar.precedence(*member).expect("only a declared level is changed").level() as usize - 1].clone()
    };
    let line_break = if text[..separator].ends_with('\n') || separator == 0 { "" } else { "\n" };
    let new_line = |line: String| Edit::insert(separator, format!("{line_break}{line}\n"));
    // Bison also takes precedence lines between the rules, with a semicolon after each.
    let loosest = |line: String| match lines.first() {
        Some(first) => Edit::insert(first.start, line + if first.start > separator { ";\n" } else { "\n" }),
        None => new_line(line),
    };
    let tightest = |line: String| match lines.last().filter(|last| last.start > separator) {
        Some(last) => Edit::insert(last.end, format!(";\n{line}")),
        None => new_line(line),
    };
    let bare = directive(syntax, Associativity::Unspecified);
    // Insertions at one offset keep their order, so what must come first there goes to the front.
    let mut edits = Vec::new();
    for (change, added) in fix.changes().iter().zip(&names.added) {
        let added = added.as_deref().unwrap_or_default();
        let level = |associativity: &_, terminals| {
            format!("{} {}", directive(syntax, *associativity), listed(grammar, terminals))
        };
        match change {
            Change::Precedence(associativity, terminals) => edits.push(tightest(level(associativity, terminals))),
            Change::BindTightest(_) => edits.push(tightest(format!("{bare} {added}"))),
            Change::LoosestPrecedence(associativity, terminals) => {
                edits.insert(0, loosest(level(associativity, terminals)))
            }
            Change::BindLoosest(_) => edits.insert(0, loosest(format!("{bare} {added}"))),
            Change::JoinPrecedence(member, terminals) => {
                edits.insert(0, Edit::insert(line_of(member).end, format!(" {}", listed(grammar, terminals))));
            }
            Change::Associate(member, associativity) => {
                let start = line_of(member).start;
                edits.push(Edit::replace(start..start + "%precedence".len(), directive(syntax, *associativity)));
            }
            Change::Separate(_) | Change::Open(_) => edits.push(new_line(format!("%token {added}"))),
            Change::ForkAll if !syntax.is_glr => edits.push(new_line("%glr-parser".to_owned())),
            _ => {}
        }
    }

    // A fork's conflicts still count, and need announcing. Other fixes leave fewer to expect.
    let expected = [syntax.expected_conflicts.shift_reduce, syntax.expected_conflicts.reduce_reduce];
    let wanted = match (fix.changes().contains(&Change::ForkAll), fix.conflicts_left()) {
        (true, _) => [table.shift_reduce_count(), table.reduce_reduce_count()],
        (false, (shift_reduce, reduce_reduce)) => [expected[0].min(shift_reduce), expected[1].min(reduce_reduce)],
    };
    for (kind, name) in
        ["%expect", "%expect-rr"].into_iter().enumerate().filter(|&(kind, _)| wanted[kind] != expected[kind])
    {
        edits.push(match &syntax.expected_numbers[kind] {
            Some(number) => Edit::replace(number.clone(), wanted[kind].to_string()),
            None => new_line(format!("{name} {}", wanted[kind])),
        });
    }
    edits
}
