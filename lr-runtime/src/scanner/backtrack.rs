//! The scanner's slow path: remembers the last match, and decodes characters.
//!
//! Backing up can make a scanner quadratic, as with `a` and `a*b` on a long run of `a`. Reps
//! ("Maximal-munch tokenization in linear time", 1998) remembers each state and position from
//! which no match followed. Here each such failed run is replayed beside later ones instead,
//! which needs no memory for the input's length.

use alloc::vec::Vec;

use super::DfaRef;

#[derive(Default)]
pub(super) struct Backtracker {
    /// States from which nothing more will match, if entered at `position`.
    doomed: Vec<usize>,
    position: usize,
}

impl Backtracker {
    #[inline]
    pub(super) fn remembers_failures(&self) -> bool {
        !self.doomed.is_empty()
    }

    /// The outcome and end of the longest match. Without one, the end is where the attempt
    /// failed, or else after all the characters that begin no token.
    #[inline(never)]
    pub(super) fn longest_match(
        &mut self,
        dfa: impl DfaRef,
        input: &[u8],
        from: usize,
        mut state: usize,
    ) -> (usize, usize) {
        let character = |position: usize| &input[position..position + dfa.width(input[position])];
        self.move_to(dfa, input, from);
        let mut doomed = self.doomed.clone();
        let (mut position, mut best) = (from, None);
        while position < input.len() && !doomed.contains(&state) {
            let cell = step(dfa, state, character(position));
            if cell == dfa.dead() {
                break;
            }
            advance(dfa, &mut doomed, character(position));
            position += character(position).len();
            if cell >= dfa.live {
                return (cell - dfa.live, position);
            }
            state = cell;
            if dfa.accepts.get(state) != dfa.no_match {
                best = Some((state, position));
            }
        }
        let Some((state, end)) = best else {
            if position == from {
                position += character(from).len();
                while position < input.len() && step(dfa, state, character(position)) == dfa.dead() {
                    position += character(position).len();
                }
            }
            return (dfa.no_match, position);
        };
        // A shorter overshoot has met no loop, so its cost is bounded.
        if position - end > dfa.live {
            self.move_to(dfa, input, end);
            self.doomed.push(state);
        }
        (dfa.accepts.get(state), end)
    }

    #[inline(never)]
    fn move_to(&mut self, dfa: impl DfaRef, input: &[u8], position: usize) {
        while self.position < position && !self.doomed.is_empty() {
            let end = self.position + dfa.width(input[self.position]);
            advance(dfa, &mut self.doomed, &input[self.position..end]);
            self.position = end;
        }
        self.position = position;
    }
}

#[inline(never)]
fn advance(dfa: impl DfaRef, states: &mut Vec<usize>, character: &[u8]) {
    let mut kept = 0;
    for index in 0..states.len() {
        let next = step(dfa, states[index], character);
        if next < dfa.live && !states[..kept].contains(&next) {
            states[kept] = next;
            kept += 1;
        }
    }
    states.truncate(kept);
}

/// One copy for both callers.
#[inline(never)]
fn step(dfa: impl DfaRef, state: usize, character: &[u8]) -> usize {
    dfa.step(state, character)
}
