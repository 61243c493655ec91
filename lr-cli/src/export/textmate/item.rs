//! One branch of a rule of the lexer, with all that TextMate needs to know of it.

use lr_codegen::source::lexical::{Lexer, Rule};
use lr_core::Grammar;

use super::block::{Block, branches};
use super::context::Context;
use super::order::{Contender, longest_first};
use super::regex::{Class, Place, Regex, Repeat, class_of};
use super::scope::scope;

pub(super) struct Item<'a> {
    pub(super) rule: &'a Rule,
    pub(super) scope: Option<&'static str>,
    /// `None` if it is matched within a line.
    pub(super) block: Option<Block>,
    pub(super) contender: Contender,
    regex: Regex,
    /// The assertions that stand in for the parser's context.
    before: Option<Regex>,
    after: Option<Regex>,
}

impl Item<'_> {
    /// What matches it within a line, unless one of some characters follows.
    pub(super) fn matcher(&self, excluded: &Class) -> [Regex; 3] {
        let guard = (!excluded.ranges().is_empty()).then(|| Regex::ahead(&Regex::One(excluded.clone()), true));
        [
            Regex::sequence(self.before.clone()),
            self.regex.clone(),
            Regex::sequence(guard.into_iter().chain(self.after.clone())),
        ]
    }
}

/// In the order in which they win ties.
pub(super) fn items<'a>(grammar: &Grammar, lexer: &'a Lexer) -> Vec<Item<'a>> {
    let regexes: Vec<Regex> = lexer.rules.iter().map(|rule| Regex::new(&rule.pattern)).collect();
    let context = Context::new(grammar, lexer, &regexes);
    let mut items = Vec::new();
    for (rule, regex) in lexer.rules.iter().zip(&regexes) {
        let contextual = rule.terminals.first().copied().filter(|_| rule.must_fit);
        let before = contextual.and_then(|terminal| context.before(terminal));
        let after = contextual.and_then(|terminal| context.after(terminal));
        for branch in branches(regex) {
            let scope = scope(rule, &branch);
            let forms =
                if rule.has_finish { finished(&branch, lexer, &regexes) } else { vec![plain(rule, scope, branch)] };
            items.extend(forms.into_iter().map(|(regex, block)| Item {
                rule,
                scope,
                contender: Contender::new(&regex, block.as_ref().map(|own| own.opener.clone())),
                block,
                regex,
                before: before.clone(),
                after: after.clone(),
            }));
        }
    }
    items.sort_by_key(|Item { rule, scope, .. }| {
        (!rule.pattern.is_anchored(), rule.literal.is_none(), std::cmp::Reverse(rule.priority), scope.is_none(), *scope)
    });
    items
}

/// Without the parser, a contextual token that spans lines would begin at the wrong places, and spoil all that follows.
fn plain(rule: &Rule, scope: Option<&str>, branch: Regex) -> (Regex, Option<Block>) {
    let is_blank = scope.is_none() && rule.terminals.is_empty();
    let block = Block::spanning_lines(&branch).filter(|_| !rule.must_fit && !is_blank);
    (longest_first(&branch), block)
}

/// Guesses at a token whose end Rust code finds. If its beginning has no mirror image, it ends with its line,
/// unless another such token begins just there.
fn finished(opener: &Regex, lexer: &Lexer, regexes: &[Regex]) -> Vec<(Regex, Option<Block>)> {
    if let Some(block) = Block::mirroring(opener) {
        return vec![(opener.clone(), Some(block))];
    }
    let others = lexer.rules.iter().zip(regexes).filter(|(rule, _)| rule.has_finish);
    let combined = others.filter_map(|(_, other)| {
        let block = Block::mirroring(other).filter(|_| !other.may_have(Place::Any, "\"'`"))?;
        let begin = Regex::Sequence(vec![opener.clone()]).to_string() + &block.begin;
        let opener = Regex::sequence([opener.clone(), other.clone()]);
        Some((opener.clone(), Some(Block { opener, begin, ..block })))
    });
    let mut in_line = class_of("\r\n");
    in_line.negate();
    let rest = Regex::Repeat(Repeat { body: Box::new(Regex::One(in_line)), min: 0, max: None, is_greedy: true });
    combined.chain([(Regex::sequence([opener.clone(), rest]), None)]).collect()
}
