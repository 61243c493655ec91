//! The faults of rules that need no tables to find.

use std::collections::HashMap;

use lr_core::{BitSet, Health};

use crate::diagnostics::Diagnostics;
use crate::lower::{Bnf, Role};
use crate::syntax::{File, Rule};

pub(crate) fn health(file: &File, bnf: &Bnf, diagnostics: &mut Diagnostics) {
    // Whoever accepts reduce/reduce conflicts may mean these too.
    if file.header.attributes.conflicts.is_none_or(|accepted| accepted.reduce_reduce == 0) {
        file.rules.iter().for_each(|rule| repeated_alternatives(rule, diagnostics));
    }
    let health = Health::of(&bnf.grammar);
    let mut blamed = BitSet::new();
    for (&rule, entry) in bnf.entries.iter().zip(bnf.grammar.entries()) {
        if bnf.rules[entry.index()].is_void {
            let name = &file.rules[rule].name;
            let message =
                format!("nothing is left of `{}`: each alternative is switched off, or needs one that is", name.text);
            diagnostics.error(name.span, message);
        }
    }
    for root in health.unproductive_roots().iter().filter(|root| !bnf.rules[root.index()].is_void) {
        if let Role::Written(rule) = bnf.rules[root.index()].role
            && blamed.insert(rule.0)
        {
            let name = &file.rules[rule].name;
            let message = format!(
                "`{0}` can never finish: each of its alternatives needs another `{0}`, or a rule that does\n\
                 help: add an alternative that ends the recursion",
                name.text
            );
            diagnostics.error(name.span, message);
        }
    }
    for cycle in health.cycles() {
        let origins = || cycle.iter().map(|production| (*production, bnf.productions[production.index()].origin));
        let Some((production, origin)) = origins().find(|(_, origin)| origin.helper.is_some()).or(origins().next())
        else {
            continue;
        };
        let name = bnf.grammar.name(bnf.grammar.production(production).lhs());
        let message = if origin.helper.is_some() {
            format!(
                "`{name}` can repeat without reading input, as what it repeats can be empty\nhelp: make each repetition read at least one token"
            )
        } else {
            let steps: Vec<String> = origins().take(6).map(|(_, origin)| format!("`{}`", origin.text(file))).collect();
            format!("`{name}` can repeat without reading input: it derives itself through {}", steps.join(", "))
        };
        diagnostics.error(origin.range(file), message);
    }
}

fn repeated_alternatives(rule: &Rule, diagnostics: &mut Diagnostics) {
    let mut first_places = HashMap::new();
    let alternatives = rule.alternatives.iter().enumerate();
    for (index, alternative) in alternatives.filter(|(_, alternative)| alternative.attributes.condition.is_none()) {
        let text = alternative.to_string();
        if let Some(first) = first_places.insert(text.clone(), index).map(|first| rule.alternatives[first].range) {
            diagnostics.error(
                alternative.range,
                format!("the alternative `{text}` is repeated in `{}`\nhelp: remove one of the two", rule.name.text),
            );
            diagnostics.error(first, format!("the alternative `{text}` is repeated later in `{}`", rule.name.text));
        }
    }
}
