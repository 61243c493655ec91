//! Warns of a mistake that can never match, and of one that an earlier one hides.

use lr_core::ParseTable;
use proc_macro2::Span;

use super::automaton::{Automaton, Direction};
use super::hidden::covers;
use super::lexing::Lexing;
use super::pattern::{Atom, Patterns};
use super::reachable::{Outcome, Search};
use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::{File, Mistake, MistakePart};

/// The work allowed on one mistake, and on all. What takes more is not warned of.
const STEPS_PER_MISTAKE: usize = 5_000;
const STEPS_PER_GRAMMAR: usize = 200_000;
/// Nor is a mistake with a larger automaton.
const MAX_SIZE: usize = 500;

struct Sides<'a> {
    mistake: &'a Mistake,
    before: Automaton,
    after: Automaton,
}

pub(crate) fn warn(file: &File, scope: &Scope, bnf: &Bnf, table: &ParseTable, diagnostics: &mut Diagnostics) {
    if file.mistakes.is_empty() {
        return;
    }
    let patterns = Patterns { scope, bnf };
    let lexing = Lexing::new(file, scope);
    let mut search = Search::new(table);
    let mut steps_left = STEPS_PER_GRAMMAR;
    let mut unconditional: Vec<Sides<'_>> = Vec::new();
    for mistake in &file.mistakes {
        let [before, after] = [mistake.before(), mistake.after()].map(|side| Automaton::new(side, &patterns, &lexing));
        if steps_left == 0 || before.size() + after.size() > MAX_SIZE {
            continue;
        }
        let sides = Sides { mistake, before, after };
        search.steps_left = STEPS_PER_MISTAKE;
        if mistake.attributes.is_silenced {
            // It can still hide others.
        } else if let Some((span, reason)) = split_literal(scope, &sides).or_else(|| wrong_stop(&mut search, &sides)) {
            diagnostics.warn(span, "unmatchable_mistake", format!("this mistake can never match: {reason}"));
        } else if let Some(earlier) = unconditional.iter().find(|earlier| hides(earlier, &sides, &mut steps_left)) {
            let earlier = spelling(earlier.mistake);
            let message = format!("the earlier mistake `{earlier}` matches wherever this one does; put this one first");
            diagnostics.warn(mistake.caret_span, "hidden_mistake", message);
        }
        steps_left = steps_left.saturating_sub(STEPS_PER_MISTAKE - search.steps_left);
        unconditional.extend(mistake.condition.is_none().then_some(sides));
    }
}

fn symbols(parts: &[MistakePart]) -> String {
    parts.iter().map(|part| part.symbol.to_string()).collect::<Vec<_>>().join(" ")
}

fn spelling(mistake: &Mistake) -> String {
    format!("{} ^ {}", symbols(mistake.before()), symbols(mistake.after())).trim().to_owned()
}

/// A part that is a literal which the lexer reads as several tokens.
fn split_literal(scope: &Scope, Sides { mistake, before, after }: &Sides<'_>) -> Option<(Span, String)> {
    let sides = [(before, mistake.before()), (after, mistake.after())];
    let mut transitions =
        sides.iter().flat_map(|(side, parts)| side.transitions.iter().map(|own| (own, &parts[own.part])));
    transitions.find_map(|(transition, part)| {
        let name = part.symbol.as_name().filter(|_| transition.terminals.is_empty())?;
        let pieces = scope.split_into_literals(name.literal.as_ref()?).ok().filter(|pieces| pieces.len() > 1)?;
        let pieces: Vec<&str> = pieces.iter().map(|piece| scope.terminals[piece.index()].name.text.as_str()).collect();
        Some((name.span, format!("`{}` is not one token, but `{}`", name.text, pieces.join(" "))))
    })
}

/// Why the parser cannot stop at the mistake's `^`, if it cannot.
fn wrong_stop(search: &mut Search<'_>, Sides { mistake, before, after }: &Sides<'_>) -> Option<(Span, String)> {
    let (index, reason) = match search.run(before, after) {
        Outcome::MayMatch => return None,
        Outcome::StopsBefore(index) => {
            let symbol = &mistake.parts.get(index)?.symbol;
            let mut own = before.transitions.iter().filter(|transition| transition.part == index);
            let is_no_token = own.any(|own| matches!(own.atom, Atom::Literal(..)) && own.terminals.is_empty());
            let reason = match index {
                _ if is_no_token && symbol.as_name().is_some() => format!("no token has the text `{symbol}`"),
                0 => format!("the parser never reads `{symbol}`"),
                _ => format!(
                    "the parser does not read `{symbol}` after `{}`, so it stops there, before it comes to `^`",
                    symbols(&mistake.parts[..index])
                ),
            };
            (index, reason)
        }
        Outcome::StopsAfter(Some(index)) => {
            let index = mistake.caret + index;
            let (taken, symbol) = (symbols(&mistake.parts[..index]), &mistake.parts[index].symbol);
            (index, format!("the parser takes `{taken}`, and stops at `{symbol}`; put `^` before that"))
        }
        Outcome::StopsAfter(None) => {
            let reason = format!("the parser takes all of `{}`, and can only stop after it", symbols(&mistake.parts));
            return Some((mistake.caret_span, reason));
        }
    };
    Some((mistake.parts[index].symbol.range.first, reason))
}

fn hides(earlier: &Sides<'_>, later: &Sides<'_>, steps_left: &mut usize) -> bool {
    let [wide, narrow] = [earlier, later].map(|sides| &sides.mistake.extras.inside);
    let is_as_wide = wide.is_empty()
        || !narrow.is_empty() && narrow.iter().all(|rule| wide.iter().any(|other| other.text == rule.text));
    // Only a literal matches text that is no token.
    let is_lexical = later.after.transitions.iter().any(|transition| transition.terminals.is_empty());
    *steps_left = steps_left.saturating_sub(1);
    is_as_wide
        && (!is_lexical || spelling(earlier.mistake) == spelling(later.mistake))
        && covers(&earlier.after, &later.after, Direction::Forwards, steps_left)
        && covers(&earlier.before, &later.before, Direction::Backwards, steps_left)
}
