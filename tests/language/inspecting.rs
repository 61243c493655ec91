use insta::assert_snapshot;
use lr_runtime::{StepKind, grammar};

grammar! {
    parser Sums;
    skip " +";
    token Number = "[0-9]+";
    pub Sum: u8 = Sum Op Term { panic!("no action runs") } | Term;
    #[inline] Op = "+" | "-";
    Term: u8 = Atom;
    Atom: u8 = Number { 0 } | "(" sep<Sum, ","> ")" { 0 };
}

#[test]
fn the_tree_shows_the_grammar_as_written() {
    assert_snapshot!(Sums::sum().tree("1 - (2, ())").unwrap());
    assert_eq!(Sums::sum().tree("1 1").unwrap_err(), Sums::sum().parse("1 1").unwrap_err());
}

#[test]
fn the_trace_hides_no_step() {
    assert_snapshot!(Sums::sum().trace("1 + 2"));
    let trace = Sums::sum().trace("( +");
    let last = trace.steps().last().unwrap();
    assert_eq!((last.kind(), last.stack(), last.input()), (StepKind::Error, vec!["\"(\""], &["\"+\""][..]));
}

#[test]
fn deep_trees_are_parsed_printed_and_dropped_without_recursion() {
    let input = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(Sums::sum().parse(&input), Ok(0));
    let tree = Sums::sum().tree(&input).unwrap();
    assert_eq!(tree.clone().to_string().lines().count(), 500_004);
    assert_eq!(Sums::sum().trace(&input).steps().len(), 600_005);
}
