//! Joins the matches that `-> more` makes one token of.
//!
//! ```text
//! Open: '"' -> more, pushMode(Inside);            Open ~'"'* String -> type(String)
//! mode Inside;                            becomes
//! String: '"' -> popMode;
//! Text: . -> more;
//! ```

use super::commands::{Outcome, effect, mode_name};
use super::fragments::members;
use super::syntax::{Alternative, Command, DEFAULT_MODE, Element, Kind, Repetition, Role, Rule, Word};
use crate::remark::Remark;

/// How many changes of mode are followed within one token.
const MAX_CHANGES: usize = 3;
const MAX_JOINED: usize = 10_000;

/// One way through the modes, from the start of a token to its end.
struct Chain {
    name: String,
    elements: Vec<Element>,
    commands: Vec<Command>,
}

/// Leaves no rule that has `more`. The pieces become fragments.
pub(super) fn join(rules: &mut Vec<Rule>, modes: &[String], warnings: &mut Vec<Remark>) -> Result<(), Remark> {
    let mut has_more = Vec::new();
    for rule in rules.iter() {
        has_more.push(rule.role == Role::Token && effect(rule, modes, &mut Vec::new())?.outcome == Outcome::More);
    }
    let mut joiner = Joiner { rules, has_more: &has_more, joined: 0 };
    let mut all = Vec::new();
    // An opener wins by its own length, so any rule that matches as much as a whole token has beaten it.
    let mut outranked = Vec::new();
    let mut passed_through = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        if rule.role != Role::Token || !has_more[index] && joiner.loops(&rule.mode).is_empty() {
            all.push(rule.clone());
            continue;
        }
        passed_through.extend(target(rule).filter(|_| has_more[index]).flatten());
        let mut notes = rule.notes.clone();
        for Chain { name, elements, commands } in joiner.chains(index, 0, warnings)? {
            let name = Word { text: format!("{name}_whole"), ..rule.name.clone() };
            let alternatives = vec![Alternative { elements, ..Alternative::default() }];
            let opener = has_more[index].then(|| rule.name.text.clone());
            let joined =
                Rule { notes: std::mem::take(&mut notes), name, alternatives, commands, opener, ..rule.clone() };
            if has_more[index] { &mut outranked } else { &mut all }.push(joined);
        }
        all.push(Rule { notes, role: Role::Fragment, ..rule.clone() });
    }
    all.append(&mut outranked);
    // A mode that only the pieces of a token were read in is not needed any more.
    for mode in passed_through {
        let is_in_mode = |rule: &Rule| rule.mode.as_ref() == Some(&mode);
        let enters = |rule: &Rule| {
            let change = effect(rule, modes, &mut Vec::new()).ok().and_then(|effect| effect.mode_change);
            change.is_some_and(|attribute| attribute.contains(&format!("({})", mode_name(&mode))))
        };
        if !all.iter().any(|rule| rule.role == Role::Token && !is_in_mode(rule) && enters(rule)) {
            all.iter_mut().filter(|rule| is_in_mode(rule)).for_each(|rule| rule.role = Role::Fragment);
        }
    }
    *rules = all;
    Ok(())
}

struct Joiner<'a> {
    rules: &'a [Rule],
    /// By rule.
    has_more: &'a [bool],
    joined: usize,
}

impl Joiner<'_> {
    /// The tokens in which a rule is the first to leave its mode, or the last of all.
    fn chains(&mut self, index: usize, changes: usize, warnings: &mut Vec<Remark>) -> Result<Vec<Chain>, Remark> {
        let rule = &self.rules[index];
        let name = &rule.name.text;
        let own: Vec<Element> = self.repeated_before(rule).into_iter().chain([reference(rule)]).collect();
        let mut commands = rule.commands.clone();
        if !self.has_more[index] {
            let command = Word { text: "type".to_owned(), ..rule.name.clone() };
            commands.insert(0, Command { name: command, argument: Some(rule.name.clone()) });
            return Ok(vec![Chain { name: name.clone(), elements: own, commands }]);
        }
        if !changes_mode(rule) {
            return Ok(Vec::new());
        }
        let Some(mode) = target(rule).filter(|_| changes < MAX_CHANGES) else {
            let message = format!(
                "`more` is followed only into a mode that it names, and through at most {MAX_CHANGES} in one token"
            );
            if warnings.iter().all(|known| known.span.as_ref() != Some(&rule.name.span)) {
                warnings.push(Remark::warning(rule.name.span.clone(), message));
            }
            return Ok(Vec::new());
        };
        let mut chains = Vec::new();
        for next in self.tokens_in(&mode) {
            self.joined += 1;
            if self.joined > MAX_JOINED {
                let message = format!("`more` joins rules in more ways than the limit of {MAX_JOINED}");
                return Err(Remark::error(rule.name.span.clone(), message));
            }
            chains.extend(self.chains(next, changes + 1, warnings)?.into_iter().map(|rest| Chain {
                name: format!("{name}_{}", rest.name),
                elements: own.iter().cloned().chain(rest.elements).collect(),
                commands: commands.iter().cloned().chain(rest.commands).collect(),
            }));
        }
        Ok(chains)
    }

    fn tokens_in(&self, mode: &Option<String>) -> Vec<usize> {
        (0..self.rules.len())
            .filter(|&index| self.rules[index].role == Role::Token && self.rules[index].mode == *mode)
            .collect()
    }

    /// The rules that add to a token and stay in their mode.
    fn loops(&self, mode: &Option<String>) -> Vec<usize> {
        let adding = (0..self.rules.len()).filter(|&index| self.has_more[index]);
        adding.filter(|&index| self.rules[index].mode == *mode && !changes_mode(&self.rules[index])).collect()
    }

    /// Any number of those, up to where `last` matches.
    fn repeated_before(&self, last: &Rule) -> Option<Element> {
        let loops = self.loops(&last.mode);
        let mut longer = Vec::new();
        let mut single = Vec::new();
        // The single characters that an earlier rule ends the loop on.
        let mut taken = String::new();
        for index in self.tokens_in(&last.mode) {
            let rule = &self.rules[index];
            match (loops.contains(&index), one_character(rule)) {
                (true, Some(class)) => {
                    let kind = Kind::Set(if taken.is_empty() { class } else { format!("{class}--[{taken}]") });
                    single.push(vec![Element { kind, ..reference(rule) }]);
                }
                (true, None) => longer.push(vec![reference(rule)]),
                (false, class) => taken += &class.unwrap_or_default(),
            }
        }
        // A longer match beats one character, so the loop stops for it.
        let is_lazy = !single.is_empty() && one_character(last).is_none();
        let group = Element { kind: Kind::Group([longer, single].concat()), ..reference(last) };
        let kind = Kind::Repeat(Box::new(group), Repetition { operator: '*', is_lazy });
        (!loops.is_empty()).then(|| Element { kind, ..reference(last) })
    }
}

fn reference(rule: &Rule) -> Element {
    Element { kind: Kind::Name(rule.name.text.clone()), label: None, span: rule.name.span.clone() }
}

/// What a rule of one character matches, as the inside of a class.
fn one_character(rule: &Rule) -> Option<String> {
    let [Alternative { elements, .. }] = &rule.alternatives[..] else { return None };
    let [only] = &elements[..] else { return None };
    match &only.kind {
        Kind::Any => Some(r"\s\S".to_owned()),
        Kind::Not(inner) => members(inner).map(|inside| format!("[^{inside}]")),
        _ => members(only),
    }
}

fn mode_commands(rule: &Rule) -> impl DoubleEndedIterator<Item = &Command> {
    rule.commands.iter().filter(|command| ["mode", "pushMode", "popMode"].contains(&&*command.name.text))
}

fn changes_mode(rule: &Rule) -> bool {
    mode_commands(rule).next().is_some()
}

/// The mode that a rule names last, in the form of [`Rule::mode`].
fn target(rule: &Rule) -> Option<Option<String>> {
    let name = &mode_commands(rule).next_back()?.argument.as_ref()?.text;
    Some(Some(name.clone()).filter(|name| name != DEFAULT_MODE))
}
