//! Tells lr-core's explanations how rules and remedies are spelled in the grammar language.

use lr_core::explain::{Change, Notation};
use lr_core::{Grammar, Nonterminal, ProductionId, Terminal};

use super::request::{Request, Written, WrittenRule};
use crate::syntax::{LISTS, keyword};

impl Request {
    pub(crate) fn names(&self, terminals: &[Terminal], separator: &str) -> String {
        terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect::<Vec<_>>().join(separator)
    }

    /// The lines that some changes add to `precedence`, loosest first, each with whether it goes before the others.
    pub(crate) fn new_levels(&self, changes: &[Change]) -> Vec<(String, bool)> {
        let mut levels = Vec::new();
        for change in changes {
            let line = match change {
                Change::Precedence(way, terminals) | Change::LoosestPrecedence(way, terminals) => {
                    format!("{} {};", keyword(*way), self.names(terminals, " "))
                }
                Change::BindLoosest(_) => format!("level {};", self.free_names[0]),
                Change::BindTightest(_) => format!("level {};", self.free_names[1]),
                _ => continue,
            };
            let is_loosest = matches!(change, Change::LoosestPrecedence(..) | Change::BindLoosest(_));
            levels.insert(if is_loosest { 0 } else { levels.len() }, (line, is_loosest));
        }
        levels
    }

    /// The attribute that a change puts on some alternatives, without its `#[` and `]`.
    pub(crate) fn attribute<'a>(&self, change: &'a Change) -> Option<(String, &'a [ProductionId])> {
        let one = std::slice::from_ref;
        Some(match change {
            Change::BindLoosest(ids) => (format!("prec({})", self.free_names[0]), ids),
            Change::BindTightest(ids) => (format!("prec({})", self.free_names[1]), ids),
            Change::TakePrecedence(id, terminal) => (format!("prec({})", self.grammar.name(*terminal)), one(id)),
            Change::PreferShift(id, terminals) => (format!("prefer_shift({})", self.names(terminals, ", ")), one(id)),
            Change::Fork(id) => ("fork".to_owned(), one(id)),
            Change::Weight(id, weight) => (format!("weight({weight})"), one(id)),
            _ => return None,
        })
    }

    /// For `List = ε | List A | List B`, this is `(A | B)*`.
    pub(crate) fn repetition(&self, list: Nonterminal) -> Option<String> {
        let name = self.grammar.name(list);
        let (empty, longer) = (format!("{name} = ε"), format!("{name} = {name} "));
        let mut texts: Vec<&str> =
            self.grammar.alternatives(list).iter().map(|id| &*self.alternatives[id.index()].text).collect();
        texts.dedup();
        let elements = texts.into_iter().filter(|&text| text != empty).map(|text| text.strip_prefix(&longer));
        let element = elements.collect::<Option<Vec<_>>>()?.join(" | ");
        Some(if element.contains(' ') { format!("({element})*") } else { format!("{element}*") })
    }

    /// The alternative, if it can have attributes.
    fn written(&self, production: ProductionId) -> Option<&Written> {
        self.alternatives.get(production.index()).filter(|written| !written.is_helper)
    }

    fn rule(&self, rule: Nonterminal) -> Option<&WrittenRule> {
        self.rules.get(rule.index())?.as_ref()
    }

    fn level(&self, member: Terminal) -> &str {
        self.grammar.precedence(member).map_or("", |precedence| &self.levels[precedence.level() as usize])
    }

    fn steps_for_levels(&self, changes: &[Change]) -> Vec<String> {
        let levels = self.new_levels(changes);
        let runs = levels.chunk_by(|one, other| one.1 == other.1 || self.levels.is_empty()).map(|run| {
            let lines = run.iter().map(|(line, _)| line.as_str()).collect::<Vec<_>>().join(" ");
            let (place, plural) = (if run[0].1 { "first" } else { "last" }, if run.len() > 1 { "s" } else { "" });
            match self.levels.is_empty() {
                true => format!("add `precedence {{ {lines} }}`"),
                false => format!("add `{lines}` as the {place} line{plural} of `precedence`"),
            }
        });
        runs.collect()
    }

    fn steps_for_attributes(&self, changes: &[Change]) -> Vec<String> {
        let attributes: Vec<_> = changes.iter().filter_map(|change| self.attribute(change)).collect();
        let runs = attributes.chunk_by(|one, other| one.0 == other.0).map(|run| {
            let targets = run.iter().flat_map(|(_, ids)| *ids).map(|&id| format!("`{}`", self.alternative_text(id)));
            let mut targets: Vec<String> = targets.collect();
            let last = targets.pop().unwrap_or_default();
            let others = if targets.is_empty() { String::new() } else { targets.join(", ") + " and " };
            format!("put `#[{}]` on {others}{last}", run[0].0)
        });
        runs.collect()
    }
}

impl Notation for Request {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn allows(&self, change: &Change) -> bool {
        let can_inline = |rule| self.rule(rule).is_some_and(|rule| rule.can_inline);
        let is_plain = |rule| self.rule(rule).is_some_and(|written| written.name == self.grammar.name(rule));
        let can_bind = |id: &ProductionId| self.written(*id).is_some_and(|written| !written.has_prec);
        match change {
            Change::Inline(rule) => can_inline(*rule),
            Change::Repeat(rule) => can_inline(*rule) && is_plain(*rule) && self.repetition(*rule).is_some(),
            Change::Merge(rule, into) => {
                let value_type = |rule| self.rule(rule).map(|rule| rule.value_type);
                can_inline(*rule) && is_plain(*rule) && is_plain(*into) && value_type(*rule) == value_type(*into)
            }
            Change::Precedence(_, terminals)
            | Change::LoosestPrecedence(_, terminals)
            | Change::JoinPrecedence(_, terminals) => !terminals.contains(&Terminal::END),
            Change::PreferShift(id, terminals) => self.written(*id).is_some() && !terminals.contains(&Terminal::END),
            Change::TakePrecedence(id, terminal) => can_bind(id) && *terminal != Terminal::END,
            Change::BindLoosest(ids) | Change::BindTightest(ids) => ids.iter().all(can_bind),
            Change::Tighten(id) => {
                let (production, written) = (self.grammar.production(*id), &self.alternatives[id.index()]);
                let ends_as_written = |&last| written.text.ends_with(&format!(" {}", self.grammar.name(last)));
                let is_in_place = written.text.starts_with(&format!("{} =", self.grammar.name(production.lhs())));
                is_in_place && production.rhs().last().is_some_and(ends_as_written)
            }
            Change::Remove(id) | Change::Open(id) => self.written(*id).is_some_and(|written| !written.has_tails),
            // Only where the production is all of its alternative is the boundary sure to be a place in the text.
            Change::Separate(boundary) => self
                .written(boundary.production())
                .is_some_and(|own| own.text == self.grammar.production_text(boundary.production())),
            Change::Weight(id, _) => self.written(*id).is_some_and(|written| !written.has_tails && !written.has_weight),
            Change::Fork(id) => self.written(*id).is_some(),
            Change::Associate(..) | Change::ForkAll => true,
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        let name = |rule: &Nonterminal| self.rule(*rule).map_or("", |rule| &rule.name);
        match change {
            Change::Method(_) => {
                format!("remove `#[method({})]`, to use the default method, `lr`", self.options.method().name())
            }
            Change::Lookahead(tokens) => format!("put `#[lookahead({tokens})]` on the `parser` line"),
            Change::ForkAll => "put `#[fork]` on the `parser` line".to_owned(),
            Change::Inline(rule) => format!("put `#[inline]` on the rule `{}`", name(rule)),
            Change::Repeat(rule) => {
                format!("write `{}` in place of the rule `{}`", self.repetition(*rule).unwrap_or_default(), name(rule))
            }
            Change::JoinPrecedence(member, terminals) => {
                format!("change `{0};` to `{0} {1};`", self.level(*member), self.names(terminals, " "))
            }
            Change::Associate(member, way) => format!("make `{};` a `{}` line", self.level(*member), keyword(*way)),
            _ => {
                let change = std::slice::from_ref(change);
                [self.steps_for_levels(change), self.steps_for_attributes(change)].concat().join(", and ")
            }
        }
    }

    fn steps(&self, changes: &[Change]) -> Vec<String> {
        let stands_alone = |change: &&Change| {
            self.attribute(change).is_none() && self.new_levels(std::slice::from_ref(change)).is_empty()
        };
        let alone = changes.iter().filter(stands_alone).map(|change| change.advice(self)).collect();
        [alone, self.steps_for_levels(changes), self.steps_for_attributes(changes)].concat()
    }

    fn alternative(&self, production: ProductionId) -> usize {
        self.alternatives.get(production.index()).map_or(usize::MAX, |written| written.number)
    }

    fn instances(&self, rule: Nonterminal) -> Vec<Nonterminal> {
        let name = |rule| self.rule(rule).map(|rule| &rule.name);
        let is_instance = |&other: &Nonterminal| other == rule || name(rule).is_some() && name(other) == name(rule);
        self.grammar.nonterminals().filter(is_instance).collect()
    }

    fn is_shared(&self, production: ProductionId) -> bool {
        self.alternatives.get(production.index()).is_some_and(|written| written.is_shared)
    }

    fn alternative_text(&self, production: ProductionId) -> String {
        self.alternatives
            .get(production.index())
            .map_or_else(|| self.grammar.production_text(production), |written| written.text.clone())
    }

    /// `X*` and `X+` share one rule, which is named after one of them. So do `sep` and its relatives.
    fn spelling(&self, production: ProductionId, helper: Nonterminal) -> Option<String> {
        let (name, text) = (self.grammar.name(helper), &self.written(production)?.text);
        let spellings: Vec<String> = match (name.strip_suffix(['*', '+']), name.split_once('<')) {
            _ if self.rule(helper).is_some() => return None,
            (Some(element), _) => vec![format!("{element}*"), format!("{element}+")],
            (None, Some((list, arguments))) if LISTS.contains(&list) => {
                LISTS.iter().map(|list| format!("{list}<{arguments}")).collect()
            }
            _ => return None,
        };
        let is_written =
            |spelling: &String| text.match_indices(spelling).any(|(at, _)| text[..at].ends_with([' ', '(', '<']));
        spellings.into_iter().find(is_written)
    }

    fn sample(&self, terminal: Terminal) -> String {
        self.samples.text(terminal).to_owned()
    }

    fn must_touch(&self, left: Terminal, right: Terminal) -> bool {
        self.samples.must_touch(left, right)
    }
}
