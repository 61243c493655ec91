//! Where `#[fork]` and `#[weight]` end up in the BNF.

use std::collections::BTreeSet;

use lr_core::{Grammar, Nonterminal, Symbol};

use super::support::has_errors;
use crate::diagnostics::Diagnostics;
use crate::{lower, resolve, syntax};

#[test]
fn a_fork_mark_covers_its_own_alternative_and_no_other() {
    let optionals = r#""p"? "q"? "r"? "s"? "t"? "u"?"#;
    let cases = [
        (r#"parser P; pub S = A "a" "b" | B "a" "c"; A = "x"; B = "x";"#.to_owned(), false),
        (r#"parser P; pub S = A "a" "b" | B "a" "c"; A = #[fork] "x"; B = "x";"#.to_owned(), true),
        (r#"parser P; pub S = A "a" "b" | B "a" "c"; #[fork] A = "x" | "y"; B = "x" | "y";"#.to_owned(), true),
        (r#"#[fork] parser P; pub S = A "a" "b" | B "a" "c"; A = "x"; B = "x";"#.to_owned(), true),
        // The mark is for ending the alternative, not the rules in it.
        (r#"parser P; pub S = #[fork] A "a" "b" | B "a" "c"; A = "x"; B = "x";"#.to_owned(), false),
        (r#"parser P; pub S = #[fork] "x"+ "a" "b" | B "a" "c"; B = "x";"#.to_owned(), true),
        (r#"parser P; pub S = #[fork] "x"+ "a" "b" | "x"+ "a" "d" | B "a" "c"; B = "x";"#.to_owned(), false),
        (r#"parser P; pub S = #[fork] "x"+ "a" "b" | "z" "x"+ "a" "d" | B "a" "c"; B = "x";"#.to_owned(), true),
        (
            r#"parser P; pub S = A "a" "b" | B "a" "c"; A = I; #[inline] I = #[fork] "x" | "y"; B = "x";"#.to_owned(),
            true,
        ),
        (
            r#"parser P; pub S = A "a" "b" | B "a" "c"; A = I; #[inline] I = #[fork] "x" | "y"; B = "y";"#.to_owned(),
            false,
        ),
        (format!(r#"parser P; pub S = A "a" "b" | B "a" "c"; A = #[fork] "x" {optionals}; B = "x" "r";"#), true),
        (format!(r#"parser P; pub S = A "a" "b" | B "a" "c"; A = "x" {optionals}; B = "x" "r";"#), false),
        (
            format!(
                r#"parser P; pub S = A "a" "b" | B "a" "c"; A = I {optionals}; #[inline] I = #[fork] "x"; B = "x" "r";"#
            ),
            true,
        ),
    ];
    for (grammar, is_covered) in cases {
        assert_eq!(!has_errors(grammar.parse().unwrap()), is_covered, "{grammar}");
    }
}

#[test]
fn every_derivation_of_an_alternative_has_its_weight_once() {
    /// The weights of all the derivations of a rule that is not recursive.
    fn weights(grammar: &Grammar, rule: Nonterminal) -> BTreeSet<i32> {
        let productions = grammar.productions().map(|id| grammar.production(id));
        let sums = productions.filter(|production| production.lhs() == rule).flat_map(|production| {
            production.rhs().iter().fold(vec![production.weight()], |sums, symbol| match symbol {
                Symbol::Terminal(_) => sums,
                Symbol::Nonterminal(part) => {
                    weights(grammar, *part).iter().flat_map(|weight| sums.iter().map(move |sum| sum + weight)).collect()
                }
            })
        });
        sums.collect()
    }
    for optionals in ["", r#""p"? "q"? "r"? "s"? "t"? "u"?"#] {
        let text = format!(
            r#"parser P; pub S = #[weight(100)] I? {optionals} J; #[inline] I = #[weight(10)] "i";
            #[inline] J = #[weight(-1)] "j" | #[weight(2)] #[empty];"#
        );
        let diagnostics = &mut Diagnostics::default();
        let file = syntax::parse(text.parse().unwrap(), diagnostics);
        let grammar = lower::lower(&file, &resolve::resolve(&file, diagnostics), diagnostics).grammar;
        assert_eq!(weights(&grammar, grammar.entries()[0]), [99, 102, 109, 112].into());
    }
}
