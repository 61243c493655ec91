//! Rewrites parser rules with what `grammar!` has, in the same order of preference.
//!
//! | In ANTLR | Here |
//! |---|---|
//! | `a (',' a)*` | `sep1<a, ",">` |
//! | `(a \| b c)`, or a group with several labels | An inlined rule, so that an AST has a type for it |
//! | `.`, `~A` | A rule with every such token |
//! | `a*?` | A right-recursive rule whose empty alternative comes first |

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::symbols::{Alternative, Part, Rule, Symbol};
use super::syntax::{self, EOF, Element, Kind, Repetition, Role, Word};
use super::tokens::Tokens;
use crate::formats::translate::comments::Notes;
use crate::remark::Remark;

/// A group with more values, or deeper ones, is a rule.
const MAX_GROUP_VALUES: usize = 3;
const MAX_GROUP_DEPTH: usize = 6;

pub(super) fn rewrite(
    written: &[syntax::Rule],
    tokens: &Tokens,
    warnings: &mut Vec<Remark>,
) -> Result<Vec<Rule>, Remark> {
    let taken: HashSet<String> = written.iter().map(|rule| rule.name.text.clone()).collect();
    let has_sep = !taken.contains("sep") && !taken.contains("sep1");
    let mut rewriter =
        Rewriter { tokens, taken, has_sep, owner: String::new(), made: Vec::new(), complements: HashMap::new() };
    let mut rules = Vec::new();
    for rule in written {
        rules.push(rewriter.rule(rule, warnings)?);
        rules.append(&mut rewriter.made);
    }
    Ok(rules)
}

struct Rewriter<'a> {
    tokens: &'a Tokens,
    taken: HashSet<String>,
    /// Whether `sep` and `sep1` mean what they usually do.
    has_sep: bool,
    /// The name of the rule that is being rewritten, and the rules that it has needed.
    owner: String,
    made: Vec<Rule>,
    /// By the tokens that it leaves out: the rule for all others.
    complements: HashMap<Vec<String>, Symbol>,
}

impl Rewriter<'_> {
    fn rule(&mut self, written: &syntax::Rule, warnings: &mut Vec<Remark>) -> Result<Rule, Remark> {
        self.owner.clone_from(&written.name.text);
        let mut alternatives: Vec<Alternative> = Vec::new();
        let mut seen = HashSet::new();
        let mut notes = Notes::default();
        for alternative in &written.alternatives {
            notes.before.extend(notes.after.take().into_iter().chain(alternative.notes.before.iter().cloned()));
            notes.after.clone_from(&alternative.notes.after);
            let syntax::Alternative { label, is_right_associative, span, .. } = alternative.clone();
            for parts in self.top_choices(alternative)? {
                if seen.insert(parts.iter().flat_map(|part| part.symbol.spelling()).collect::<Vec<_>>()) {
                    let (notes, label, span) = (std::mem::take(&mut notes), label.clone(), span.clone());
                    alternatives.push(Alternative { notes, parts, label, is_right_associative, span });
                } else {
                    warnings
                        .push(Remark::warning(span.clone(), "this repeats an earlier alternative, so it is left out"));
                }
            }
        }
        let closing = notes.before.into_iter().chain(notes.after).chain(written.closing.iter().cloned()).collect();
        Ok(Rule { notes: written.notes.clone(), closing, name: written.name.clone(), role: Role::Parser, alternatives })
    }

    /// An alternative that is just one group stands for that group's choices.
    fn top_choices(&mut self, alternative: &syntax::Alternative) -> Result<Vec<Vec<Part>>, Remark> {
        if let [Element { kind: Kind::Group(choices), label: None, .. }] = &alternative.elements[..]
            && alternative.label.is_none()
            && !choices.iter().any(|choice| self.has_owner_at_an_end(choice))
        {
            return choices.iter().map(|choice| self.sequence(choice)).collect();
        }
        Ok(vec![self.sequence(&alternative.elements)?])
    }

    /// Such brackets must stay, or the alternative would become an operator.
    fn has_owner_at_an_end(&self, elements: &[Element]) -> bool {
        [elements.first(), elements.last()].into_iter().flatten().any(|element| element.name() == Some(&self.owner))
    }

    fn sequence(&mut self, elements: &[Element]) -> Result<Vec<Part>, Remark> {
        let mut parts: Vec<Part> = Vec::new();
        for element in elements {
            match &element.kind {
                Kind::Group(choices)
                    if choices.len() == 1 && element.label.is_none() && !self.has_owner_at_an_end(&choices[0]) =>
                {
                    parts.extend(self.sequence(&choices[0])?);
                }
                _ => {
                    let Some(part) = self.element(element)? else { continue };
                    let is_left_operand = parts.len() == 1 && parts[0].is_rule(&self.owner);
                    let last = parts.last_mut().filter(|_| self.has_sep && !is_left_operand);
                    match last.and_then(|last| Some((separated(last, &part)?, last))) {
                        Some((list, last)) => last.symbol = list,
                        None => parts.push(part),
                    }
                }
            }
        }
        Ok(parts)
    }

    /// `None` if it matches only the empty text.
    fn element(&mut self, element: &Element) -> Result<Option<Part>, Remark> {
        let span = &element.span;
        if let Some(token) = self.tokens.token(element) {
            return Ok(Some(Part { symbol: self.token(token), label: element.label.clone() }));
        }
        let part = match &element.kind {
            Kind::Name(name) if name == EOF => Some(Symbol::End.into()),
            Kind::Name(name) => Some(Symbol::Rule(name.clone()).into()),
            Kind::Any => Some(self.complement(Vec::new(), span)?.into()),
            Kind::Not(inner) => {
                let mut excluded = Vec::new();
                inner.visit(&mut |member| excluded.extend(self.tokens.token(member).map(str::to_owned)));
                Some(self.complement(excluded, span)?.into())
            }
            Kind::Group(choices) => {
                let choices = choices.iter().map(|choice| self.sequence(choice)).collect::<Result<_, _>>()?;
                self.group(choices, span)
            }
            Kind::Repeat(inner, repetition) => self.element(inner)?.map(|part| self.repeat(part, *repetition, span)),
            Kind::Literal(_) | Kind::Set(_) => {
                return Err(Remark::error(span.clone(), "a set of characters can only be in a lexer rule"));
            }
        };
        Ok(part.map(|part| Part { label: element.label.clone().or(part.label), ..part }))
    }

    fn token(&self, name: &str) -> Symbol {
        let spellings = self.tokens.spellings[name].iter().map(|spelling| match spelling.starts_with('"') {
            true => Symbol::Literal { spelling: spelling.clone(), name: name.to_owned() },
            false => Symbol::Token(spelling.clone()),
        });
        let mut choices: Vec<Vec<Part>> = spellings.map(|symbol| vec![symbol.into()]).collect();
        if choices.len() == 1 { choices.remove(0).remove(0).symbol } else { Symbol::Group(choices) }
    }

    fn complement(&mut self, excluded: Vec<String>, span: &Range<usize>) -> Result<Symbol, Remark> {
        if let Some(known) = self.complements.get(&excluded) {
            return Ok(known.clone());
        }
        let others = self.tokens.given().into_iter().filter(|token| !excluded.iter().any(|other| other == token));
        let others: Vec<Symbol> = others.map(|token| self.token(token)).collect();
        let choices: Vec<Vec<Part>> =
            others.iter().flat_map(Symbol::words).map(|word| vec![word.clone().into()]).collect();
        if choices.is_empty() {
            return Err(Remark::error(span.clone(), "no token is left for this to match"));
        }
        let name = self.fresh(if excluded.is_empty() { "any_token" } else { "other_token" });
        let symbol = self.make(name, Role::Helper, choices, span);
        self.complements.insert(excluded, symbol.clone());
        Ok(symbol)
    }

    fn group(&mut self, all: Vec<Vec<Part>>, span: &Range<usize>) -> Option<Part> {
        let mut seen = HashSet::new();
        let mut choices: Vec<Vec<Part>> = Vec::new();
        for choice in all {
            match &choice[..] {
                [Part { symbol: Symbol::Group(inner), label: None }] if inner.len() > 1 => {
                    choices.extend(inner.clone())
                }
                _ => choices.push(choice),
            }
        }
        choices.retain(|choice| seen.insert(choice.iter().flat_map(|part| part.symbol.spelling()).collect::<Vec<_>>()));
        if choices.pop_if(|last| last.is_empty()).is_some() {
            let optional = Repetition { operator: '?', is_lazy: false };
            return self.group(choices, span).map(|part| self.repeat(part, optional, span));
        }
        let parts = || choices.iter().flatten();
        let values: Vec<&Part> = parts().filter(|part| part.symbol.has_value() || part.label.is_some()).collect();
        let labels: HashSet<Option<&String>> = values.iter().map(|part| part.label.as_ref()).collect();
        let can_stay = match &choices[..] {
            [] => return None,
            [only] if only.len() == 1 && !only[0].is_rule(&self.owner) => return Some(only[0].clone()),
            [only] => {
                let is_labelled_value = values.len() == 1 && values[0].symbol.has_value();
                (is_labelled_value || labels.iter().all(Option::is_none))
                    && only.iter().filter(|part| !matches!(part.symbol, Symbol::Literal { .. })).count()
                        <= MAX_GROUP_VALUES
            }
            _ => {
                labels.len() <= 1
                    && choices.iter().all(|choice| matches!(&choice[..], [only] if only.symbol.is_token()))
            }
        };
        if !can_stay || parts().any(|part| part.symbol.depth() >= MAX_GROUP_DEPTH) {
            let name = self.fresh(&format!("{}_part", self.owner));
            return Some(self.make(name, Role::Part, choices, span).into());
        }
        let label = values.first().and_then(|part| part.label.clone());
        choices.iter_mut().flatten().for_each(|part| part.label = None);
        Some(Part { symbol: Symbol::Group(choices), label })
    }

    fn repeat(&mut self, part: Part, Repetition { operator, is_lazy }: Repetition, span: &Range<usize>) -> Part {
        if is_lazy {
            return self.lazily(part, operator, span).into();
        }
        let symbol = match part.symbol {
            Symbol::Repeat(inner, own) => Symbol::Repeat(inner, if own == operator { own } else { '*' }),
            Symbol::Separated { item, separator, .. } if operator == '?' => {
                Symbol::Separated { item, separator, is_optional: true }
            }
            // `(a)*` needs no brackets to keep `a` from being an operand.
            Symbol::Group(mut choices) if matches!(&choices[..], [only] if only.len() == 1) => {
                Symbol::Repeat(Box::new(choices.remove(0).remove(0).symbol), operator)
            }
            other => Symbol::Repeat(Box::new(other), operator),
        };
        Part { symbol, ..part }
    }

    fn lazily(&mut self, item: Part, operator: char, span: &Range<usize>) -> Symbol {
        let name = self.fresh(&format!("{}_fewest", self.owner));
        let rest = Part { symbol: Symbol::Rule(name.clone()), label: Some("rest".to_owned()) };
        match operator {
            '?' => self.make(name, Role::Part, vec![Vec::new(), vec![item]], span),
            '*' => self.make(name, Role::Helper, vec![Vec::new(), vec![item, rest]], span),
            _ => {
                let rest = Part { symbol: self.lazily(item.clone(), '*', span), ..rest };
                self.make(name, Role::Part, vec![vec![item, rest]], span)
            }
        }
    }

    fn fresh(&mut self, wanted: &str) -> String {
        let mut names = [wanted.to_owned()].into_iter().chain((2..).map(|number| format!("{wanted}{number}")));
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }

    fn make(&mut self, name: String, role: Role, choices: Vec<Vec<Part>>, span: &Range<usize>) -> Symbol {
        let alternative = |parts| Alternative { parts, span: span.clone(), ..Alternative::default() };
        self.made.push(Rule {
            notes: Notes::default(),
            closing: Vec::new(),
            name: Word { text: name.clone(), span: span.clone() },
            role,
            alternatives: choices.into_iter().map(alternative).collect(),
        });
        Symbol::Rule(name)
    }
}

/// The list that `item` and `rest` make, if they are `a` and `("," a)*`.
fn separated(item: &Part, rest: &Part) -> Option<Symbol> {
    let Symbol::Repeat(repeated, '*') = &rest.symbol else { return None };
    let Symbol::Group(choices) = &**repeated else { return None };
    let [[separator, later]] = choices.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] else { return None };
    let is_list =
        matches!(separator.symbol, Symbol::Literal { .. }) && later.symbol == item.symbol && rest.label == item.label;
    let [item, separator] = [item, separator].map(|part| Box::new(part.symbol.clone()));
    is_list.then_some(Symbol::Separated { item, separator, is_optional: false })
}
