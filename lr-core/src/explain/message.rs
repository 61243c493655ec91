//! Words an explanation for a reader who has never heard of an LR state.

use super::drawing::{Pen, list};
use super::groups::{Group, distinct};
use super::notation::neighbours;
use super::search::Example;
use super::tiers::last_rule;
use super::{Cause, Change, Fix, MAX_SEARCH_STEPS, MAX_TOTAL_SEARCH_STEPS};
use crate::{Item, Options, ParseTable, ProductionId, Terminal};

pub(super) struct Message<'a> {
    pub(super) pen: Pen<'a>,
    pub(super) table: &'a ParseTable,
    pub(super) group: &'a Group<'a>,
    pub(super) cause: Cause,
    /// The items of the two choices.
    pub(super) rivals: [u32; 2],
    /// The productions that they are written in.
    pub(super) hosts: [ProductionId; 2],
    pub(super) leaks: &'a [ProductionId],
    pub(super) joint: Option<Item>,
    pub(super) example: Option<&'a Example>,
    pub(super) fixes: &'a [Fix],
}

impl Message<'_> {
    fn terminal(&self) -> Terminal {
        self.group.conflicts[0].terminal
    }

    fn shifts(&self, side: usize) -> bool {
        !self.pen.items.rest(self.rivals[side]).is_empty()
    }

    /// Such as `shift/reduce conflict on "else"`.
    pub(super) fn title(&self) -> String {
        let kind = if self.shifts(1) { "shift" } else { "reduce" };
        let place = if self.terminal() == Terminal::END { "at" } else { "on" };
        format!("{kind}/reduce conflict {place} {}", self.token(self.terminal()))
    }

    fn token(&self, terminal: Terminal) -> &str {
        if terminal == Terminal::END { "end of input" } else { self.pen.grammar.name(terminal) }
    }

    pub(super) fn text(&self) -> String {
        let mut lines = vec![format!("{}: {}", self.title(), self.summary())];
        if let Some(example) = self.example.filter(|example| example.is_unifying) {
            lines.push(format!("example: {}", self.pen.symbols(&example.derivations[0])));
            lines.push(format!("as input: {}", self.pen.input(&example.sentences[0], 24, true)));
        }
        lines.push(format!("At •, with {} next, the parser has two choices:", self.token(self.terminal())));
        for side in [0, 1] {
            self.choice(side, &mut lines);
        }
        lines.extend(self.cause_note());
        lines.extend(self.joint_note());
        lines.extend(self.group_note());
        for (index, fix) in self.fixes.iter().enumerate() {
            let advice: Vec<String> = fix.changes.iter().map(|change| change.advice(self.pen.notation)).collect();
            let or = if index == 0 { "" } else { "or " };
            lines.push(format!("help: {or}{}; {}", advice.join(", then "), self.effect(fix)));
        }
        lines.extend(self.further_help().map(|help| format!("help: {help}")));
        lines.join("\n")
    }

    fn summary(&self) -> String {
        let rule = self
            .pen
            .grammar
            .name(self.pen.items.symbol(self.pen.items.terminal_count + self.pen.items.lhs[self.rivals[0] as usize]));
        match (self.cause, self.example) {
            (Cause::Ambiguous, Some(example)) => match self.pen.input(&example.sentences[0], 10, false) {
                input if input.is_empty() => "the grammar is ambiguous, as the empty input has two readings".to_owned(),
                input => format!("the grammar is ambiguous, as `{input}` has two readings"),
            },
            (Cause::Method(_), _) => {
                let method = self.table.options.method.name();
                format!(
                    "the method `{method}` is too weak to tell whether `{rule}` ends here, but the default method can"
                )
            }
            (Cause::Lookahead(tokens), _) => {
                format!("it takes {tokens} tokens of lookahead to tell whether `{rule}` ends here")
            }
            _ => format!("the parser cannot tell whether `{rule}` ends here"),
        }
    }

    fn choice(&self, side: usize, lines: &mut Vec<String>) {
        let item = self.pen.items.item(self.rivals[side]);
        let (verb, term) = if self.shifts(side) { ("go on with", "shift") } else { ("end", "reduce") };
        let mut heading = format!("{}. {verb} `{}` ({term})", side + 1, self.pen.grammar.item_text(item));
        let written = self.pen.notation.alternative_text(self.hosts[side]);
        if written != self.pen.grammar.production_text(item.production) {
            heading += &format!(", from `{written}`");
        }
        lines.push(heading);
        let Some(example) = self.example else { return };
        let derivation = &example.derivations[side];
        if example.is_unifying {
            lines.extend(self.pen.bracketed(derivation).map(|text| format!("   reading: {text}")));
            lines.extend(self.pen.tree(derivation).into_iter().map(|line| format!("   {line}")));
        } else {
            lines.push(format!("   example: {}", self.pen.symbols(derivation)));
            lines.push(format!("   as input: {}", self.pen.input(&example.sentences[side], 24, true)));
            let tree = self.pen.tree(derivation);
            lines.extend(tree.iter().filter(|_| tree.len() > 1).map(|line| format!("   {line}")));
        }
    }

    fn cause_note(&self) -> Option<String> {
        match self.cause {
            Cause::Method(_) => {
                Some("note: the next token does tell them apart here, but this method mixes up what can follow in other places".to_owned())
            }
            Cause::Unknown => Some(format!(
                "note: the cause was not determined within the budget ({MAX_SEARCH_STEPS} steps a conflict, \
                 {MAX_TOTAL_SEARCH_STEPS} in all): the search found no input with two readings, \
                 and no lookahead of up to {} tokens that decides",
                Options::MAX_LOOKAHEAD
            )),
            Cause::Ambiguous if !self.leaks.is_empty() => {
                let (grammar, leak) = (self.pen.grammar, self.leaks[0]);
                Some(format!(
                    "note: the cause is `{}`: it can be an operand within `{loose}`, and itself ends in a whole \
                     `{loose}`, so an operator after it could belong inside it or outside",
                    self.pen.notation.alternative_text(leak),
                    loose = grammar.name(last_rule(grammar, leak)?)
                ))
            }
            Cause::Ambiguous if self.are_choices_alike() => {
                Some("note: the choices differ in which optional or repeated part takes the input".to_owned())
            }
            Cause::Ambiguous | Cause::Lookahead(_) => None,
        }
    }

    fn joint_note(&self) -> Option<String> {
        let (grammar, joint) = (self.pen.grammar, self.joint?);
        let text = self.pen.notation.alternative_text(joint.production);
        Some(match neighbours(grammar, joint) {
            Some(neighbours) => {
                format!(
                    "note: nothing separates {neighbours} in `{text}`, so a token after the first could also be part of it"
                )
            }
            None => format!(
                "note: nothing closes `{text}`, so a token after it could also be part of its `{}`",
                grammar.name(last_rule(grammar, joint.production)?)
            ),
        })
    }

    fn are_choices_alike(&self) -> bool {
        let [one, other] = self.rivals.map(|item| self.pen.items.item(item).production);
        !self.shifts(1) && self.pen.notation.alternative(one) == self.pen.notation.alternative(other)
    }

    fn group_note(&self) -> Option<String> {
        let more = self.group.conflicts.len() - 1;
        let terminals =
            distinct(self.group.conflicts[1..].iter().map(|conflict| conflict.terminal).collect(), &|terminal| {
                terminal.0
            });
        let tokens = list(terminals.into_iter().map(|terminal| self.token(terminal).to_owned()).collect(), 6);
        let likeness = match more {
            1 => "conflict is of the same kind",
            _ if self.joint.is_some() => "conflicts come from that",
            _ => "conflicts are of the same kind",
        };
        (more > 0).then(|| format!("note: {more} more {likeness}, on {tokens}"))
    }

    fn effect(&self, fix: &Fix) -> String {
        match fix.changes[0] {
            Change::Tighten(_) => return "that picks the reading in which the operator is outside".to_owned(),
            Change::Separate(_) => return "that keeps both choices, as different inputs".to_owned(),
            _ => {}
        }
        let Some(shifts) = fix.shifts else { return "that keeps both choices".to_owned() };
        let (picked, lost) = if shifts { (2, 1) } else { (1, 2) };
        match self.cause {
            Cause::Ambiguous => format!("that picks reading {picked}"),
            _ => format!("that always picks choice {picked}, so inputs that need choice {lost} are rejected"),
        }
    }

    /// How to adapt the fixes, or where to start without any.
    fn further_help(&self) -> Option<&'static str> {
        let mut levels = self.fixes.iter().flat_map(Fix::changes).filter_map(|change| match change {
            Change::Precedence(_, terminals) if self.group.is_operators => Some(terminals.len()),
            _ => None,
        });
        let has_levels = self.pen.grammar.terminals().any(|terminal| self.pen.grammar.precedence(terminal).is_some());
        Some(match (levels.next(), self.cause) {
            _ if !self.leaks.is_empty() => {
                "to have the operator inside, move the alternative to the loosest rule, or end it with a closing token"
            }
            (Some(_), _) if has_levels => "the last line binds most tightly; move an operator up to make it looser",
            (Some(2..), _) => "operators on one line bind equally tightly; move the tighter ones to later lines",
            _ if !self.fixes.is_empty() => return None,
            (_, Cause::Ambiguous) if self.shifts(1) => {
                "change the rules so that only one reading is left, for example with a separator or a terminator"
            }
            (_, Cause::Ambiguous) => "change the rules so that only one of the two matches this input",
            _ => "let both choices share one rule for what they have in common, and tell them apart afterwards",
        })
    }
}
