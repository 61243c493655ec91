//! A fix for a conflict as edits to the files.

use lr_core::explain::{Change, Fix};
use lr_core::{Grammar, Item, Nonterminal, ProductionId, Terminal};
use proc_macro2::Span;

use super::files::{Location, SourceFile};
use super::neighbours::Neighbours;
use crate::diagnostics::SpanRange;
use crate::lower::{Bnf, Role};
use crate::resolve::Scope;
use crate::syntax::{Alternative, File, Level, Rule, Symbol, SymbolKind, keyword};
use crate::tables::{Request, free_name};

/// Stands for the token that the user is to choose.
const SEPARATOR: &str = "\"<separator>\"";

pub(super) struct Editor<'a> {
    pub(super) files: &'a [SourceFile],
    pub(super) file: &'a File,
    pub(super) scope: &'a Scope,
    pub(super) bnf: &'a Bnf,
    pub(super) request: &'a Request,
    pub(super) edits: Vec<(Location, String)>,
}

impl<'a> Editor<'a> {
    /// `None` if a part of the fix takes a person to write.
    pub(super) fn edits(mut self, fix: &Fix) -> Option<Vec<(Location, String)>> {
        fix.changes().iter().try_for_each(|change| self.apply(change))?;
        self.add_levels(&self.request.new_levels(fix.changes()))?;
        if let Some(accepted) = self.file.header.attributes.conflicts {
            let (old, left) = ((accepted.shift_reduce, accepted.reduce_reduce), fix.conflicts_left());
            let new = (old.0.min(left.0), old.1.min(left.1));
            let attribute = format!("#[conflicts(shift_reduce = {}, reduce_reduce = {})]", new.0, new.1);
            self.edits.extend(self.header()?.attribute("conflicts").filter(|_| new != old).map(|at| (at, attribute)));
        }
        Some(self.edits)
    }

    fn apply(&mut self, change: &Change) -> Option<()> {
        let (grammar, request) = (self.grammar(), self.request);
        if let Some((attribute, productions)) = request.attribute(change) {
            return productions.iter().try_for_each(|&id| {
                let first = self.opener(self.alternative(id)?)?.next()?;
                self.replace(first.token().start(), format!("#[{attribute}] "))
            });
        }
        match change {
            Change::Method(_) => self.edits.extend(self.header()?.attribute("method").map(|at| (at, String::new()))),
            Change::Lookahead(tokens) => match self.file.header.attributes.lookahead_span {
                Some(number) => self.replace(self.location(number), tokens.to_string())?,
                None => self.put_before(self.header()?, &format!("#[lookahead({tokens})]"))?,
            },
            Change::ForkAll => self.put_before(self.header()?, "#[fork]")?,
            Change::Inline(rule) => self.inline(self.rule(*rule)?)?,
            Change::Merge(rule, into) => self.redefine(self.rule(*rule)?, grammar.name(*into).to_owned())?,
            Change::Repeat(list) => self.repeat(*list)?,
            Change::JoinPrecedence(member, terminals) => {
                let last = self.location(self.level(*member)?.names.last()?.span);
                self.replace(last.end(), format!(" {}", request.names(terminals, " ")))?;
            }
            Change::Associate(member, way) => {
                self.replace(self.level_keyword(self.level(*member)?)?.token(), keyword(*way).to_owned())?;
            }
            Change::Tighten(id) => {
                let last = self.location(self.alternative(*id)?.parts.last()?.symbol.range);
                self.replace(last, grammar.name(grammar.production(*id).lhs()).to_owned())?;
            }
            Change::Remove(id) => self.remove(self.alternative(*id)?)?,
            // The tokens of an `extern` lexer are the user's to add.
            Change::Separate(_) | Change::Open(_) if self.file.token_type.is_some() => return None,
            Change::Separate(boundary) => self.separate(*boundary)?,
            Change::Open(id) => self.open(self.alternative(*id)?)?,
            Change::Precedence(..) | Change::LoosestPrecedence(..) => {}
            _ => return None,
        }
        Some(())
    }

    fn grammar(&self) -> &'a Grammar {
        &self.bnf.grammar
    }

    fn location(&self, range: impl Into<SpanRange>) -> Location {
        Location::of(range.into(), self.files)
    }

    fn around(&self, span: Span) -> Option<Neighbours<'a>> {
        Neighbours::of(span, self.files)
    }

    fn alternative(&self, id: ProductionId) -> Option<&'a Alternative> {
        let origin = self.bnf.productions.get(id.index())?.origin;
        origin.written(self.file).filter(|_| origin.helper.is_none())
    }

    fn rule(&self, rule: Nonterminal) -> Option<&'a Rule> {
        let Role::Written(id) = self.bnf.rules.get(rule.index())?.role else { return None };
        Some(&self.file.rules[id])
    }

    fn level(&self, member: Terminal) -> Option<&'a Level> {
        self.file.levels.get(self.grammar().precedence(member)?.level() as usize)
    }

    fn level_keyword(&self, level: &Level) -> Option<Neighbours<'a>> {
        self.around(level.names.first()?.span)?.previous()
    }

    /// The first token of the `parser` line after its attributes.
    fn header(&self) -> Option<Neighbours<'a>> {
        match self.file.header.visibility.clone().into_iter().next() {
            Some(visibility) => self.around(visibility.span()),
            None => self.around(self.file.header.span())?.previous(),
        }
    }

    /// The `=` or `|` before an alternative.
    fn opener(&self, alternative: &Alternative) -> Option<Neighbours<'a>> {
        self.around(alternative.range.first)?.back_to("=|")
    }

    /// An alternative's last token.
    fn last(&self, alternative: &Alternative) -> Option<Neighbours<'a>> {
        Some(self.around(alternative.range.first)?.up_to("|;"))
    }

    fn replace(&mut self, location: Location, text: String) -> Option<()> {
        self.edits.push((location, text));
        Some(())
    }

    fn put_before(&mut self, token: Neighbours<'_>, text: &str) -> Option<()> {
        self.replace(token.token().start(), format!("{text}{}", token.gap()))
    }

    /// The lines come loosest first, each with whether it goes before those that are there.
    fn add_levels(&mut self, lines: &[(String, bool)]) -> Option<()> {
        let Some((first, last)) = self.file.levels.first().zip(self.file.levels.last()) else {
            let block: Vec<&str> = lines.iter().map(|(line, _)| line.as_str()).collect();
            let text = format!("{}precedence {{ {} }}", self.header()?.gap(), block.join(" "));
            let semicolon = self.header()?.up_to(";").next()?.token();
            return if lines.is_empty() { Some(()) } else { self.replace(semicolon.end(), text) };
        };
        let mut tighter = String::new();
        for (line, is_loosest) in lines {
            match is_loosest {
                true => self.put_before(self.level_keyword(first)?.with_attributes(), line)?,
                false => tighter += &(self.level_keyword(last)?.gap() + line),
            }
        }
        // The last line need not have a semicolon.
        let name = last.names.last()?.span;
        match self.around(name)?.next() {
            _ if tighter.is_empty() => Some(()),
            Some(semicolon) => self.replace(semicolon.token().end(), tighter),
            None => self.replace(self.location(name).end(), format!(";{tighter}")),
        }
    }

    fn inline(&mut self, rule: &Rule) -> Option<()> {
        self.put_before(self.around(rule.name.span)?, "#[inline]")
    }

    /// Makes a rule another name for some symbols, which keeps its uses and their bindings as they are.
    fn redefine(&mut self, rule: &Rule, symbols: String) -> Option<()> {
        let first = self.opener(rule.alternatives.first()?)?.next()?.token();
        self.replace(first.to(&self.last(rule.alternatives.last()?)?.token()), symbols)?;
        self.inline(rule)
    }

    /// Where actions build the list they stay: `List = #[empty] | More` is inlined, and `More = List X`.
    fn repeat(&mut self, list: Nonterminal) -> Option<()> {
        let rule = self.rule(list)?;
        if rule.value_type.is_none() && rule.alternatives.iter().all(|alternative| alternative.action.is_none()) {
            return self.redefine(rule, self.request.repetition(list)?);
        }
        let empty = rule.alternatives.iter().find(|alternative| alternative.parts.is_empty())?;
        let text = |location: Location| &self.files[location.file()].text()[location.range()];
        let name = self.location(rule.name.span);
        let equals = self.around(rule.name.span)?.up_to("=").next()?.token();
        let written = text(self.opener(empty)?.next()?.token().to(&self.last(empty)?.token()));
        let (more, gap) =
            (free_name(self.scope, &format!("{}More", rule.name.text)), self.around(rule.name.span)?.gap());
        let head = text(name.to(&equals));
        self.replace(name, format!("#[inline]{gap}{head} {written} | {more};{gap}{more}"))?;
        self.remove(empty)
    }

    /// It goes with the bar before it, or else with the bar after it.
    fn remove(&mut self, alternative: &Alternative) -> Option<()> {
        let (opener, last) = (self.opener(alternative)?, self.last(alternative)?);
        let is_bar = self.files[opener.token().file()].text()[opener.token().range()] == *"|";
        let extent = match is_bar {
            true => opener.previous()?.token().end().to(&last.token()),
            false => opener.token().end().to(&last.next()?.token()),
        };
        self.replace(extent, String::new())
    }

    fn open(&mut self, alternative: &Alternative) -> Option<()> {
        let Some(mark) = alternative.attributes.empty else {
            return self.replace(self.location(alternative.range).start(), format!("{SEPARATOR} "));
        };
        let brackets = self.around(mark)?;
        let end = brackets.token();
        self.replace(brackets.previous()?.token().to(&end), String::new())?;
        // Other attributes may follow the mark, and the token must come after them.
        match &alternative.action {
            Some(action) => self.replace(self.location(action.span()).start(), format!("{SEPARATOR} ")),
            None => self.replace(self.last(alternative)?.token().end(), SEPARATOR.to_owned()),
        }
    }

    fn separate(&mut self, boundary: Item) -> Option<()> {
        let (grammar, id) = (self.grammar(), boundary.production());
        let (production, dot) = (grammar.production(id), boundary.dot());
        let before = grammar.name(production.rhs()[dot - 1]);
        let Some(&after) = production.rhs().get(dot) else {
            let last = self.location(self.alternative(id)?.parts.last()?.symbol.range);
            return self.replace(last.end(), format!(" {SEPARATOR}"));
        };
        let known = self.edits.len();
        if let Some(alternative) = self.alternative(id) {
            for pair in alternative.parts.windows(2) {
                if pair[0].symbol.to_string() == before && pair[1].symbol.to_string() == grammar.name(after) {
                    self.replace(self.location(pair[0].symbol.range).end(), format!(" {SEPARATOR}"))?;
                }
            }
        } else if production.rhs() == [production.lhs().into(), after] {
            let parts = self.file.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|written| &written.parts);
            parts.for_each(|part| self.separate_repetitions(&part.symbol, grammar.name(after)));
        }
        (self.edits.len() > known).then_some(())
    }

    /// Turns each `element*` and `element+` in a symbol into a list with a separator.
    fn separate_repetitions(&mut self, symbol: &Symbol, element: &str) {
        match &symbol.kind {
            SymbolKind::Repeated(inner, operator @ ('*' | '+')) if inner.to_string() == element => {
                let list = if *operator == '*' { "sep" } else { "sep1" };
                self.edits.push((self.location(symbol.range), format!("{list}<{element}, {SEPARATOR}>")));
            }
            SymbolKind::Repeated(inner, _) => self.separate_repetitions(inner, element),
            SymbolKind::Named(_, parts) => parts.iter().for_each(|part| self.separate_repetitions(part, element)),
            SymbolKind::Group(choices) => {
                choices.iter().flatten().for_each(|part| self.separate_repetitions(part, element));
            }
        }
    }
}
