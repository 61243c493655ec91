//! What each reduction takes from the value stacks, and whether it has anything to do.

use lr_core::{PackedTables, ProductionId, Symbol};

use super::heights::{Heights, Parts};
use super::storage::Storage;
use crate::lower::{Bnf, Constructor, Type, Value};

pub(crate) struct Reduction {
    pub(crate) production: ProductionId,
    /// The production's number in the packed tables.
    pub(crate) code: usize,
    /// Whether it is made in the step that shifts its last token.
    pub(crate) is_fused: bool,
    /// By symbol of the production.
    pub(crate) operands: Vec<Operand>,
    /// The symbol whose value stays on its stack to be the result: one that is passed on, as in
    /// `"(" Expr ")"`, or a list that is added to.
    pub(crate) kept_in_place: Option<usize>,
    /// What the depth of its value follows from, if it must note that.
    pub(crate) height: Option<Parts>,
    /// Whether it runs an action or changes a value stack.
    pub(crate) has_effect: bool,
}

pub(crate) struct Operand {
    pub(crate) symbol: Symbol,
    /// The type whose stack holds its value, if one does.
    pub(crate) stack: Option<Type>,
    pub(crate) is_read: bool,
}

/// In order of code.
pub(super) fn plan(bnf: &Bnf, storage: &Storage<'_>, packed: &PackedTables) -> Vec<Reduction> {
    let productions = bnf.grammar.productions().take(bnf.productions.len());
    let heights = Heights::new(bnf, storage);
    let mut reductions: Vec<_> =
        productions.map(|id| Reduction::new(bnf, storage, packed, id, heights.of(id))).collect();
    reductions.sort_unstable_by_key(|reduction| reduction.code);
    debug_assert!(reductions.is_sorted_by_key(|reduction| !reduction.is_fused), "fused reductions come first");
    reductions
}

impl Reduction {
    fn new(bnf: &Bnf, storage: &Storage<'_>, packed: &PackedTables, id: ProductionId, height: Option<Parts>) -> Self {
        let (production, info) = (bnf.grammar.production(id), &bnf.productions[id.index()]);
        let (is_fused, inputs) = (packed.is_fused(id), storage.inputs(id));
        let operands = production.rhs().iter().enumerate().map(|(index, &symbol)| Operand {
            symbol,
            stack: storage.stack(symbol).filter(|_| !is_fused || index + 1 < production.rhs().len()),
            is_read: inputs.iter().any(|input| matches!(input.0, Value::Symbol(read, _) if *read == index)),
        });
        let operands: Vec<Operand> = operands.collect();
        let result = storage.stack(production.lhs().into());
        let kept_in_place = result.and_then(|result| {
            let lowest = operands.iter().position(|operand| operand.stack == Some(result));
            kept_in_place(&info.value, result).filter(|&index| lowest == Some(index))
        });

        let pops = (0..).zip(&operands).any(|(index, operand)| operand.stack.is_some() && Some(index) != kept_in_place);
        let appends =
            matches!(&info.value, Value::Composite(composite) if composite.constructor == Constructor::Append);
        let pushes = result.is_some() && (kept_in_place.is_none() || appends);
        let moves_saved_values =
            storage.taken_saved_values(id).chain(&info.saves).any(|saved| storage.saved_contents(saved).is_some());
        let has_effect = pops || pushes || moves_saved_values || height.is_some() || info.value.runs_action();
        Reduction { production: id, code: packed.code(id), is_fused, operands, kept_in_place, height, has_effect }
    }
}

/// The symbol whose place on the stack of `result` the value can take over.
fn kept_in_place(value: &Value, result: Type) -> Option<usize> {
    // After a failure, none of the production's values may be left.
    if value.can_fail() {
        return None;
    }
    match value {
        Value::Composite(composite) if composite.constructor == Constructor::Append => {
            passed_on(&composite.parts[0].0, result)
        }
        _ => passed_on(value, result),
    }
}

fn passed_on(value: &Value, result: Type) -> Option<usize> {
    match value {
        Value::Symbol(index, _) => Some(*index),
        Value::Composite(composite)
            if composite.constructor == Constructor::Tuple
                && composite.check.is_none_or(|check| check.expected == result) =>
        {
            let mut arguments = composite.parts.iter().filter(|part| part.1);
            arguments.next().filter(|_| arguments.next().is_none()).and_then(|only| passed_on(&only.0, result))
        }
        _ => None,
    }
}
