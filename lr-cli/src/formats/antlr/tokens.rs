//! Declares the tokens, and says how rules spell each.
//!
//! A token that is one text becomes a literal, which errors can show, repairs can insert and ASTs leave out. But a
//! literal beats every pattern, and in ANTLR the earlier rule wins. So one that an earlier rule matches stays a pattern.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use lr_core::lexer::NamedPatterns;

use super::commands::{Effect, Outcome, effect, mode_name};
use super::fragments::Fragments;
use super::more;
use super::regex::{NEVER, Named, Regex, has_case};
use super::syntax::{Alternative, EOF, Element, File, Kind, Role, Rule, Word, is_token_name};
use crate::formats::translate::comments::Notes;
use crate::formats::translate::lexer::{self, Definition, LexerRule};
use crate::formats::translate::writer::Writer;
use crate::remark::Remark;

/// A lexer rule that is no fragment.
struct Match {
    /// Its index among the lexer rules.
    rule: usize,
    mode: usize,
    regex: Regex,
    effect: Effect,
    /// The name that it is declared under, if it gives a token.
    terminal: Option<String>,
    /// Its text and whether that ignores case, as long as it can be a literal.
    literal: Option<(String, bool)>,
    /// Whether it only skips blanks. With a name, a tree would keep each run of them, as it does a comment.
    is_blank: bool,
}

pub(super) struct Tokens {
    rules: Vec<Rule>,
    modes: Vec<String>,
    matches: Vec<Match>,
    named: NamedPatterns,
    /// The tokens that rules mention and no match gives.
    unmatched: Vec<Word>,
    /// By the text of a literal in a parser rule: its token.
    aliases: HashMap<String, String>,
    /// By token: how rules spell it. A mode can declare a name only once, so `type(…)` may give it several.
    pub(super) spellings: BTreeMap<String, Vec<String>>,
}

impl Tokens {
    /// Takes the lexer rules out of the file.
    pub(super) fn new(file: &mut File, warnings: &mut Vec<Remark>) -> Result<Tokens, Remark> {
        let mut rules: Vec<Rule> = file.rules.extract_if(.., |rule| rule.is_lexical()).collect();
        let aliases = add_implicit_rules(file, &mut rules);
        let written_modes = modes_of(&rules);
        more::join(&mut rules, &written_modes, warnings)?;
        let modes = modes_of(&rules);
        let mut fragments = Fragments::new(&rules);
        let mut declared = HashSet::new();
        let mut matches = Vec::new();
        for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.role == Role::Token) {
            let (regex, effect) = (fragments.of_rule(index, warnings)?, effect(rule, &written_modes, warnings)?);
            if regex.is_nullable() && !regex.has_end() {
                let message = format!("`{}` can match the empty text, which is no token here", rule.name.text);
                warnings.push(Remark::warning(rule.name.span.clone(), message));
            }
            let regex = regex.with_end_last().non_empty();
            let mode = mode_number(&modes, rule);
            let terminal = match &effect.outcome {
                Outcome::Token(token) if declared.insert((token.clone(), mode)) => Some(token.clone()),
                Outcome::Token(token) if *token == rule.name.text => Some(format!("{token}_itself")),
                Outcome::Token(token) => Some(format!("{}_as_{token}", rule.name.text)),
                Outcome::Skip | Outcome::More => None,
            };
            let literal = regex.as_literal().filter(|_| terminal.is_some());
            let is_blank = terminal.is_none() && !fragments.overlap([&regex.spelling(), r"(?s)\s*\S.*"]);
            matches.push(Match { rule: index, mode, regex, effect, terminal, literal, is_blank });
        }
        yield_to_longer_openers(&rules, &mut matches, &mut fragments)?;
        let named = fragments.named;
        let mut tokens =
            Tokens { rules, modes, matches, named, unmatched: Vec::new(), aliases, spellings: BTreeMap::new() };
        tokens.keep_winning_literals();
        tokens.keep_distinct_literals();
        tokens.spell(file, warnings);
        Ok(tokens)
    }

    fn keep_winning_literals(&mut self) {
        // Each literal is tried in both cases too, as an earlier rule may match only one of them.
        let mut contenders: Vec<LexerRule> = Vec::new();
        let mut owners = Vec::new();
        for (index, own) in self.matches.iter().enumerate() {
            let texts = match &own.literal {
                Some((text, true)) => vec![text.to_lowercase(), text.to_uppercase()],
                Some((text, false)) => vec![text.clone()],
                None => Vec::new(),
            };
            let whole = (texts.len() != 1).then(|| Definition::Token(String::new(), own.regex.spelling()));
            for definition in texts.into_iter().map(Definition::Literal).chain(whole) {
                owners.push(matches!(definition, Definition::Literal(_)).then_some(index));
                contenders
                    .push(LexerRule { rank: contenders.len(), ..self.line(own.rule, Notes::default(), definition) });
            }
        }
        for owner in lexer::unmatched(&contenders, &self.named).into_iter().filter_map(|contender| owners[contender]) {
            self.matches[owner].literal = None;
        }
    }

    /// A literal is one token, and that token must be the literal in all its modes.
    fn keep_distinct_literals(&mut self) {
        let mut literals: HashMap<String, Option<(String, bool)>> = HashMap::new();
        for own in &self.matches {
            if let Some(terminal) = &own.terminal {
                let agreed = literals.entry(terminal.clone()).or_insert(own.literal.clone());
                agreed.take_if(|agreed| Some(&*agreed) != own.literal.as_ref());
            }
        }
        let mut owners = HashMap::new();
        for own in &mut self.matches {
            let Some(terminal) = &own.terminal else { continue };
            let is_owner =
                |(text, _): &(String, bool)| owners.entry(text.clone()).or_insert(terminal.clone()) == terminal;
            own.literal = literals[terminal].clone().filter(is_owner);
        }
    }

    fn spell(&mut self, file: &File, warnings: &mut Vec<Remark>) {
        for own in &self.matches {
            if let (Outcome::Token(token), Some(terminal)) = (&own.effect.outcome, &own.terminal) {
                let spelling = own.literal.as_ref().map_or(identifier(terminal), |(text, _)| format!("{text:?}"));
                let spellings = self.spellings.entry(token.clone()).or_default();
                spellings.extend((!spellings.contains(&spelling)).then_some(spelling));
            }
        }
        for rule in &file.rules {
            rule.visit(&mut |element| {
                let Some(token) = self.token(element).filter(|token| !self.spellings.contains_key(*token)) else {
                    return;
                };
                let word = Word { text: token.to_owned(), span: element.span.clone() };
                if self.rules.iter().all(|rule| rule.name.text != token) {
                    let message = format!("no lexer rule gives `{token}`, so it never matches");
                    warnings.push(Remark::warning(element.span.clone(), message));
                }
                self.add_unmatched(word);
            });
        }
    }

    /// Declares a token that never matches.
    pub(super) fn add_unmatched(&mut self, token: Word) {
        if self.spellings.insert(token.text.clone(), vec![identifier(&token.text)]).is_none() {
            self.unmatched.push(token);
        }
    }

    /// The token that an element of a parser rule is, if it is one other than the end of the input.
    pub(super) fn token<'a>(&'a self, element: &'a Element) -> Option<&'a str> {
        match &element.kind {
            Kind::Literal(text) => self.aliases.get(text).map(String::as_str),
            _ => element.name().filter(|&name| is_token_name(name) && name != EOF),
        }
    }

    /// The tokens that the lexer can give, in the order of their rules.
    pub(super) fn given(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let tokens = self.matches.iter().filter_map(|own| match &own.effect.outcome {
            Outcome::Token(token) => Some(&**token),
            Outcome::Skip | Outcome::More => None,
        });
        tokens.filter(|token| seen.insert(*token)).collect()
    }

    /// Whether the parser line can say so for them all.
    pub(super) fn all_literals_ignore_case(&self) -> bool {
        let literals = self.matches.iter().filter_map(|own| own.literal.as_ref()).filter(|(text, _)| has_case(text));
        literals.map(|&(_, ignores_case)| ignores_case).reduce(|one, other| one && other).unwrap_or(false)
    }

    /// `used` has the spellings that the rules mention.
    pub(super) fn write(&self, used: &HashSet<&str>, out: &mut Writer) {
        let all_ignore_case = self.all_literals_ignore_case();
        let patterns = self.patterns();
        let mut matches = self.matches.iter().peekable();
        let mut lines = Vec::new();
        // The comments of a fragment that is not needed go to the next line.
        let mut notes = Notes::default();
        for (index, rule) in self.rules.iter().enumerate() {
            notes.before.extend(notes.after.take().into_iter().chain(rule.notes.before.iter().cloned()));
            notes.after.clone_from(&rule.notes.after);
            if let Some(own) = matches.next_if(|own| own.rule == index) {
                let mut line = self.declaration(own, std::mem::take(&mut notes), patterns.get(&index));
                if let Some((text, ignores_case)) = &own.literal {
                    line.attributes.extend((*ignores_case && !all_ignore_case).then(|| "#[ignore_case]".to_owned()));
                    let is_bare = line.attributes.is_empty() && line.notes.after.is_none() && self.modes.is_empty();
                    let has_comments = line.notes.before.iter().any(|comment| !comment.is_empty());
                    line.is_implicit = is_bare && !has_comments && used.contains(&*format!("{text:?}"));
                }
                lines.push(line);
            }
            for named in patterns.get(&index).into_iter().flatten() {
                let definition = Definition::Pattern(named.name.clone(), named.regex.spelling());
                lines.push(self.line(index, std::mem::take(&mut notes), definition));
            }
        }
        for Word { text, span } in &self.unmatched {
            let notes = Notes { before: Vec::new(), after: Some("// The lexer never gives this.".to_owned()) };
            let definition = Definition::Token(identifier(text), NEVER.spelling());
            lines.push(LexerRule { notes, ..LexerRule::plain(definition, self.rules.len(), span.clone()) });
        }
        let modes: Vec<String> = self.modes.iter().map(|mode| mode_name(mode)).collect();
        lexer::write(&lines, &modes, &self.named, out);
        out.lines(&notes.before);
        out.lines(notes.after.as_slice());
    }

    /// By lexer rule: its patterns that some declaration needs.
    fn patterns(&self) -> HashMap<usize, Vec<Rc<Named>>> {
        let mut pending = Vec::new();
        for own in self.matches.iter().filter(|own| own.literal.is_none()) {
            own.regex.visit_named(&mut |named| pending.push(Rc::clone(named)));
        }
        let mut by_rule: HashMap<usize, Vec<Rc<Named>>> = HashMap::new();
        while let Some(named) = pending.pop() {
            let known = by_rule.entry(named.rule).or_default();
            if known.iter().all(|other| other.name != named.name) {
                named.regex.visit_named(&mut |used| pending.push(Rc::clone(used)));
                known.push(named);
            }
        }
        by_rule
    }

    /// `patterns` are those of its own rule.
    fn declaration(&self, own: &Match, notes: Notes, patterns: Option<&Vec<Rc<Named>>>) -> LexerRule {
        let name = &self.rules[own.rule].name.text;
        let mut pattern = own.regex.spelling();
        if let Some(same) = patterns.into_iter().flatten().find(|named| named.regex.spelling() == pattern) {
            pattern = format!("(?&{})", same.name);
        }
        let definition = match (&own.literal, &own.terminal) {
            (Some((text, _)), _) => Definition::Literal(text.clone()),
            (None, Some(terminal)) => Definition::Token(identifier(terminal), pattern),
            _ if own.is_blank || self.spellings.contains_key(name) => Definition::Skip(pattern),
            _ => Definition::NamedSkip(name.clone(), pattern),
        };
        let attributes = Vec::from_iter(own.effect.mode_change.clone());
        LexerRule { attributes, modes: vec![own.mode], ..self.line(own.rule, notes, definition) }
    }

    fn line(&self, rule: usize, notes: Notes, definition: Definition) -> LexerRule {
        let modes = vec![mode_number(&self.modes, &self.rules[rule])];
        LexerRule { notes, modes, ..LexerRule::plain(definition, rule, self.rules[rule].name.span.clone()) }
    }
}

/// Where another rule beats a joined token's opener, as `'<?xml '` beats `'<?' Name`, that token must not match more.
/// So its pattern prefers the rival's match, and then loses the tie.
fn yield_to_longer_openers(rules: &[Rule], matches: &mut [Match], fragments: &mut Fragments<'_>) -> Result<(), Remark> {
    for index in 0..matches.len() {
        let opener = rules[matches[index].rule].opener.as_ref();
        let Some(opener) = opener.and_then(|name| rules.iter().position(|rule| rule.name.text == *name)) else {
            continue;
        };
        let start = fragments.of_rule(opener, &mut Vec::new())?.spelling();
        let mut choices = Vec::new();
        for other in
            matches.iter().filter(|other| other.mode == matches[index].mode && rules[other.rule].opener.is_none())
        {
            let longer = format!("(?:{start})(?s:.){}", if other.rule < opener { '*' } else { '+' });
            choices.extend(fragments.overlap([&longer, &other.regex.spelling()]).then(|| other.regex.clone()));
        }
        if !choices.is_empty() {
            choices.push(matches[index].regex.clone());
            matches[index].regex = Regex::choice(choices).preferring_earlier();
        }
    }
    Ok(())
}

/// Those after the default one.
fn modes_of(rules: &[Rule]) -> Vec<String> {
    let mut modes: Vec<String> = Vec::new();
    for mode in rules.iter().filter(|rule| rule.role == Role::Token).filter_map(|rule| rule.mode.as_ref()) {
        modes.extend((!modes.contains(mode)).then(|| mode.clone()));
    }
    modes
}

fn mode_number(modes: &[String], rule: &Rule) -> usize {
    modes.iter().position(|mode| Some(mode) == rule.mode.as_ref()).map_or(0, |index| index + 1)
}

/// The name of a token. ANTLR calls one that has no rule by its literal.
fn identifier(token: &str) -> String {
    match token.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(text) => format!("Literal_{}", text.bytes().map(|byte| format!("{byte:02X}")).collect::<String>()),
        None => token.to_owned(),
    }
}

/// Gives each literal of the parser rules a token. Where no lexer rule is just that literal, one is put before all.
fn add_implicit_rules(file: &File, rules: &mut Vec<Rule>) -> HashMap<String, String> {
    let mut aliases = HashMap::new();
    for rule in rules.iter().filter(|rule| rule.role == Role::Token) {
        if let [Alternative { elements, .. }] = &rule.alternatives[..]
            && let [Element { kind: Kind::Literal(text), .. }] = &elements[..]
        {
            aliases.entry(text.clone()).or_insert(rule.name.text.clone());
        }
    }
    let mut implicit = Vec::new();
    for rule in &file.rules {
        rule.visit(&mut |element| {
            if let Kind::Literal(text) = &element.kind
                && !aliases.contains_key(text)
            {
                let name = Word { text: file.written_literals[text].clone(), span: element.span.clone() };
                aliases.insert(text.clone(), name.text.clone());
                let alternatives = vec![Alternative { elements: vec![element.clone()], ..Alternative::default() }];
                let ignores_case = Some(file.ignores_case);
                implicit.push(Rule { name, role: Role::Token, alternatives, ignores_case, ..Rule::default() });
            }
        });
    }
    rules.splice(..0, implicit);
    aliases
}
