//! The search for repairs against trying all, on every tiny input.

use lr_runtime::{RepairKind, grammar};

grammar! {
    parser Tiny;
    token Name = "n";
    pub List = Item | List "," Item;
    Item = Name | "(" List ")" | "-" Item;
}

const TOKENS: [char; 5] = ['n', ',', '(', ')', '-'];
const LONGEST: u32 = 5;
const FURTHER_MOVE: usize = 4;

/// An edit before the token at an index.
#[derive(Clone, Copy, Debug)]
enum Edit {
    Insert(usize, char),
    Delete(usize),
    Replace(usize, char),
}

impl Edit {
    fn index(self) -> usize {
        let (Edit::Insert(index, _) | Edit::Delete(index) | Edit::Replace(index, _)) = self;
        index
    }

    fn end(self) -> usize {
        self.index() + usize::from(!matches!(self, Edit::Insert(..)))
    }

    /// As the manual gives it.
    fn cost(self) -> usize {
        let insertion = |token| match token {
            ')' => 8,
            'n' => 12,
            _ => 10,
        };
        match self {
            Edit::Insert(_, token) => insertion(token),
            Edit::Delete(_) => 11,
            Edit::Replace(_, token) => insertion(token) + 5,
        }
    }
}

fn edits_at(index: usize, input: &str) -> impl Iterator<Item = Edit> {
    let removals = TOKENS.map(|token| Edit::Replace(index, token)).into_iter().chain([Edit::Delete(index)]);
    let count = if index < input.len() { usize::MAX } else { 0 };
    TOKENS.map(|token| Edit::Insert(index, token)).into_iter().chain(removals.take(count))
}

fn applied(input: &str, edits: &[Edit]) -> String {
    let mut text = input.to_owned();
    for &edit in edits.iter().rev() {
        let token =
            if let Edit::Insert(_, token) | Edit::Replace(_, token) = edit { token.into() } else { String::new() };
        text.replace_range(edit.index()..edit.end(), &token);
    }
    text
}

/// Where `parse` would fail. This is far quicker, as it words no error.
fn first_error(input: &str) -> Option<usize> {
    let (mut depth, mut is_after_item) = (0, false);
    for (index, token) in input.bytes().enumerate() {
        match (is_after_item, token) {
            (false, b'n') | (true, b',') => is_after_item = !is_after_item,
            (false, b'-') => {}
            (false, b'(') => depth += 1,
            (true, b')') if depth > 0 => depth -= 1,
            _ => return Some(index),
        }
    }
    (depth > 0 || !is_after_item).then_some(input.len())
}

/// Of one error's edits, each a move of its own.
fn cost(edits: &[Edit], error: usize) -> usize {
    let going_back = if edits[0].index() < error { 3 } else { 0 };
    going_back + edits.iter().map(|edit| edit.cost()).sum::<usize>() + FURTHER_MOVE * (edits.len() - 1)
}

/// Of one or two edits that mend the input as one error: only the first may lie before it, and the second is near.
/// That removes a token only where the parse is stuck again.
fn cheapest(input: &str, error: usize) -> Option<(usize, Vec<Edit>)> {
    let mut repairs = Vec::new();
    for first in (0..=error).flat_map(|index| edits_at(index, input)) {
        let from = first.end().max(error);
        let seconds = (from..=input.len()).take(3).flat_map(|index| edits_at(index, input));
        let after = applied(input, &[first]);
        let stuck = first_error(&after).map(|index| (index + input.len()).saturating_sub(after.len()));
        let seconds = seconds.filter(|second| matches!(second, Edit::Insert(..)) || Some(second.index()) == stuck);
        repairs.extend(seconds.map(|second| vec![first, second]).chain([vec![first]]));
    }
    repairs.retain(|edits| first_error(&applied(input, edits)).is_none());
    repairs.into_iter().map(|edits| (cost(&edits, error), edits)).min_by_key(|repair| repair.0)
}

/// What recovery has done, and what its first repair costs.
fn found(input: &str) -> (usize, Vec<Edit>) {
    let mut all = Vec::new();
    let mut total = 0;
    for (number, error) in Tiny::list().tree_recovering(input).1.iter().enumerate() {
        let mut edits: Vec<Edit> = Vec::new();
        let (mut skipping, mut discount, mut finishing) = (0, 0, None);
        for repair in error.repairs() {
            let span = repair.span();
            let token = repair.token().map(|name| if name == "Name" { 'n' } else { name.chars().nth(1).unwrap() });
            match (repair.kind(), edits.last().copied()) {
                (RepairKind::Insert, previous) => {
                    // An insertion's span lies before anything that was just deleted.
                    let edit = Edit::Insert(span.start.max(previous.map_or(0, Edit::end)), token.unwrap());
                    // It may finish what the previous one began to, with only closers between.
                    let has_only_closers = |from: usize| input[from..span.start].chars().all(|token| token == ')');
                    if matches!(previous, Some(Edit::Insert(index, _)) if has_only_closers(index)) {
                        discount += edit.cost() + FURTHER_MOVE - if span.start == input.len() { 0 } else { 4 };
                        finishing = Some(span.start);
                    }
                    edits.push(edit);
                }
                (RepairKind::Delete, Some(Edit::Insert(index, token)))
                    if index == span.start && finishing != Some(index) =>
                {
                    *edits.last_mut().unwrap() = Edit::Replace(index, token);
                }
                (RepairKind::Delete, _) => edits.push(Edit::Delete(span.start)),
                _ => {
                    edits.extend(span.range().map(Edit::Delete));
                    let words = input[span.range()].split(|token| token != 'n').filter(|word| !word.is_empty()).count();
                    discount += (11 + FURTHER_MOVE) * span.range().len() - FURTHER_MOVE;
                    let marks = input[span.range()].chars().filter(|&token| token != 'n').count();
                    skipping += 18 + 4 * words + 2 * marks;
                }
            }
        }
        total += match number {
            0 => skipping + cost(&edits, error.span().start) - discount,
            // The first repair pays for meeting another error, but not for mending it.
            1 => 20,
            _ => 0,
        };
        all.extend(edits);
    }
    all.sort_by_key(|edit| edit.index());
    (total, all)
}

#[test]
fn no_repair_is_cheaper_than_the_one_found() {
    let mut compared = 0;
    for length in 0..=LONGEST {
        for number in 0..TOKENS.len().pow(length) {
            let input: String =
                (0..length).map(|place| TOKENS[number / TOKENS.len().pow(place) % TOKENS.len()]).collect();
            let Some(error) = first_error(&input) else { continue };
            let (cost, edits) = found(&input);
            assert!(Tiny::list().parse(&applied(&input, &edits)).is_ok(), "{input}: {edits:?}");
            if let Some(best) = cheapest(&input, error) {
                assert!(cost <= best.0, "{input}: {cost} for {edits:?}, but {best:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 1_500, "{compared}");
}
