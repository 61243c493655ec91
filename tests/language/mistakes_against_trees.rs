//! The plain definition: a rule covers a stretch if the tree of some valid continuation has such a node.

use std::cell::RefCell;
use std::collections::BTreeSet;

use lr_runtime::{Node, Span};
use proptest::collection::vec;
use proptest::prelude::*;

/// The number of a mistake, and the span of each part.
type Found = (usize, Vec<Span>);

thread_local! {
    /// Every way in which the mistakes match at the first error, and whether that is over.
    static FOUND: RefCell<(BTreeSet<Found>, bool)> = RefCell::default();
}

/// A condition that never holds, so that it sees every match.
fn note(mistake: usize, spans: &[Span]) -> bool {
    FOUND.with_borrow_mut(|(found, is_over)| found.extend((!*is_over).then(|| (mistake, spans.to_vec()))));
    false
}

fn end_of_error() -> bool {
    FOUND.with_borrow_mut(|(_, is_over)| *is_over = true);
    false
}

fn found_by(parse: impl FnOnce()) -> BTreeSet<Found> {
    FOUND.take();
    parse();
    FOUND.take().0
}

// It has chains of unit rules, an empty rule, `nonassoc`, a template and a fork.
lr_runtime::grammar! {
    parser Language;
    skip " ";
    token Name = "[ab]";
    precedence { nonassoc "<"; }

    pub File = Statement*;
    Statement = "let" Mark Name "=" Expr ";" | Expr Block | Expr ";";
    Mark = "!"?;
    Block = "{" Statement* "}";
    Expr = Test | "(" List<Parameter> ")" "=>" Expr;
    Test = Sum | Test "<" Test;
    Sum = Call | Sum "+" Call;
    Call = Atom | Call "[" List<Expr> "]";
    Atom = Name | "(" List<Expr> ")";
    List<Item> = sep1<Item, ",">;
    Parameter = #[fork] Name;

    mistakes {
        _@a:(Statement | Block | Mark | Parameter | List | File) ^ if note(0, &[a]) => "";
        _@a:Expr ^ _@b:_ if note(1, &[a, b]) => "";
        _@a:(Sum | Atom) _@b:_ _@c:Call? ^ if note(2, &[a, b, c]) => "";
        _@a:"let" _@b:Mark _@c:"a"? ^ if note(3, &[a, b, c]) => "";
        _@a:Name _@b:("[" List "]" | "+" Atom)* ^ _@c:(_ ";" | ")"+) if note(4, &[a, b, c]) => "";
        _@a:Test _@b:"{" _@c:Statement* _@d:_? ^ if note(5, &[a, b, c, d]) => "";
        _@a:"(" _@b:sep_trailing<Parameter, ","> ^ if note(6, &[a, b]) => "";
        // It reaches back to the start, so the window must grow.
        _@a:(Call | Parameter) _@b:("[" | ")") _@c:_* ^ if note(7, &[a, b, c]) => "";
        ^ if end_of_error() => "";
    }
}

/// The mistakes again: the parts before `^`, and those after.
fn patterns() -> Vec<(Vec<Pattern>, Vec<Pattern>)> {
    use Pattern::{Any, Choice, Is, Sequence};
    let any_of = |names: &[&'static str]| Choice(names.iter().copied().map(Is).collect());
    let optional = |pattern| Choice(vec![pattern, Sequence(Vec::new())]);
    let star = |pattern| Pattern::Star(Box::new(pattern));
    let suffix = Choice(vec![Sequence(vec![Is("["), Is("List"), Is("]")]), Sequence(vec![Is("+"), Is("Atom")])]);
    let ending = Choice(vec![Sequence(vec![Any, Is(";")]), Sequence(vec![Is(")"), star(Is(")"))])]);
    let parameters = Sequence(vec![star(Sequence(vec![Is("Parameter"), Is(",")])), optional(Is("Parameter"))]);
    vec![
        (vec![any_of(&["Statement", "Block", "Mark", "Parameter", "List", "File"])], vec![]),
        (vec![Is("Expr")], vec![Any]),
        (vec![any_of(&["Sum", "Atom"]), Any, optional(Is("Call"))], vec![]),
        (vec![Is("let"), Is("Mark"), optional(Is("a"))], vec![]),
        (vec![any_of(&["a", "b"]), star(suffix)], vec![ending]),
        (vec![Is("Test"), Is("{"), star(Is("Statement")), optional(Any)], vec![]),
        (vec![Is("("), parameters], vec![]),
        (vec![any_of(&["Call", "Parameter"]), any_of(&["[", ")"]), star(Any)], vec![]),
    ]
}

enum Pattern {
    Any,
    /// A token's text, or a rule.
    Is(&'static str),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Star(Box<Pattern>),
}

struct Oracle<'a> {
    tokens: &'a [&'static str],
    /// A rule, with the tokens that it covers.
    nodes: BTreeSet<(usize, String, usize)>,
}

impl Oracle<'_> {
    fn ends(&self, pattern: &Pattern, start: usize) -> BTreeSet<usize> {
        let token = self.tokens.get(start);
        match pattern {
            Pattern::Any => token.map(|_| start + 1).into_iter().collect(),
            Pattern::Is(text) if token == Some(text) => [start + 1].into(),
            Pattern::Is(name) => {
                let range = (start, (*name).to_owned(), 0)..(start, (*name).to_owned(), usize::MAX);
                self.nodes.range(range).map(|node| node.2).collect()
            }
            Pattern::Sequence(parts) => parts.iter().fold([start].into(), |starts: BTreeSet<_>, part| {
                starts.into_iter().flat_map(|start| self.ends(part, start)).collect()
            }),
            Pattern::Choice(choices) => choices.iter().flat_map(|choice| self.ends(choice, start)).collect(),
            Pattern::Star(item) => {
                let longer = self.ends(item, start).into_iter().flat_map(|end| self.ends(pattern, end));
                longer.chain([start]).collect()
            }
        }
    }

    /// Each way to match some parts from `start` on, as the places between them.
    fn cuts(&self, parts: &[Pattern], start: usize) -> Vec<Vec<usize>> {
        parts.iter().fold(vec![vec![start]], |ways, part| {
            let longer = |way: &Vec<usize>| {
                self.ends(part, way[way.len() - 1]).into_iter().map(|end| [way, &[end][..]].concat()).collect()
            };
            ways.iter().flat_map::<Vec<_>, _>(longer).collect()
        })
    }

    fn span(&self, start: usize, end: usize) -> Span {
        let end_of = |count: usize| self.tokens[..count].join(" ").len();
        let first = if start == end || start == 0 { end_of(start) } else { end_of(start) + 1 };
        Span::new(first, end_of(end))
    }

    fn matches(&self, caret: usize) -> BTreeSet<Found> {
        let mut found = BTreeSet::new();
        for (number, (before, after)) in patterns().iter().enumerate() {
            let ways = (0..=caret).flat_map(|start| self.cuts(before, start));
            for way in ways.filter(|way| way.last() == Some(&caret)) {
                for rest in self.cuts(after, caret) {
                    let cuts = [&way, &rest[1..]].concat();
                    found.insert((number, cuts.windows(2).map(|pair| self.span(pair[0], pair[1])).collect()));
                }
            }
        }
        found
    }
}

/// Those that finish an input soonest come first.
const TOKENS: [&str; 16] = [")", "]", "}", ";", "=", "a", "=>", "b", "(", "[", "{", "let", "!", ",", "+", "<"];

/// The tokens that can follow some, with `""` for the end of input.
fn followers(tokens: &[&str]) -> Vec<&'static str> {
    let text = tokens.join(" ");
    let mut parser = Language::file().push_parser();
    parser.push(&text).unwrap();
    let expected: Vec<_> = parser.expected().collect();
    let spelling = |token| match token {
        "" => "end of input".to_owned(),
        "a" | "b" => "Name".to_owned(),
        _ => format!("{token:?}"),
    };
    [""].into_iter().chain(TOKENS).filter(|token| expected.contains(&&*spelling(token))).collect()
}

fn add_nodes(node: Node<'_>, text: &str, caret: usize, nodes: &mut BTreeSet<(usize, String, usize)>) {
    let [start, end] = [node.span().start, node.span().end].map(|at| text[..at].split_whitespace().count());
    if end <= caret {
        nodes.insert((start, node.name().split('<').next().unwrap().to_owned(), end));
    }
    node.children().for_each(|child| add_nodes(child, text, caret, nodes));
}

/// The nodes within a prefix, whichever token follows it, and whichever way an open fork goes.
fn nodes(prefix: &[&'static str]) -> BTreeSet<(usize, String, usize)> {
    let mut nodes = BTreeSet::new();
    for (first, prefers_arrow) in followers(prefix).into_iter().flat_map(|first| [(first, false), (first, true)]) {
        let mut tokens = prefix.to_vec();
        let mut next = first;
        while !next.is_empty() {
            tokens.push(next);
            let choices = followers(&tokens);
            next = if prefers_arrow && choices.contains(&"=>") { "=>" } else { choices[0] };
        }
        let text = tokens.join(" ");
        add_nodes(Language::file().tree(&text).unwrap().root(), &text, prefix.len(), &mut nodes);
    }
    nodes
}

/// A valid prefix and its length, then a token that does not fit or the end of input, and then any.
fn broken_input(choices: &[usize], wrong: usize, rest: &[usize]) -> (Vec<&'static str>, usize) {
    let mut tokens = Vec::new();
    for choice in choices {
        let mut fitting = followers(&tokens);
        fitting.retain(|token| !token.is_empty());
        tokens.push(fitting[choice % fitting.len()]);
    }
    let (caret, fitting) = (tokens.len(), followers(&tokens));
    let misfits: Vec<_> = [""].into_iter().chain(TOKENS).filter(|token| !fitting.contains(token)).collect();
    let misfit = misfits[wrong % misfits.len()];
    if !misfit.is_empty() {
        tokens.extend([misfit].into_iter().chain(rest.iter().map(|&index| TOKENS[index])));
    }
    (tokens, caret)
}

proptest! {
    #[test]
    fn a_mistake_matches_in_just_the_ways_that_trees_allow(
        // Some are longer than the first two windows.
        choices in prop_oneof![12 => vec(0..840usize, 0..30), 1 => vec(0..840usize, 70..100)],
        wrong in 0..840usize,
        rest in vec(0..4usize, 0..4),
    ) {
        let (tokens, caret) = broken_input(&choices, wrong, &rest);
        let wanted = Oracle { tokens: &tokens, nodes: nodes(&tokens[..caret]) }.matches(caret);
        let (text, parser) = (tokens.join(" "), Language::file());
        prop_assert_eq!(&found_by(|| _ = parser.parse(&text)), &wanted, "{}", text);
        prop_assert_eq!(&found_by(|| _ = parser.tree(&text)), &wanted, "{}", text);
        prop_assert_eq!(&found_by(|| _ = parser.parse_recovering(&text)), &wanted, "{}", text);
        prop_assert_eq!(&found_by(|| _ = parser.tree_recovering(&text)), &wanted, "{}", text);

        // With each token in a piece of its own, there is only the stack.
        let on_stack = found_by(|| {
            let mut pushed = parser.push_parser();
            let push = |token: &&'static str| pushed.push(*token).and_then(|()| pushed.push(" "));
            _ = tokens.iter().try_for_each(push).and_then(|()| pushed.finish());
        });
        prop_assert!(on_stack.is_subset(&wanted), "{text}: {on_stack:?}");
    }
}
