//! A fix's edits to the rules. Each alternative is compared with the productions that it has
//! become, and only what differs is rewritten, so its actions and comments stay.

use std::ops::Range;

use lr_core::explain::ChangedGrammar;
use lr_core::{Grammar, Production, Symbol};

use super::names::Names;
use crate::edit::{Edit, applied};
use crate::formats::yacc::syntax::{Alternative, Mention, Syntax};

pub(super) struct Rewriter<'a> {
    pub(super) text: &'a str,
    pub(super) syntax: &'a Syntax,
    pub(super) grammar: &'a Grammar,
    pub(super) changed: &'a ChangedGrammar,
    pub(super) names: &'a Names<'a>,
}

impl Rewriter<'_> {
    pub(super) fn edits(&self) -> Vec<Edit> {
        let new = self.changed.grammar();
        let mut successors = vec![Vec::new(); self.grammar.productions().len()];
        new.productions().for_each(|id| successors[self.changed.origin(id).index()].push(new.production(id)));
        let mut edits = Vec::new();
        for ((written, id), successors) in
            self.syntax.alternatives.iter().zip(self.grammar.productions()).zip(successors)
        {
            let old = self.grammar.production(id);
            match successors.split_first() {
                // Its host moves it.
                _ if written.lhs.is_mid_rule() => {}
                None if new.alternatives(old.lhs()).is_empty() => edits.extend(self.remove_block(written)),
                None => edits.push(self.remove(written)),
                Some((first, others)) => {
                    edits.extend(self.rewrite(written, old, first));
                    edits.extend(others.iter().map(|other| self.copy(written, old, other)));
                }
            }
        }
        edits
    }

    /// A rule stays if a useless alternative mentions it.
    fn remove_block(&self, written: &Alternative) -> Option<Edit> {
        if self.syntax.useless.iter().flat_map(|useless| &useless.rhs).any(|symbol| symbol.name == written.lhs.name) {
            return None;
        }
        let end = self.syntax.block(written).map(|member| member.extent.end).max()?;
        let rest = self.text[end..].trim_start().strip_prefix(';').unwrap_or(&self.text[end..]);
        let rest = rest.strip_prefix('\n').unwrap_or(rest);
        Some(Edit::replace(written.lhs.span.start..self.text.len() - rest.len(), ""))
    }

    /// The first of a block leaves its colon to the second.
    fn remove(&self, written: &Alternative) -> Edit {
        let opener = written.extent.start;
        let next = self.syntax.block(written).map(|member| member.extent.start).filter(|&other| other > opener).min();
        match next.filter(|_| self.text[opener..].starts_with(':')) {
            Some(next) => Edit::replace(opener + 1..next + 1, ""),
            None => Edit::replace(self.text[..opener].trim_end_matches([' ', '\t']).len()..written.extent.end, ""),
        }
    }

    /// A further alternative after `written`.
    fn copy(&self, written: &Alternative, old: &Production, new: &Production) -> Edit {
        let Range { start, end } = written.extent;
        let line = &self.text[self.text[..start].rfind('\n').map_or(0, |newline| newline + 1)..start];
        let indent: String = line.chars().map(|character| if character == '\t' { '\t' } else { ' ' }).collect();
        Edit::insert(end, format!("\n{indent}|{}", applied(self.text, start + 1..end, self.rewrite(written, old, new))))
    }

    fn rewrite(&self, written: &Alternative, old: &Production, new: &Production) -> Vec<Edit> {
        let mut edits = Vec::new();
        if old.rhs() != new.rhs() {
            edits.push(self.rewrite_symbols(written, old.rhs(), new.rhs()));
        }
        let end = written.rhs.last().map_or(written.span.end, |last| self.whole(last).end);
        let last_token = new.rhs().iter().rfind(|symbol| matches!(symbol, Symbol::Terminal(_)));
        let implied = last_token.copied().filter(|_| !self.syntax.lacks_default_precedence);
        match (new.precedence_terminal(), &written.precedence) {
            (Some(terminal), Some(named)) if old.precedence_terminal() != Some(terminal) => {
                edits.push(Edit::replace(named.span.clone(), self.names.of(terminal)));
            }
            (Some(terminal), None) if implied != Some(terminal.into()) => {
                edits.push(Edit::insert(end, format!(" %prec {}", self.names.of(terminal))));
            }
            _ => {}
        }
        if new.weight() != old.weight() && old.rhs() == new.rhs() {
            edits.push(Edit::insert(end, format!(" %dprec {}", new.weight())));
        }
        let moved =
            written.rhs.iter().zip(old.rhs()).filter(|(own, symbol)| own.is_mid_rule() && !new.rhs().contains(symbol));
        let moved: Vec<&str> =
            moved.map(|(action, _)| self.text[action.span.clone()].trim_start_matches(['%', '?'])).collect();
        edits.extend((!moved.is_empty()).then(|| {
            let code = moved.into_iter().chain(written.action.clone().map(|action| &self.text[action]));
            let at = written.action.clone().unwrap_or(written.extent.end..written.extent.end);
            Edit::replace(at, format!(" {{ {} }}", code.collect::<Vec<_>>().join(" ")))
        }));
        edits
    }

    /// Replaces what lies between the symbols that the two begin and end with.
    fn rewrite_symbols(&self, written: &Alternative, old: &[Symbol], new: &[Symbol]) -> Edit {
        let head = old.iter().zip(new).take_while(|(one, other)| one == other).count();
        let tail =
            old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(one, other)| one == other).count();
        let spell = |symbol: &Symbol| match old.iter().position(|known| known == symbol) {
            Some(index) => &self.text[written.rhs[index].span.clone()],
            None => self.names.of(*symbol),
        };
        let words = new[head..new.len() - tail].iter().map(spell).collect::<Vec<_>>().join(" ");
        match &written.rhs[head..old.len() - tail] {
            [first, .., last] | [first @ last] => {
                // An alternative's `%prec` may stand among its symbols.
                let range = self.whole(first).start..self.whole(last).end;
                let kept = written.precedence.iter().filter(|named| range.contains(&named.span.start));
                let kept: String = kept.map(|named| format!(" %prec {}", &self.text[named.span.clone()])).collect();
                Edit::replace(range, format!(" {}{kept} ", if new.is_empty() { "%empty" } else { &words }))
                    .trimmed(self.text)
            }
            [] if head > 0 => {
                Edit::insert(self.whole(&written.rhs[head - 1]).end, format!(" {words} ")).trimmed(self.text)
            }
            [] if tail > 0 => Edit::insert(self.whole(&written.rhs[0]).start, format!(" {words} ")).trimmed(self.text),
            [] if self.text[written.span.clone()].starts_with('%') => Edit::replace(written.span.clone(), words),
            [] => Edit::insert(written.span.end, format!(" {words} ")).trimmed(self.text),
        }
    }

    /// A symbol with its `[name]`, and an action with its `<type>`.
    fn whole(&self, symbol: &Mention) -> Range<usize> {
        let Range { start, end } = symbol.span;
        let (before, after) = (self.text[..start].trim_end(), self.text[end..].trim_start());
        let tag = before.rfind('<').filter(|_| symbol.is_mid_rule() && before.ends_with('>'));
        let name = after.find(']').filter(|_| after.starts_with('['));
        tag.unwrap_or(start)..name.map_or(end, |close| self.text.len() - after.len() + close + 1)
    }
}
