//! Finds the rules and bindings that can begin after the symbols of a chart.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::chart::{Chart, Item};
use super::rules::Field;
use crate::tables::Terminal;

/// Both are by number, which is the grammar's order.
#[derive(Default)]
pub(crate) struct Beginnings {
    pub(crate) rules: BTreeSet<usize>,
    pub(crate) fields: BTreeSet<usize>,
}

/// Why an item is visited.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    /// Its next symbol can begin here.
    Begins,
    /// Its next symbol is a repetition or a group, with a part that can begin here and shares its field.
    Continues,
}

impl Beginnings {
    /// Adds those that can begin with one of `terminals`. The tables have chosen these, so what precedence
    /// forbids is left out.
    pub(super) fn add(&mut self, chart: &Chart, position: usize, terminals: &[Terminal]) {
        let rules = chart.rules;
        let terminals: BTreeSet<usize> = terminals.iter().map(|terminal| terminal.0).collect();
        let fits = |symbol| terminals.contains(&symbol);
        let first = chart.latest_items().iter().filter(|item| rules.symbol_after(item.dot).is_some_and(fits));
        let mut pending: Vec<(Item, Reason)> = first.map(|&item| (item, Reason::Begins)).collect();
        let mut is_seen = vec![[false; 2]; chart.calls.len()];
        while let Some((item, reason)) = pending.pop() {
            let call = chart.calls[item.call];
            let field = rules.field_after(item.dot);
            if let Field::Named(field) = field {
                self.fields.insert(field);
            }
            let reason = match field {
                _ if reason == Reason::Begins && call.origin == position => Reason::Begins,
                Field::Inherited => Reason::Continues,
                Field::Named(_) | Field::None => continue,
            };
            if reason == Reason::Begins {
                self.rules.insert(call.rule);
            }
            if !core::mem::replace(&mut is_seen[item.call][reason as usize], true) {
                pending.extend(chart.callers(call).map(|caller| (caller, reason)));
            }
        }
    }
}
