//! Answers what fits on the hot loop's stack. Only the cells that are certain are looked up in the loop itself.

use core::marker::PhantomData;

use super::probe::Probe;
use super::simulator::{Simulator, Workspace};
use super::stack::{Frame, View};
use crate::source::Fits;
use crate::tables::{Action, Cell, Choices, Move, State, TableRef, Terminal};

const MAX_QUICK_REDUCTIONS: usize = 16;

pub(super) struct Asked<'a, 't, T> {
    tables: T,
    stack: View<'a>,
    workspace: &'a mut Workspace,
    lifetime: PhantomData<&'t ()>,
}

impl<'a, 't, T: TableRef<'t>> Asked<'a, 't, T> {
    #[inline(always)]
    pub(super) fn new(tables: T, stack: View<'a>, workspace: &'a mut Workspace) -> Self {
        Asked { tables, stack, workspace, lifetime: PhantomData }
    }

    #[inline(always)]
    pub(super) fn terminal_fits(&mut self, terminal: Terminal) -> bool {
        let View { frames, depth, state, .. } = self.stack;
        // Most tokens that are asked about are shifted at once, and a dense table says so in one load.
        if self.tables.is_dense() && self.tables.reads_token(self.tables.cell(state, terminal)) {
            return true;
        }
        match self.tables.certainly_fits(state, terminal) {
            Some(fits) => fits,
            None => fits_by_stack(self.tables, frames, (depth, state), self.workspace, terminal),
        }
    }
}

impl<'t, T: TableRef<'t>> Fits for Asked<'_, 't, T> {
    #[inline(always)]
    fn fits(&mut self, token: Terminal) -> bool {
        let tables = self.tables;
        tables.token_fits(
            token,
            #[inline(always)]
            |terminal| self.terminal_fits(terminal),
        )
    }

    #[inline(always)]
    fn apart(&mut self) -> impl FnMut(Terminal) -> bool {
        let mut copy = Asked::new(self.tables, self.stack, self.workspace);
        move |token| copy.fits(token)
    }
}

/// Here and below, the stack comes in parts, which are passed in registers.
#[inline(never)]
fn fits_by_stack<'t>(
    tables: impl TableRef<'t>,
    frames: &[Frame],
    (depth, state): (usize, State),
    workspace: &mut Workspace,
    terminal: Terminal,
) -> bool {
    let stack = View { frames, depth, state, last_end: 0 };
    quick_verdict(tables, stack, tables.cell(state, terminal), terminal, &mut { MAX_QUICK_REDUCTIONS }).unwrap_or_else(
        || {
            let mut simulator = Simulator::new(tables, stack, workspace);
            simulator.simulate(&Probe::from(simulator.parser_stack()), terminal)
        },
    )
}

/// The one choice of a fork that can take the terminal, if the others are soon seen to fail.
///
/// A state serves many stacks, so most forks are only between readings that other stacks have.
#[inline(never)]
pub(super) fn only_choice<'t>(
    tables: impl TableRef<'t>,
    frames: &[Frame],
    (depth, state): (usize, State),
    cell: Cell,
    terminal: Terminal,
) -> Option<Cell> {
    let Action::Fork(choices) = tables.decode(cell) else { return None };
    let stack = View { frames, depth, state, last_end: 0 };
    let mut only = None;
    let mut choices = tables.cells_of(choices);
    let first = choices.next()?;
    let fits = |choice| quick_verdict(tables, stack, choice, terminal, &mut { MAX_QUICK_REDUCTIONS });
    for choice in choices {
        if fits(choice)? && only.replace(choice).is_some() {
            return None;
        }
    }
    match only {
        Some(_) if fits(first)? => None,
        // If the first fails too, the hot loop finds that out as it does after any default reduction.
        _ => only.or(Some(first)),
    }
}

/// Whether a terminal fits after this action. A few reductions, which need no stack of their own, nearly always tell.
#[inline(always)]
fn quick_verdict<'t>(
    tables: impl TableRef<'t>,
    mut stack: View<'_>,
    mut cell: Cell,
    terminal: Terminal,
    reductions_left: &mut usize,
) -> Option<bool> {
    loop {
        let (length, rule) = match tables.decode(cell) {
            Action::Move(Move::Reduce(production)) => tables.shape(production),
            Action::Move(next) if next.reads_token() => return Some(true),
            Action::Error => return Some(false),
            Action::Fork(choices) => return any_choice_fits(tables, stack, choices, terminal, reductions_left),
            _ => return None,
        };
        *reductions_left = reductions_left.checked_sub(1)?;
        stack.depth -= length - 1;
        let state = tables.goto(stack.below(stack.depth - 1), rule);
        if let Some(fits) = tables.certainly_fits(state, terminal) {
            return Some(fits);
        }
        cell = tables.cell(state, terminal);
    }
}

#[inline(never)]
fn any_choice_fits<'t>(
    tables: impl TableRef<'t>,
    stack: View<'_>,
    choices: Choices,
    terminal: Terminal,
    reductions_left: &mut usize,
) -> Option<bool> {
    for choice in tables.cells_of(choices) {
        if quick_verdict(tables, stack, choice, terminal, reductions_left)? {
            return Some(true);
        }
    }
    Some(false)
}
