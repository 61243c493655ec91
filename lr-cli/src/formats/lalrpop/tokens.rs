//! The tokens: an `extern` block, or the built-in lexer for a `match` block and the patterns in the rules.

use std::collections::{BTreeSet, HashMap, HashSet};

use lr_core::lexer::{Encoding, NamedPatterns};

use super::conditions;
use super::syntax::{Attribute, Condition, Conversion, File, MatchEntry, Symbol, Terminal, quoted_terminals};
use super::types::{Types, payload_types};
use crate::formats::translate::lexer::{self, Definition, LexerRule};
use crate::formats::translate::names::{Namespace, describe};
use crate::formats::translate::writer::Writer;
use crate::formats::translate::{code, patterns};
use crate::remark::Remark;

/// How the rules spell each token. A literal or a name that is not in here stays as it is.
#[derive(Default)]
pub(super) struct Spellings {
    names: HashMap<Terminal, String>,
    /// The literals that a macro is given, in order.
    arguments: BTreeSet<String>,
}

impl Spellings {
    /// Names the regular expressions, and the literals that a `match` block gives another text.
    pub(super) fn new(file: &File, names: &mut Namespace) -> Spellings {
        let mut spellings = HashMap::new();
        let entries = file.match_blocks.iter().flatten().filter(|entry| entry.source != entry.target);
        for target in entries.filter_map(|entry| entry.target.as_ref()) {
            if let Terminal::Literal(text) = target {
                spellings.entry(target.clone()).or_insert_with(|| names.fresh(&describe(text), "Token"));
            }
        }
        // `Number = r"[0-9]+"` tells what the pattern is for.
        let mut uses: Vec<_> = file.alternatives().collect();
        uses.sort_by_key(|(_, alternative)| {
            alternative.parts.iter().filter(|part| !part.symbol.is_location()).count() > 1
        });
        let used = uses.into_iter().flat_map(|(rule, alternative)| {
            quoted_terminals(alternative.symbols()).map(|terminal| (terminal, &*rule.name))
        });
        let listed = file.match_blocks.iter().flatten().filter_map(|entry| entry.target.as_ref());
        let listed = listed.chain(file.conversions.iter().map(|entry| &entry.terminal));
        for (terminal, user) in used.chain(listed.map(|terminal| (terminal, "Unused"))) {
            if matches!(terminal, Terminal::Regex(_)) {
                spellings.entry(terminal.clone()).or_insert_with(|| names.fresh(&format!("{user}Token"), ""));
            }
        }
        let given =
            file.alternatives().flat_map(|(_, alternative)| alternative.symbols()).flat_map(|symbol| match symbol {
                Symbol::Named(_, arguments) => &arguments[..],
                _ => &[],
            });
        let arguments = quoted_terminals(given).filter_map(|terminal| match terminal {
            Terminal::Literal(text) => Some(text.clone()),
            _ => None,
        });
        Spellings { names: spellings, arguments: arguments.collect() }
    }

    /// A literal that a `match` block renames is a token's name here, also as an argument.
    pub(super) fn of_condition(&self, condition: &Condition) -> String {
        let Condition { parameter, operator, value } = condition;
        if operator.ends_with('=') {
            return format!("{parameter} {operator} {}", self.of(&Terminal::Literal(value.clone())));
        }
        // A pattern can only be asked of a literal, so the names are decided before it.
        let mut spelling = format!("{parameter} {operator} {value:?}");
        for text in &self.arguments {
            spelling = match self.names.get(&Terminal::Literal(text.clone())) {
                Some(name) if condition.holds(text) => format!("{parameter} == {name} || {spelling}"),
                Some(name) => format!("{parameter} != {name} && ({spelling})"),
                None => spelling,
            };
        }
        spelling
    }

    pub(super) fn of(&self, terminal: &Terminal) -> String {
        self.names.get(terminal).cloned().unwrap_or_else(|| match terminal {
            Terminal::Named(name) => name.clone(),
            Terminal::Literal(text) | Terminal::Regex(text) => format!("{text:?}"),
        })
    }

    pub(super) fn is_literal(&self, terminal: &Terminal) -> bool {
        matches!(terminal, Terminal::Literal(_)) && !self.names.contains_key(terminal)
    }
}

/// Keeps the attributes of these names, and warns of the others.
pub(super) fn carried(attributes: &[Attribute], names: &[&str], remarks: &mut Vec<Remark>) -> Vec<String> {
    let (kept, others): (Vec<_>, Vec<_>) = attributes.iter().partition(|attribute| names.contains(&&*attribute.name));
    remarks.extend(others.iter().map(|other| {
        Remark::warning(
            other.span.clone(),
            format!("`{}` is not carried over, as it has no counterpart here", other.text),
        )
    }));
    kept.into_iter().map(|attribute| attribute.text.clone()).collect()
}

/// In `grammar!` each `_` of a pattern is the value, so a pattern with both kinds of hole needs another wildcard.
pub(super) const WILDCARD_MACRO: &str =
    "/// A part of a token that is not its value.\nmacro_rules! ignored {\n    () => {\n        _\n    };\n}";

pub(super) fn needs_wildcard_macro(entry: &Conversion) -> bool {
    !payload_types(&entry.pattern).is_empty() && value_pattern(&entry.pattern).contains("ignored!()")
}

fn value_pattern(pattern: &str) -> String {
    let wildcards =
        code::tokens(pattern).filter(|token| token.text == "_").map(|token| (token.start..token.end(), "ignored!()"));
    let mut edits: Vec<_> =
        payload_types(pattern).into_iter().map(|(range, _)| (range, "_")).chain(wildcards).collect();
    edits.sort_by_key(|(range, _)| range.start);
    code::edited(pattern, edits)
}

/// An entry without a payload gives the whole token, as in LALRPOP, if that is `read`.
pub(super) fn extern_entry(
    entry: &Conversion,
    spellings: &Spellings,
    types: &Types<'_>,
    read: &HashSet<Terminal>,
) -> String {
    let (name, pattern) = (spellings.of(&entry.terminal), &entry.pattern);
    match types.payload(&entry.terminal) {
        Some(payload) => format!("{name}: {payload} = {},", value_pattern(pattern)),
        None if read.contains(&entry.terminal) => format!("{name}: {} = token @ {pattern},", types.token),
        None => format!("{name} = {pattern},"),
    }
}

pub(super) fn write_lexer(file: &File, spellings: &Spellings, out: &mut Writer, remarks: &mut Vec<Remark>) {
    let mut rules: Vec<LexerRule> = Vec::new();
    // Unless the file has skips of its own, blanks are skipped, even where a token would match them.
    if file.match_blocks.iter().flatten().all(|entry| entry.source.is_none() || entry.target.is_some()) {
        rules.push(LexerRule::plain(Definition::Skip(r"\s+".to_owned()), 0, file.header.span.clone()));
    }
    let entries =
        file.match_blocks.iter().zip(0..).flat_map(|(block, tier)| block.iter().map(move |entry| (entry, tier)));
    let mut listed: HashSet<&Terminal> = entries.clone().filter_map(|(entry, _)| entry.target.as_ref()).collect();
    for (entry, tier) in entries.clone() {
        add_rule(&mut rules, entry, tier, spellings);
    }
    let last_tier =
        entries.clone().find(|(entry, _)| entry.source.is_none()).map_or(file.match_blocks.len(), |(_, tier)| tier);
    let declared = rules.len();
    for (_, alternative) in file.alternatives() {
        for terminal in quoted_terminals(alternative.symbols()).filter(|terminal| listed.insert(terminal)) {
            let (source, target) = (Some(terminal.clone()), Some(terminal.clone()));
            add_rule(
                &mut rules,
                &MatchEntry { source, target, span: alternative.span.clone(), notes: Default::default() },
                last_tier,
                spellings,
            );
            // A literal comes and goes with its uses by itself.
            if let (Terminal::Regex(_), Some(rule)) = (terminal, rules.last_mut()) {
                rule.attributes.extend(conditions::cfg_of_token(file, terminal));
            }
        }
    }
    for rule in &mut rules[declared..] {
        rule.is_implicit = matches!(rule.definition, Definition::Literal(_));
    }
    // A literal that is only a macro's argument may be no token at all.
    let direct = file
        .alternatives()
        .flat_map(|(_, alternative)| quoted_terminals(alternative.parts.iter().map(|part| &part.symbol)));
    let direct: HashSet<&Terminal> = direct.collect();
    for rule in lexer::unmatched(&rules, &NamedPatterns::new(Encoding::Text)).into_iter().map(|index| &rules[index]) {
        if let Definition::Literal(text) = &rule.definition
            && (!rule.is_implicit || direct.contains(&Terminal::Literal(text.clone())))
        {
            let message = format!(
                "a pattern outranks {text:?}, so it never matches; in `grammar!` it does, as a literal beats a pattern"
            );
            remarks.push(Remark::warning(rule.origin.clone(), message));
        }
    }
    lexer::write(&rules, &[], &NamedPatterns::new(Encoding::Text), out);
}

/// An earlier block beats a later one, and within a block a literal beats a pattern.
fn add_rule(rules: &mut Vec<LexerRule>, entry: &MatchEntry, tier: usize, spellings: &Spellings) {
    let (pattern, rank) = match &entry.source {
        Some(Terminal::Literal(text)) => (regex_syntax::escape(text), 2 * tier + 1),
        Some(Terminal::Regex(pattern)) => (patterns::without_empty(pattern), 2 * tier + 2),
        _ => return,
    };
    let definition = match &entry.target {
        None => Definition::Skip(pattern),
        Some(target @ Terminal::Literal(text)) if spellings.is_literal(target) => Definition::Literal(text.clone()),
        Some(target) => Definition::Token(spellings.of(target), pattern),
    };
    // Several entries may give one token.
    if let Definition::Token(name, pattern) = &definition {
        for earlier in rules.iter_mut() {
            if let Definition::Token(earlier_name, earlier_pattern) = &mut earlier.definition
                && earlier_name == name
            {
                *earlier_pattern = format!("(?:{earlier_pattern})|{pattern}");
                return earlier.notes.before.extend(entry.notes.before.iter().chain(&entry.notes.after).cloned());
            }
        }
    }
    let mut rule = LexerRule { notes: entry.notes.clone(), ..LexerRule::plain(definition, rank, entry.span.clone()) };
    if let Some(target @ Terminal::Literal(text)) = &entry.target
        && !spellings.is_literal(target)
    {
        rule.attributes.push(format!("#[display({text:?})]"));
    }
    if let Some(Terminal::Regex(pattern)) = &entry.target {
        rule.attributes.push(format!("#[display({})]", patterns::quoted(&patterns::quoted(pattern))));
    }
    rules.push(rule);
}
