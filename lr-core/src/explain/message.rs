//! Words an explanation for a reader who has never heard of an LR state.

use super::causes::stretches::Stretch;
use super::drawing::{Renderer, list, quoted};
use super::fix::Effect;
use super::groups::{Fault, Group};
use super::limits::{Limits, MAX_AMBIGUITY_STEPS};
use super::notation::neighbours;
use super::{Cause, Change, Fix};
use crate::analysis::ItemId;
use crate::examples::Example;
use crate::support::{distinct, sort_by_rank};
use crate::{Grammar, Item, Options, ParseTable, ProductionId, Symbol, Terminal};

pub(super) struct Message<'a> {
    pub(super) renderer: Renderer<'a>,
    pub(super) table: &'a ParseTable,
    pub(super) limits: Limits,
    pub(super) group: &'a Group<'a>,
    pub(super) cause: Cause,
    /// The items of the two choices.
    pub(super) rivals: [ItemId; 2],
    /// The productions that they are written in.
    pub(super) hosts: [ProductionId; 2],
    pub(super) example: Option<&'a Example>,
    pub(super) stretch: Option<Stretch>,
    pub(super) remedies: &'a [Fix],
}

impl Message<'_> {
    fn terminal(&self) -> Terminal {
        self.group.conflicts[0].terminal
    }

    fn shifts(&self, side: usize) -> bool {
        !self.renderer.items.rest(self.rivals[side]).is_empty()
    }

    /// Such as `shift/reduce conflict on "else"`.
    pub(super) fn title(&self) -> String {
        let kind = if self.shifts(1) { "shift" } else { "reduce" };
        let place = if self.terminal() == Terminal::END { "at" } else { "on" };
        format!("{kind}/reduce conflict {place} {}", self.token(self.terminal()))
    }

    fn token(&self, terminal: Terminal) -> &str {
        if terminal == Terminal::END { "end of input" } else { self.renderer.grammar.name(terminal) }
    }

    pub(super) fn text(&self) -> String {
        let mut lines = vec![format!("{}: {}", self.title(), self.summary())];
        if let Some(example) = self.example.filter(|example| example.is_unifying) {
            lines.push(format!("example: {}", self.renderer.symbols(&example.derivations[0])));
            lines.push(format!("as input: {}", self.renderer.input(&example.sentences[0], 24, true)));
        }
        lines.push(format!("At •, with {} next, the parser has two choices:", self.token(self.terminal())));
        for side in [0, 1] {
            self.choice(side, &mut lines);
        }
        lines.extend(self.cause_note());
        lines.extend(self.fault_note());
        lines.extend(self.group_note());
        // Mending a fault beats a fork that only puts the ambiguity off until run time.
        let mut remedies: Vec<&Fix> = self.remedies.iter().filter(|fix| !fix.is_guess).collect();
        sort_by_rank(&mut remedies, &|fix| {
            usize::from(fix.is_lossy() && !fix.mends_fault || fix.ambiguous.is_some() && self.group.fault.is_some())
        });
        for (index, fix) in remedies.into_iter().enumerate() {
            lines.push(format!("help: {}{}", if index == 0 { "" } else { "or " }, fix.text));
        }
        lines.extend(self.further_help().map(|help| format!("help: {help}")));
        lines.join("\n")
    }

    fn summary(&self) -> String {
        let rule = self.renderer.grammar.name(self.renderer.items.lhs(self.rivals[0]));
        match (self.cause, self.example) {
            (Cause::Ambiguous, Some(example)) => match self.renderer.input(&example.sentences[0], 10, false) {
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
            (Cause::SharedStretch { deciders }, _) => {
                let tokens =
                    deciders.into_iter().filter(|&token| token != Terminal::END).map(|token| self.token(token));
                format!(
                    "no lookahead is enough to tell whether `{rule}` ends here, as both readings share a stretch of any \
                     length before {} decides",
                    tokens.collect::<Vec<_>>().join(" or ")
                )
            }
            _ => format!("the parser cannot tell whether `{rule}` ends here"),
        }
    }

    fn choice(&self, side: usize, lines: &mut Vec<String>) {
        let item = self.renderer.items.item(self.rivals[side]);
        let (verb, term) = if self.shifts(side) { ("go on with", "shift") } else { ("end", "reduce") };
        let mut heading = format!("{}. {verb} `{}` ({term})", side + 1, self.renderer.grammar.item_text(item));
        let written = self.renderer.notation.alternative_text(self.hosts[side]);
        if written != self.renderer.grammar.production_text(item.production) {
            heading += &format!(", from `{written}`");
        }
        lines.push(heading);
        let Some(example) = self.example else { return };
        let derivation = &example.derivations[side];
        if example.is_unifying {
            lines.extend(self.renderer.bracketed(derivation).map(|text| format!("   reading: {text}")));
            lines.extend(self.renderer.tree(derivation).into_iter().map(|line| format!("   {line}")));
        } else {
            lines.push(format!("   example: {}", self.renderer.symbols(derivation)));
            lines.push(format!("   as input: {}", self.renderer.input(&example.sentences[side], 24, true)));
            let tree = self.renderer.tree(derivation);
            lines.extend(tree.iter().filter(|_| tree.len() > 1).map(|line| format!("   {line}")));
        }
    }

    fn cause_note(&self) -> Option<String> {
        match self.cause {
            Cause::Method(_) => {
                Some("note: the next token does tell them apart here, but this method mixes up what can follow in other places".to_owned())
            }
            Cause::Unknown => Some(format!(
                "note: the cause was not determined within the budget ({MAX_AMBIGUITY_STEPS} steps a conflict, \
                 {} in all): the search found no input with two readings, \
                 no lookahead of up to {} tokens that decides, and no shared stretch of any length",
                self.limits.ambiguity_steps,
                Options::MAX_LOOKAHEAD
            )),
            Cause::SharedStretch { .. } => self.stretch.as_ref().map(|stretch| self.stretch_note(stretch)),
            Cause::Ambiguous if self.are_choices_alike() => {
                Some("note: the choices differ in which optional or repeated part takes the input".to_owned())
            }
            Cause::Ambiguous | Cause::Lookahead(_) | Cause::MissingToken => None,
        }
    }

    fn stretch_note(&self, Stretch { lead, repeated, closes, deciders }: &Stretch) -> String {
        let quote = |tokens| quoted(self.renderer.notation, tokens);
        let lead = if lead.is_empty() { String::new() } else { format!("{} and then ", quote(lead)) };
        let repeated = quote(repeated);
        let often = if *closes { "as often as the input before • calls for" } else { "any number of times" };
        let [one, other] = deciders.map(|token| self.token(token));
        format!(
            "note: after •, both can read {lead}{repeated} {often}; \
             later, {one} means choice 1, and {other} means choice 2"
        )
    }

    fn fault_note(&self) -> Option<String> {
        let (grammar, text) = (self.renderer.grammar, |id| self.renderer.notation.alternative_text(id));
        let last_rule = |id| Some(grammar.name(grammar.production(id).last_rule()?));
        Some(match self.group.fault.as_ref()? {
            Fault::LooseOperands(operands) => format!(
                "note: the cause is `{}`: it can be an operand within `{loose}`, and itself ends in a whole \
                 `{loose}`, so an operator after it could belong inside it or outside",
                text(operands[0]),
                loose = last_rule(operands[0])?
            ),
            &Fault::MissingToken(boundary) => match neighbours(grammar, boundary) {
                // Nothing can be part of a token.
                Some(neighbours) if is_after_token(grammar, boundary) => format!(
                    "note: nothing separates {neighbours} in `{}`, so it goes on as other things there do",
                    text(boundary.production)
                ),
                Some(neighbours) => format!(
                    "note: nothing separates {neighbours} in `{}`, so a token after the first could also be part of it",
                    text(boundary.production)
                ),
                None => match (boundary.dot(), last_rule(boundary.production), text(boundary.production)) {
                    (0, _, text) => format!("note: nothing opens `{text}`, so it begins as other things there do"),
                    (_, None, text) => format!("note: nothing closes `{text}`, so it ends as other things there do"),
                    (_, Some(last), text) => {
                        format!("note: nothing closes `{text}`, so a token after it could also be part of its `{last}`")
                    }
                },
            },
        })
    }

    fn are_choices_alike(&self) -> bool {
        let [one, other] = self.rivals.map(|item| self.renderer.items.item(item).production);
        !self.shifts(1) && self.renderer.notation.alternative(one) == self.renderer.notation.alternative(other)
    }

    fn group_note(&self) -> Option<String> {
        let more = self.group.conflicts.len() - 1;
        let terminals =
            distinct(self.group.conflicts[1..].iter().map(|conflict| conflict.terminal).collect(), &|terminal| {
                terminal.index()
            });
        let tokens = list(terminals.into_iter().map(|terminal| self.token(terminal).to_owned()).collect(), 6);
        let likeness = match more {
            1 => "conflict is of the same kind",
            _ if matches!(self.group.fault, Some(Fault::MissingToken(_))) => "conflicts come from that",
            _ => "conflicts are of the same kind",
        };
        (more > 0).then(|| format!("note: {more} more {likeness}, on {tokens}"))
    }

    /// How to adapt the fixes, or where to start without a good one.
    fn further_help(&self) -> Option<&'static str> {
        let mut levels = self.remedies.iter().flat_map(Fix::changes).filter_map(|change| match change {
            Change::Precedence(_, terminals) if self.group.is_operators => Some(terminals.len()),
            _ => None,
        });
        let has_levels =
            self.renderer.grammar.terminals().any(|terminal| self.renderer.grammar.precedence(terminal).is_some());
        let is_mixfix =
            |fix: &Fix| fix.effect == Effect::Picks(1) && fix.changes.len() == 1 && self.remedies.len() == 1;
        Some(match (levels.next(), self.cause) {
            _ if matches!(self.group.fault, Some(Fault::LooseOperands(_))) => {
                "to have the operator inside, move the alternative to the loosest rule, or end it with a closing token"
            }
            (Some(_), _) if has_levels => "the last line binds most tightly; move an operator up to make it looser",
            (Some(2..), _) if !self.remedies.iter().all(is_mixfix) => {
                "operators on one line bind equally tightly; move the tighter ones to later lines"
            }
            _ if !self.remedies.is_empty() => return None,
            (_, Cause::Ambiguous) => "change the rules so that only one reading is left",
            _ => "let both choices share one rule for what they have in common, and tell them apart afterwards",
        })
    }
}

fn is_after_token(grammar: &Grammar, boundary: Item) -> bool {
    matches!(grammar.production(boundary.production).rhs()[..boundary.dot()], [.., Symbol::Terminal(_)])
}
