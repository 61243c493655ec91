//! How much work recovery may do. It is counted in steps, each about as long as one move of the parser.

/// What an input starts with, and what it earns as it is read. Tokens that fit earn the most, so
/// text that is not in the language at all earns little.
const STEPS_PER_INPUT: usize = 400_000;
const STEPS_PER_BYTE: usize = 4;
const STEPS_PER_TOKEN: usize = 60;
pub(super) const LIMIT: &str = "too many errors: recovery has reached its limit of steps, \
    which is at least 400000, with 4 more for each byte and 60 for each token that fits";
/// A search tries each terminal at each place. So a grammar with more than these starts with more steps, in proportion.
const TERMINALS: usize = 125;
/// With ordered choice most tokens have several readings, so the same search takes so many times the steps.
const READINGS: usize = 4;

/// Once only so many are left, each search just tries one move at the error, so that later errors get one too.
const RESERVE: usize = 150_000;
/// What such a search may spend on seeing how far its repairs get.
const SHORT_SEARCH: usize = 2_000;

/// What a search may spend on combining moves.
const FURTHER_MOVES: usize = 60_000;

/// Reading a lexeme, and making a candidate for a repair.
pub(super) const READ: usize = 8;
pub(super) const BYTES_PER_STEP: usize = 12;
pub(super) const CANDIDATE: usize = 12;
/// Finding an error's likeliest cause, which reads the text around it.
pub(super) const DIAGNOSIS: usize = 300;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// How hard the grammar is to search. The least is `TERMINALS`.
    weight: usize,
    pub(super) spent: usize,
    /// The furthest that the input has been read, and how many of its tokens have fitted.
    pub(super) offset: usize,
    pub(super) kept: usize,
}

impl Budget {
    #[inline]
    pub(super) fn new(terminals: usize, has_order: bool) -> Budget {
        let weight = terminals.max(TERMINALS) * if has_order { READINGS } else { 1 };
        Budget { weight, spent: 0, offset: 0, kept: 0 }
    }

    #[inline]
    fn scaled(&self, steps: usize) -> usize {
        steps / TERMINALS * self.weight
    }

    #[inline]
    pub(super) fn earned(&self) -> usize {
        let by_length = self.offset.saturating_mul(STEPS_PER_BYTE);
        by_length.saturating_add(self.kept.saturating_mul(STEPS_PER_TOKEN)).saturating_add(self.scaled(STEPS_PER_INPUT))
    }

    /// What the next search may spend, or else how many bytes must be passed over to earn one.
    #[inline]
    pub(super) fn allowance(&self) -> Result<Allowance, usize> {
        let reserve = self.scaled(RESERVE);
        match self.earned().checked_sub(self.spent) {
            Some(left) if left > reserve + SHORT_SEARCH => {
                Ok(Allowance { steps: left - reserve, for_further_moves: self.scaled(FURTHER_MOVES), is_full: true })
            }
            Some(_) => Ok(Allowance::default()),
            None => Err((self.spent - self.earned()).div_ceil(STEPS_PER_BYTE)),
        }
    }

    /// Whether walking through valid text has cost far more than it earns. It can on a very deep stack.
    #[inline]
    pub(super) fn is_hopeless(&self) -> bool {
        self.spent / 2 > self.earned()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub(super) steps: usize,
    pub(super) for_further_moves: usize,
    /// Whether the search may go back, and combine moves.
    pub(super) is_full: bool,
}

impl Default for Allowance {
    #[inline]
    fn default() -> Self {
        Allowance { steps: SHORT_SEARCH, for_further_moves: SHORT_SEARCH, is_full: false }
    }
}
