//! Looks things up in packed parse tables.

use super::action::{Action, Cell, Choices, Move, Production, Rule, State, Terminal};
use super::certainty::Certainty;
use super::completions::{Completions, Construct, Finish};
use crate::cells::{Cells, Reader};

/// Changes whenever the encoding does.
pub(super) const FORMAT: usize = 3;
/// The most tokens that a decision can wait for.
pub(crate) const MAX_LOOKAHEAD: usize = 4;

/// The tables of one grammar.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub(crate) terminals: usize,
    pub(crate) rules: usize,
    pub(super) stride: usize,
    /// The first cell of each kind. Shifts come before them.
    pub(super) first_fused: usize,
    pub(super) first_reduce: usize,
    pub(super) first_empty: usize,
    pub(super) accept: usize,
    pub(crate) entries: usize,
    /// Whether reductions could go on for ever, or nearly, without filling the stack.
    pub(crate) may_loop: bool,
    pub(crate) uses_error: bool,
    /// Whether reading a token may take asking which terminals fit.
    pub(crate) is_asked: bool,
    pub(super) cells: Cells<'a>,
    pub(super) checks: Cells<'a>,
    pub(super) action_rows: Cells<'a>,
    pub(super) defaults: Cells<'a>,
    pub(super) template_of: Cells<'a>,
    pub(super) templates: Cells<'a>,
    pub(super) goto_rows: Cells<'a>,
    pub(super) goto_defaults: Cells<'a>,
    pub(super) choices: Cells<'a>,
    pub(super) lengths: Cells<'a>,
    pub(super) left_sides: Cells<'a>,
    pub(super) symbols: Cells<'a>,
    pub(super) fallbacks: Cells<'a>,
    pub(super) variants: Cells<'a>,
    labels: Cells<'a>,
    label_beginnings: Cells<'a>,
    pub(super) origins: Cells<'a>,
    pub(super) rankings: Cells<'a>,
    pub(super) orders: Cells<'a>,
    certainty: Certainty<'a>,
    completions: Completions<'a>,
}

impl<'a> Tables<'a> {
    /// Reads bytes that lr-core made.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        assert!(reader.number() == FORMAT, "lr-macros and lr-runtime must have the same version");
        Tables::read(&mut reader)
    }

    /// Adds what lr-core knows of which tokens fit where.
    pub const fn with_certainty(self, bytes: &'a [u8]) -> Self {
        Tables { certainty: Certainty::new(bytes), ..self }
    }

    /// Adds what recovery needs to close open constructs.
    pub const fn with_completions(self, bytes: &'a [u8]) -> Self {
        Tables { completions: Completions::new(bytes), ..self }
    }

    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Tables {
            terminals: reader.number(),
            rules: reader.number(),
            stride: reader.number(),
            first_fused: reader.number(),
            first_reduce: reader.number(),
            first_empty: reader.number(),
            accept: reader.number(),
            entries: reader.number(),
            may_loop: reader.number() != 0,
            uses_error: reader.number() != 0,
            is_asked: reader.number() != 0,
            cells: reader.array(),
            checks: reader.array(),
            action_rows: reader.array(),
            defaults: reader.array(),
            template_of: reader.array(),
            templates: reader.array(),
            goto_rows: reader.array(),
            goto_defaults: reader.array(),
            choices: reader.array(),
            lengths: reader.array(),
            left_sides: reader.array(),
            symbols: reader.array(),
            fallbacks: reader.array(),
            variants: reader.array(),
            labels: reader.array(),
            label_beginnings: reader.array(),
            origins: reader.array(),
            rankings: reader.array(),
            orders: reader.array(),
            certainty: Certainty::NONE,
            completions: Completions::NONE,
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self, entry: usize) -> State {
        State(entry * self.stride)
    }

    /// Its place among the states. The start states come first, by entry point.
    #[inline(always)]
    pub(crate) fn number(&self, State(state): State) -> usize {
        state / self.stride
    }

    #[inline(always)]
    pub(crate) fn state_count(&self) -> usize {
        self.symbols.len()
    }

    #[inline(always)]
    pub(crate) fn production_count(&self) -> usize {
        self.lengths.len()
    }

    /// What input that is no token is read as.
    #[inline(always)]
    pub(crate) const fn no_token(&self) -> Terminal {
        Terminal(self.terminals)
    }

    #[inline(always)]
    pub(crate) fn is_dense(&self) -> bool {
        self.stride != 1
    }

    /// In a displaced table: whether only the gotos are displaced.
    #[inline(always)]
    pub(super) fn has_whole_rows(&self) -> bool {
        self.defaults.is_empty()
    }

    /// In a displaced table, the cell that stands for its row's default.
    #[inline(always)]
    pub(super) fn default_cell(&self) -> usize {
        self.accept + 2
    }

    #[inline(always)]
    pub(super) fn first_choices(&self) -> usize {
        self.accept + 3
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: Terminal) -> Action {
        self.decode(self.cell(state, terminal))
    }

    #[inline(always)]
    pub(crate) fn cell(&self, State(state): State, Terminal(terminal): Terminal) -> Cell {
        if self.is_dense() {
            return Cell(self.cells.get(state + terminal));
        }
        let index = self.action_rows.get(state) + terminal;
        if self.has_whole_rows() {
            return Cell(self.templates.get(index));
        }
        let cell = if self.checks.get(index) == terminal {
            self.cells.get(index)
        } else {
            self.templates.get(self.template_of.get(state) * (self.terminals + 1) + terminal)
        };
        Cell(if cell == self.default_cell() { self.defaults.get(state) } else { cell })
    }

    /// Whether it shifts, with a reduction or without.
    #[inline(always)]
    pub(crate) fn reads_token(&self, Cell(cell): Cell) -> bool {
        cell < self.first_reduce
    }

    #[inline(always)]
    pub(crate) fn as_shift(&self, Cell(cell): Cell) -> Option<State> {
        (cell < self.first_fused).then_some(State(cell))
    }

    /// For a cell that reads no token: whether it reduces some symbols.
    #[inline(always)]
    pub(crate) fn pops(&self, Cell(cell): Cell) -> bool {
        cell < self.first_empty
    }

    /// For a cell that neither reads nor pops: whether it reduces an empty production.
    #[inline(always)]
    pub(crate) fn reduces_empty(&self, Cell(cell): Cell) -> bool {
        self.has_empty() && cell < self.accept
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, Cell(cell): Cell) -> bool {
        cell == self.accept
    }

    /// What a cell reduces, if it does.
    #[inline(always)]
    pub(crate) fn production(&self, Cell(cell): Cell) -> Production {
        Production(cell.wrapping_sub(self.first_fused))
    }

    #[inline(always)]
    pub(crate) fn decode(&self, Cell(cell): Cell) -> Action {
        let production = self.production(Cell(cell));
        if self.reads_token(Cell(cell)) {
            Action::Move(self.as_shift(Cell(cell)).map_or(Move::ShiftReduce(production), Move::Shift))
        } else if self.pops(Cell(cell)) {
            Action::Move(Move::Reduce(production))
        } else if self.reduces_empty(Cell(cell)) {
            Action::Move(Move::ReduceEmpty(production))
        } else if self.accepts(Cell(cell)) {
            Action::Accept
        } else if !self.has_choices() || cell < self.first_choices() {
            Action::Error
        } else {
            let choices = Choices(cell - self.first_choices());
            if self.has_forks() && self.branch_count(choices) == 0 {
                Action::Fork(choices)
            } else {
                Action::Peek(choices)
            }
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, State(state): State, Rule(rule): Rule) -> State {
        if self.is_dense() {
            return State(self.cells.get(state + self.terminals + 1 + rule));
        }
        let index = self.goto_rows.get(state) + rule;
        State(if self.checks.get(index) == rule { self.cells.get(index) } else { self.goto_defaults.get(rule) })
    }

    /// A goto that skips no reduction. A fork needs them all, to tell its readings apart.
    #[inline(always)]
    pub(crate) fn plain_goto(&self, state: State, rule: Rule) -> State {
        let target = self.goto(state, rule);
        if self.origins.is_empty() { target } else { State(self.origins.get(target.0 / self.stride)) }
    }

    /// A production's length and rule.
    #[inline(always)]
    pub(crate) fn shape(&self, Production(production): Production) -> (usize, Rule) {
        (self.lengths.get(production), Rule(self.left_sides.get(production)))
    }

    /// The move that reduces a production, and for a fused one first shifts its last token.
    #[inline(always)]
    pub(crate) fn reduction(&self, production: Production) -> Action {
        self.decode(Cell(self.first_fused + production.0))
    }

    /// The symbol that leads into a state: a terminal, or `terminals` plus a rule.
    #[inline(always)]
    pub(crate) fn symbol(&self, state: State) -> usize {
        self.symbols.get(state.0 / self.stride)
    }

    /// Whether a terminal fits after this top state, if that is the same on every stack.
    #[inline(always)]
    pub(crate) fn certainly_fits(&self, state: State, terminal: Terminal) -> Option<bool> {
        // Dividing 32 bits takes two instructions, and 64 up to seven.
        self.certainty.fits((state.0 as u32 / self.stride as u32) as usize, terminal)
    }

    /// The shortest ways to finish what a state has begun. Only the tables for recovery know.
    #[inline(always)]
    pub(crate) fn finishes(&self, state: State) -> impl Iterator<Item = Finish> {
        self.completions.finishes(state.0 / self.stride)
    }

    /// Only the tables for recovery know.
    #[inline(always)]
    pub(crate) fn construct(&self, state: State) -> Construct {
        self.completions.construct(state.0 / self.stride)
    }

    /// The terminal of each state that is after an opener.
    #[inline]
    pub(crate) fn openers(&self) -> impl Iterator<Item = Terminal> {
        let states = (0..self.state_count()).filter(|&number| self.completions.construct(number).is_opener);
        states.map(|number| Terminal(self.symbols.get(number)))
    }

    /// The tokens that a way to finish reads.
    #[inline(always)]
    pub(crate) fn ending(&self, finish: Finish) -> impl DoubleEndedIterator<Item = Terminal> {
        self.completions.ending(finish)
    }

    /// The token that a soft keyword is read as where it cannot continue the parse.
    #[inline(always)]
    pub(crate) fn fallback(&self, terminal: Terminal) -> Option<Terminal> {
        linked(&self.fallbacks, terminal)
    }

    #[inline(always)]
    pub(crate) fn is_guarded(&self, terminal: Terminal) -> bool {
        linked(&self.variants, terminal).is_some()
    }

    /// A token's own terminal, and then those that its guards can pick.
    #[inline(always)]
    pub(crate) fn variants(&self, terminal: Terminal) -> impl Iterator<Item = Terminal> + Clone {
        core::iter::successors(Some(terminal), |&terminal| linked(&self.variants, terminal))
    }

    /// Whether a token fits as any of the terminals that it can be read as.
    #[inline(always)]
    pub(crate) fn token_fits(&self, token: Terminal, mut fits: impl FnMut(Terminal) -> bool) -> bool {
        let mut plain = token;
        while !self.variant_fits(plain, &mut fits) {
            let Some(name) = self.fallback(plain).filter(|&name| plain == token && name != token) else { return false };
            plain = name;
        }
        true
    }

    /// A plain loop, so that `fits` is inlined, and only once.
    #[inline(always)]
    fn variant_fits(&self, mut terminal: Terminal, fits: &mut impl FnMut(Terminal) -> bool) -> bool {
        while !fits(terminal) {
            let Some(variant) = linked(&self.variants, terminal) else { return false };
            terminal = variant;
        }
        true
    }

    /// A token's terminal before guards: a soft keyword's fallback, if the keyword does not fit.
    #[inline(always)]
    pub(crate) fn softened(&self, token: Terminal, mut fits: impl FnMut(Terminal) -> bool) -> Terminal {
        match self.fallback(token) {
            Some(name) if !self.variant_fits(token, &mut fits) => name,
            _ => token,
        }
    }

    #[inline(always)]
    pub(crate) fn has_empty(&self) -> bool {
        self.first_empty < self.accept
    }

    #[inline(always)]
    pub(crate) const fn has_guards(&self) -> bool {
        !self.variants.is_empty()
    }

    /// Whether some cells peek or fork.
    #[inline(always)]
    pub(crate) const fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn has_forks(&self) -> bool {
        !self.rankings.is_empty()
    }

    /// The label of a rule that `terminal` begins when it is shifted in `state`.
    #[inline(always)]
    pub(crate) fn label(&self, state: State, terminal: Terminal) -> Option<usize> {
        if self.labels.is_empty() {
            return None;
        }
        let mut labels = self.labels.paired_with(state.0 / self.stride);
        labels.find(|&label| self.label_beginnings.paired_with(label).any(|first| first == terminal.0))
    }

    /// The action on the first of `terminals`. It still peeks if they are too few.
    #[inline(always)]
    pub(crate) fn decide(&self, state: State, first: Terminal, later: impl Iterator<Item = Terminal>) -> Action {
        let mut action = self.action(state, first);
        for terminal in later.take(if self.has_choices() { MAX_LOOKAHEAD } else { 0 }) {
            let Action::Peek(choices) = action else { break };
            // The last branch is for every other terminal.
            let mut branches = self.branches(choices);
            let branch = branches.clone().find(|branch| branch.0 == terminal.0).or(branches.next_back());
            action = branch.map_or(Action::Error, |branch| self.decode(Cell(branch.1)));
        }
        action
    }

    /// Everything that an action may come to: itself, or its choices with the shift first.
    #[inline(always)]
    pub(crate) fn choices(&self, action: Action) -> impl Iterator<Item = Action> {
        let (single, cells) = match action {
            Action::Peek(Choices(at)) | Action::Fork(Choices(at)) => (None, at + 2..at + 2 + self.choices.get(at)),
            _ => (Some(action), 0..0),
        };
        single.into_iter().chain(cells.map(|index| self.decode(Cell(self.choices.get(index)))))
    }

    /// The actions of a fork.
    #[inline(always)]
    pub(crate) fn cells_of(&self, Choices(at): Choices) -> impl Iterator<Item = Cell> {
        (at + 2..at + 2 + self.choices.get(at)).map(|index| Cell(self.choices.get(index)))
    }

    #[inline(always)]
    fn branch_count(&self, Choices(at): Choices) -> usize {
        self.choices.get(at + 1)
    }

    /// Pairs of a terminal and a cell.
    pub(super) fn branches(&self, choices: Choices) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
        let first = choices.0 + 2 + self.choices.get(choices.0);
        let pair = move |branch| (self.choices.get(first + 2 * branch), self.choices.get(first + 2 * branch + 1));
        (0..self.branch_count(choices)).map(pair)
    }

    /// What a production adds to the weight of a reading. Only tables with forks know.
    pub(crate) fn weight(&self, production: Production) -> i64 {
        (self.rankings.get(3 * production.0) as u32).cast_signed().into()
    }

    /// Its place among the productions as they are written. Only tables with forks know.
    pub(crate) fn written_order(&self, production: Production) -> usize {
        self.rankings.get(3 * production.0 + 1)
    }

    /// Whether it adds an item to a repetition. Only tables with forks know.
    pub(crate) fn extends_list(&self, production: Production) -> bool {
        self.rankings.get(3 * production.0 + 2) != 0
    }

    /// Whether it has forks, and some rule is `#[ordered]`.
    #[inline(always)]
    pub(crate) const fn has_order(&self) -> bool {
        !self.orders.is_empty()
    }

    /// Only tables that have an order know.
    #[inline]
    pub(crate) fn order(&self, production: Production) -> Order {
        let [place, binds, operand, settles] = [0, 1, 2, 3].map(|field| self.orders.get(5 * production.0 + field));
        Order { place, binds, operand, settles_ties: settles != 0 }
    }

    /// How many symbols come before the choice between the productions at this place and the one before.
    #[inline]
    pub(crate) fn shared_symbols(&self, place: usize) -> usize {
        self.orders.get(5 * place + 4)
    }

    /// How tightly the operators of the symbol that leads into a state must bind.
    #[inline]
    pub(crate) fn operand_before(&self, state: State) -> usize {
        self.orders.get(5 * self.production_count() + self.number(state))
    }
}

/// Where a top-down parser would try a production. See lr-core's type of this name.
pub(crate) struct Order {
    pub(crate) place: usize,
    pub(crate) binds: usize,
    pub(crate) operand: usize,
    pub(crate) settles_ties: bool,
}

#[inline(always)]
fn linked(links: &Cells<'_>, terminal: Terminal) -> Option<Terminal> {
    (!links.is_empty()).then(|| Terminal(links.get(terminal.0))).filter(|&link| link != Terminal::END)
}
