//! Turns lexer rules into regular expressions, in which the rules that they use are named patterns.
//!
//! No regular expression can nest without end. So a recursive rule has a pattern for each level, down to some depth.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use lr_core::GrammarBuilder;
use lr_core::lexer::{self, Encoding, Lexer, LexerError, NamedPatterns, Outcome};

use super::characters;
use super::regex::{NEVER, Named, Regex};
use super::syntax::{EOF, Element, Kind, Rule};
use crate::remark::Remark;

/// The first of these for which the automaton is not too large.
const RECURSION_DEPTHS: [usize; 4] = [8, 5, 3, 2];
/// With a non-greedy loop, each further level triples the automaton.
const MAX_LAZY_DEPTH: usize = 5;
/// Of groups and of rules that use rules, together.
const MAX_NESTING: usize = 200;
const MAX_SIZE: usize = 100_000;

pub(super) struct Fragments<'a> {
    rules: &'a [Rule],
    indices: HashMap<&'a str, usize>,
    /// By rule: whether it leads back to itself.
    is_recursive: Vec<bool>,
    /// By rule, and for a recursive one by the number of levels that it has left.
    known: HashMap<(usize, usize), Regex>,
    nesting: usize,
    /// All that have been made, each after those that it uses.
    pub(super) named: NamedPatterns,
}

impl<'a> Fragments<'a> {
    pub(super) fn new(rules: &'a [Rule]) -> Self {
        let indices: HashMap<&str, usize> =
            rules.iter().zip(0..).map(|(rule, index)| (&*rule.name.text, index)).collect();
        let uses: Vec<Vec<usize>> = rules
            .iter()
            .map(|rule| rule.names().iter().filter_map(|name| indices.get(name).copied()).collect())
            .collect();
        let leads_back = |rule: usize| {
            let mut seen = HashSet::new();
            let mut pending = uses[rule].clone();
            while let Some(next) = pending.pop() {
                pending.extend(if seen.insert(next) { &uses[next][..] } else { &[] });
            }
            seen.contains(&rule)
        };
        let is_recursive = (0..rules.len()).map(leads_back).collect();
        let named = NamedPatterns::new(Encoding::Text);
        Fragments { rules, indices, is_recursive, known: HashMap::new(), nesting: 0, named }
    }

    /// What a rule matches, with a warning if it is recursive.
    pub(super) fn of_rule(&mut self, rule: usize, warnings: &mut Vec<Remark>) -> Result<Regex, Remark> {
        if !self.is_recursive[rule] {
            return self.body(rule, 0, warnings);
        }
        let depth = self.depth(rule, warnings);
        self.body(rule, depth, warnings)
    }

    /// Whether two patterns match some text alike.
    pub(super) fn overlap(&self, patterns: [&str; 2]) -> bool {
        let rule =
            |index: usize| Some(lexer::Rule::new(self.named.regex(patterns[index]).ok()?, Outcome::Action(index)));
        let rules: Vec<lexer::Rule> = (0..2).filter_map(rule).collect();
        let errors = Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &rules).err().unwrap_or_default();
        errors.iter().any(|error| matches!(error, LexerError::Tie { .. }))
    }

    fn depth(&mut self, rule: usize, warnings: &mut Vec<Remark>) -> usize {
        let mut is_small = |&depth: &usize| {
            let regex = self
                .body(rule, depth, &mut Vec::new())
                .ok()
                .filter(|regex| depth <= MAX_LAZY_DEPTH || !regex.is_lazy())?;
            let pattern = self.named.regex(&regex.with_end_last().non_empty().spelling()).ok()?;
            Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &[lexer::Rule::new(pattern, Outcome::Skip)])
                .ok()
        };
        let depth = RECURSION_DEPTHS.into_iter().find(|depth| is_small(depth).is_some()).unwrap_or(1);
        let name = &self.rules[rule].name;
        if warnings.iter().all(|known| known.span.as_ref() != Some(&name.span)) {
            let message =
                format!("`{}` uses itself, which a pattern cannot, so it nests only {depth} levels deep", name.text);
            warnings.push(Remark::warning(name.span.clone(), message));
        }
        depth
    }

    fn body(&mut self, rule: usize, levels: usize, warnings: &mut Vec<Remark>) -> Result<Regex, Remark> {
        let own = &self.rules[rule];
        let context = Context { levels, ignores_case: own.ignores_case == Some(true), is_in_lazy_loop: false };
        let regex = self.choice(own.alternatives.iter().map(|alternative| &alternative.elements), context, warnings)?;
        if regex.size() > MAX_SIZE {
            let message = format!("with the rules that it uses, this has more parts than the limit of {MAX_SIZE}");
            return Err(Remark::error(own.name.span.clone(), message));
        }
        Ok(regex)
    }

    fn choice<'e>(
        &mut self,
        choices: impl Iterator<Item = &'e Vec<Element>>,
        context: Context,
        warnings: &mut Vec<Remark>,
    ) -> Result<Regex, Remark> {
        let mut all = Vec::new();
        for elements in choices {
            let parts = elements.iter().map(|element| {
                self.nesting += 1;
                let regex = self.element(element, context, warnings);
                self.nesting -= 1;
                regex
            });
            all.push(Regex::sequence(parts.collect::<Result<Vec<_>, _>>()?));
        }
        // A lazy pattern takes its first match. In ANTLR a short one, such as `""`, does not end `""".*?"""`.
        if !context.is_in_lazy_loop {
            all.sort_by_cached_key(|choice| !choice.is_lazy());
        }
        Ok(Regex::choice(all))
    }

    fn element(&mut self, element: &Element, context: Context, warnings: &mut Vec<Remark>) -> Result<Regex, Remark> {
        let Context { levels, ignores_case, .. } = context;
        let error = |message: String| Remark::error(element.span.clone(), message);
        Ok(match &element.kind {
            _ if self.nesting > MAX_NESTING => {
                return Err(error(format!("lexer rules are nested more deeply than the limit of {MAX_NESTING}")));
            }
            Kind::Name(name) if name == EOF => Regex::End,
            Kind::Name(name) => match self.indices.get(&**name) {
                Some(&rule) => self.reference(rule, levels, warnings)?,
                None => return Err(error(format!("there is no lexer rule `{name}`"))),
            },
            Kind::Literal(text) => Regex::Text { text: text.clone(), ignores_case },
            Kind::Set(inside) if inside.is_empty() => NEVER,
            Kind::Set(inside) => Regex::Class { spelling: format!("[{inside}]"), ignores_case },
            Kind::Not(inner) => match members(inner) {
                Some(inside) if inside.is_empty() => any_character(),
                Some(inside) => Regex::Class { spelling: format!("[^{inside}]"), ignores_case },
                None => return Err(error("`~` takes single characters, ranges and sets".to_owned())),
            },
            Kind::Any => any_character(),
            Kind::Group(choices) => self.choice(choices.iter(), context, warnings)?,
            Kind::Repeat(inner, repetition) => {
                let is_in_lazy_loop = context.is_in_lazy_loop || repetition.is_lazy;
                self.element(inner, Context { is_in_lazy_loop, ..context }, warnings)?.repeated(*repetition)
            }
        })
    }

    /// `levels` are those of the rule that has the reference, or 0 if that is not recursive.
    fn reference(&mut self, rule: usize, levels: usize, warnings: &mut Vec<Remark>) -> Result<Regex, Remark> {
        let levels = match levels {
            _ if !self.is_recursive[rule] => 0,
            0 => self.depth(rule, warnings),
            1 => return Ok(NEVER),
            _ => levels - 1,
        };
        if let Some(known) = self.known.get(&(rule, levels)) {
            return Ok(known.clone());
        }
        let mut regex = self.body(rule, levels, warnings)?;
        // Only its user can tell whether the end of the input comes last.
        if !regex.is_never() && !regex.has_end() && !matches!(regex, Regex::Text { .. }) {
            let written = &self.rules[rule].name;
            let name = if levels == 0 { written.text.clone() } else { format!("{}_depth{levels}", written.text) };
            let refusal = |error: lexer::PatternError| Remark::error(written.span.clone(), error.to_string());
            self.named.define(&name, &regex.spelling()).map_err(refusal)?;
            regex = Regex::Named(Rc::new(Named { name, rule, size: regex.size(), regex }));
        }
        self.known.insert((rule, levels), regex.clone());
        Ok(regex)
    }
}

#[derive(Clone, Copy)]
struct Context {
    levels: usize,
    ignores_case: bool,
    is_in_lazy_loop: bool,
}

fn any_character() -> Regex {
    Regex::Class { spelling: "(?s:.)".to_owned(), ignores_case: false }
}

/// What follows a `~`, as the inside of a class.
pub(super) fn members(element: &Element) -> Option<String> {
    match &element.kind {
        Kind::Set(inside) => Some(inside.clone()),
        Kind::Literal(text) => text.parse().ok().map(characters::in_class),
        Kind::Group(choices) => {
            choices.iter().map(|choice| members(choice.first().filter(|_| choice.len() == 1)?)).collect()
        }
        _ => None,
    }
}
