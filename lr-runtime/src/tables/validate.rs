//! Checks tables that come as bytes at run time, so that no look-up in them is out of bounds.
//!
//! Tables that pass may still be nonsense, such as reducing more symbols than the stack has. The
//! plain machine rejects the token then.

use alloc::vec;

use super::action::{Action, Choices, Move, Production, Terminal};
use super::packed::{FORMAT, MAX_LOOKAHEAD, Tables};
use crate::cells::{Cells, Reader};

/// Reads bytes that may be anything.
#[inline]
pub(crate) fn validated(bytes: &[u8]) -> Option<Tables<'_>> {
    let (body, checksum) = bytes.split_last_chunk()?;
    let sum = body.iter().fold(0x811C_9DC5u32, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let mut reader = Reader::new(body);
    let (format, tables) = (reader.number(), Tables::read(&mut reader));
    let is_whole = sum == u32::from_le_bytes(*checksum) && format == FORMAT && reader.is_finished();
    (is_whole && has_sound_sizes(&tables) && has_sound_productions(&tables) && has_sound_cells(&tables))
        .then_some(tables)
}

fn all(cells: &Cells<'_>, is_sound: impl Fn(usize) -> bool) -> bool {
    (0..cells.len()).all(|index| is_sound(cells.get(index)))
}

fn has_sound_sizes(tables: &Tables<'_>) -> bool {
    let (states, productions) = (tables.state_count(), tables.lengths.len());
    let is_optional = |cells: &Cells<'_>, length| cells.is_empty() || cells.len() == length;
    let by_terminal = |cells| is_optional(cells, tables.terminals + 1) && all(cells, |link| link < tables.terminals);
    tables.terminals > Terminal::ERROR.0
        && [tables.terminals, tables.rules, tables.accept].iter().all(|&count| count < 1 << 30)
        && (tables.stride == 1 || tables.stride == tables.terminals + 1 + tables.rules)
        && (1..=states).contains(&tables.entries)
        && states.checked_mul(tables.stride) == Some(tables.first_fused)
        && [tables.first_fused, tables.first_reduce, tables.first_empty, tables.accept].is_sorted()
        && tables.accept - tables.first_fused == productions
        && tables.left_sides.len() == productions
        && by_terminal(&tables.fallbacks)
        && tables.variants.is_empty()
        && is_optional(&tables.origins, states)
        && is_optional(&tables.rankings, 3 * productions)
        && is_optional(&tables.orders, 5 * productions + states)
        && all(&tables.symbols, |symbol| symbol < tables.terminals + tables.rules)
}

fn has_sound_productions(tables: &Tables<'_>) -> bool {
    (0..tables.lengths.len()).map(Production).all(|production| {
        let (length, rule) = tables.shape(production);
        let is_empty = matches!(tables.reduction(production), Action::Move(Move::ReduceEmpty(_)));
        let has_place = !tables.has_order() || tables.order(production).place < tables.lengths.len();
        rule.0 < tables.rules && is_empty == (length == 0) && has_place
    })
}

fn is_state(tables: &Tables<'_>, cell: usize) -> bool {
    cell < tables.first_fused && cell.is_multiple_of(tables.stride)
}

fn has_sound_cells(tables: &Tables<'_>) -> bool {
    // By offset: how many tokens the choices that begin there look at.
    let mut depths = vec![None; tables.choices.len()];
    let depth = |depths: &[Option<usize>], cell: usize| match cell.checked_sub(tables.first_choices()) {
        Some(offset) => *depths.get(offset)?,
        None => (cell >= tables.first_fused || is_state(tables, cell)).then_some(1),
    };
    let mut offset = 0;
    while offset < depths.len() {
        let Some(end) = end_of_choices(tables, offset) else { return false };
        let mut actions = (offset + 2..).take(tables.choices.get(offset)).map(|index| tables.choices.get(index));
        let mut branches = tables.branches(Choices(offset));
        let deepest = branches.try_fold(0, |deepest, branch| Some(depth(&depths, branch.1)?.max(deepest)));
        if !actions.all(|cell| cell < tables.first_choices() && depth(&depths, cell).is_some())
            || deepest.is_none_or(|deepest| deepest >= MAX_LOOKAHEAD || deepest == 0 && !tables.has_forks())
        {
            return false;
        }
        (depths[offset], offset) = (deepest.map(|deepest| deepest + 1), end);
    }
    let is_action = |cell| depth(&depths, cell).is_some();
    let are_rows_sound = if tables.is_dense() {
        are_dense_rows_sound(tables, is_action)
    } else {
        are_sparse_rows_sound(tables, is_action)
    };
    are_rows_sound && all(&tables.origins, |cell| is_state(tables, cell))
}

fn end_of_choices(tables: &Tables<'_>, offset: usize) -> Option<usize> {
    let room = tables.choices.len().checked_sub(offset + 2)?;
    let size = tables.choices.get(offset + 1).checked_mul(2)?.checked_add(tables.choices.get(offset))?;
    (size <= room).then(|| offset + 2 + size)
}

fn are_dense_rows_sound(tables: &Tables<'_>, is_action: impl Fn(usize) -> bool) -> bool {
    tables.cells.len() == tables.first_fused
        && (0..tables.cells.len()).all(|index| match tables.cells.get(index) {
            cell if index % tables.stride <= tables.terminals => is_action(cell),
            cell => is_state(tables, cell),
        })
}

fn are_sparse_rows_sound(tables: &Tables<'_>, is_action: impl Fn(usize) -> bool) -> bool {
    let (states, size, columns) = (tables.state_count(), tables.cells.len(), tables.terminals + 1);
    let by_state = [&tables.action_rows, &tables.goto_rows, &tables.defaults, &tables.template_of];
    let (by_state, row_cells) =
        if tables.has_whole_rows() { (&by_state[..2], tables.templates.len()) } else { (&by_state[..], size) };
    let is_goto_row = |row: usize| {
        let is_sound = |rule| tables.checks.get(row + rule) != rule || is_state(tables, tables.cells.get(row + rule));
        row.saturating_add(tables.rules) <= size && (0..tables.rules).all(is_sound)
    };
    by_state.iter().all(|cells| cells.len() == states)
        && tables.checks.len() == size
        && tables.goto_defaults.len() == tables.rules
        && [&tables.cells, &tables.defaults, &tables.templates].iter().all(|cells| all(cells, &is_action))
        && all(&tables.action_rows, |row| row.saturating_add(columns) <= row_cells)
        && all(&tables.template_of, |template| template < tables.templates.len() / columns)
        && all(&tables.goto_defaults, |cell| is_state(tables, cell))
        && all(&tables.goto_rows, is_goto_row)
}
