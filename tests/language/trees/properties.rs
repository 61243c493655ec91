//! Valid texts, mutants of them and token soup, in grammars with each feature of the lexer and the parser.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_runtime::{Error, ErrorKind, Node, RepairKind, StepKind, Trace, Tree, grammar};

use super::invariants::check;

const CASES: usize = 300;

/// `valid` texts have their tokens apart from each other by `·`.
fn inputs(valid: &[&str], noise: &[&str]) -> Vec<String> {
    let texts: Vec<Vec<&str>> = valid.iter().map(|text| text.split('·').collect()).collect();
    let pieces: Vec<&str> = texts.iter().flatten().chain(noise).chain(&["§", "\n", "\u{feff}", " "]).copied().collect();
    let cases = std::env::var("TREE_CASES").map_or(CASES, |cases| cases.parse().unwrap());
    let mut random = Rng::with_seed(cases as u64);
    let mutants = (0..cases).map(|case| {
        let mut text = if case % 4 == 0 { Vec::new() } else { random.choice(&texts).unwrap().clone() };
        for _ in 0..if text.is_empty() { random.usize(..10) } else { random.usize(1..3) } {
            let (place, piece) = (random.usize(..=text.len()), *random.choice(&pieces).unwrap());
            match random.u8(..6) {
                0 | 1 if place < text.len() => drop(text.remove(place)),
                2 if case % 4 != 0 => text.truncate(place),
                _ => text.insert(place, piece),
            }
        }
        text.concat()
    });
    let mutants: Vec<String> = mutants.collect();
    texts.iter().map(|text| text.concat()).chain(mutants).collect()
}

/// A trace has tables that skip nothing, so it shows the nodes that a tree must have.
fn check_against_trace(tree: &Tree<'_>, trace: &Trace<'_>, inlined: &[&str]) {
    fn postorder<'t>(node: Node<'t>, names: &mut Vec<&'t str>) {
        node.children().for_each(|child| postorder(child, names));
        names.push(node.name());
    }
    let (mut names, steps): (_, Vec<_>) = (Vec::new(), trace.steps().collect());
    postorder(tree.root(), &mut names);
    names.retain(|name| !inlined.contains(name));
    let moves = steps.windows(2).filter(|pair| matches!(pair[0].kind(), StepKind::Shift | StepKind::Reduce));
    let is_helper = |name: &&str| !name.ends_with('"') && (name.starts_with("sep") || name.contains(['+', '*', '(']));
    let pushed = moves.filter_map(|pair| pair[1].stack().pop()).filter(|name| !is_helper(name));
    assert_eq!(names, pushed.collect::<Vec<_>>());
}

/// The missing leaves are the insertions, and the error leaves cover what the other repairs pass over.
/// `error` alternatives and limits pass over more.
fn check_repairs(tree: &Tree<'_>, errors: &[Error], has_other_errors: bool, input: &str) {
    let (mut insertions, removals): (Vec<_>, Vec<_>) =
        errors.iter().flat_map(Error::repairs).partition(|repair| repair.kind() == RepairKind::Insert);
    insertions.sort_by_key(|repair| repair.span().start);
    let mut inserted: Vec<_> = insertions.iter().map(|repair| (repair.span(), repair.token().unwrap())).collect();
    let mut missing: Vec<_> =
        tree.leaves().filter(|leaf| leaf.is_missing()).map(|leaf| (leaf.span(), leaf.name())).collect();
    let removed: BTreeSet<usize> = removals.iter().flat_map(|repair| repair.span().range()).collect();
    let covered: BTreeSet<usize> =
        tree.leaves().filter(|leaf| leaf.is_error()).flat_map(|leaf| leaf.span().range()).collect();
    inserted.sort();
    missing.sort();
    if has_other_errors {
        assert!(missing.iter().all(|leaf| inserted.contains(leaf)), "{input:?}: {inserted:?}\n{tree}");
        assert!(removed.is_subset(&covered), "{input:?}: {removals:?}\n{tree}");
    } else {
        assert_eq!((missing, covered), (inserted, removed), "{input:?}\n{tree}");
    }
}

/// Ties are reported beside the errors of syntax, but `parse` only gives one if there is no such error.
fn check_first_error(errors: &[Error], first: &Error, input: &str) {
    let facts = |error: &Error| (error.kind(), error.span(), error.expected().collect::<Vec<_>>());
    let is_tie = |error: &Error| error.kind() == ErrorKind::Ambiguous;
    let alike: Vec<_> = errors.iter().filter(|error| is_tie(error) == is_tie(first)).collect();
    assert_eq!(facts(alike[0]), facts(first), "{input:?}");
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{input:?}");
}

macro_rules! properties {
    ($parser:expr, $inlined:expr, $valid:expr, $noise:expr) => {
        properties!($parser, $inlined, $valid, $noise, [])
    };
    ($parser:expr, $inlined:expr, $valid:expr, $noise:expr, $made:expr) => {
        for (index, input) in inputs(&$valid, &$noise).iter().enumerate() {
            let parser = $parser.max_depth(if index % 5 == 4 && index >= $valid.len() { index % 7 } else { 1000 });
            let (tree, errors) = parser.tree_recovering(input);
            check(&tree, input);
            assert_eq!(errors, parser.parse_recovering(input).1, "{input:?}");
            let is_at_limit = errors.iter().any(|error| error.kind() == ErrorKind::TooDeep);
            check_repairs(&tree, &errors, is_at_limit || $inlined.contains(&"error"), input);
            match parser.tree(input) {
                Ok(plain) => {
                    assert!(errors.is_empty() && plain == tree, "{input:?}: {errors:?}");
                    assert!(
                        plain
                            .leaves()
                            .map(|leaf| (leaf.name(), leaf.span()))
                            .eq(tree.leaves().map(|leaf| (leaf.name(), leaf.span())))
                    );
                    check_against_trace(&tree, &parser.trace(input), &$inlined);
                }
                Err(error) => {
                    assert!(index >= $valid.len(), "{input:?}: {error}");
                    check_first_error(&errors, &error, input);
                }
            }
            if let Some(limit) = errors.iter().find(|error| error.kind() == ErrorKind::TooDeep) {
                let rest = tree
                    .leaves()
                    .filter(|leaf| leaf.span().end > limit.span().end && !leaf.span().is_empty() && !leaf.is_trivia());
                assert!(rest.map(Node::is_error).all(|is_error| is_error), "{input:?}\n{tree}");
            }
            // Where an error is the first, what could have come there is known.
            if let Some(first) =
                errors.first().filter(|first| first.kind() == ErrorKind::Syntax && !first.span().is_empty())
            {
                let (start, expected) = (first.span().start, first.expected());
                if input[..start].ends_with(' ') && !input[..start].contains('\n') && start > 3 {
                    let expected: Vec<_> = expected.collect();
                    let mut offered: Vec<_> = parser.expected_at(input, start).collect();
                    // Completion also looks past the tokens that the layout would make before a choice.
                    let is_before_made = expected.iter().any(|token| $made.contains(token));
                    offered.retain(|token| !is_before_made || expected.contains(token));
                    assert_eq!(offered, expected, "{input:?}");
                }
            }
            if index % 8 == 0 {
                for offset in 0..input.len() + 2 {
                    let before = &input[..(0..=offset).rfind(|&end| input.is_char_boundary(end)).unwrap()];
                    assert!(
                        parser.expected_at(input, offset).eq(parser.expected_at(before, offset)),
                        "{before:?} of {input:?}"
                    );
                }
            }
        }
    };
}

#[test]
fn with_tiers_lists_and_inlined_rules() {
    grammar! {
        parser Tiers;
        skip Space = " +";
        skip Break = "\n";
        skip r"(?s)/\*.*?\*/";
        token Name = "[a-zé]+";
        token Text = "'[^'\n]*'";
        pub File = Head items:Statement*;
        Head = #[empty] | "@";
        Statement = target:Name "=" value:Sum ";" | Wrapped | "<" a:"a"? "b"? c:Sum? "!"? "?"? last:("=" Text)? ">" Head ";";
        #[inline] Wrapped = inner:Block;
        Block = "{" Head body:Statement* "}";
        Sum = left:Sum Sign right:Product | only:Product;
        #[inline] Sign = "+" | "-";
        Product = Product "*" Passed | Passed;
        #[inline] Passed = Atom;
        Atom = Name | Text | "(" sep_trailing<Sum, ","> ")";
    }
    let valid = [
        "",
        " ·x ·= ·(·é·, ·'t'·,·) ·+ ·y·*·z·;·\n·/* c */·\n·{ ·{·@·}·\n  ·<·a ·x·!·> ·;·}· ",
        "@ ·<·>·;·<·=·'t'·>·@·;",
    ];
    properties!(Tiers::file(), ["Wrapped", "Sign", "Passed"], valid, ["'", "/*"]);
}

#[test]
fn with_layout() {
    grammar! {
        parser Blocks;
        skip r"[ \t]+";
        skip Comment = "#.*";
        token Name = "[a-z]+";
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; join "\\"; }
        pub File = Line*;
        Line = Word+ Newline | "if" Word ":" Newline Body;
        Body = Indent Line+ Dedent;
        Word = Name | "(" Word* ")";
    }
    let valid = ["if ·a·:· # c\n·  # d\n·  ·if ·(·b·\n·c·)·:·\n    ·d ·\\\n·e·\n  ·f·\n·g·\n", "\n·if ·a·:·\n ·b"];
    properties!(Blocks::file(), [], valid, ["\t"]);
}

#[test]
fn with_blocks_by_column_and_in_brackets() {
    grammar! {
        parser Inner;
        skip " +";
        token Name = "[a-z]+";
        layout { newline Newline; indent Indent after "let"; dedent Dedent; brackets "(" ")"; }
        pub File = Line*;
        Line = Expr Newline | "if" Body;
        Body = ":" Newline Indent Line+ Dedent;
        Expr = Name | "(" sep<(Expr | Body), ","> ")" | "let" Indent Line* Dedent "in" Expr;
    }
    let valid = [
        "let ·a·\n    ·if·:·\n     ·let ·in ·b·\n ·in ·c·\n·d",
        "(·:·\n  ·a·\n  ·(·let ·b ·in ·c·, ·:·\n    ·d·)·\n·, ·e·)·\n·f",
    ];
    properties!(Inner::file(), [], valid, [], ["Newline", "Indent", "Dedent"]);
}

#[test]
fn with_gap_words() {
    grammar! {
        parser Gaps;
        skip " +";
        token Name = "[a-z]+";
        layout { newline End after Name ")" "}" before "}"; }
        pub File = (Statement (End | ";"))*;
        Statement = Expr | "return" same_line Expr | "{" File "}" | "do" line_break Statement;
        Expr = Name | Expr touching "(" Expr ")" | Expr "+" Name;
    }
    let valid = ["f·(·a ·+·\n·b·)·\n·{ ·return ·c ·}·; ·do·\n·d"];
    properties!(Gaps::file(), [], valid, [], ["End", "same_line Expr"]);
}

#[test]
fn with_hooks() {
    grammar! {
        parser Script;
        skip Space = r"\s+";
        skip Comment = "//.*";
        token Name = "[a-z]+";
        token Marker = "<<";
        token Document;
        hook(previous: Option<lr_runtime::hook::TokenKind>) {
            scan(at) {
                match *previous {
                    Some(token!(Marker)) => Some(match at.back(2).rest().find('$') {
                        Some(length) => at.back(2).token(token!(Document), length + 1),
                        None => at.error("no `$` ends this", 1),
                    }),
                    Some(token!(Name | ")")) if at.skipped().contains('\n') || at.rest().is_empty() => Some(at.empty(token!(";"))),
                    _ => None,
                }
            }
            took(token) { *previous = Some(token.kind()) }
        }
        pub File = (Sum End)*;
        End = ";";
        Sum = Sum "+" Term | Term;
        Term = Name | "(" Sum ")" | Marker Document;
    }
    let valid = ["a ·+·\n ·(·b·) ·// c\n·\n·d·; ·<<·// note\n· x // y·$· ·;·e", "<<·   ·$·+·a·\n"];
    properties!(Script::file(), [], valid, ["/"]);
}

#[test]
fn with_contextual_tokens_and_modes() {
    grammar! {
        parser Mixed;
        skip r"\s+";
        #[push(comment)] skip Comment = r"\{-";
        mode comment {
            #[push(comment)] skip Comment = r"\{-";
            #[pop] skip Comment = r"-\}";
            skip Comment = "(?s).";
        }
        token Name = "[a-z]+";
        #[soft(Name)] literal "as";
        #[contextual] literal ">>";
        #[contextual] token Regex = "/[^/\n]+/";
        #[push(quoted)] literal "'";
        mode quoted {
            token Text = "[^']+";
            #[pop] literal "'";
        }
        pub File = (Expr ("as" Type)? (";" | end_of_input ))?;
        Type = Name ("<" Type ">")?;
        Expr = Atom | Expr (">>" | "/") Atom;
        Atom = Name | Regex | "'" Text? "'" | "(" Expr ")";
    }
    let valid = ["a ·/ ·/·b c·/ ·>> ·'·t u·' ·{-· x·{-·-}·-}· ·as ·a·<·b·<·c·>·>·;", "(·as·) ·as ·as·;·\n"];
    properties!(Mixed::file(), [], valid, []);
}

#[test]
fn with_forks_and_lookahead() {
    grammar! {
        #[lookahead(2)]
        #[allow(unused, reason = "ties are wanted")]
        parser Either;
        skip r"\s+";
        token Name = "[a-z]+";
        pub File = Statement*;
        Statement = #[weight(1)] Type Name ";" | Expr ";" | Label ":" ":" | Key ":" "=" | Both "!";
        Both = Expr | #[fork] #[weight(1)] Term;
        Label = Name;
        Key = Name;
        Type = Name | Name "<" Type ">";
        Expr = #[fork] Term | #[fork] Expr ("<" | ">") Expr;
        Term = #[fork] Name | "(" Expr ")";
    }
    let valid = ["a ·< ·b ·> ·c·; ·a·<·b·<·c·>·> ·d·;·\n·a ·< ·(·b·)·;", "a·:·: ·b·:·= ·c·! ·a·<·b·!"];
    properties!(Either::file(), [], valid, []);
}

#[test]
fn with_error_alternatives() {
    grammar! {
        parser Lines;
        skip r"\s+";
        skip Comment = "#.*\n";
        token Name = "[a-z]+";
        pub File = Statement*;
        Statement = Name "=" Value ";" | "{" Statement* "}" | error ";";
        Value = Item;
        Item = Name | "[" sep<(Value | error), ","> "]";
    }
    let valid = ["a ·= ·[·b·, ·# c\n·[·]·, ·d·]·; ·{ ·e ·= ·f·; ·}·\n"];
    properties!(Lines::file(), ["error"], valid, []);
}
