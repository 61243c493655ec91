//! Decides which values are kept on a stack. A value that no action will see is never made.

use lr_core::{BitSet, PackedTables, ProductionId, Symbol, Terminal};

use crate::lower::{Bnf, Role, SavedValue, Type, Value};

pub(crate) struct Storage<'a> {
    bnf: &'a Bnf,
    /// The nonterminals whose values are kept.
    valued_rules: BitSet,
    /// The terminals whose values an action may see.
    read_tokens: BitSet,
    /// The terminals whose values an action may take from a stack.
    stacked_tokens: BitSet,
    /// The saved values that are wanted for their values, and not just for their actions.
    wanted_saves: BitSet,
    has_changed: bool,
}

impl<'a> Storage<'a> {
    pub(crate) fn new(bnf: &'a Bnf, packed: &PackedTables) -> Self {
        let mut storage = Storage {
            bnf,
            valued_rules: bnf
                .rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| matches!(rule.role, Role::Written(_)) && rule.value_type != Type::UNIT)
                .map(|(index, _)| index)
                .collect(),
            read_tokens: BitSet::new(),
            stacked_tokens: BitSet::new(),
            wanted_saves: BitSet::new(),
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

    /// Whether any action may see a terminal's value.
    pub(crate) fn is_read(&self, terminal: Terminal) -> bool {
        self.read_tokens.contains(terminal.index())
    }

    /// What a production's reduction reads.
    pub(crate) fn inputs(&self, id: ProductionId) -> Vec<(&'a Value, bool)> {
        let production = &self.bnf.productions[id.index()];
        let mut inputs = Vec::new();
        let collect = &mut |input, is_wanted| inputs.push((input, is_wanted));
        production
            .value
            .visit_inputs(self.valued_rules.contains(self.bnf.grammar.production(id).lhs().index()), collect);
        production
            .saves
            .iter()
            .for_each(|saved| saved.value.visit_inputs(self.wanted_saves.contains(saved.id.0), collect));
        inputs
    }

    /// The saved values that a production's reduction empties.
    pub(crate) fn taken_saved_values(&self, id: ProductionId) -> impl Iterator<Item = &'a SavedValue> + use<'a> {
        self.inputs(id)
            .into_iter()
            .flat_map(|input| if let Value::Saved(saved_values) = input.0 { &saved_values[..] } else { &[] })
    }

    fn demand(&mut self, input: &Value, is_wanted: bool, length: usize, is_fused: bool) {
        match *input {
            Value::Symbol(_, symbol) if self.bnf.value_type(symbol) == Type::UNIT => {}
            Value::Symbol(_, Symbol::Nonterminal(rule)) => self.has_changed |= self.valued_rules.insert(rule.index()),
            Value::Symbol(index, Symbol::Terminal(terminal)) => {
                self.read_tokens.insert(terminal.index());
                if !is_fused || index + 1 < length {
                    self.stacked_tokens.insert(terminal.index());
                }
            }
            Value::Saved(ref saved_values) if is_wanted => {
                for saved in saved_values {
                    self.has_changed |= self.wanted_saves.insert(saved.id.0);
                }
            }
            Value::Span(..) | Value::Saved(_) | Value::Composite(_) => {}
        }
    }

    /// The type whose stack holds a symbol's value, if one does.
    pub(crate) fn stack(&self, symbol: Symbol) -> Option<Type> {
        let is_stored = match symbol {
            Symbol::Terminal(terminal) => self.stacked_tokens.contains(terminal.index()),
            Symbol::Nonterminal(rule) => self.valued_rules.contains(rule.index()),
        };
        is_stored.then(|| self.bnf.value_type(symbol))
    }

    /// The symbols and spans that a saved value holds, unless it can be done without.
    pub(crate) fn saved_contents(&self, saved: &'a SavedValue) -> Option<Vec<&'a Value>> {
        let is_wanted = self.wanted_saves.contains(saved.id.0);
        let mut contents = Vec::new();
        saved.value.visit_inputs(is_wanted, &mut |input, _| contents.push(input));
        let is_implied = saved.is_empty && contents.is_empty() && !saved.value.runs_action();
        ((is_wanted || saved.value.runs_action()) && !is_implied).then_some(contents)
    }
}
