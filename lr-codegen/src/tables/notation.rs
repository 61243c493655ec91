//! Tells lr-core's explanations how rules and remedies are spelled in the grammar language.

use lr_core::explain::{Change, Notation};
use lr_core::{Grammar, Nonterminal, ProductionId, Terminal};

use super::request::{Request, Written, WrittenRule};
use crate::syntax::keyword;

impl Request {
    pub(crate) fn names(&self, terminals: &[Terminal], separator: &str) -> String {
        terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect::<Vec<_>>().join(separator)
    }

    /// The line that a change adds to `precedence`, and whether it comes first or last.
    pub(crate) fn new_level(&self, change: &Change) -> Option<(String, bool)> {
        let line = match change {
            Change::Precedence(way, terminals) | Change::LoosestPrecedence(way, terminals) => {
                format!("{} {};", keyword(*way), self.names(terminals, " "))
            }
            Change::BindLoosest(_) | Change::BindTightest(_) => format!("level {};", self.level_name(change)),
            _ => return None,
        };
        Some((line, matches!(change, Change::LoosestPrecedence(..) | Change::BindLoosest(_))))
    }

    pub(crate) fn level_name(&self, change: &Change) -> &str {
        &self.free_names[usize::from(matches!(change, Change::BindTightest(_)))]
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

    fn put(&self, attribute: &str, productions: &[ProductionId]) -> String {
        let texts: Vec<String> = productions.iter().map(|&id| format!("`{}`", self.alternative_text(id))).collect();
        format!("put `#[{attribute}]` on {}", texts.join(" and "))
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
            Change::Remove(id) | Change::Close(id) => self.written(*id).is_some_and(|written| !written.has_tails),
            Change::Weight(id, _) => self.written(*id).is_some_and(|written| !written.has_tails && !written.has_weight),
            Change::Fork(id) => self.written(*id).is_some(),
            Change::Associate(..) | Change::ForkAll => true,
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        let add_level = || match self.new_level(change).unwrap_or_default() {
            (line, _) if self.levels.is_empty() => format!("add `precedence {{ {line} }}`"),
            (line, true) => format!("add `{line}` as the first line of `precedence`"),
            (line, false) => format!("add `{line}` as the last line of `precedence`"),
        };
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
            Change::Precedence(..) | Change::LoosestPrecedence(..) => add_level(),
            Change::BindLoosest(ids) | Change::BindTightest(ids) => {
                format!("{}, and {}", add_level(), self.put(&format!("prec({})", self.level_name(change)), ids))
            }
            Change::JoinPrecedence(member, terminals) => {
                format!("change `{0};` to `{0} {1};`", self.level(*member), self.names(terminals, " "))
            }
            Change::Associate(member, way) => format!("make `{};` a `{}` line", self.level(*member), keyword(*way)),
            Change::TakePrecedence(id, terminal) => {
                self.put(&format!("prec({})", self.grammar.name(*terminal)), &[*id])
            }
            Change::PreferShift(id, terminals) => {
                self.put(&format!("prefer_shift({})", self.names(terminals, ", ")), &[*id])
            }
            Change::Fork(id) => self.put("fork", &[*id]),
            Change::Weight(id, weight) => self.put(&format!("weight({weight})"), &[*id]),
            _ => String::new(),
        }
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
        const LISTS: [&str; 3] = ["sep", "sep1", "sep_trailing"];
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
        self.samples[terminal.index()].clone()
    }
}
