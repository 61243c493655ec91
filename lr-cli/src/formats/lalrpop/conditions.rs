//! Which alternatives LALRPOP keeps. It applies `cfg` and conditions first, and only then collects the tokens.

use std::collections::{HashMap, HashSet};

use super::syntax::{Alternative, Attribute, Condition, File, Rule, Symbol, Terminal, quoted_terminals};
use crate::remark::Remark;

impl Condition {
    /// Whether it keeps its alternative for this literal.
    pub(super) fn holds(&self, text: &str) -> bool {
        let is_found = || regex_syntax::parse(&self.value).is_ok_and(|pattern| lr_codegen::is_found(&pattern, text));
        let is_match = if self.operator.ends_with('=') { self.value == text } else { is_found() };
        is_match != self.operator.starts_with('!')
    }
}

/// By a macro's name and the index of a parameter: the literals that it is given, and `None` for anything else.
type Arguments<'a> = HashMap<(&'a str, usize), HashSet<Option<&'a str>>>;

/// Removes the alternatives that no use of their macro keeps, if their tokens would take input from others.
pub(super) fn prune(file: &mut File, remarks: &mut Vec<Remark>) {
    if file.token_type.is_some() {
        return;
    }
    let arguments = arguments(file);
    let (live, dead): (Vec<_>, Vec<_>) = file.alternatives().partition(|(rule, own)| is_kept(rule, own, &arguments));
    let declared = file.match_blocks.iter().flatten().filter_map(|entry| entry.target.as_ref());
    let tokens: HashSet<_> = live.iter().flat_map(|(_, own)| quoted_terminals(own.symbols())).chain(declared).collect();
    let has_own_token = |own: &Alternative| quoted_terminals(own.symbols()).any(|token| !tokens.contains(token));
    let pruned: Vec<_> = dead.iter().filter(|(_, own)| has_own_token(own)).map(|(_, own)| own.span.clone()).collect();
    for rule in &mut file.rules {
        for gone in rule.alternatives.extract_if(.., |own| pruned.contains(&own.span)) {
            let message = "this is not carried over: no use of the macro keeps it, so its tokens are none";
            remarks.push(Remark::warning(gone.span, message));
        }
    }
}

fn is_kept(rule: &Rule, alternative: &Alternative, arguments: &Arguments<'_>) -> bool {
    let given = |index| arguments.get(&(&*rule.name, index)).into_iter().flatten();
    let tested = alternative
        .condition
        .as_ref()
        .and_then(|condition| Some((condition, rule.parameters.iter().position(|name| *name == condition.parameter)?)));
    match tested {
        Some((test, index)) => given(index).any(|text| text.is_none_or(|text| test.holds(text))),
        None => rule.parameters.is_empty() || given(0).next().is_some(),
    }
}

/// An argument can bring an alternative to life, so the rules are gone through until none is new.
fn arguments(file: &File) -> Arguments<'_> {
    let mut known = Arguments::new();
    loop {
        let mut found = known.clone();
        for (rule, alternative) in file.alternatives().filter(|(rule, own)| is_kept(rule, own, &known)) {
            for symbol in alternative.symbols() {
                let Symbol::Named(name, given) = symbol else { continue };
                for (index, argument) in given.iter().enumerate() {
                    let texts = found.entry((name, index)).or_default();
                    match (argument, rule.parameter(argument)) {
                        (_, Some(outer)) => texts.extend(known.get(&(&*rule.name, outer)).into_iter().flatten()),
                        (Symbol::Quoted(Terminal::Literal(text)), _) => _ = texts.insert(Some(text)),
                        _ => _ = texts.insert(None),
                    }
                }
            }
        }
        if found == known {
            return known;
        }
        known = found;
    }
}

/// The predicates of the `cfg`s among some attributes.
pub(super) fn predicates<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> Vec<String> {
    let texts = attributes.into_iter().filter(|attribute| attribute.name == "cfg").map(|attribute| &attribute.text);
    texts.filter_map(|text| Some(text.split_once('(')?.1.rsplit_once(')')?.0.trim().to_owned())).collect()
}

/// `all(…)` or `any(…)`, unless there is just one.
pub(super) fn combined(combinator: &str, predicates: &[String]) -> String {
    if let [only] = predicates { only.clone() } else { format!("{combinator}({})", predicates.join(", ")) }
}

/// The `cfg` of a token that only the rules mention, unless one of its uses has none.
pub(super) fn cfg_of_token(file: &File, token: &Terminal) -> Option<String> {
    let mut conditions = Vec::new();
    for (rule, own) in file.alternatives().filter(|(_, own)| quoted_terminals(own.symbols()).any(|used| used == token))
    {
        let predicates =
            Some(predicates(rule.attributes.iter().chain(&own.attributes))).filter(|all| !all.is_empty())?;
        let condition = combined("all", &predicates);
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    Some(format!("#[cfg({})]", combined("any", &conditions)))
}
