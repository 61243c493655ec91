//! Translates rules and their actions.

use super::errors;
use super::locations::{self, Conversion, Neighbour, Spans, WhenEmpty};
use super::symbols::{Host, Speller, is_void};
use super::syntax::{Alternative, Part, Rule, Selection, Symbol, Terminal, selected};
use super::tokens::carried;
use super::types::{UNIT, is_empty_action, tuple};
use super::usage::{read_parts, variables};
use crate::formats::translate::names::{Variables, describe, snake_case};
use crate::formats::translate::{code, writer};
use crate::remark::Remark;

pub(super) struct Translator<'a> {
    pub(super) speller: Speller<'a>,
    /// The parser's parameters, whose names no new variable may take.
    pub(super) parameters: &'a str,
    pub(super) has_error_type: bool,
    pub(super) conversion: &'a Conversion,
    pub(super) remarks: &'a mut Vec<Remark>,
}

impl Translator<'_> {
    pub(super) fn rule(&mut self, rule: &Rule) -> writer::Rule {
        let mut head = format!("{} {}", rule.visibility, rule.name).trim_start().to_owned();
        if !rule.parameters.is_empty() {
            head += &format!("<{}>", rule.parameters.join(", "));
        }
        let value_type = self.speller.types.of_rule(rule);
        if value_type != UNIT {
            head += &format!(": {value_type}");
        }
        writer::Rule {
            notes: rule.notes.clone(),
            attributes: carried(&rule.attributes, &["inline", "cfg"], self.remarks),
            head,
            alternatives: rule
                .alternatives
                .iter()
                .map(|alternative| self.alternative(Host { rule, alternative }))
                .collect(),
            closing: rule.closing.clone(),
            origin: rule.name_span.clone(),
        }
    }

    fn alternative(&mut self, host: Host<'_>) -> writer::Alternative {
        let Host { rule, alternative } = host;
        let mut words = carried(&alternative.attributes, &["cfg"], self.remarks);
        let condition = alternative.condition.as_ref().map(|condition| self.speller.spellings.of_condition(condition));
        words.extend(condition.map(|condition| format!("#[if({condition})]")));
        let are_read = read_parts(alternative, self.speller.types.of_rule(rule));
        let symbols = alternative.parts.iter().map(|part| &part.symbol).filter(|symbol| !is_void(symbol));
        let symbols: Vec<String> = symbols.map(|symbol| self.speller.spell(symbol, host)).collect();
        let action = if self.needs_action(host, &are_read) {
            Some(self.bind(host, &are_read, symbols, &mut words))
        } else {
            words.extend(symbols.is_empty().then(|| "#[empty]".to_owned()));
            words.extend(symbols);
            None
        };
        writer::Alternative { notes: alternative.notes.clone(), words, action, origin: alternative.span.clone() }
    }

    fn needs_action(&self, Host { rule, alternative }: Host<'_>, are_read: &[bool]) -> bool {
        let (types, parts) = (self.speller.types, &alternative.parts);
        let value_type = types.of_rule(rule);
        let Some(action) = &alternative.action else {
            return value_type != UNIT && !self.speller.default_gives(parts, are_read, rule);
        };
        // `"(" <e:Expr> ")" => e` is what the default does, and a parser can skip that.
        let is_only_value = action.code == "<>" && are_read.iter().filter(|&&is_read| is_read).count() == 1;
        let passes_on = |(part, &is_read): (&Part, &bool)| {
            (is_read && is_only_value || part.selection == Selection::Bound(action.code.clone()))
                && types.of_symbol(&part.symbol, rule).as_deref() == Some(value_type)
        };
        let is_default = match value_type {
            UNIT => is_empty_action(&action.code),
            _ => parts.iter().zip(are_read).any(passes_on) && self.speller.default_gives(parts, are_read, rule),
        };
        action.is_fallible || !is_default
    }

    /// Adds the symbols to `words` with their bindings, and gives the action.
    fn bind(&mut self, host: Host<'_>, are_read: &[bool], symbols: Vec<String>, words: &mut Vec<String>) -> String {
        let Host { rule, alternative } = host;
        let mut variables = self.taken_variables(alternative);
        let neighbours = alternative.parts.iter().filter(|part| !is_void(&part.symbol));
        let neighbours = neighbours.map(|part| Neighbour {
            name: self.variable_for(part, rule),
            when_empty: match self.speller.usage.is_nullable(&part.symbol, rule) {
                true => WhenEmpty::of_nullable(&part.symbol, self.speller.types),
                false => WhenEmpty::Never,
            },
        });
        let mut spans = Spans::new(neighbours.collect());
        let (mut bindings, mut located, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (part, &is_read) in alternative.parts.iter().zip(are_read) {
            if !is_read {
                bindings.extend((!is_void(&part.symbol)).then_some(None));
                continue;
            }
            let pattern = match &part.selection {
                Selection::Bound(pattern) => pattern.clone(),
                _ => variables.fresh(&self.variable_for(part, rule)),
            };
            let mut value =
                code::edited(&pattern, code::occurrences(&pattern, "mut").map(|word| (word.start..word.end + 1, "")));
            if !is_void(&part.symbol) {
                bindings.push(Some(pattern));
            } else {
                let location = self.void_value(&part.symbol, bindings.len(), &mut spans, &mut variables);
                let message = "beside an empty rule, this is now the end of the token before, and no longer the start of the next";
                self.remarks.extend(spans.is_moved.then(|| Remark::warning(part.span.clone(), message)));
                match alternative.action {
                    Some(_) => located.push((pattern, location)),
                    None => value = location,
                }
            }
            values.push(value);
        }
        words.extend(spans.whole.iter().map(|name| format!("@{name}")));
        for (index, (symbol, binding)) in symbols.into_iter().zip(bindings).enumerate() {
            words.push(match (binding, spans.of_symbols.get(&index)) {
                (binding, Some(span)) => format!("{}@{span}:{symbol}", binding.as_deref().unwrap_or("_")),
                (Some(binding), None) => format!("{binding}:{symbol}"),
                (None, None) => symbol,
            });
        }
        locations::introduce(located, &self.body(host, values))
    }

    fn taken_variables(&self, alternative: &Alternative) -> Variables {
        let patterns = alternative.parts.iter().filter_map(|part| match &part.selection {
            Selection::Bound(pattern) => Some(&**pattern),
            _ => None,
        });
        let code = alternative.action.iter().map(|action| &*action.code);
        Variables::avoiding(patterns.chain(code).chain([self.parameters]))
    }

    /// The value of a location, or of a group of nothing else, after `position` symbols.
    fn void_value(&self, symbol: &Symbol, position: usize, spans: &mut Spans, variables: &mut Variables) -> String {
        let offset = match symbol {
            Symbol::Group(parts) => {
                let chosen = parts.iter().zip(selected(parts)).filter(|(_, is_selected)| *is_selected);
                return tuple(
                    chosen.map(|(part, _)| self.void_value(&part.symbol, position, spans, variables)).collect(),
                );
            }
            Symbol::NextStart => spans.next_start(position, variables),
            _ => spans.previous_end(position, variables),
        };
        self.conversion.apply(offset)
    }

    fn body(&self, Host { rule, alternative }: Host<'_>, values: Vec<String>) -> String {
        let Some(action) = &alternative.action else { return tuple(values) };
        let holes: Vec<_> = action.code.match_indices("<>").map(|(start, _)| start..start + 2).collect();
        let is_named = alternative.parts.iter().any(|part| matches!(part.selection, Selection::Bound(_)));
        // Several `<>` take one anonymous value each. Otherwise each takes all.
        let code = match holes.len() == values.len() && !is_named {
            true => code::edited(&action.code, holes.into_iter().zip(values)),
            false => action.code.replace("<>", &values.join(", ")),
        };
        // The further lines of an expression stay indented, unless the last one closes what the first opens.
        let is_closed = code.lines().last().is_some_and(|last| last.trim_start().starts_with([')', ']', '}']));
        let body = match code::block_contents(&code) {
            Some(block) => code::reindent(block, ""),
            None => code::reindent(&code, if is_closed { "" } else { "    " }),
        };
        if action.is_fallible {
            errors::unwrapped(&body)
        } else if self.has_error_type && errors::returns_early(&body) {
            // In an action, unlike in a type, a parameter does not stand for a type.
            let result = if rule.parameters.is_empty() {
                format!("-> {} ", self.speller.types.of_rule(rule))
            } else {
                String::new()
            };
            format!("(|| {result}{{\n    {}\n}})()", code::reindent(&format!("\n{body}"), "    "))
        } else {
            body
        }
    }

    /// A name for a part's value: `exprs` for `Comma<Expr>`.
    fn variable_for(&self, part: &Part, host: &Rule) -> String {
        if let Selection::Bound(pattern) = &part.selection {
            return variables(pattern).next().unwrap_or("part").to_owned();
        }
        let symbols = part.symbol.descendants();
        let rule = symbols.iter().find(|symbol| matches!(symbol, Symbol::Named(_, arguments) if arguments.is_empty()));
        let name =
            rule.into_iter().chain(&symbols).find_map(|symbol| noun(symbol)).unwrap_or_else(|| "unit".to_owned());
        let is_list = symbols.len() > 1
            && self.speller.types.of_symbol(&part.symbol, host).is_some_and(|text| text.starts_with("Vec<"));
        if is_list && !name.ends_with('s') { name + "s" } else { name }
    }
}

fn noun(symbol: &Symbol) -> Option<String> {
    match symbol {
        Symbol::Named(name, _) => Some(snake_case(name)),
        Symbol::Quoted(Terminal::Literal(text)) => Some(snake_case(&describe(text))),
        Symbol::Quoted(_) => Some("text".to_owned()),
        Symbol::NextStart => Some("start".to_owned()),
        Symbol::PreviousEnd => Some("end".to_owned()),
        Symbol::Error => Some("skipped".to_owned()),
        _ => None,
    }
}
