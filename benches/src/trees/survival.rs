//! Counts the statements that keep their kind and span when a file is damaged. Each parser is
//! compared with its own tree of the whole file.

use std::collections::HashSet;
use std::iter::successors;

use fastrand::Rng;
use lr_runtime::{Node, Tree};

use super::damage::{self, DAMAGES, Damage, Edit, line_end, line_start};
use super::languages::Language;
use crate::timing::seconds;

/// For each kind of damage.
const CASES: usize = 600;

/// A kind, a start and an end.
type Statement = (String, usize, usize);

/// How many were kept, and how many there are.
#[derive(Clone, Copy, Default)]
struct Share(usize, usize);

#[derive(Clone, Copy, Default)]
struct Score {
    /// The statements that have no part on the damaged line, and those that begin above it and end below it.
    away: Share,
    around: Share,
    seconds: f64,
}

pub fn run(language: &Language) {
    let mut parser = language.theirs();
    let whole = language.files.iter().map(|file| {
        let tree = (language.ours)(file).0;
        let statements = [our_statements(language, &tree), their_nodes(&parser.parse(file, None).unwrap(), true)];
        (file, tree, statements)
    });
    let whole: Vec<_> = whole.collect();
    println!("{:<24} {:>22} {:>22} {:>12}", "Statements kept, %", "away from the damage", "around it", "time");
    println!("{:<24} {:>9} {:>12} {:>9} {:>12} {:>12}", "", "lr", "tree-sitter", "lr", "tree-sitter", "theirs/ours");
    for (damage, name) in DAMAGES.into_iter().filter(|entry| language.name == "Lua" || !matches!(entry.0, Damage::End))
    {
        let (mut random, mut scores, mut cases) = (Rng::with_seed(damage as u64), [Score::default(); 2], 0);
        for (file, tree, statements) in whole.iter().cycle() {
            let Some(edit) = damage::edit(damage, language, file, tree, &mut random) else { continue };
            let damaged = edit.applied(file);
            let (ours, errors) = (language.ours)(&damaged);
            if errors == 0 {
                continue;
            }
            let theirs = parser.parse(&damaged, None).unwrap();
            let best_of_two = |work: &mut dyn FnMut() -> f64| work().min(work());
            scores[0].seconds += best_of_two(&mut || seconds(|| (language.ours)(&damaged)));
            scores[1].seconds += best_of_two(&mut || seconds(|| parser.parse(&damaged, None)));
            let found = [our_statements(language, &ours), their_nodes(&theirs, false)];
            for ((score, before), after) in scores.iter_mut().zip(statements).zip(found) {
                score.add(file, &edit, before, &after.into_iter().collect());
            }
            cases += 1;
            if cases == CASES {
                break;
            }
        }
        let ([ours, theirs], percent) = (scores, |Share(kept, all)| 100.0 * kept as f64 / all as f64);
        let [away, their_away, around, their_around] =
            [ours.away, theirs.away, ours.around, theirs.around].map(percent);
        let speed = theirs.seconds / ours.seconds;
        let around = if ours.around.1 == 0 { String::new() } else { format!("{around:>9.2} {their_around:>12.2}") };
        println!("{name:<24} {away:>9.2} {their_away:>12.2} {around:>22} {speed:>12.1}");
    }
}

impl Score {
    fn add(&mut self, file: &str, edit: &Edit, before: &[Statement], after: &HashSet<Statement>) {
        let first = line_start(file, edit.range.start);
        let last = if edit.range.is_empty() { first } else { line_end(file, edit.range.end) };
        for (kind, start, end) in before {
            let share = match (*start < first, *end > last) {
                (true, true) => &mut self.around,
                _ if *end <= first || *start >= last => &mut self.away,
                _ => continue,
            };
            let end = if *end <= first { *end } else { edit.moved(*end) };
            *share =
                Share(share.0 + usize::from(after.contains(&(kind.clone(), edit.moved(*start), end))), share.1 + 1);
        }
    }
}

/// A statement's kind is the names of its parts.
fn our_statements(language: &Language, tree: &Tree<'_>) -> Vec<Statement> {
    let statements = tree.root().descendants().filter(|node| language.statements.contains(&node.name()));
    let statements = statements.map(|statement| {
        let only_child = |node: &Node<'_>| node.first_child().is_some_and(|child| child.next_sibling().is_none());
        let inner = successors(Some(statement), |node| node.first_child()).find(|node| !only_child(node));
        let kind = inner.into_iter().flat_map(Node::children).map(Node::name).collect();
        (kind, statement.span().start, statement.span().end)
    });
    statements.collect()
}

/// In a damaged tree a statement counts wherever it hangs, even in an error node.
fn their_nodes(tree: &tree_sitter::Tree, only_statements: bool) -> Vec<Statement> {
    let (mut nodes, mut pending, mut cursor) = (Vec::new(), vec![tree.root_node()], tree.walk());
    while let Some(node) = pending.pop() {
        for child in node.named_children(&mut cursor).filter(|child| child.kind() != "comment") {
            if !only_statements || ["chunk", "block", "module"].contains(&node.kind()) {
                nodes.push((child.kind().to_owned(), child.start_byte(), child.end_byte()));
            }
            pending.push(child);
        }
    }
    nodes
}
