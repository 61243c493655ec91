//! Decides which values are kept on a stack. A value that no action will see is never made.

use lr_core::{PackedTables, ProductionId, Symbol};

use crate::lower::{Bnf, Role, SavedValue, Type, Value};

pub(crate) struct Storage<'a> {
    bnf: &'a Bnf,
    /// By nonterminal.
    has_value: Vec<bool>,
    /// By terminal: whether any action may see its value, and whether that is from a stack.
    pub(crate) is_read: Vec<bool>,
    is_stacked: Vec<bool>,
    /// By saved value: whether its value is wanted, and not just its actions.
    is_saved_wanted: Vec<bool>,
    has_changed: bool,
}

impl<'a> Storage<'a> {
    pub(crate) fn new(bnf: &'a Bnf, packed: &PackedTables) -> Self {
        let terminals = bnf.grammar.terminals().len();
        let mut storage = Storage {
            bnf,
            has_value: bnf
                .rules
                .iter()
                .map(|rule| matches!(rule.role, Role::Written(_)) && rule.value_type != Type::UNIT)
                .collect(),
            is_read: vec![false; terminals],
            is_stacked: vec![false; terminals],
            is_saved_wanted: vec![false; bnf.saved_count],
            has_changed: true,
        };
        while std::mem::take(&mut storage.has_changed) {
            for id in bnf.grammar.productions().take(bnf.productions.len()) {
                let length = bnf.grammar.production(id).rhs().len();
                for (input, is_wanted) in storage.inputs(id) {
                    storage.demand(input, is_wanted, length, packed.is_fused(id));
                }
            }
        }
        storage
    }

    /// What a production's reduction reads.
    pub(crate) fn inputs(&self, id: ProductionId) -> Vec<(&'a Value, bool)> {
        let (production, mut inputs) = (&self.bnf.productions[id.index()], Vec::new());
        let collect = &mut |input, is_wanted| inputs.push((input, is_wanted));
        production.value.visit_inputs(self.has_value[self.bnf.grammar.production(id).lhs().index()], collect);
        production.saves.iter().for_each(|saved| saved.value.visit_inputs(self.is_saved_wanted[saved.id.0], collect));
        inputs
    }

    /// The saved values that a production's reduction empties.
    pub(crate) fn taken_saved_values(&self, id: ProductionId) -> impl Iterator<Item = &'a SavedValue> + use<'a> {
        self.inputs(id)
            .into_iter()
            .flat_map(|input| if let Value::Saved(saved_values) = input.0 { &saved_values[..] } else { &[] })
    }

    fn demand(&mut self, input: &Value, is_wanted: bool, length: usize, is_fused: bool) {
        let mut raise = |flag: &mut bool| self.has_changed |= !std::mem::replace(flag, true);
        match *input {
            Value::Symbol(_, symbol) if self.bnf.value_type(symbol) == Type::UNIT => {}
            Value::Symbol(_, Symbol::Nonterminal(rule)) => raise(&mut self.has_value[rule.index()]),
            Value::Symbol(index, Symbol::Terminal(terminal)) => {
                self.is_read[terminal.index()] = true;
                self.is_stacked[terminal.index()] |= !is_fused || index + 1 < length;
            }
            Value::Saved(ref saved_values) if is_wanted => {
                saved_values.iter().for_each(|saved| raise(&mut self.is_saved_wanted[saved.id.0]))
            }
            Value::Span(..) | Value::Saved(_) | Value::Composite(_) => {}
        }
    }

    /// The type whose stack holds a symbol's value, if one does.
    pub(crate) fn stack(&self, symbol: Symbol) -> Option<Type> {
        let is_stored = match symbol {
            Symbol::Terminal(terminal) => self.is_stacked[terminal.index()],
            Symbol::Nonterminal(rule) => self.has_value[rule.index()],
        };
        is_stored.then(|| self.bnf.value_type(symbol))
    }

    /// The symbols and spans that a saved value holds, unless it can be done without.
    pub(crate) fn saved_contents(&self, saved: &'a SavedValue) -> Option<Vec<&'a Value>> {
        let (is_wanted, mut contents) = (self.is_saved_wanted[saved.id.0], Vec::new());
        saved.value.visit_inputs(is_wanted, &mut |input, _| contents.push(input));
        let is_implied = saved.is_empty && contents.is_empty() && !saved.value.runs_action();
        ((is_wanted || saved.value.runs_action()) && !is_implied).then_some(contents)
    }
}
